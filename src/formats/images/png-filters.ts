// A PNG row stores each byte as its difference from a guess, made from the bytes to the left and above.
import { ImageError } from "./image.ts";

/** Whichever neighbour is closest to `left + above - corner`. */
function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

export function checkFilter(filter: number): void {
  if (filter > 4) throw new ImageError(`a row has the unknown filter ${filter}`);
}

/** Restores `row` in place. `pixel` is the bytes in a pixel, rounded up. */
export function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, pixel: number): void {
  checkFilter(filter);
  const { length } = row;
  if (filter === 1) {
    for (let at = pixel; at < length; at++) row[at] += row[at - pixel];
  } else if (filter === 2) {
    for (let at = 0; at < length; at++) row[at] += above[at];
  } else if (filter === 3) {
    for (let at = 0; at < pixel; at++) row[at] += above[at] >> 1;
    for (let at = pixel; at < length; at++) row[at] += (row[at - pixel] + above[at]) >> 1;
  } else if (filter === 4) {
    for (let at = 0; at < pixel; at++) row[at] += above[at];
    for (let at = pixel; at < length; at++) row[at] += paeth(row[at - pixel], above[at], above[at - pixel]);
  }
}
