// What makes a camera and a viewport valid.
import { mat4, vec3 } from "gl-matrix";
import { cameraMatrix } from "../../viewing/camera.ts";
import { matrixProduct } from "../../viewing/matrices.ts";
import { projectionMatrix } from "../../viewing/projection.ts";
import type { Camera, MatrixProjection, PerspectiveProjection, ViewVolume } from "../../viewing/types.ts";
import {
  type Fault,
  type Fields,
  finite,
  numberRule,
  oneOf,
  positive,
  type Rule,
  record,
  refined,
  text,
  variants,
  vector,
  whole,
} from "./rules.ts";

export const direction = refined<vec3>(vector(3), (value) =>
  value[0] || value[1] || value[2] ? undefined : ": must not be zero, as it is a direction",
);

const openAngle = numberRule("an angle above 0 and below 180 degrees", (angle) => angle > 0 && angle < 180);

function emptyVolume({ left, right, bottom, top, near, far }: ViewVolume): Fault {
  if (left === right) return `.left: must differ from right, but both are ${left}`;
  if (bottom === top) return `.bottom: must differ from top, but both are ${bottom}`;
  if (near === far) return `.near: must differ from far, but both are ${near}`;
}

function volume(depth: Rule, more: Fields = {}): Rule {
  const fields = { left: finite, right: finite, bottom: finite, top: finite, near: depth, far: depth, ...more };
  return refined(record({ type: text, ...fields, fit: oneOf("contain") }, Object.keys(fields)), emptyVolume);
}

const perspective = { type: text, fovY: openAngle, aspect: positive, near: positive, far: positive };

const projection = variants("type", {
  perspective: refined<PerspectiveProjection>(
    record({ ...perspective, fit: oneOf("contain") }, ["fovY", "near", "far"]),
    ({ near, far }) => (near < far ? undefined : `.near: must be less than far, but near is ${near} and far is ${far}`),
  ),
  frustum: volume(positive),
  orthographic: volume(finite),
  oblique: volume(finite, { theta: openAngle, phi: openAngle }),
  matrix: refined<MatrixProjection>(record({ type: text, matrix: vector(16) }, ["matrix"]), ({ matrix }) =>
    mat4.determinant(matrix) ? undefined : ".matrix: is singular; a projection must be invertible",
  ),
});

export const CAMERA_FIELDS: Fields = { eye: vector(3), target: vector(3), up: direction, projection };

export const cameraRule = refined<Camera>(record(CAMERA_FIELDS, Object.keys(CAMERA_FIELDS)), (camera) => {
  if (vec3.exactEquals(camera.eye, camera.target)) return ".eye: must differ from target, or there is no way to look";
  const view = cameraMatrix(camera);
  const all = Array.from(matrixProduct(projectionMatrix(camera.projection, 1), view));
  if (!mat4.determinant(view) || !all.every(Number.isFinite)) return ": its numbers are too large or too small to use";
});

const RECTANGLE_FIELDS = { x: whole(0), y: whole(0), width: whole(1), height: whole(1) };

export const viewportRule = record(RECTANGLE_FIELDS, Object.keys(RECTANGLE_FIELDS));
