// Triangle set-up, four triangles at a time. Small ones go on to small.ts, and large ones to spans.ts.
//
// The edge from p to q has the function E(x, y) = A (x - p.x) + B (y - p.y), with A = p.y - q.y and B = q.x - p.x.
// It is positive inside a triangle that runs clockwise in the picture. All of it is in whole 1/256 pixels, and exact.
import { SUBPIXEL_BITS, SUBPIXELS } from "../../../frame/constants";
import { Draw, Flag, PrimitiveBlock } from "../../layout";
import {
  add,
  all,
  allInts,
  atMost,
  determinant,
  div,
  floatAt,
  intAt,
  lanesOf,
  mul,
  sub,
  toFloats,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { Setups } from "../records";
import { bottom, draw, firstNumber, flags, isMultisampled, left, right, sampleReach, top } from "../state";
import { packLanes, Scratch, workspace } from "../workspace";
import { clipPrimitive, clippedVertex } from "./clip";
import { pushedBack, pushedSlopeFactor, withOffset } from "./depth";
import { plotTinyTriangles, scanSmallTriangle } from "./small";
import { scanTriangle } from "./spans";
import { cornerOf } from "./vertex";

/** Below this size, testing every group in a triangle's box beats finding its spans. E then stays below 2^28. */
const SMALL_SIDE = 24 * SUBPIXELS;

/** A triangle below this size has at most 4 x 4 pixel centres in its box. */
const TINY_SIDE = 4 * SUBPIXELS;

/** `vertices` are window vertices, and `cull` holds the flags that say which windings to drop. */
export function drawTriangles(vertices: usize, blocks: usize, count: i32, cull: i32): void {
  setUpTriangles(vertices, blocks, count, cull);
  plotTinyTriangles(workspace + Scratch.TINY_QUEUE, tinyEnd);
  for (let at = workspace + Scratch.SMALL_QUEUE; at < smallEnd; at += 4) scanSmallTriangle(load<usize>(at));
  for (let at = workspace + Scratch.LARGE_QUEUE; at < largeEnd; at += 4) {
    drawLargeTriangle(vertices, load<usize>(at) & ~3, load<i32>(at) & 3, cull);
  }
}

let tinyEnd: usize = 0;
let smallEnd: usize = 0;
let largeEnd: usize = 0;

/** Sorts triangles into the three queues, or drops them. Masked and blended ones all count as large, and keep their order. */
function setUpTriangles(vertices: usize, blocks: usize, count: i32, cull: i32): void {
  const reach = sampleReach();
  const smallWidth = flags & (Flag.MASK | Flag.BLEND) ? 0 : SMALL_SIDE;
  const tinyWidth = isMultisampled ? 0 : TINY_SIDE;
  const clearance = floatAt(draw + Draw.CLEARANCE);
  let setups = changetype<Setups>(workspace + Scratch.SETUPS);
  let tiny = workspace + Scratch.TINY_QUEUE;
  let small = workspace + Scratch.SMALL_QUEUE;
  let large = workspace + Scratch.LARGE_QUEUE;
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
    const c0 = cornerOf(vertices, block + PrimitiveBlock.THIRD_CORNERS, 0);
    const c1 = cornerOf(vertices, block + PrimitiveBlock.THIRD_CORNERS, 1);
    const c2 = cornerOf(vertices, block + PrimitiveBlock.THIRD_CORNERS, 2);
    const c3 = cornerOf(vertices, block + PrimitiveBlock.THIRD_CORNERS, 3);
    const ax = xsOf(a0, a1, a2, a3);
    const ay = ysOf(a0, a1, a2, a3);
    const bx = xsOf(b0, b1, b2, b3);
    const by = ysOf(b0, b1, b2, b3);
    const cx = xsOf(c0, c1, c2, c3);
    const cy = ysOf(c0, c1, c2, c3);
    const indices = v128.load(block, PrimitiveBlock.INDICES);
    const outcodes = wsOf(
      v128.or(v128.or(a0, b0), c0),
      v128.or(v128.or(a1, b1), c1),
      v128.or(v128.or(a2, b2), c2),
      v128.or(v128.or(a3, b3), c3),
    );
    const present = i32x4.bitmask(indices) ^ 15;
    const cut = i32x4.bitmask(i32x4.gt_s(outcodes, allInts(0)));

    // The box of pixels in the tile that have a sample inside the triangle's bounds. Most tiny triangles end here.
    const minX = i32x4.min_s(i32x4.min_s(ax, bx), cx);
    const maxX = i32x4.max_s(i32x4.max_s(ax, bx), cx);
    const minY = i32x4.min_s(i32x4.min_s(ay, by), cy);
    const maxY = i32x4.max_s(i32x4.max_s(ay, by), cy);
    const startX = i32x4.max_s(pixelsFrom(minX, -reach), allInts(left));
    const endX = i32x4.min_s(pixelsFrom(maxX, reach), allInts(right));
    const startY = i32x4.max_s(pixelsFrom(minY, -reach), allInts(top));
    const endY = i32x4.min_s(pixelsFrom(maxY, reach), allInts(bottom));
    let kept = i32x4.bitmask(v128.and(i32x4.gt_s(endX, startX), i32x4.gt_s(endY, startY))) & present & ~cut;
    if (!(kept | cut)) continue;

    const side = i32x4.max_s(i32x4.sub(maxX, minX), i32x4.sub(maxY, minY));
    const isSmall = i32x4.bitmask(i32x4.gt_s(allInts(smallWidth), side));
    const others = (kept & ~isSmall) | (cut & present);
    if (others) {
      v128.store(large, packLanes(i32x4.add(allInts(i32(block)), i32x4(0, 1, 2, 3)), others));
      large += 4 * popcnt(others);
    }

    const abX = i32x4.sub(bx, ax);
    const abY = i32x4.sub(by, ay);
    const acX = i32x4.sub(cx, ax);
    const acY = i32x4.sub(cy, ay);
    const area = i32x4.sub(i32x4.mul(abX, acY), i32x4.mul(acX, abY));
    const clockwise = cull & Flag.CULL_CLOCKWISE ? 0 : i32x4.bitmask(i32x4.gt_s(area, allInts(0)));
    kept &= isSmall & (clockwise | (cull & Flag.CULL_COUNTER_CLOCKWISE ? 0 : i32x4.bitmask(area)));
    if (!kept) continue;

    const az = zsOf(a0, a1, a2, a3);
    const abZ = sub(zsOf(b0, b1, b2, b3), az);
    const acZ = sub(zsOf(c0, c1, c2, c3), az);
    const perArea = div(all(1), toFloats(area));
    const slopeX = mul(determinant(abZ, acZ, toFloats(abY), toFloats(acY)), perArea);
    const slopeY = mul(determinant(acZ, abZ, toFloats(acX), toFloats(abX)), perArea);
    setups.slopeX = slopeX;
    setups.slopeY = slopeY;
    setups.depth = az;
    if (clearance) {
      const nearestZ = add(az, atMost(atMost(abZ, acZ), all(0)));
      setups.depth = pushedBack(az, nearestZ, add(f32x4.abs(slopeX), f32x4.abs(slopeY)));
      setups.slopeX = mul(slopeX, pushedSlopeFactor());
      setups.slopeY = mul(slopeY, pushedSlopeFactor());
    }

    if (load<i64>(draw + Draw.DEPTH_OFFSET)) setups.depth = withOffset(setups.depth, slopeX, slopeY);

    const offsetX = i32x4.sub(i32x4.shl(startX, SUBPIXEL_BITS), ax);
    const offsetY = i32x4.sub(i32x4.shl(startY, SUBPIXEL_BITS), ay);
    setups.offsetX = offsetX;
    setups.offsetY = offsetY;
    setups.number = i32x4.add(indices, allInts(firstNumber));
    setups.startX = startX;
    setups.startY = startY;
    setups.columns = i32x4.sub(endX, startX);
    setups.rows = i32x4.sub(endY, startY);

    // Turning all three edges round makes a counter-clockwise triangle clockwise.
    const flip = i32x4.shr_s(area, 31);
    const across0 = negatedIf(i32x4.neg(abY), flip);
    const down0 = negatedIf(abX, flip);
    const across1 = negatedIf(acY, flip);
    const down1 = negatedIf(i32x4.neg(acX), flip);
    const edge0 = i32x4.add(i32x4.mul(across0, offsetX), i32x4.mul(down0, offsetY));
    const edge1 = i32x4.add(i32x4.mul(across1, offsetX), i32x4.mul(down1, offsetY));
    // The three edge functions sum to the area everywhere.
    const across2 = i32x4.neg(i32x4.add(across0, across1));
    const down2 = i32x4.neg(i32x4.add(down0, down1));
    const edge2 = i32x4.sub(i32x4.abs(area), i32x4.add(edge0, edge1));
    setups.edge0 = withFillRule(edge0, across0, down0);
    setups.edge1 = withFillRule(edge1, across1, down1);
    setups.edge2 = withFillRule(edge2, across2, down2);
    setups.across0 = across0;
    setups.across1 = across1;
    setups.across2 = across2;
    setups.down0 = down0;
    setups.down1 = down1;
    setups.down2 = down2;

    const keptTiny = kept & i32x4.bitmask(i32x4.gt_s(allInts(tinyWidth), side));
    setups.pixelsLeft = lanesOf(keptTiny);
    store<Setups>(tiny, setups);
    tiny += keptTiny ? 4 : 0;
    v128.store(small, packLanes(i32x4.add(allInts(changetype<i32>(setups)), i32x4(0, 4, 8, 12)), kept ^ keptTiny));
    small += 4 * popcnt(kept ^ keptTiny);
    setups = changetype<Setups>(changetype<usize>(setups) + offsetof<Setups>());
  }
  tinyEnd = tiny;
  smallEnd = small;
  largeEnd = large;
}

