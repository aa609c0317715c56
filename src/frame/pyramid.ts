// Pictures of linear light of any strength, in levels that are more and more blurred.
import type { FloatPicture } from "./types.ts";

export function createPicture(width: number, height: number): FloatPicture {
  return { width, height, texels: new Float32Array(4 * (width + 2) * (height + 2)) };
}

/** Where a texel's four numbers start. */
export function texelAt({ width }: FloatPicture, x: number, y: number): number {
  return 4 * ((y + 1) * (width + 2) + x + 1);
}

/** Beyond each edge lies the edge itself or, if the picture `wraps` from side to side, the opposite one. */
export function fillBorder(picture: FloatPicture, wraps: boolean): FloatPicture {
  const { width, height, texels } = picture;
  const copy = (to: number, from: number, count: number): unknown => texels.copyWithin(to, from, from + 4 * count);
  for (let y = 0; y < height; y++) {
    copy(texelAt(picture, -1, y), texelAt(picture, wraps ? width - 1 : 0, y), 1);
    copy(texelAt(picture, width, y), texelAt(picture, wraps ? 0 : width - 1, y), 1);
  }
  copy(0, texelAt(picture, -1, 0), width + 2);
  copy(texelAt(picture, -1, height), texelAt(picture, -1, height - 1), width + 2);
  return picture;
}

/** Adds `weight` times the mix of the four texels around (u, v), which run from 0 to 1, to `out` from index `to`. */
export function addBilinear(
  out: Float32Array,
  to: number,
  picture: FloatPicture,
  u: number,
  v: number,
  weight: number,
): void {
  const { width, height, texels } = picture;
  // Half a texel back to count from texel centres, and one on for the border.
  const x = u * width + 0.5;
  const y = v * height + 0.5;
  const s = x - (x | 0);
  const t = y - (y | 0);
  const upper = 4 * ((y | 0) * (width + 2) + (x | 0));
  const lower = upper + 4 * (width + 2);
  for (let k = 0; k < 4; k++) {
    const above = texels[upper + k] + s * (texels[upper + 4 + k] - texels[upper + k]);
    const below = texels[lower + k] + s * (texels[lower + 4 + k] - texels[lower + k]);
    out[to + k] += weight * (above + t * (below - above));
  }
}

/** Half the size. Four taps, each three quarters of a texel aside, weigh the rows and columns by 1, 3, 3, 1. */
export function halve(from: FloatPicture, wraps: boolean): FloatPicture {
  const to = createPicture(Math.ceil(from.width / 2), Math.ceil(from.height / 2));
  for (let y = 0; y < to.height; y++) {
    for (let x = 0; x < to.width; x++) {
      for (let tap = 0; tap < 4; tap++) {
        const u = (x + (tap & 1 ? 0.875 : 0.125)) / to.width;
        const v = (y + (tap & 2 ? 0.875 : 0.125)) / to.height;
        addBilinear(to.texels, texelAt(to, x, y), from, u, v, 1 / 4);
      }
    }
  }
  return fillBorder(to, wraps);
}
