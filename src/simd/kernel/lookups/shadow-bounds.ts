// Most fragments are in full light or full shadow. What tells so is kept for each cell of a shadow map, and holds for every
// filter that starts in that cell. It is worked out on first use, and is the same whichever thread does so.
import { SHADOW_RADIUS } from "../../../frame/constants";
import { BOUNDS_BYTES, Pass, SHADOW_CELL } from "../../layout";
import {
  addressAt,
  all,
  allInts,
  atMost,
  floatAt,
  greatestInt,
  intAt,
  mul,
  sub,
  swapNeighbours,
  swapPairs,
} from "../lanes";
import { pass, tileBottom, tileLeft, tileRight, tileTop } from "../state";

const CELL_BITS = ctz(SHADOW_CELL);
/** How many rows the filters reach. */
const REACH = SHADOW_CELL + 2 * SHADOW_RADIUS - 1;
/** A few steps of a Float32 near 1. */
const ROUNDING: f32 = 5e-7;

function tableOf(map: usize): usize {
  return addressAt(map + Pass.DEPTHS) + 4 * intAt(map + Pass.WIDTH) * intAt(map + Pass.HEIGHT);
}

/** In a shadow pass: the tile's cells become NaN. */
export function forgetBounds(): void {
  for (let y = tileTop; y < tileBottom; y += SHADOW_CELL) {
    const row = tableOf(pass) + BOUNDS_BYTES * (y >> CELL_BITS) * (intAt(pass + Pass.WIDTH) >> CELL_BITS);
    for (let x = tileLeft; x < tileRight; x += SHADOW_CELL)
      v128.store(row + BOUNDS_BYTES * (x >> CELL_BITS), allInts(-1));
  }
}

/** The addresses of the bounds of the cells that four texels are in. */
export function boundsAt(map: usize, columns: v128, rows: v128): v128 {
  const above = i32x4.mul(i32x4.shr_u(rows, CELL_BITS), allInts(intAt(map + Pass.WIDTH) >> CELL_BITS));
  const cells = i32x4.add(above, i32x4.shr_u(columns, CELL_BITS));
  return i32x4.add(allInts(i32(tableOf(map))), i32x4.shl(cells, ctz(BOUNDS_BYTES)));
}

/**
 * The first three lanes are a plane that no depth is nearer than: its depth at the cell's first texel, and its slopes
 * across and down. It follows the surface, since on a slope the least depth alone would never show a point to be lit.
 * The last lane is the greatest depth.
 */
export function boundsFrom(map: usize, address: usize): v128 {
  const known = v128.load(address);
  if (i32x4.all_true(f32x4.eq(known, known))) return known;
  const width = intAt(map + Pass.WIDTH);
  const cell = i32(address - tableOf(map)) / BOUNDS_BYTES;
  const top = SHADOW_CELL * (cell / (width >> CELL_BITS));
  const first = addressAt(map + Pass.DEPTHS) + 4 * (top * width + SHADOW_CELL * (cell % (width >> CELL_BITS)));
  const rows = min(REACH, intAt(map + Pass.HEIGHT) - top);
  const middle = first + 4 * width * (rows >> 1);
  const across = (floatAt(middle + 4 * (REACH - 1)) - floatAt(middle)) / f32(REACH - 1);
  const down =
    (floatAt(first + 4 * (width * (rows - 1) + REACH / 2)) - floatAt(first + 4 * (REACH / 2))) / f32(rows - 1);

  const rise = mul(all(across), f32x4(0, 1, 2, 3));
  let least = all(Infinity);
  let greatest = all(0);
  for (let row = 0; row < rows; row++) {
    const at = first + 4 * width * row;
    const left = atMost(v128.load(at), sub(v128.load(at, 16), all(4 * across)));
    const right = atMost(v128.load(at, 32), sub(v128.load(at, 48), all(4 * across)));
    least = atMost(least, sub(atMost(left, sub(right, all(8 * across))), all(f32(row) * down)));
    greatest = i32x4.max_s(greatest, i32x4.max_s(v128.load(at), v128.load(at, 16)));
    greatest = i32x4.max_s(greatest, i32x4.max_s(v128.load(at, 32), v128.load(at, 48)));
  }
  least = sub(least, rise);
  least = atMost(least, swapPairs(least));
  const margin: f32 = across !== 0 || down !== 0 ? ROUNDING : 0;
  const start = f32x4.extract_lane(atMost(least, swapNeighbours(least)), 0) - margin;
  const bounds = f32x4(start, across, down, reinterpret<f32>(greatestInt(greatest)));
  v128.store(address, bounds);
  return bounds;
}
