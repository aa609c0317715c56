// A Float32 has 24 bits, so a building at map coordinates would snap to a half-metre grid. Such a model is stored
// around its own centre, and its matrix, which is kept in doubles, puts it back.
import type { mat4 } from "gl-matrix";
import { boundsOfBox, EMPTY_BOX } from "../../scene/bounds.ts";
import { growBoxByEvery } from "./origin.loops.ts";

/** Up to this many sizes from the origin, a model loses too few bits to matter. */
const NEAR_ENOUGH = 16;
/** Within these sizes, the fourth power of an edge (a normal's squared length) still fits a Float32. */
const [SMALLEST, LARGEST] = [2 ** -16, 2 ** 24];
const SAMPLES = 4096;
/** The greatest Float32, however it was rounded for print. Programs write it where they have no value. */
const isNoValue = (coordinate: number): boolean => Math.abs(Math.abs(coordinate) - 3.402e38) < 3e35;

type Positions = Float64Array | Float32Array;

/** The origin and the unit that suit every `step`th vertex. Nothing when the file's own will do. */
function chooseFrame(world: Positions, used: Int32Array | undefined, step: number): number[] | undefined {
  const box = Float64Array.from(EMPTY_BOX);
  growBoxByEvery(box, world, used, step);
  const { min, max } = boundsOfBox(box);
  const radius = Math.max(...max.map((high, axis) => high / 2 - min[axis] / 2));
  const centre = max.map((high, axis) => high / 2 + min[axis] / 2);
  const isFar = centre.some((coordinate) => Math.abs(coordinate) > NEAR_ENOUGH * 2 * radius);
  const isOddSize = radius > LARGEST || (radius > 1e-300 && radius < SMALLEST);
  if (!isFar && !isOddSize) return undefined;
  // A power of two changes no digits.
  return [...(isFar ? centre : [0, 0, 0]), isOddSize ? 2 ** Math.floor(Math.log2(radius)) : 1];
}

/** `used` lists the vertices that count. Left out: all. `world` may be changed. */
export function centrePositions(world: Positions, used?: Int32Array): { positions: Float32Array; matrix: mat4 } {
  // If a sample is near the origin for its size then so is the whole, which spares most large files a pass.
  const step = Math.ceil((used?.length ?? world.length / 3) / SAMPLES) | 1;
  let frame = chooseFrame(world, used, step) && chooseFrame(world, used, 1);
  if (frame && frame[3] > 1e37) {
    // A unit that suits such a coordinate would leave no digits for the others.
    for (let at = 0; at < world.length; at++) if (isNoValue(world[at])) world[at] = Infinity;
    frame = chooseFrame(world, used, 1);
  }
  const [x, y, z, scale] = frame ?? [0, 0, 0, 1];
  const positions = world instanceof Float32Array ? world : new Float32Array(world);
  for (let at = 0; frame && at < world.length; at += 3) {
    positions[at] = (world[at] - x) / scale;
    positions[at + 1] = (world[at + 1] - y) / scale;
    positions[at + 2] = (world[at + 2] - z) / scale;
  }
  return { positions, matrix: [scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, scale, 0, x, y, z, 1] };
}
