// The kernel's clip space and camera space. They are the plan's, rescaled so that Float32 serves a scene of any size.
import { mat4, vec3 } from "gl-matrix";
import type { Pass } from "../frame/types.ts";
import { roughBounds } from "../scene/bounds.ts";
import { nearestPowerOfTwo } from "./memory/stored-frame.ts";

export interface Spaces {
  /** Gives x / w and y / w in pixels from the viewport's centre, with y down, and z / w as the depth. */
  kernelFromClip: Float64Array;
  /** The length, in the scene's units, of one unit of the kernel's camera space. */
  unit: number;
}

/** Any one object tells the scene's scale well enough: Float32 has room for a billion times more or less. */
export function chooseSpaces({ draws, viewport }: Pass): Spaces {
  let [w, unit] = [1, 1];
  const bounds = draws[0] && roughBounds(draws[0].mesh);
  if (bounds) {
    const { clipFromObject: clip, cameraFromObject } = draws[0];
    const corners = [bounds.min, bounds.max];
    w = scaleOf(corners.map(([x, y, z]) => Math.abs(clip[3] * x + clip[7] * y + clip[11] * z + clip[15])));
    unit = scaleOf(corners.map((corner) => vec3.length(vec3.transformMat4([], corner, cameraFromObject))));
  }
  // Shading takes lengths as the scene gives them, unless their squares might not fit.
  if (Math.abs(Math.log2(unit)) < 24) unit = 1;
  const [x, y, z] = [viewport.width / 2 / w, -viewport.height / 2 / w, 0.5 / w];
  return { kernelFromClip: Float64Array.of(x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, z, 1 / w), unit };
}

/** A power of two, since scaling by one changes no digit. */
function scaleOf(sizes: number[]): number {
  const largest = Math.max(...sizes);
  return largest > 0 && largest < Infinity ? nearestPowerOfTwo(largest) : 1;
}

/**
 * The homogeneous point that projects to x = y = w = 0. Its sign makes it lie in front of the plane of any triangle
 * that runs counter-clockwise in the picture.
 */
export function eyeOf(clipFromObject: mat4): number[] {
  const adjugate = mat4.adjoint([], clipFromObject);
  const eye = [adjugate[8], adjugate[9], adjugate[10], adjugate[11]];
  const largest = Math.max(...eye.map(Math.abs)) || 1;
  return eye.map((k) => k / largest);
}

/** Takes a pixel (x, y) to a point on its ray, if the rays all start at the camera's origin. */
export function rayFromPixel(kernelFromCamera: mat4): mat4 | undefined {
  const m = kernelFromCamera;
  if (m[12] !== 0 || m[13] !== 0 || m[15] !== 0) return undefined;
  // Without the depth row, the matrix takes (x, y, z) to (pixel x, pixel y, 1) times w.
  const inverse = mat4.invert([], [m[0], m[1], m[3], 0, m[4], m[5], m[7], 0, m[8], m[9], m[11], 0, 0, 0, 0, 1]);
  if (!inverse) return undefined;
  const scale = 1 / Math.max(Math.abs(inverse[8]), Math.abs(inverse[9]), Math.abs(inverse[10]));
  for (let k = 0; k < 3; k++) inverse[12 + k] = inverse[8 + k];
  return mat4.multiplyScalar(inverse, inverse, scale);
}

/** A pixel's longer side over the distance from the eye to the plane that `rayFromPixel` puts the pixels in. */
export function pixelAngle(rays: mat4): number {
  const [across, down, centre] = [0, 4, 12].map((at) => [rays[at], rays[at + 1], rays[at + 2]]);
  const normal = vec3.normalize([], vec3.cross([], across, down));
  return Math.max(vec3.length(across), vec3.length(down)) / Math.abs(vec3.dot(normal, centre));
}
