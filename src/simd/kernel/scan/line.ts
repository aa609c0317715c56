// Lines. Thin ones are set up and stepped four at a time, and others go on to rectangle.ts.
import { SUBPIXEL_BITS, SUBPIXELS } from "../../../frame/constants";
import { Draw, Flag, PrimitiveBlock } from "../../layout";
import {
  add,
  all,
  allInts,
  allX,
  allY,
  allZ,
  atLeast,
  choose,
  div,
  floatAt,
  intAt,
  lanesOf,
  mul,
  mulAdd,
  nearestInts,
  sub,
  toFloats,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { Strokes } from "../records";
import {
  bottom,
  draw,
  firstNumber,
  flags,
  groupAt,
  isMultisampled,
  left,
  nearest,
  right,
  rowBytes,
  top,
} from "../state";
import { Scratch, workspace } from "../workspace";
import { clipPrimitive, clippedVertex } from "./clip";
import { beginPlots, depthsAt, endPlots, flushPlots, keepIf, makeRoomForPlots, plot } from "./plot";
import { addWideLine, flushRectangles } from "./rectangle";
import { cornerOf } from "./vertex";

/** The bytes in use in the list of Strokes. */
let listed: usize = 0;

export function drawLines(blocks: usize, count: i32): void {
  const vertices = workspace + Scratch.WINDOW_VERTICES;
  const width = floatAt(draw + Draw.WIDTH);
  const isThin = width <= 1 && !isMultisampled;
  const end = blocks + ((count + 3) >> 2) * PrimitiveBlock.SIZE;
  for (let block = blocks; block < end; block += PrimitiveBlock.SIZE) {
    const a0 = cornerOf(vertices, block + PrimitiveBlock.FIRST_CORNERS, 0);
    const a1 = cornerOf(vertices, block + PrimitiveBlock.FIRST_CORNERS, 1);
    const a2 = cornerOf(vertices, block + PrimitiveBlock.FIRST_CORNERS, 2);
    const a3 = cornerOf(vertices, block + PrimitiveBlock.FIRST_CORNERS, 3);
    const b0 = cornerOf(vertices, block + PrimitiveBlock.SECOND_CORNERS, 0);
    const b1 = cornerOf(vertices, block + PrimitiveBlock.SECOND_CORNERS, 1);
    const b2 = cornerOf(vertices, block + PrimitiveBlock.SECOND_CORNERS, 2);
    const b3 = cornerOf(vertices, block + PrimitiveBlock.SECOND_CORNERS, 3);
    const indices = v128.load(block, PrimitiveBlock.INDICES);
    const outcodes = wsOf(v128.or(a0, b0), v128.or(a1, b1), v128.or(a2, b2), v128.or(a3, b3));
    // Masked and blended lines must keep their order, so they too go one by one.
    let single = i32x4.bitmask(indices) ^ 15;
    if (isThin && !(flags & (Flag.MASK | Flag.BLEND))) {
      const whole = single & i32x4.bitmask(i32x4.eq(outcodes, allInts(0)));
      addStrokes(
        xsOf(a0, a1, a2, a3),
        ysOf(a0, a1, a2, a3),
        zsOf(a0, a1, a2, a3),
        xsOf(b0, b1, b2, b3),
        ysOf(b0, b1, b2, b3),
        zsOf(b0, b1, b2, b3),
        indices,
        whole,
        allInts(0),
      );
      single ^= whole;
    }
    for (; single; single &= single - 1) drawOneLine(block, ctz(single), isThin ? 0 : width);
  }
  stepLines(1);
  flushPlots();
  flushRectangles();
}

/** A `width` of 0 means thin. */
function drawOneLine(block: usize, lane: i32, width: f32): void {
  const index = intAt(block + PrimitiveBlock.INDICES + 4 * lane);
  let a = cornerOf(workspace + Scratch.WINDOW_VERTICES, block + PrimitiveBlock.FIRST_CORNERS, lane);
  let b = cornerOf(workspace + Scratch.WINDOW_VERTICES, block + PrimitiveBlock.SECOND_CORNERS, lane);
  if (i32x4.extract_lane(v128.or(a, b), 3)) {
    if (i32x4.extract_lane(v128.and(a, b), 3) || clipPrimitive(block + PrimitiveBlock.FIRST_CORNERS, lane, 2) < 2)
      return;
    a = clippedVertex(0);
    b = clippedVertex(1);
  }
  if (width) {
    addWideLine(a, b, width, index);
  } else {
    // Its lanes are four pixels in a row, so the listed lines must be done first.
    stepLines(1);
    addStrokes(allX(a), allY(a), allZ(a), allX(b), allY(b), allZ(b), allInts(index), 15, i32x4(0, 1, 2, 3));
    stepLines(4);
  }
}

/** Sets up the lines in the lanes of `mask`, each without its first `skipped` pixels in the tile. */
// biome-ignore format: the two ends, and the rest
function addStrokes(
  ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128,
  indices: v128, mask: i32, skipped: v128,
): void {
  const isSteep = i32x4.gt_s(i32x4.abs(i32x4.sub(by, ay)), i32x4.abs(i32x4.sub(bx, ax)));
  const major0 = choose(isSteep, ay, ax);
  const major1 = choose(isSteep, by, bx);
  const roundUp = allInts(SUBPIXELS - 1);
  const start = i32x4.max_s(
    i32x4.shr_s(i32x4.add(i32x4.min_s(major0, major1), roundUp), SUBPIXEL_BITS),
    choose(isSteep, allInts(top), allInts(left)),
  );
  const major = i32x4.add(start, skipped);
  const end = i32x4.min_s(
    i32x4.shr_s(i32x4.add(i32x4.max_s(major0, major1), roundUp), SUBPIXEL_BITS),
    choose(isSteep, allInts(bottom), allInts(right)),
  );
  const minor0 = i32x4.add(choose(isSteep, ax, ay), allInts(SUBPIXELS / 2));
  const minor1 = i32x4.add(choose(isSteep, bx, by), allInts(SUBPIXELS / 2));
  const minorStart = choose(isSteep, allInts(left), allInts(top));
  const minorEnd = choose(isSteep, allInts(right), allInts(bottom));
  // A pixel of slack, as rounding may take a line just past its ends.
  const isBeside = v128.or(
    i32x4.gt_s(i32x4.shr_s(i32x4.min_s(minor0, minor1), SUBPIXEL_BITS), minorEnd),
    i32x4.gt_s(minorStart, i32x4.shr_s(i32x4.add(i32x4.max_s(minor0, minor1), allInts(SUBPIXELS)), SUBPIXEL_BITS)),
  );
  const isDrawn = v128.and(v128.andnot(i32x4.gt_s(end, major), isBeside), lanesOf(mask));

  const length = toFloats(i32x4.sub(major1, major0));
  const strokes = changetype<Strokes>(workspace + Scratch.SETUPS + (listed / 4) * offsetof<Strokes>());
  strokes.isSteep = isSteep;
  strokes.major = major;
  strokes.majorEnd = v128.and(end, isDrawn);
  strokes.along = toFloats(i32x4.sub(i32x4.shl(major, SUBPIXEL_BITS), major0));
  strokes.minor = minor0;
  strokes.minorSlope = div(toFloats(i32x4.sub(minor1, minor0)), length);
  strokes.minorStart = minorStart;
  strokes.minorEnd = minorEnd;
  strokes.depth = az;
  strokes.depthSlope = div(sub(bz, az), length);
  strokes.number = i32x4.add(indices, allInts(firstNumber));
  const list = workspace + Scratch.TINY_QUEUE;
  listed = keepIf(list + listed, strokes, v128.any_true(isDrawn)) - list;
}

/** Queues all the samples of the listed lines, and starts a new list. */
function stepLines(pixels: i32): void {
  const start = workspace + Scratch.TINY_QUEUE;
  for (let end = start + listed; end > start; makeRoomForPlots()) end = takeSteps(start, end, pixels);
  listed = 0;
}

/** Takes each lane so many pixels on. The Strokes that have farther to go stay in the list, whose new end it gives. */
function takeSteps(start: usize, end: usize, pixels: i32): usize {
  const step = allInts(pixels);
  const distance = all(f32(pixels * SUBPIXELS));
  const floor = all(nearest);
  const origin = allInts(i32(groupAt(0, 0)));
  const stride = allInts(rowBytes);
  let cursor = beginPlots();
  let kept = start;
  for (let at = start; at < end; at += 4) {
    const strokes = load<Strokes>(at);
    const major = strokes.major;
    const along = strokes.along;
    const offset = nearestInts(f32x4.floor(mul(along, strokes.minorSlope)));
    const minor = i32x4.shr_s(i32x4.add(offset, strokes.minor), SUBPIXEL_BITS);
    const isInTile = v128.andnot(i32x4.gt_s(strokes.minorEnd, minor), i32x4.gt_s(strokes.minorStart, minor));
    const majorEnd = strokes.majorEnd;
    const isShown = v128.and(isInTile, i32x4.gt_s(majorEnd, major));
    const swap = v128.and(v128.xor(major, minor), strokes.isSteep);
    const targets = depthsAt(v128.xor(major, swap), v128.xor(minor, swap), origin, stride);
    const depths = atLeast(mulAdd(along, strokes.depthSlope, strokes.depth), floor);
    cursor = plot(cursor, targets, depths, strokes.number, i32x4.bitmask(isShown));
    const next = i32x4.add(major, step);
    strokes.major = next;
    strokes.along = add(along, distance);
    kept = keepIf(kept, strokes, i32x4.bitmask(i32x4.gt_s(majorEnd, next)) !== 0);
  }
  endPlots(cursor);
  return kept;
}
