// From the lab's state to what the pipeline takes. The page and the worker both start here.
import type { mat4 } from "gl-matrix";
import { distanceAtDepth } from "../../explain/depth-range.ts";
import { cameraFrame } from "../../viewing/camera.ts";
import { frameToCanonical } from "../../viewing/frames.ts";
import { identityMatrix, inverseMatrix, matrixFromRows, matrixProduct } from "../../viewing/matrices.ts";
import { transformPoint } from "../../viewing/project.ts";
import type { Camera, ViewVolume } from "../../viewing/types.ts";
import { type Picture, viewportMatrix } from "../../viewing/viewport.ts";
import { cameraChain } from "./chain/camera.ts";
import { fitOf, modelChain } from "./chain/model.ts";
import { asOpenGl, projectionChain, volumeOf } from "./chain/projection.ts";
import { type ChainMatrix, LAST_ROW } from "./chain/tree.ts";
import { type LabState, SIZES } from "./state.ts";

export interface Setup {
  /** The matrices as the cards write them. */
  chain: Record<"model" | "camera" | "projection" | "viewport", ChainMatrix>;
  model: mat4;
  camera: Camera;
  volume: ViewVolume;
  picture: Picture;
  cameraFromWorld: mat4;
  /** In OpenGL's convention. */
  clipFromCamera: mat4;
  /** The same or, with the divide off, the matrix that gives every vertex the target's w. */
  drawnFromCamera: mat4;
  /** From the eye to the model's middle, along the gaze. */
  modelDistance: number;
}

function viewportChain({ viewport }: LabState, picture: Picture): ChainMatrix {
  const [x, y] = viewport ? ["2x_0+", "2y_0+"] : ["", ""];
  const symbols = `n_x/2 0 0 (${x}n_x-1)/2; 0 n_y/2 0 (${y}n_y-1)/2; 0 0 1/2 1/2; ${LAST_ROW}`;
  return { name: "M_vp", purpose: "cube to pixels", matrix: viewportMatrix(picture), symbols, home: "viewport" };
}

/** z, which runs from -w at the near plane to w at the far one, is stretched to fit the new w. */
function undivided(projection: mat4, w: number): mat4 {
  const [near, far] = [0, 1].map((depth) => transformPoint(projection, [0, 0, -distanceAtDepth(projection, depth)])[3]);
  const stretch = (2 * w) / (far + near);
  const fixW = matrixFromRows([1, 0, 0, 0], [0, 1, 0, 0], [0, 0, stretch, 0], [0, 0, 0, 0]);
  const matrix = matrixProduct(fixW, projection);
  matrix[14] += stretch * near - w;
  matrix[15] = w;
  return Array.from(matrix).every(Number.isFinite) ? matrix : projection;
}

/** A camera at the controls' pose that takes the world to clip space as these two matrices do. */
export function cameraWith({ eye, target, up }: LabState, clipFromCamera: mat4, cameraFromWorld: mat4): Camera {
  const matrix = matrixProduct(clipFromCamera, cameraFromWorld, frameToCanonical(cameraFrame({ eye, target, up })));
  return { eye, target, up, projection: { type: "matrix", matrix } };
}

export function setupOf(state: LabState): Setup {
  const { eye, target, up, theta, phi, projection: type } = state;
  const volume = volumeOf(state);
  const [width, height] = SIZES[state.size];
  const [x, y, across, down] = state.viewport ?? [0, 0, width, height];
  const picture = { width, height, viewport: { x, y, width: across, height: down } };
  const chain = {
    model: modelChain(state),
    camera: cameraChain(state),
    projection: projectionChain(state, volume),
    viewport: viewportChain(state, picture),
  };
  const [model, cameraFromWorld] = [chain.model.matrix, chain.camera.matrix];
  const clipFromCamera = asOpenGl(state, chain.projection.matrix);
  const projection: Camera["projection"] =
    type === "oblique"
      ? { ...volume, type, theta, phi }
      : { ...volume, type: type === "perspective" ? "frustum" : type };
  const isTyped = Object.keys(state.typed).length > 0;
  const targetW = transformPoint(matrixProduct(clipFromCamera, cameraFromWorld), target)[3];
  const unfit = inverseMatrix(fitOf(state) ?? identityMatrix()) ?? identityMatrix();
  return {
    chain,
    model,
    camera: isTyped ? cameraWith(state, clipFromCamera, cameraFromWorld) : { eye, target, up, projection },
    volume,
    picture,
    cameraFromWorld,
    clipFromCamera,
    drawnFromCamera: state.divide ? clipFromCamera : undivided(clipFromCamera, targetW),
    modelDistance: -transformPoint(matrixProduct(cameraFromWorld, model, unfit), [0, 0, 0])[2],
  };
}
