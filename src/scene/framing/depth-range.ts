// Near and far planes that suit what a camera sees.
import { vec3 } from "gl-matrix";
import { cameraMatrix } from "../../viewing/camera.ts";
import { matrixProduct } from "../../viewing/matrices.ts";
import type { Camera } from "../../viewing/types.ts";
import { meshBounds } from "../bounds.ts";
import type { Scene, SceneObject } from "../types.ts";

/** The least and the greatest distance along the gaze of the objects' boxes. */
function depthsOf(camera: Camera, objects: SceneObject[]): [number, number] {
  const cameraFromWorld = cameraMatrix(camera);
  let [nearest, farthest] = [Infinity, -Infinity];
  for (const { mesh, matrix } of objects) {
    const { min, max } = meshBounds(mesh);
    if (min[0] > max[0]) continue;
    const m = matrixProduct(cameraFromWorld, matrix);
    let [middle, reach] = [-m[14], 0];
    for (let k = 0; k < 3; k++) {
      middle -= (m[4 * k + 2] * (min[k] + max[k])) / 2;
      reach += (Math.abs(m[4 * k + 2]) * (max[k] - min[k])) / 2;
    }
    [nearest, farthest] = [Math.min(nearest, middle - reach), Math.max(farthest, middle + reach)];
  }
  return [nearest, farthest];
}

/**
 * Draws a framed camera's near and far planes in around a scene. Depth's steps grow with the square of the distance
 * over `near`, so this parts surfaces some thirty times thinner, but the camera can no longer move.
 */
export function fitDepthRange(camera: Camera, { objects, ground }: Pick<Scene, "objects" | "ground">): Camera {
  const { projection } = camera;
  // A custom vertex function may put an object anywhere.
  if (!("near" in projection) || projection.type === "frustum" || objects.some(({ material }) => material.shader))
    return camera;
  const [nearest, farthest] = depthsOf(camera, objects);
  if (!(nearest <= farthest)) return camera;
  // Shadows reach out over the ground.
  const margin = Math.max(farthest - nearest, vec3.distance(camera.eye, camera.target) / 10) * (ground ? 4 : 0.1);
  const [near, far] = [Math.max(projection.near, nearest - margin), Math.min(projection.far, farthest + margin)];
  return near < far ? { ...camera, projection: { ...projection, near, far } } : camera;
}

/** Moves a framed camera's planes apart, so that they cut off none of the objects that lie in front of the eye. */
export function widenDepthRange(camera: Camera, objects: SceneObject[]): Camera {
  const { projection } = camera;
  if (!("near" in projection) || projection.type === "frustum") return camera;
  const [nearest, farthest] = depthsOf(camera, objects);
  const margin = (farthest - nearest) / 10;
  if (!(margin >= 0)) return camera;
  const least = projection.type === "perspective" ? vec3.distance(camera.eye, camera.target) / 40 : -Infinity;
  const near = Math.min(projection.near, Math.max(nearest - margin, least));
  return { ...camera, projection: { ...projection, near, far: Math.max(projection.far, farthest + margin) } };
}
