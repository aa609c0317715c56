import { mat4, vec3 } from "gl-matrix";
import type * as THREE from "three";
import { cameraMatrix } from "../../viewing/camera.ts";
import type { Camera } from "../../viewing/types.ts";

/** Any three.js camera, with its own projection matrix. */
export function convertCamera({ matrixWorldInverse, projectionMatrix }: THREE.Camera): Camera {
  const view = matrixWorldInverse.elements;
  const world = mat4.invert([], view) ?? mat4.identity([]);
  const [up, back, eye] = [4, 8, 12].map((at) => [world[at], world[at + 1], world[at + 2]]);
  const pose = { eye, target: vec3.subtract([], eye, vec3.normalize([], back)), up };
  // A camera that is scaled or mirrored has that in its projection.
  const rest = mat4.multiply([], view, mat4.invert([], cameraMatrix(pose)) ?? world);
  const isRigid = [0, 5, 10].every((at) => Math.abs(rest[at] - 1) < 1e-6);
  const matrix = isRigid ? projectionMatrix.elements.slice() : mat4.multiply([], projectionMatrix.elements, rest);
  return { ...pose, projection: { type: "matrix", matrix } };
}
