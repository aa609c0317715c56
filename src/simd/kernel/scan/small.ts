// Scanning of triangles that are too small to repay finding their spans. triangle.ts sets them up.
import { SUBPIXEL_BITS, SUBPIXELS } from "../../../frame/constants";
import { add, all, allAt, allInts, atLeast, intAt, mul, mulAdd, toFloats } from "../lanes";
import { Setups } from "../records";
import { GROUP_BYTES, groupAt, groupWidth, laneXs, laneYs, nearest, rowBytes } from "../state";
import { keepNearer } from "./depth";
import { beginPlots, depthsAt, endPlots, flushPlots, keepIf, makeRoomForPlots, plot } from "./plot";

/** Tests every group in one triangle's box, a column at a time. */
export function scanSmallTriangle(setup: usize): void {
  const startX = intAt(setup + offsetof<Setups>("startX"));
  const startY = intAt(setup + offsetof<Setups>("startY"));
  const groupX = startX & -groupWidth();
  const end = groupAt(startX + intAt(setup + offsetof<Setups>("columns")), startY);
  const stride = rowBytes;
  const heightBytes = intAt(setup + offsetof<Setups>("rows")) * stride;
  const across0 = allAt(setup + offsetof<Setups>("across0"));
  const across1 = allAt(setup + offsetof<Setups>("across1"));
  const across2 = allAt(setup + offsetof<Setups>("across2"));
  const down0 = allAt(setup + offsetof<Setups>("down0"));
  const down1 = allAt(setup + offsetof<Setups>("down1"));
  const down2 = allAt(setup + offsetof<Setups>("down2"));
  const xs = i32x4.add(laneXs(), allInts((groupX - startX) * SUBPIXELS));
  // From a row above, since V8 would work the steps out again in each row if they were added last.
  const ys = i32x4.sub(laneYs(), allInts(SUBPIXELS));
  let top0 = edgeAt(allAt(setup + offsetof<Setups>("edge0")), across0, down0, xs, ys);
  let top1 = edgeAt(allAt(setup + offsetof<Setups>("edge1")), across1, down1, xs, ys);
  let top2 = edgeAt(allAt(setup + offsetof<Setups>("edge2")), across2, down2, xs, ys);
  let x = toFloats(i32x4.add(allAt(setup + offsetof<Setups>("offsetX")), xs));
  const topY = toFloats(i32x4.add(allAt(setup + offsetof<Setups>("offsetY")), ys));
  const numbers = allAt(setup + offsetof<Setups>("number"));
  const depth = allAt(setup + offsetof<Setups>("depth"));
  const slopeX = allAt(setup + offsetof<Setups>("slopeX"));
  const slopeY = allAt(setup + offsetof<Setups>("slopeY"));
  const floor = all(nearest);
  const step = allInts(SUBPIXELS * groupWidth());
  let column = groupAt(groupX, startY);
  do {
    let edge0 = top0;
    let edge1 = top1;
    let edge2 = top2;
    let y = topY;
    let group = column;
    do {
      edge0 = i32x4.add(edge0, i32x4.shl(down0, SUBPIXEL_BITS));
      edge1 = i32x4.add(edge1, i32x4.shl(down1, SUBPIXEL_BITS));
      edge2 = i32x4.add(edge2, i32x4.shl(down2, SUBPIXEL_BITS));
      y = add(y, all(f32(SUBPIXELS)));
      keepNearer(
        group,
        atLeast(add(depth, mulAdd(y, slopeY, mul(x, slopeX))), floor),
        numbers,
        i32x4.shr_s(v128.or(v128.or(edge0, edge1), edge2), 31),
      );
      group += stride;
    } while (group < column + heightBytes);
    top0 = i32x4.add(top0, i32x4.mul(across0, step));
    top1 = i32x4.add(top1, i32x4.mul(across1, step));
    top2 = i32x4.add(top2, i32x4.mul(across2, step));
    x = add(x, toFloats(step));
    column += GROUP_BYTES;
  } while (column < end);
}

function edgeAt(edge: v128, across: v128, down: v128, x: v128, y: v128): v128 {
  return i32x4.add(edge, i32x4.add(i32x4.mul(across, x), i32x4.mul(down, y)));
}

/** Draws a list of Setups of triangles that each fit in 4 x 4 pixels. Most have one pixel or none. */
export function plotTinyTriangles(start: usize, end: usize): void {
  let kept = start;
  for (let at = start; at < end; at += 4) {
    const setups = load<Setups>(at);
    setups.pixelsLeft = v128.and(tinyCoverage(setups), setups.pixelsLeft);
    kept = keepIf(kept, setups, v128.any_true(setups.pixelsLeft));
  }
  for (; kept > start; makeRoomForPlots()) kept = plotNextPixels(start, kept);
  flushPlots();
}

