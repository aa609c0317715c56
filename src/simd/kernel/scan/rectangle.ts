// Wide or antialiased lines, and points, are rectangles of two triangles.
import { SUBPIXELS } from "../../../frame/constants";
import { Draw, PrimitiveBlock, VERTEX_BYTES } from "../../layout";
import { add, all, allInts, allY, floatAt, intAt, mul, mulAdd, nearestInts, swapNeighbours, toFloats } from "../lanes";
import { draw } from "../state";
import { Scratch, workspace } from "../workspace";
import { drawTriangles } from "./triangle";
import { cornerOf } from "./vertex";

let rectangles = 0;

export function drawPoints(blocks: usize, count: i32): void {
  const half = i32(floatAt(draw + Draw.WIDTH) * f32(SUBPIXELS / 2) + 0.5);
  for (let point = 0; point < count; point++) {
    const block = blocks + (point >> 2) * PrimitiveBlock.SIZE;
    const index = intAt(block + PrimitiveBlock.INDICES + 4 * (point & 3));
    const centre = cornerOf(workspace + Scratch.WINDOW_VERTICES, block + PrimitiveBlock.FIRST_CORNERS, point & 3);
    if (index >= 0 && !i32x4.extract_lane(centre, 3))
      addRectangle(centre, centre, i32x4(half, half, 0, 0), i32x4(half, -half, 0, 0), index);
  }
  flushRectangles();
}

/** See `lineRectangle` in the reference. */
export function addWideLine(a: v128, b: v128, width: f32, index: i32): void {
  const change = toFloats(i32x4.sub(b, a));
  const length = sqrt(f32x4.extract_lane(add(mul(change, change), allY(mul(change, change))), 0));
  if (!length) return;
  const along = mul(change, f32x4(f32(SUBPIXELS) / length, f32(SUBPIXELS) / length, 0, 0));
  const aside = mul(swapNeighbours(along), f32x4(-width / 2, width / 2, 0, 0));
  const reach = all(max<f32>(width - 1, 0) / 2);
  addRectangle(
    a,
    b,
    nearestInts(mulAdd(along, reach, aside)),
    nearestInts(mulAdd(along, reach, f32x4.neg(aside))),
    index,
  );
}

/** The corners at the end `b` lie at these two offsets from it, and those at `a` at the opposite ones. */
function addRectangle(a: v128, b: v128, toLeft: v128, toRight: v128, index: i32): void {
  const first = 4 * VERTEX_BYTES * rectangles;
  const to = workspace + Scratch.RECTANGLE_VERTICES + first;
  v128.store(to, i32x4.sub(a, toLeft));
  v128.store(to, i32x4.sub(a, toRight), VERTEX_BYTES);
  v128.store(to, i32x4.add(b, toLeft), 2 * VERTEX_BYTES);
  v128.store(to, i32x4.add(b, toRight), 3 * VERTEX_BYTES);

  // Two rectangles fill a block. The first of them leaves the other two lanes marked as absent.
  const block = workspace + Scratch.RECTANGLE_PRIMITIVES + (rectangles >> 1) * PrimitiveBlock.SIZE;
  if (rectangles & 1) v128.store64_lane(block + PrimitiveBlock.INDICES + 8, allInts(index), 0);
  else v128.store(block + PrimitiveBlock.INDICES, i32x4(index, index, -1, -1));
  const lanes = block + 4 * (rectangles & 1);
  storeCorners(lanes + PrimitiveBlock.FIRST_CORNERS, first, first);
  storeCorners(lanes + PrimitiveBlock.SECOND_CORNERS, first + VERTEX_BYTES, first + 2 * VERTEX_BYTES);
  storeCorners(lanes + PrimitiveBlock.THIRD_CORNERS, first + 2 * VERTEX_BYTES, first + 3 * VERTEX_BYTES);
  rectangles++;
}

function storeCorners(to: usize, ofFirstTriangle: i32, ofSecondTriangle: i32): void {
  store<i32>(to, ofFirstTriangle | (ofSecondTriangle << 16));
}

export function flushRectangles(): void {
  if (rectangles)
    drawTriangles(workspace + Scratch.RECTANGLE_VERTICES, workspace + Scratch.RECTANGLE_PRIMITIVES, 2 * rectangles, 0);
  rectangles = 0;
}
