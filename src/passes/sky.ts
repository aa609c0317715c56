// The skybox is one square that fills the picture, just before the far plane.
import { mat4, vec3 } from "gl-matrix";
import { createDraw, View } from "../frame/draw.ts";
import type { Draw, Pass } from "../frame/types.ts";
import { createMaterial } from "../scene/defaults.ts";
import type { Mesh } from "../scene/types.ts";

/** The farthest depth that still passes the test, with a step of Float32 to spare. */
const SKY_DEPTH = 1 - 2 ** -23;

const SQUARE: Mesh = {
  mode: "triangles",
  positions: Float32Array.of(-2, -2, 0, 2, -2, 0, 2, 2, 0, -2, 2, 0),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
};

export function skyDraw({ clipFromCamera }: Pass): Draw {
  const identity = mat4.identity([]);
  const object = { mesh: SQUARE, material: createMaterial({ cull: "none" }), matrix: identity };
  // Shading needs a point on each pixel's ray, so in camera space the square lies across the view volume.
  const cameraFromClip = mat4.invert([], clipFromCamera) ?? identity;
  const [centre, right, top] = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ].map((point) => vec3.transformMat4([], point, cameraFromClip));
  const [across, up] = [right, top].map((point) => vec3.subtract([], point, centre));
  return {
    ...createDraw(object, -1, new View(identity, identity)),
    shading: "sky",
    cameraFromObject: [...across, 0, ...up, 0, 0, 0, 0, 0, ...centre, 1],
    clipFromObject: mat4.fromTranslation([], [0, 0, 2 * SKY_DEPTH - 1]),
  };
}

/** The sky is no surface, so it leaves the depth of an empty pixel. */
export function clearSkyDepths(depths: Float32Array): void {
  for (let at = 0; at < depths.length; at++) if (depths[at] >= SKY_DEPTH) depths[at] = 1;
}