/** Queues one pixel of each triangle. The Setups that have more stay in the list, whose new end it gives. */
function plotNextPixels(start: usize, end: usize): usize {
  const origin = allInts(i32(groupAt(0, 0)));
  const stride = allInts(rowBytes);
  const floor = all(nearest);
  let cursor = beginPlots();
  let kept = start;
  for (let at = start; at < end; at += 4) {
    const setups = load<Setups>(at);
    const pixels = setups.pixelsLeft;
    // The exponent of a power of two tells which bit it is.
    const lowest = v128.and(pixels, i32x4.neg(pixels));
    const bit = i32x4.sub(i32x4.shr_u(toFloats(lowest), 23), allInts(127));
    const column = v128.and(bit, allInts(3));
    const row = i32x4.shr_u(bit, 2);
    // A lane with no bits left gets a huge row.
    const inBox = v128.and(i32x4.gt_s(setups.columns, column), i32x4.gt_s(setups.rows, row));
    const x = toFloats(i32x4.add(setups.offsetX, i32x4.shl(column, SUBPIXEL_BITS)));
    const y = toFloats(i32x4.add(setups.offsetY, i32x4.shl(row, SUBPIXEL_BITS)));
    const depths = atLeast(add(setups.depth, mulAdd(y, setups.slopeY, mul(x, setups.slopeX))), floor);
    const targets = depthsAt(i32x4.add(setups.startX, column), i32x4.add(setups.startY, row), origin, stride);
    cursor = plot(cursor, targets, depths, setups.number, i32x4.bitmask(inBox));
    const others = v128.xor(pixels, lowest);
    setups.pixelsLeft = others;
    kept = keepIf(kept, setups, v128.any_true(others));
  }
  endPlots(cursor);
  return kept;
}

/**
 * Bit 4 y + x of a lane tells whether its triangle covers pixel (x, y) of its box. Counted in whole pixels, a tiny
 * triangle's edge functions fit in 16 bits, so a vector tests two rows of four triangles at once.
 */
function tinyCoverage(setups: Setups): v128 {
  const across0 = twice(setups.across0);
  const across1 = twice(setups.across1);
  const across2 = twice(setups.across2);
  const first0 = inRowsZeroAndTwo(setups.edge0, setups.down0);
  const first1 = inRowsZeroAndTwo(setups.edge1, setups.down1);
  const first2 = inRowsZeroAndTwo(setups.edge2, setups.down2);
  const even = outsideInRow(first0, first1, first2, across0, across1, across2);
  const odd = outsideInRow(
    i16x8.add(first0, twice(setups.down0)),
    i16x8.add(first1, twice(setups.down1)),
    i16x8.add(first2, twice(setups.down2)),
    across0,
    across1,
    across2,
  );
  const outside = v128.or(even, i16x8.shl(odd, 4));
  const both = v128.or(i32x4.extend_low_i16x8_u(outside), i32x4.shl(i32x4.extend_high_i16x8_u(outside), 8));
  return v128.xor(both, allInts(0xffff));
}

function twice(values: v128): v128 {
  return i16x8.narrow_i32x4_s(values, values);
}

function inRowsZeroAndTwo(edge: v128, down: v128): v128 {
  const inPixels = i32x4.shr_s(edge, SUBPIXEL_BITS);
  return i16x8.narrow_i32x4_s(inPixels, i32x4.add(inPixels, i32x4.add(down, down)));
}

/** A bit for each of four pixels along a row. */
function outsideInRow(edge0: v128, edge1: v128, edge2: v128, across0: v128, across1: v128, across2: v128): v128 {
  let bits = signOfAny(edge0, edge1, edge2);
  edge0 = i16x8.add(edge0, across0);
  edge1 = i16x8.add(edge1, across1);
  edge2 = i16x8.add(edge2, across2);
  bits = v128.or(bits, i16x8.shl(signOfAny(edge0, edge1, edge2), 1));
  edge0 = i16x8.add(edge0, across0);
  edge1 = i16x8.add(edge1, across1);
  edge2 = i16x8.add(edge2, across2);
  bits = v128.or(bits, i16x8.shl(signOfAny(edge0, edge1, edge2), 2));
  return v128.or(
    bits,
    i16x8.shl(signOfAny(i16x8.add(edge0, across0), i16x8.add(edge1, across1), i16x8.add(edge2, across2)), 3),
  );
}

function signOfAny(a: v128, b: v128, c: v128): v128 {
  return i16x8.shr_u(v128.or(v128.or(a, b), c), 15);
}
