// A loop over a file's vertices, which may be doubles: see build/loops.ts.
type Int = number;

/** Grows a box around every `step`th finite vertex, from the last of those `used` (left out: all). */
export function growBoxByEvery(
  box: Float64Array,
  world: Readonly<Float64Array | Float32Array>,
  used: Readonly<Int32Array> | undefined,
  step: Int,
): void {
  for (let index = (used ? used.length : world.length / 3) - 1; index >= 0; index -= step) {
    const at = 3 * (used ? used[index] : index);
    if (!(Math.abs(world[at] + world[at + 1] + world[at + 2]) < Infinity)) continue;
    for (let k = 0; k < 3; k++) {
      if (world[at + k] < box[k]) box[k] = world[at + k];
      if (world[at + k] > box[3 + k]) box[3 + k] = world[at + k];
    }
  }
}
