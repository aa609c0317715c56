// A loop over a file's vertices: see build/loops.ts.

/** What is no finite Float32 becomes 0. */
export function flipV(flipped: Float32Array, uvs: Readonly<Float64Array>): void {
  for (let at = 0; at < uvs.length; at++) {
    flipped[at] = at & 1 ? 1 - uvs[at] : uvs[at];
    if (!(Math.abs(flipped[at]) < Infinity)) flipped[at] = 0;
  }
}
