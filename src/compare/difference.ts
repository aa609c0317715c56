// How two pictures of one size differ.
import type { Image } from "../formats/images/image.ts";
import type { Rectangle } from "../viewing/types.ts";

/** Two right rasterizers round differently, by up to this many of the 255 levels. */
export const ROUNDING = 3;
/** A pixel that is this far off is simply wrong, and one further off is no more so. */
const PLAINLY_WRONG = 48;

/** The largest difference in a channel between pixel `i` of one picture and pixel `j` of the other. */
export function gap({ data: a }: Image, { data: b }: Image, i: number, j = i): number {
  // What lies under no alpha is not seen. Otherwise alpha is left out, since a PPM has none.
  if (a[4 * i + 3] === 0 && b[4 * j + 3] === 0) return 0;
  return Math.max(
    Math.abs(a[4 * i] - b[4 * j]),
    Math.abs(a[4 * i + 1] - b[4 * j + 1]),
    Math.abs(a[4 * i + 2] - b[4 * j + 2]),
  );
}

/** Roughly how many pixels are wrong: one that is only a little off counts for a part. */
export function wrongness(a: Image, b: Image): number {
  let sum = 0;
  for (let i = 0; i < a.width * a.height; i++) sum += Math.min(Math.max(gap(a, b, i) - ROUNDING, 0), PLAINLY_WRONG);
  return sum / PLAINLY_WRONG;
}

export interface Difference {
  /** How many pixels differ by more than rounding. */
  differing: number;
  /** How many of those have their colour within a pixel's reach in the right picture. */
  onEdges: number;
  /** The largest difference in a channel, from 0 to 255. */
  largest: number;
  /** The box around the differing pixels, and the first of them from the top left. */
  box?: Rectangle;
  first?: { x: number; y: number; yours: number[]; right: number[] };
}

function hasNeighbourAlike(yours: Image, right: Image, x: number, y: number): boolean {
  for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, right.height - 1); row++) {
    for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, right.width - 1); column++) {
      if (gap(yours, right, y * yours.width + x, row * right.width + column) <= 4 * ROUNDING) return true;
    }
  }
  return false;
}

/** `allowed` gives the levels by which a pixel may be off. `marked` is the right picture, faint, with the differences in red. */
export function differenceOf(
  yours: Image,
  right: Image,
  allowed: (pixel: number) => number,
): Difference & { marked: Image } {
  const { width, height } = right;
  const marked = { width, height, data: new Uint8Array(4 * width * height) };
  const found: Difference = { differing: 0, onEdges: 0, largest: 0 };
  let [left, rightmost, bottom] = [width, 0, 0];
  for (let i = 0; i < width * height; i++) {
    const levels = gap(yours, right, i);
    found.largest = Math.max(found.largest, levels);
    if (levels <= allowed(i)) {
      marked.data.fill(
        190 + (right.data[4 * i] + right.data[4 * i + 1] + right.data[4 * i + 2]) / 12,
        4 * i,
        4 * i + 3,
      )[4 * i + 3] = 255;
      continue;
    }
    const [x, y] = [i % width, Math.floor(i / width)];
    const paleness = 130 * (1 - Math.min(levels / PLAINLY_WRONG, 1));
    marked.data.set([220, paleness, paleness, 255], 4 * i);
    found.differing++;
    if (hasNeighbourAlike(yours, right, x, y)) found.onEdges++;
    found.first ??= {
      x,
      y,
      yours: [...yours.data.subarray(4 * i, 4 * i + 3)],
      right: [...right.data.subarray(4 * i, 4 * i + 3)],
    };
    [left, rightmost, bottom] = [Math.min(left, x), Math.max(rightmost, x), y];
  }
  if (found.first)
    found.box = { x: left, y: found.first.y, width: rightmost - left + 1, height: bottom - found.first.y + 1 };
  return { ...found, marked };
}
