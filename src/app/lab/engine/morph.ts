// Where the observer sees things at each stage. Every space is reached from the world by one 4x4 matrix, and so is every
// state in between: the pipeline draws the squeezed scene just as it draws any other.
import { mat3, mat4, quat, vec3 } from "gl-matrix";
import {
  cameraMatrix,
  identityMatrix,
  inverseMatrix,
  matrixProduct,
  perspectiveDivide,
  rotationMatrix,
  scalingMatrix,
  transformPoint,
  translationMatrix,
  viewportMatrix,
} from "../../../index.ts";
import { clamp, orbitPose } from "../../orbit/orbit.ts";
import { goesInTurn, placeAmong, type Stop, stopsOf } from "../chain/stops.ts";
import { presetOf } from "../presets.ts";
import { type Setup, setupOf } from "../setup.ts";
import type { LabState } from "../state.ts";

/** "Shown" coordinates put what matters at a stage within about 1 of the origin. */
export interface Morph {
  shownFromWorld: mat4;
  /** The share of M_cam that has acted so far. */
  rigid: mat4;
  /** From the coordinates of the stop that is nearest on the slider. */
  shownFromSpace: mat4;
  /** Whose axes those are. Object and world space have the same kind as the camera's. */
  space: "camera" | "clip" | "canonical" | "window";
  /** 1 where those axes hold, down to 0 halfway to a stop that has others. */
  settled: number;
  /** The view volume's corners in the world. Bits 0, 1 and 2 of the index choose right, top and far. */
  corners: vec3[];
}

export const CUBE_HALF = 0.52;
const PICTURE_WIDTH = 1.9;
/** Not quite flat, so that the depth test can still order the surfaces. */
const PICTURE_THICKNESS = 0.02;

function mix(a: mat4, b: mat4, share: number): mat4 {
  return Array.from(a, (value, at) => value * (1 - share) + b[at] * share);
}

function fitted(centre: vec3, [x, y, z]: vec3): mat4 {
  return matrixProduct(scalingMatrix([x, y, z]), translationMatrix(vec3.negate([], centre)));
}

/** Part of M_cam = R T. Blending the matrices themselves would crush the scene halfway through a large turn. */
function partOfCamera(state: LabState, { chain: { camera } }: Setup): mat4 {
  const share = clamp(state.stage - 1, 0, 1);
  if (!camera.factors) return mix(identityMatrix(), camera.matrix, share);
  const [R, T] = camera.factors.map(({ matrix }) => matrix);
  const [turned, moved] = goesInTurn(state, "camera")
    ? [Math.max(2 * share - 1, 0), Math.min(2 * share, 1)]
    : [share, share];
  const whole = quat.fromMat3([], mat3.fromMat4([], R));
  const turn = state.typed.turn
    ? mix(identityMatrix(), R, turned)
    : mat4.fromQuat([], quat.slerp([], [0, 0, 0, 1], whole, turned));
  return matrixProduct(turn, mix(identityMatrix(), T, moved));
}

function cornersOf({ clipFromCamera, cameraFromWorld }: Setup): vec3[] {
  const worldFromClip = inverseMatrix(matrixProduct(clipFromCamera, cameraFromWorld)) ?? cameraFromWorld;
  const corner = (bits: number): vec3 => [1, 2, 4].map((bit) => (bits & bit ? 1 : -1));
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => perspectiveDivide(transformPoint(worldFromClip, corner(bits))));
}

/** Puts points in the middle of the picture, as seen from where the observer starts, at no more than `mostZoom`. */
function framing({ lesson }: LabState, points: vec3[], mostZoom = Infinity): mat4 {
  const { observer } = presetOf(lesson);
  const turn = cameraMatrix(orbitPose({ target: [0, 0, 0], up: [0, 1, 0], distance: 1e-3, reach: 1 }, observer));
  const seen = points.map((point) => transformPoint(turn, point));
  const [low, high] = [Math.min, Math.max].map((end) => [0, 1, 2].map((k) => end(...seen.map((point) => point[k]))));
  const zoom = Math.min(1.66 / Math.max(((high[0] - low[0]) * 3) / 4, high[1] - low[1]), mostZoom);
  const centre = vec3.transformMat4([], vec3.lerp([], low, high, 0.5), inverseMatrix(turn) as mat4);
  return fitted(centre, [zoom, zoom, zoom]);
}

/**
 * The eye, the origin and the view volume. The volume is the lesson's first one, scaled to the eye's distance:
 * following the projection's controls would hide the change that they make.
 */
function landmarks({ lesson, eye, target, up }: LabState): vec3[] {
  const preset = presetOf(lesson);
  const scale = Math.max(vec3.length(eye) / vec3.length(preset.eye), 0.4);
  const start = { ...preset, eye, target, up, near: preset.near * scale, far: preset.far * scale };
  return [vec3.lerp([], target, eye, 1.42), [0, 1.5, 0], [0, -1, 0], ...cornersOf(setupOf(start))];
}

