// Looks each fragment up in the shadow map, through a tent filter that is two vectors wide.
import { SHADOW_RADIUS } from "../../../frame/constants";
import { Pass, RANGE_BYTES, RANGE_CELL } from "../../layout";
import { firstQuad, isInBatch, nextQuad } from "../fragments/batch";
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
  rowTimesPoint,
  sub,
  sumOfLanes,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { Quad } from "../records";
import { pass, tileBottom, tileLeft, tileRight, tileTop } from "../state";

const RADIUS = f32(SHADOW_RADIUS);

/** Sets `visibility` from the quads' positions. */
export function findVisibility(): void {
  const matrix = pass + Pass.SHADOW_MAP_FROM_CAMERA;
  const size = intAt(pass + Pass.SHADOW_MAP_SIZE);
  const map = addressAt(pass + Pass.SHADOW_MAP);
  const ranges = map + 4 * size * size;
  const last = all(f32(size - 1) - RADIUS);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const x = clamp(rowTimesPoint(matrix, 0, quad.positionX, quad.positionY, quad.positionZ), all(RADIUS), last);
    const y = clamp(rowTimesPoint(matrix, 1, quad.positionX, quad.positionY, quad.positionZ), all(RADIUS), last);
    const columns = i32x4.sub(nearestInts(f32x4.floor(x)), allInts(SHADOW_RADIUS - 1));
    const rows = i32x4.sub(nearestInts(f32x4.floor(y)), allInts(SHADOW_RADIUS - 1));
    const depths = atMost(rowTimesPoint(matrix, 2, quad.positionX, quad.positionY, quad.positionZ), all(1));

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
    quad.visibility = v128.and(isLit, all(1));
    let unsure = i32x4.bitmask(v128.or(isLit, isDark)) ^ 15;
    if (!unsure) continue;
    quad.fetchedX = sub(x, f32x4.floor(x));
    quad.fetchedY = sub(y, f32x4.floor(y));
    quad.fetchedZ = depths;
    quad.fetchedW = i32x4.add(allInts(i32(map)), i32x4.shl(i32x4.add(i32x4.mul(rows, allInts(size)), columns), 2));
    for (; unsure; unsure &= unsure - 1) filterLane(changetype<usize>(quad) + 4 * ctz(unsure), 4 * size);
  }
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
  const depth = allAt(lane + offsetof<Quad>("fetchedZ"));
  const rising = sub(f32x4(1, 2, 3, 4), allAt(lane + offsetof<Quad>("fetchedX")));
  const falling = sub(all(RADIUS), rising);
  let upper = addressAt(lane + offsetof<Quad>("fetchedW"));
  let weight = sub(all(1), allAt(lane + offsetof<Quad>("fetchedY")));
  let blocked = all(0);
  for (let row = 0; row < SHADOW_RADIUS; row++, upper += rowBytes, weight = add(weight, all(1))) {
    blocked = mulAdd(blockedInRow(upper, depth, rising, falling), weight, blocked);
    blocked = mulAdd(
      blockedInRow(upper + SHADOW_RADIUS * rowBytes, depth, rising, falling),
      sub(all(RADIUS), weight),
      blocked,
    );
  }
  store<f32>(lane + offsetof<Quad>("visibility"), 1 - sumOfLanes(blocked) / (RADIUS * RADIUS * RADIUS * RADIUS));
}

function blockedInRow(row: usize, depth: v128, rising: v128, falling: v128): v128 {
  return add(v128.and(rising, f32x4.lt(v128.load(row), depth)), v128.and(falling, f32x4.lt(v128.load(row, 16), depth)));
}
