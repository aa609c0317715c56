// Looks fragments up in a shadow map: one texel, or through a tent filter that is two vectors wide.
import { SHADOW_RADIUS } from "../../../frame/constants";
import { Pass, RANGE_BYTES, RANGE_CELL } from "../../layout";
import {
  add,
  addressAt,
  all,
  allAt,
  allInts,
  atMost,
  clamp,
  greatestInt,
  intAt,
  leastInt,
  mulAdd,
  nearestInts,
  sub,
  sumOfLanes,
  toFloats,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { pass, tileBottom, tileLeft, tileRight, tileTop } from "../state";
import { Scratch, workspace } from "../workspace";

const RADIUS = f32(SHADOW_RADIUS);

/** A lane that has to be filtered. */
@unmanaged
class Filtering {
  /** The address of the filter's first texel, and how far the place lies past that texel's centre. */
  texel: v128;
  across: v128;
  down: v128;
  depth: v128;
  lit: v128;
}

/** `map` is the Pass that drew it. */
export function depth(map: usize, column: v128, row: v128): v128 {
  const last = toFloats(i32x4.sub(allAt(map + Pass.WIDTH), allInts(1)));
  const at = addressesIn(map, nearestInts(clamp(column, all(0), last)), nearestInts(clamp(row, all(0), last)));
  const low = v128.load32_lane(i32x4.extract_lane(at, 1), v128.load32_zero(i32x4.extract_lane(at, 0)), 1);
  return v128.load32_lane(i32x4.extract_lane(at, 3), v128.load32_lane(i32x4.extract_lane(at, 2), low, 2), 3);
}

function addressesIn(map: usize, columns: v128, rows: v128): v128 {
  return i32x4.add(
    allAt(map + Pass.DEPTHS),
    i32x4.shl(i32x4.add(i32x4.mul(rows, allAt(map + Pass.WIDTH)), columns), 2),
  );
}

export function shadow(map: usize, column: v128, row: v128, depths: v128): v128 {
  const size = intAt(map + Pass.WIDTH);
  const ranges = addressAt(map + Pass.DEPTHS) + 4 * size * size;
  const last = all(f32(size - 1) - RADIUS);
  const x = clamp(column, all(RADIUS), last);
  const y = clamp(row, all(RADIUS), last);
  const columns = i32x4.sub(nearestInts(f32x4.floor(x)), allInts(SHADOW_RADIUS - 1));
  const rows = i32x4.sub(nearestInts(f32x4.floor(y)), allInts(SHADOW_RADIUS - 1));

  // Most fragments are in full light or full shadow, as the ranges of the four cells under the filter tell.
  const cells = i32x4.add(
    i32x4.mul(i32x4.shr_u(rows, ctz(RANGE_CELL)), allInts(size / RANGE_CELL)),
    i32x4.shr_u(columns, ctz(RANGE_CELL)),
  );
  const a = rangeUnder(ranges, i32x4.extract_lane(cells, 0), size);
  const b = rangeUnder(ranges, i32x4.extract_lane(cells, 1), size);
  const c = rangeUnder(ranges, i32x4.extract_lane(cells, 2), size);
  const d = rangeUnder(ranges, i32x4.extract_lane(cells, 3), size);
  const isLit = f32x4.le(depths, atMost(xsOf(a, b, c, d), zsOf(a, b, c, d)));
  const isDark = f32x4.lt(f32x4.neg(depths), atMost(ysOf(a, b, c, d), wsOf(a, b, c, d)));
  let unsure = i32x4.bitmask(v128.or(isLit, isDark)) ^ 15;
  if (!unsure) return v128.and(isLit, all(1));
  const lanes = changetype<Filtering>(workspace + Scratch.LOOKED_UP);
  lanes.texel = addressesIn(map, columns, rows);
  lanes.across = sub(x, f32x4.floor(x));
  lanes.down = sub(y, f32x4.floor(y));
  lanes.depth = depths;
  lanes.lit = v128.and(isLit, all(1));
  for (; unsure; unsure &= unsure - 1) filterLane(changetype<usize>(lanes) + 4 * ctz(unsure), 4 * size);
  return lanes.lit;
}

/** The ranges of two neighbouring cells, each joined with the one below. A greatest depth is stored negated. */
function rangeUnder(ranges: usize, cell: i32, size: i32): v128 {
  const upper = ranges + cell * RANGE_BYTES;
  return atMost(v128.load(upper + (size / RANGE_CELL) * RANGE_BYTES), v128.load(upper));
}

/** In a shadow pass, once the tile's depths are in the map. */
export function writeRanges(): void {
  const size = intAt(pass + Pass.WIDTH);
  const map = addressAt(pass + Pass.DEPTHS);
  for (let y = tileTop; y < tileBottom; y += RANGE_CELL) {
    for (let x = tileLeft; x < tileRight; x += RANGE_CELL) {
      let least = all(1);
      let greatest = all(0);
      for (let row = 0, at = map + 4 * (y * size + x); row < RANGE_CELL; row++, at += 4 * size) {
        const first = v128.load(at);
        const second = v128.load(at, 16);
        least = i32x4.min_s(least, i32x4.min_s(first, second));
        greatest = i32x4.max_s(greatest, i32x4.max_s(first, second));
      }
      const range = map + 4 * size * size + ((y / RANGE_CELL) * (size / RANGE_CELL) + x / RANGE_CELL) * RANGE_BYTES;
      store<i32>(range, leastInt(least));
      store<f32>(range, -reinterpret<f32>(greatestInt(greatest)), 4);
    }
  }
}

/** The tent rises over the first four texels of a row or column, and falls over the other four. */
function filterLane(lane: usize, rowBytes: i32): void {
  const depth = allAt(lane + offsetof<Filtering>("depth"));
  const rising = sub(f32x4(1, 2, 3, 4), allAt(lane + offsetof<Filtering>("across")));
  const falling = sub(all(RADIUS), rising);
  let upper = addressAt(lane + offsetof<Filtering>("texel"));
  let weight = sub(all(1), allAt(lane + offsetof<Filtering>("down")));
  let blocked = all(0);
  for (let row = 0; row < SHADOW_RADIUS; row++, upper += rowBytes, weight = add(weight, all(1))) {
    blocked = mulAdd(blockedInRow(upper, depth, rising, falling), weight, blocked);
    blocked = mulAdd(
      blockedInRow(upper + SHADOW_RADIUS * rowBytes, depth, rising, falling),
      sub(all(RADIUS), weight),
      blocked,
    );
  }
  store<f32>(lane + offsetof<Filtering>("lit"), 1 - sumOfLanes(blocked) / (RADIUS * RADIUS * RADIUS * RADIUS));
}

function blockedInRow(row: usize, depth: v128, rising: v128, falling: v128): v128 {
  return add(v128.and(rising, f32x4.lt(v128.load(row), depth)), v128.and(falling, f32x4.lt(v128.load(row, 16), depth)));
}