/** The first pixel at or after a coordinate plus `reach`. */
function pixelsFrom(coordinates: v128, reach: i32): v128 {
  return i32x4.shr_s(i32x4.add(coordinates, allInts(SUBPIXELS - 1 + reach)), SUBPIXEL_BITS);
}

function negatedIf(values: v128, mask: v128): v128 {
  return i32x4.sub(v128.xor(values, mask), mask);
}

/** Takes 1 off, so that 0 is outside, unless the edge is a left one (A > 0) or a top one (A = 0 and B > 0). */
function withFillRule(edge: v128, across: v128, down: v128): v128 {
  return i32x4.add(edge, i32x4.gt_s(i32x4.shr_u(i32x4.sub(down, allInts(1)), 31), across));
}

function drawLargeTriangle(vertices: usize, block: usize, lane: i32, cull: i32): void {
  const a = cornerOf(vertices, block + PrimitiveBlock.FIRST_CORNERS, lane);
  const b = cornerOf(vertices, block + PrimitiveBlock.SECOND_CORNERS, lane);
  const c = cornerOf(vertices, block + PrimitiveBlock.THIRD_CORNERS, lane);
  const primitive = firstNumber + intAt(block + PrimitiveBlock.INDICES + 4 * lane);
  if (!i32x4.extract_lane(v128.or(v128.or(a, b), c), 3)) {
    scanTriangle(a, b, c, primitive, cull);
  } else if (!i32x4.extract_lane(v128.and(v128.and(a, b), c), 3)) {
    const count = clipPrimitive(block + PrimitiveBlock.FIRST_CORNERS, lane, 3);
    for (let i = 2; i < count; i++)
      scanTriangle(clippedVertex(0), clippedVertex(i - 1), clippedVertex(i), primitive, cull);
  }
}
