// The small scenes that figures have Scanlight draw.
import { createScene } from "../../../scene/create.ts";
import { createMaterial } from "../../../scene/defaults.ts";
import type { Material, Mesh, Scene, Texture } from "../../../scene/types.ts";
import { rotationMatrix } from "../../../viewing/transforms.ts";
import { pattern } from "../../scenes/parts.ts";

const isOdd = (u: number, v: number, squares: number): boolean =>
  (Math.floor(u * squares) + Math.floor(v * squares)) % 2 === 1;

export const CHECKS: Texture = pattern(128, (u, v) => [isOdd(u, v, 8) ? 0x26407a : 0xf7f0dc, 1]);

/** Two triangles in the plane y = 0, which reach so far each way and repeat their texture so often. */
export function square(reach: number, repeats: number): Mesh {
  return {
    mode: "triangles",
    positions: Float32Array.of(-1, 0, 1, 1, 0, 1, 1, 0, -1, -1, 0, -1).map((at) => at * reach),
    uvs: Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1).map((at) => at * repeats),
    indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
  };
}

/** One unlit mesh, turned about y, and seen from `eye`. */
export function unlitScene(
  mesh: Mesh,
  material: Partial<Material>,
  turn: number,
  eye: number[],
  target = [0, 0, 0],
): Scene {
  const object = {
    mesh,
    matrix: rotationMatrix([0, 1, 0], turn),
    material: createMaterial({ shading: "unlit", cull: "none", ...material }),
  };
  return createScene({
    objects: [object],
    camera: { eye, target, up: [0, 1, 0], projection: { type: "perspective", fovY: 50, near: 0.1, far: 200 } },
  });
}
