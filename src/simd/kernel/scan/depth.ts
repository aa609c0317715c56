// The z-buffer of one tile. Depths are never negative, so their bits compare as integers.
import { DEPTH_ROUNDING, LEAST_STEEPNESS, STEEPEST_CLEARANCE, SUBPIXELS } from "../../../frame/constants";
import { Draw, Pass } from "../../layout";
import {
  add,
  addressAt,
  all,
  allAt,
  allInts,
  atLeast,
  atMost,
  choose,
  floatAt,
  intAt,
  mul,
  mulAdd,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { Place } from "../records";
import {
  bottom,
  depthAt,
  draw,
  GROUP_BYTES,
  groupAt,
  groupWidth,
  isMultisampled,
  left,
  NUMBERS,
  pass,
  right,
  rowBytes,
  tileBottom,
  tileLeft,
  tileRight,
  tileTop,
  top,
} from "../state";

/** The primitive number of the background. It is below all others, so a depth of exactly 1 loses its tie. */
const NOTHING = -1;

/** Nothing is nearer than this, so it keeps whole-group writes out of the pixels beside the scissor. */
const WALL = i32.MIN_VALUE;

/** Clears whole 4 x 4 blocks, also where they hang over the picture's edge. */
export function clearTile(): void {
  const bytes = groupAt((tileRight + 3) & ~3, 0) - groupAt(tileLeft, 0);
  const far = all(1);
  const nothing = allInts(NOTHING);
  for (let y = tileTop; y < ((tileBottom + 3) & ~3); y++) {
    for (let group = groupAt(tileLeft, y), end = group + bytes; group < end; group += 2 * GROUP_BYTES) {
      v128.store(group, far);
      v128.store(group, nothing, NUMBERS);
      v128.store(group, far, GROUP_BYTES);
      v128.store(group, nothing, GROUP_BYTES + NUMBERS);
    }
  }
  if (isMultisampled || !((left | right) & 3)) return;
  for (let y = top; y < bottom; y++) {
    for (let x = left & ~3; x < left; x++) store<i32>(depthAt(x, y), WALL);
    for (let x = right; x & 3; x++) store<i32>(depthAt(x, y), WALL);
  }
}

/**
 * The depth test for a group. `outside` is all ones in the lanes that the primitive does not cover.
 * A tie goes to the lower primitive number, so the result is the same in whatever order primitives come.
 */
export function keepNearer(group: usize, depths: v128, numbers: v128, outside: v128): void {
  const oldDepths = v128.load(group);
  const oldNumbers = v128.load(group, NUMBERS);
  // An uncovered lane gets the greatest integer for a depth.
  const newDepths = v128.or(depths, i32x4.shr_u(outside, 1));
  // A true comparison is -1, so subtracting it turns "less" into "less or equal".
  const wins = i32x4.gt_s(i32x4.sub(oldDepths, i32x4.gt_s(oldNumbers, numbers)), newDepths);
  v128.store(group, i32x4.min_s(oldDepths, newDepths));
  v128.store(group, choose(wins, numbers, oldNumbers), NUMBERS);
}

/** The same for the one sample whose depth is at `address`. It has no branch to mispredict. */
export function keepNearerSample(address: usize, depth: i32, primitive: i32): void {
  const oldDepth = intAt(address);
  const oldNumber = load<i32>(address, NUMBERS);
  store<i32>(address, min(oldDepth, depth));
  store<i32>(address, select(primitive, oldNumber, depth < oldDepth + i32(primitive < oldNumber)), NUMBERS);
}

/** True if all the pixels that a cluster may cover already hold something nearer than it. */
export function isHidden(place: Place): bool {
  const x = max(place.left, left) & -groupWidth();
  const bytes = groupAt(min(place.right, right), 0) - groupAt(x, 0);
  const nearest = all(place.nearest);
  const lastRow = groupAt(x, min(place.bottom, bottom) - 1);
  // Four rows at a time. The last ones may be the same.
  for (let row = groupAt(x, max(place.top, top)); row <= lastRow; row += 4 * rowBytes) {
    const second = min(row + rowBytes, lastRow);
    const third = min(row + 2 * rowBytes, lastRow);
    const fourth = min(row + 3 * rowBytes, lastRow);
    let farthest = allInts(WALL);
    for (let at: usize = 0; at < bytes; at += GROUP_BYTES) {
      const upper = i32x4.max_s(v128.load(row + at), v128.load(second + at));
      farthest = i32x4.max_s(farthest, i32x4.max_s(upper, i32x4.max_s(v128.load(third + at), v128.load(fourth + at))));
    }
    if (i32x4.bitmask(i32x4.gt_s(nearest, farthest)) !== 15) return false;
  }
  return true;
}

/**
 * The depths of triangles that keep clear of the lines on them: see `pushedBack` in the reference. `steepness`
 * is the sum of their slopes' sizes for 1/256 pixel. The slopes must then be multiplied by `pushedSlopeFactor`.
 */
export function pushedBack(depth: v128, nearest: v128, steepness: v128): v128 {
  if (floatAt(draw + Draw.CLEARANCE) < 0)
    return mulAdd(
      allAt(draw + Draw.CLEARANCE),
      mulAdd(steepness, all(f32(SUBPIXELS)), all(f32(LEAST_STEEPNESS))),
      depth,
    );
  const rise = atMost(mul(steepness, all(f32(SUBPIXELS))), mul(all(f32(STEEPEST_CLEARANCE)), depthPerPixel(nearest)));
  const margin = mulAdd(depthPerPixel(depth), all(0.5), all(f32(DEPTH_ROUNDING)));
  return add(depth, mulAdd(allAt(draw + Draw.CLEARANCE), rise, margin));
}

/** See `offsetBy` in the reference. */
export function withOffset(depth: v128, slopeX: v128, slopeY: v128): v128 {
  const steepness = atLeast(f32x4.abs(slopeX), f32x4.abs(slopeY));
  return add(depth, mulAdd(steepness, allAt(draw + Draw.DEPTH_OFFSET), allAt(draw + Draw.DEPTH_OFFSET + 4)));
}

export function pushedSlopeFactor(): v128 {
  if (floatAt(draw + Draw.CLEARANCE) < 0) return all(1);
  return mulAdd(allAt(pass + Pass.DEPTH_PER_PIXEL_SLOPE), all(0.5), all(1));
}

function depthPerPixel(depth: v128): v128 {
  return mulAdd(allAt(pass + Pass.DEPTH_PER_PIXEL_SLOPE), depth, allAt(pass + Pass.DEPTH_PER_PIXEL_BASE));
}

/** Copies the tile's depths to the frame. A pixel's depth is that of its nearest sample. */
export function writeDepths(): void {
  const far = all(1);
  const step = groupAt(4, 0) - groupAt(0, 0);
  const whole = 4 * ((tileRight - tileLeft) & ~3);
  for (let y = tileTop; y < tileBottom; y++) {
    let to = addressAt(pass + Pass.DEPTHS) + 4 * (y * intAt(pass + Pass.WIDTH) + tileLeft);
    let group = groupAt(tileLeft, y);
    // Compared without its sign, WALL is above 1.
    for (const end = to + whole; to < end; to += 16, group += step)
      v128.store(to, i32x4.min_u(depthsOfFour(group), far));
    if (tileRight & 3) storeLanes(to, i32x4.min_u(depthsOfFour(group), far), tileRight & 3);
  }
}

function depthsOfFour(group: usize): v128 {
  const a = v128.load(group);
  if (!isMultisampled) return a;
  const b = v128.load(group, GROUP_BYTES);
  const c = v128.load(group, 2 * GROUP_BYTES);
  const d = v128.load(group, 3 * GROUP_BYTES);
  return i32x4.min_s(i32x4.min_s(xsOf(a, b, c, d), ysOf(a, b, c, d)), i32x4.min_s(zsOf(a, b, c, d), wsOf(a, b, c, d)));
}

/** Stores the first one, two or three lanes. */
function storeLanes(to: usize, values: v128, count: i32): void {
  v128.store32_lane(to, values, 0);
  if (count > 1) v128.store32_lane(to + 4, values, 1);
  if (count > 2) v128.store32_lane(to + 8, values, 2);
}

/** Sets the tile's pixels in one of the frame's two buffers. */
export function fillTile(buffer: usize, value: v128): void {
  const whole = 4 * ((tileRight - tileLeft) & ~3);
  for (let y = tileTop; y < tileBottom; y++) {
    let to = buffer + 4 * (y * intAt(pass + Pass.WIDTH) + tileLeft);
    for (const end = to + whole; to < end; to += 16) v128.store(to, value);
    if (tileRight & 3) storeLanes(to, value, tileRight & 3);
  }
}
