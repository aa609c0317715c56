// Scanline conversion of one triangle of any size: find its exact span in each row of the tile, then fill the spans.
// The edge functions are those of triangle.ts.
import { SUBPIXEL_BITS, SUBPIXELS } from "../../../frame/constants";
import { Draw, Flag } from "../../layout";
import { addForwardGroup, shareTriangle } from "../fragments/forward";
import {
  add,
  all,
  allAt,
  allInts,
  allX,
  allZ,
  atLeast,
  atMost,
  clamp,
  floatAt,
  greatestInt,
  intAt,
  leastInt,
  mul,
  mulAdd,
  nearestInts,
  toFloats,
} from "../lanes";
import {
  bottom,
  draw,
  flags,
  GROUP_BYTES,
  groupAt,
  groupWidth,
  isMultisampled,
  laneXs,
  laneYs,
  left,
  nearest,
  right,
  sampleReach,
  top,
} from "../state";
import { Scratch, workspace } from "../workspace";
import { keepNearer, pushedBack, pushedSlopeFactor, withOffset } from "./depth";

/** The triangle's box in the tile. */
let startX = 0;
let endX = 0;
let startY = 0;
let endY = 0;

/** The corners are window vertices. */
export function scanTriangle(a: v128, b: v128, c: v128, primitive: i32, cull: i32): void {
  const ab = i32x4.sub(b, a);
  const ac = i32x4.sub(c, a);
  const area = i64(xOf(ab)) * i64(yOf(ac)) - i64(xOf(ac)) * i64(yOf(ab));
  if (area === 0 || cull & (area > 0 ? Flag.CULL_CLOCKWISE : Flag.CULL_COUNTER_CLOCKWISE)) return;

  const low = i32x4.shr_s(
    i32x4.add(i32x4.min_s(i32x4.min_s(a, b), c), allInts(SUBPIXELS - 1 - sampleReach())),
    SUBPIXEL_BITS,
  );
  const high = i32x4.shr_s(
    i32x4.add(i32x4.max_s(i32x4.max_s(a, b), c), allInts(SUBPIXELS - 1 + sampleReach())),
    SUBPIXEL_BITS,
  );
  startX = max(xOf(low), left);
  endX = min(xOf(high), right);
  startY = max(yOf(low), top);
  endY = min(yOf(high), bottom);
  if (startX >= endX || startY >= endY) return;

  for (let at = 0; at < spanBytes(); at += 16) {
    v128.store(workspace + at, allInts(0), Scratch.SPAN_STARTS);
    v128.store(workspace + at, allInts(endX - startX), Scratch.SPAN_ENDS);
  }
  const second = area > 0 ? b : c;
  const third = area > 0 ? c : b;
  if (!narrowSpans(a, second) || !narrowSpans(second, third) || !narrowSpans(third, a)) return;

  const depth = f64(f32x4.extract_lane(a, 2));
  const abZ = f64(f32x4.extract_lane(b, 2)) - depth;
  const acZ = f64(f32x4.extract_lane(c, 2)) - depth;
  const slopeX = all(f32((abZ * f64(yOf(ac)) - acZ * f64(yOf(ab))) / f64(area)));
  const slopeY = all(f32((acZ * f64(xOf(ab)) - abZ * f64(xOf(ac))) / f64(area)));
  // A triangle that is more than 8 pixels thick is no sliver, and has fragments enough to share one set-up.
  const length = max(xOf(high) - xOf(low), yOf(high) - yOf(low));
  const isThick = abs(area) > i64(length) * 8 * SUBPIXELS * SUBPIXELS;
  const isShared = isThick && flags & (Flag.MASK | Flag.BLEND) && intAt(draw + Draw.CORNERS) === 3;
  if (isShared) shareTriangle(true);
  const atA = load<i64>(draw + Draw.DEPTH_OFFSET) ? withOffset(allZ(a), slopeX, slopeY) : allZ(a);
  if (floatAt(draw + Draw.CLEARANCE)) {
    const pushed = pushedBack(
      atA,
      atMost(allZ(a), atMost(allZ(b), allZ(c))),
      add(f32x4.abs(slopeX), f32x4.abs(slopeY)),
    );
    fillSpans(a, pushed, mul(slopeX, pushedSlopeFactor()), mul(slopeY, pushedSlopeFactor()), primitive);
  } else {
    fillSpans(a, atA, slopeX, slopeY, primitive);
  }
  if (isShared) shareTriangle(false);
}

function xOf(vertex: v128): i32 {
  return i32x4.extract_lane(vertex, 0);
}

function yOf(vertex: v128): i32 {
  return i32x4.extract_lane(vertex, 1);
}

/** There is a span for each row, or with antialiasing for each sample of each row. They count from `startX`. */
function spanBytes(): i32 {
  return (endY - startY) * (isMultisampled ? 16 : 4);
}

