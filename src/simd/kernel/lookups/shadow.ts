// Looks fragments up in a shadow map: one texel, or through a tent filter that is two vectors wide.
import { SHADOW_RADIUS } from "../../../frame/constants";
import { Pass, SHADOW_CELL } from "../../layout";
import {
  add,
  addressAt,
  all,
  allAt,
  allInts,
  atMost,
  clamp,
  intAt,
  mul,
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
import { Scratch, workspace } from "../workspace";
import { boundsAt, boundsFrom } from "./shadow-bounds";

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

/** `map` is the Pass that drew it. Its height is its size, and its width includes padding. */
export function depth(map: usize, column: v128, row: v128): v128 {
  const last = toFloats(i32x4.sub(allAt(map + Pass.HEIGHT), allInts(1)));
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
  const last = all(f32(intAt(map + Pass.HEIGHT) - 1) - RADIUS);
  const x = clamp(column, all(RADIUS), last);
  const y = clamp(row, all(RADIUS), last);
  const columns = i32x4.sub(nearestInts(f32x4.floor(x)), allInts(SHADOW_RADIUS - 1));
  const rows = i32x4.sub(nearestInts(f32x4.floor(y)), allInts(SHADOW_RADIUS - 1));

  const cells = boundsAt(map, columns, rows);
  let a = v128.load(i32x4.extract_lane(cells, 0));
  let b = v128.load(i32x4.extract_lane(cells, 1));
  let c = v128.load(i32x4.extract_lane(cells, 2));
  let d = v128.load(i32x4.extract_lane(cells, 3));
  const sum = add(add(a, b), add(c, d));
  if (v128.any_true(f32x4.ne(sum, sum))) {
    a = boundsFrom(map, i32x4.extract_lane(cells, 0));
    b = boundsFrom(map, i32x4.extract_lane(cells, 1));
    c = boundsFrom(map, i32x4.extract_lane(cells, 2));
    d = boundsFrom(map, i32x4.extract_lane(cells, 3));
  }
  const rise = add(leastRise(ysOf(a, b, c, d), columns), leastRise(zsOf(a, b, c, d), rows));
  const isLit = f32x4.le(depths, add(xsOf(a, b, c, d), rise));
  let unsure = i32x4.bitmask(v128.or(isLit, f32x4.gt(depths, wsOf(a, b, c, d)))) ^ 15;
  if (!unsure) return v128.and(isLit, all(1));

  const lanes = changetype<Filtering>(workspace + Scratch.LOOKED_UP);
  lanes.texel = addressesIn(map, columns, rows);
  lanes.across = sub(x, f32x4.floor(x));
  lanes.down = sub(y, f32x4.floor(y));
  lanes.depth = depths;
  lanes.lit = v128.and(isLit, all(1));
  for (; unsure; unsure &= unsure - 1)
    filterLane(changetype<usize>(lanes) + 4 * ctz(unsure), 4 * intAt(map + Pass.WIDTH));
  return lanes.lit;
}

/** From a cell's first row or column, to whichever end of a filter from `start` is lower on a slope. */
function leastRise(slope: v128, start: v128): v128 {
  const toStart = mul(slope, toFloats(v128.and(start, allInts(SHADOW_CELL - 1))));
  return atMost(toStart, mulAdd(slope, all(2 * RADIUS - 1), toStart));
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
