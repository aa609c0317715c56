import type * as THREE from "three";
import { ScanlightError } from "../../errors.ts";
import type { Rectangle } from "../../viewing/types.ts";
import type { Painter } from "./painter.ts";
import type { Targets } from "./targets.ts";

/** Draws what was rendered into a target, and copies a part of it that counts from the bottom left corner. */
export async function readTarget(
  painter: Painter,
  targets: Targets,
  texture: THREE.Texture,
  { x, y, width, height }: Rectangle,
  bytes: Uint8Array,
): Promise<Uint8Array> {
  const view = targets.viewIn(texture);
  if (!view) throw new ScanlightError("renderTarget: nothing has been rendered into it");
  if (!(x >= 0 && y >= 0 && x + width <= view.width && y + height <= view.height)) {
    throw new ScanlightError(`renderTarget: the rectangle must lie within its ${view.width} x ${view.height} pixels`);
  }
  if (bytes?.BYTES_PER_ELEMENT !== 1 || bytes.length < 4 * width * height) {
    throw new ScanlightError(`buffer: must be a Uint8Array of ${4 * width * height} bytes or more`);
  }
  const scene = { ...view.scene, encoding: texture.colorSpace === "srgb" ? "srgb" : "linear" } as const;
  const { color } = await painter.read({ ...view, scene }, targets.errands.splice(0));
  for (let row = 0; row < height; row++) {
    const start = 4 * ((view.height - 1 - y - row) * view.width + x);
    bytes.set(color.subarray(start, start + 4 * width), 4 * row * width);
  }
  return bytes;
}