/** Cuts the spans, four at a time, down to the inside of one edge. False if the whole box is outside it. */
function narrowSpans(from: v128, to: v128): bool {
  const across = yOf(from) - yOf(to);
  const down = xOf(to) - xOf(from);
  const isTopOrLeft = across > 0 || (across === 0 && down > 0);
  const exact =
    i64(across) * i64(startX * SUBPIXELS - xOf(from)) +
    i64(down) * i64(startY * SUBPIXELS - yOf(from)) -
    (isTopOrLeft ? 0 : 1);
  // Steps of whole pixels add multiples of 256, so E / 256, rounded down, has the same sign. It changes by less than
  // 2^30 over a tile, so it may be held to that, and then fits in 32 bits.
  const coarse = i32(min<i64>(max<i64>(exact >> SUBPIXEL_BITS, -(1 << 30)), 1 << 30));
  const width = endX - startX;
  const height = endY - startY;
  const slack = abs(across) + abs(down);
  if (coarse + max(across, 0) * width + max(down, 0) * height + slack < 0) return false;
  if (coarse + min(across, 0) * width + min(down, 0) * height - slack >= 0) return true;

  const inPixel = i32x4.add(i32x4.mul(allInts(across), laneXs()), i32x4.mul(allInts(down), laneYs()));
  const inLane = isMultisampled
    ? i32x4.shr_s(i32x4.add(inPixel, allInts(i32(exact) & (SUBPIXELS - 1))), SUBPIXEL_BITS)
    : i32x4.mul(allInts(down), i32x4(0, 1, 2, 3));
  const step = allInts(isMultisampled ? down : 4 * down);
  const perAcross = all(across ? -1 / f32(across) : 0);
  let edge = i32x4.add(allInts(coarse), inLane);
  for (let at = workspace, end = at + spanBytes(); at < end; at += 16, edge = i32x4.add(edge, step)) {
    // A float finds the pixel nearest to the crossing, and the exact function tells which side that pixel is on.
    const guess = nearestInts(clamp(mul(toFloats(edge), perAcross), all(0), all(f32(width))));
    const isOutside = i32x4.shr_s(i32x4.add(edge, i32x4.mul(guess, allInts(across))), 31);
    if (across > 0) {
      v128.store(at, i32x4.max_s(v128.load(at, Scratch.SPAN_STARTS), i32x4.sub(guess, isOutside)), Scratch.SPAN_STARTS);
    } else {
      const stop = across ? i32x4.sub(guess, v128.not(isOutside)) : v128.andnot(allInts(width), isOutside);
      v128.store(at, i32x4.min_s(v128.load(at, Scratch.SPAN_ENDS), stop), Scratch.SPAN_ENDS);
    }
  }
  return true;
}

/** Depth is measured from the vertex `a`, and not stepped, so that it is the same in whichever tile a pixel lies. */
function fillSpans(a: v128, depth: v128, slopeX: v128, slopeY: v128, primitive: i32): void {
  const numbers = allInts(primitive);
  const floor = all(nearest);
  const hasSamples = isMultisampled;
  const stride = groupWidth();
  const isForward = flags & (Flag.MASK | Flag.BLEND);
  // A group's lanes are told apart by their distance from `a`, which is a whole number that a float holds exactly.
  const lanesX = toFloats(i32x4.sub(laneXs(), allInts(xOf(a))));
  const spansX = add(isMultisampled ? lanesX : allX(lanesX), all(f32(startX * SUBPIXELS)));
  const step = all(f32(stride * SUBPIXELS));
  let offsetY = toFloats(i32x4.add(laneYs(), allInts((startY - 1) * SUBPIXELS - yOf(a))));
  for (let y = startY, at = workspace; y < endY; y++, at += hasSamples ? 16 : 4) {
    offsetY = add(offsetY, all(f32(SUBPIXELS)));
    let starts = allAt(at + Scratch.SPAN_STARTS);
    let ends = allAt(at + Scratch.SPAN_ENDS);
    let first = intAt(at + Scratch.SPAN_STARTS);
    let last = intAt(at + Scratch.SPAN_ENDS);
    if (hasSamples) {
      starts = v128.load(at, Scratch.SPAN_STARTS);
      ends = v128.load(at, Scratch.SPAN_ENDS);
      first = leastInt(starts);
      last = greatestInt(ends);
    }
    if (first >= last) continue;
    let x = (startX + first) & -stride;
    const from = add(toFloats(i32x4.shl(starts, SUBPIXEL_BITS)), spansX);
    const to = add(toFloats(i32x4.shl(ends, SUBPIXEL_BITS)), spansX);
    let offsetX = add(lanesX, toFloats(allInts(x * SUBPIXELS)));
    const rowDepth = mul(offsetY, slopeY);
    if (isForward) {
      for (; x < startX + last; x += stride, offsetX = add(offsetX, step)) {
        const depths = atLeast(add(depth, mulAdd(offsetX, slopeX, rowDepth)), floor);
        addForwardGroup(x, y, depths, primitive, v128.or(f32x4.lt(offsetX, from), f32x4.le(to, offsetX)));
      }
      continue;
    }
    let group = groupAt(x, y);
    const end = groupAt(startX + last, y);
    do {
      const depths = atLeast(add(depth, mulAdd(offsetX, slopeX, rowDepth)), floor);
      keepNearer(group, depths, numbers, v128.or(f32x4.lt(offsetX, from), f32x4.le(to, offsetX)));
      offsetX = add(offsetX, step);
      group += GROUP_BYTES;
    } while (group < end);
  }
}