type Key = Pick<Morph, "shownFromWorld" | "shownFromSpace" | "space">;

/** A multiple of a matrix means the same. This one makes w about 1 in mid volume, which paces a squeeze evenly. */
function paced(matrix: mat4, corners: vec3[]): mat4 {
  const [wNear, wFar] = [0, 4].map((corner) => transformPoint(matrix, corners[corner])[3]);
  return mat4.multiplyScalar([], matrix, Math.sign(wNear) / Math.sqrt(Math.abs(wNear * wFar)));
}

/** How a stop from camera space on is shown. */
function keyAt({ space, fromCamera }: Stop, state: LabState, setup: Setup, inCamera: Key): Key {
  const { picture, cameraFromWorld } = setup;
  const corners = cornersOf(setup);
  if (fromCamera) {
    const fromWorld = paced(matrixProduct(fromCamera, cameraFromWorld), corners);
    const volume = corners.map((corner) => perspectiveDivide(transformPoint(fromWorld, corner)));
    const shownFromSpace = framing(state, [[0, 0, 1], ...volume], 1.2 * inCamera.shownFromSpace[0]);
    return { space: "camera", shownFromSpace, shownFromWorld: matrixProduct(shownFromSpace, fromWorld) };
  }
  // From clip space on z points away from the eye. Drawing that axis reversed spares the scene a mirroring on the way.
  if (space === "clip") {
    const clipFromWorld = matrixProduct(setup.clipFromCamera, cameraFromWorld);
    const [wNear, wFar] = [0, 4].map((corner) => transformPoint(clipFromWorld, corners[corner])[3]);
    const size = (CUBE_HALF * (1 + 0.35 * (1 - wNear / wFar))) / wFar;
    const shownFromSpace = fitted([0, 0, (wFar - wNear) / 2], [size, size, -size]);
    const withoutW = Array.from(clipFromWorld, (entry, at) => (at % 4 === 3 ? Number(at === 15) : entry));
    return { space, shownFromSpace, shownFromWorld: matrixProduct(shownFromSpace, withoutW) };
  }
  const divided = paced(matrixProduct(setup.drawnFromCamera, cameraFromWorld), corners);
  if (space === "canonical") {
    const shownFromSpace = scalingMatrix([CUBE_HALF, CUBE_HALF, -CUBE_HALF]);
    return { space, shownFromSpace, shownFromWorld: matrixProduct(shownFromSpace, divided) };
  }
  if (space !== "window") return inCamera;
  const pixel = PICTURE_WIDTH / picture.width;
  const shownFromSpace = fitted(
    [(picture.width - 1) / 2, (picture.height - 1) / 2, 0],
    [pixel, pixel, -PICTURE_THICKNESS],
  );
  return { space, shownFromSpace, shownFromWorld: matrixProduct(shownFromSpace, viewportMatrix(picture), divided) };
}

export function morphAt(state: LabState, setup: Setup, showsCamera: boolean): Morph {
  const { stage } = state;
  const corners = cornersOf(setup);
  const rigid = partOfCamera(state, setup);
  const shownFromSpace = showsCamera
    ? framing(
        state,
        landmarks(state).map((point) => transformPoint(rigid, point)),
      )
    : scalingMatrix([0.42, 0.42, 0.42]);
  const inCamera: Key = { space: "camera", shownFromSpace, shownFromWorld: matrixProduct(shownFromSpace, rigid) };
  if (stage <= 2) return { ...inCamera, rigid, corners, settled: 1 };

  const stops = stopsOf(state, setup);
  const place = placeAmong(stops, stage);
  const [from, to] = [Math.floor(place), Math.ceil(place)].map((at) => keyAt(stops[at], state, setup, inCamera));
  const share = place % 1;
  const nearest = share < 0.5 ? from : to;
  const keepsAxes = from.space === to.space;
  // As it flattens, the picture turns most of the way towards the observer.
  const { yaw, pitch } = presetOf(state.lesson).observer;
  const turned = Math.max(stage - 4, 0) ** 2;
  const facing = matrixProduct(
    rotationMatrix([0, 1, 0], (yaw - 18) * turned),
    rotationMatrix([1, 0, 0], (8 - pitch) * turned),
  );
  return {
    shownFromWorld: matrixProduct(facing, mix(from.shownFromWorld, to.shownFromWorld, share)),
    shownFromSpace: matrixProduct(
      facing,
      keepsAxes ? mix(from.shownFromSpace, to.shownFromSpace, share) : nearest.shownFromSpace,
    ),
    space: nearest.space,
    settled: keepsAxes ? 1 : Math.abs(1 - 2 * share),
    rigid,
    corners,
  };
}
