import type { mat4 } from "gl-matrix";
import { ScanlightError } from "../errors.ts";
import { viewportRule } from "../scene/checks/camera-rules.ts";
import { checkCamera } from "../scene/checks/check.ts";
import { refuse, whole } from "../scene/checks/rules.ts";
import { cameraFrame, cameraMatrix } from "../viewing/camera.ts";
import { frameToCanonical } from "../viewing/frames.ts";
import { inverseMatrix, matrixFromRows, matrixProduct } from "../viewing/matrices.ts";
import { projectionMatrix } from "../viewing/projection.ts";
import type { Camera } from "../viewing/types.ts";
import { type Picture, viewportMatrix } from "../viewing/viewport.ts";
import type { CameraDescription } from "./types.ts";

/** JSON would write a typed array as an object. */
function plain({ eye, target, up, projection }: Camera): Camera {
  const own = projection.type === "matrix" ? { ...projection, matrix: Array.from(projection.matrix) } : projection;
  return { eye: Array.from(eye), target: Array.from(target), up: Array.from(up), projection: { ...own } };
}

export function describeCamera(camera: Camera, picture: Picture): CameraDescription {
  checkCamera(camera);
  refuse("width", whole(1)(picture?.width));
  refuse("height", whole(1)(picture.height));
  const { width, height, viewport = { x: 0, y: 0, width, height } } = picture;
  refuse("viewport", viewportRule(viewport));
  const cameraFromWorld = cameraMatrix(camera);
  const clipFromCamera = projectionMatrix(camera.projection, viewport.width / viewport.height);
  const rowsDown = matrixFromRows([1, 0, 0, 0], [0, -1, 0, height - 1], [0, 0, 1, 0], [0, 0, 0, 1]);
  const pixelFromCamera = matrixProduct(rowsDown, viewportMatrix({ width, height, viewport }), clipFromCamera);
  // Inverted in two steps, which loses no digits to a camera that is far from the origin.
  const cameraFromPixel = inverseMatrix(pixelFromCamera);
  if (!cameraFromPixel) throw new ScanlightError("camera.projection: has no inverse, so no pixel can be traced back");
  const list = (matrix: mat4): number[] => Array.from(matrix, (value) => value + 0);
  return {
    width,
    height,
    viewport: { ...viewport },
    camera: plain(camera),
    cameraFromWorld: list(cameraFromWorld),
    clipFromCamera: list(clipFromCamera),
    pixelFromWorld: list(matrixProduct(pixelFromCamera, cameraFromWorld)),
    worldFromPixel: list(matrixProduct(frameToCanonical(cameraFrame(camera)), cameraFromPixel)),
  };
}
