import { type mat4, vec3 } from "gl-matrix";
import { identityMatrix, matrixProduct } from "../../viewing/matrices.ts";
import { castsShadow } from "../checks/scene-rules.ts";
import { measureScene } from "../measure.ts";
import type { Light, Scene, SceneObject } from "../types.ts";

/** Whether a light stands still and is high enough above the ground to cast shadows of a modest length. */
export function shinesFromAbove(light: Light, up: vec3): boolean {
  if (light.type !== "directional" || light.space === "camera") return false;
  return vec3.dot(light.direction, up) < -0.25 * vec3.length(light.direction);
}

/** A scene's objects, flattened onto its ground along the light, so that framing can take in their shadows. */
export function groundShadows(scene: Pick<Scene, "objects"> & Partial<Scene>, up: vec3): SceneObject[] {
  const light = scene.lights?.find((each) => castsShadow(each) && shinesFromAbove(each, up));
  if (!scene.ground || light?.type !== "directional") return [];
  const axis = Array.from(up).findIndex(Boolean);
  const height = scene.ground.height ?? measureScene(scene).bounds[up[axis] > 0 ? "min" : "max"][axis];
  const flatten = flatteningMatrix(light.direction, axis, height);
  return scene.objects.map((object) => ({ ...object, matrix: matrixProduct(flatten, object.matrix) }));
}

/** Slides a point along a direction until its coordinate `axis` is `height`. */
export function flatteningMatrix(direction: vec3, axis: number, height: number): mat4 {
  // p + direction * (height - p[axis]) / direction[axis]
  const flatten = identityMatrix();
  for (let k = 0; k < 3; k++) {
    const slope = direction[k] / direction[axis];
    flatten[4 * axis + k] -= slope;
    flatten[12 + k] = slope * height;
  }
  return flatten;
}
