// The batch of quads that is being shaded. All of it belongs to the current draw.
import { Draw, Flag, Pass, QUAD_BYTES } from "../../layout";
import {
  add,
  addressAt,
  all,
  allAt,
  allW,
  allX,
  allY,
  allZ,
  intAt,
  mix,
  mul,
  sub,
  toFloats,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { COVERAGE_SHIFT, pixelXs, pixelYs, Quad, Vectors } from "../records";
import { draw, firstNumber, flags, isMultisampled, pass } from "../state";
import { keepTouches } from "../touch";
import { Scratch, workspace } from "../workspace";

/** Stages loop `for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad))`. */
let end: usize = 0;

/** The address of the indices of the one triangle that all fragments lie on, or 0 if they are loose. */
export let sharedTriangle: usize = 0;

/** Set if each four quads are the rows of a block. */
export let holdsBlocks = false;

/** The primitive numbers of loose fragments. */
let numbers: usize = 0;

export function quadAt(index: i32): usize {
  return workspace + Scratch.QUADS + index * QUAD_BYTES;
}

export function firstQuad(): Quad {
  return changetype<Quad>(quadAt(0));
}

export function nextQuad(quad: Quad): Quad {
  return changetype<Quad>(changetype<usize>(quad) + QUAD_BYTES);
}

export function nextBlock(quad: Quad): Quad {
  return changetype<Quad>(changetype<usize>(quad) + 4 * QUAD_BYTES);
}

export function quadCount(): i32 {
  return i32(end - quadAt(0)) / QUAD_BYTES;
}

export function isInBatch(quad: Quad): bool {
  return changetype<usize>(quad) < end;
}

/** The four fields of a quad that start at an offset. */
export function fieldOf(quad: Quad, offset: usize): Vectors {
  return changetype<Vectors>(changetype<usize>(quad) + offset);
}

/** Gives all fragments one vector or colour, in the four fields that start at an offset. */
export function fillField(offset: usize, value: v128): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const out = fieldOf(quad, offset);
    out.x = allX(value);
    out.y = allY(value);
    out.z = allZ(value);
    out.w = allW(value);
  }
}

export function resizeBatch(quads: i32): void {
  end = quadAt(quads);
}

/** `pixels` lists the top left corners of 4 x 4 blocks. Each block is a quad of its four corner pixels, row by row. */
export function loadBlockCorners(pixels: usize, count: i32, primitive: i32): void {
  resizeBatch(count);
  sharedTriangle = indicesOf(primitive);
  const toX = sub(f32x4(0, 3, 0, 3), allAt(pass + Pass.CENTRE_X));
  const toY = sub(f32x4(0, 0, 3, 3), allAt(pass + Pass.CENTRE_Y));
  for (let quad = firstQuad(), at = pixels; isInBatch(quad); quad = nextQuad(quad), at += 4) {
    quad.x = add(toFloats(pixelXs(allAt(at))), toX);
    quad.y = add(toFloats(pixelYs(allAt(at))), toY);
  }
}

/** The top or bottom row of a block, from the address of the values at its two ends. */
export function edgeOfBlock(ends: usize): v128 {
  return mix(allAt(ends), allAt(ends + 4), f32x4(0, 1.0 / 3, 2.0 / 3, 1));
}

/** What to add to each row for the next. */
export function rowStep(top: v128, bottom: v128): v128 {
  return mul(sub(bottom, top), all(1.0 / 3));
}

/** The same, with a quad for each row of each block. */
export function loadBlocks(pixels: usize, count: i32, primitive: i32): void {
  resizeBatch(4 * count);
  holdsBlocks = true;
  sharedTriangle = indicesOf(primitive);
  const toX = sub(f32x4(0, 1, 2, 3), allAt(pass + Pass.CENTRE_X));
  const centreY = allAt(pass + Pass.CENTRE_Y);
  for (let quad = firstQuad(), at = pixels; isInBatch(quad); at += 4) {
    const x = add(toFloats(pixelXs(allAt(at))), toX);
    let y = sub(toFloats(pixelYs(allAt(at))), centreY);
    for (let row = 0; row < 4; row++, quad = nextQuad(quad), y = add(y, all(1))) {
      quad.x = x;
      quad.y = y;
    }
  }
}

/** The last quad is filled up with copies of the last pixel, so the list needs room for three more. */
export function loadPixels(pixels: usize, count: i32): void {
  resizeBatch((count + 3) >> 2);
  if (count & 3) v128.store(pixels + 4 * count, allAt(pixels + 4 * count - 4));
  for (let quad = firstQuad(), at = pixels; isInBatch(quad); quad = nextQuad(quad), at += 16)
    quad.pixel = v128.load(at);
}

export function loadFragments(pixels: usize, primitives: usize, count: i32): void {
  loadPixels(pixels, count);
  v128.store(primitives + 4 * count, allAt(primitives + 4 * count - 4));
  numbers = primitives;
  sharedTriangle = 0;
  holdsBlocks = false;
}

/** Finds where loose fragments are shaded, and the vertices of their primitives. A flat colour needs neither. */
export function locateFragments(): void {
  const corners = intAt(draw + Draw.CORNERS);
  const vertices = allAt(draw + Draw.VERTICES);
  const vertexStride = allAt(draw + Draw.VERTEX_STRIDE);
  const hasOtherAttributes = intAt(draw + Draw.COLORS) | intAt(draw + Draw.TANGENTS) | (flags & Flag.TEXTURED);
  const stride = 4 * corners;
  const indices = addressAt(draw + Draw.INDICES) - stride * firstNumber;
  for (let quad = firstQuad(), at = numbers; isInBatch(quad); quad = nextQuad(quad), at += 16) {
    const a = v128.load(indices + stride * load<i32>(at));
    const b = v128.load(indices + stride * load<i32>(at, 4));
    const c = v128.load(indices + stride * load<i32>(at, 8));
    const d = v128.load(indices + stride * load<i32>(at, 12));
    const first = xsOf(a, b, c, d);
    const second = corners > 1 ? ysOf(a, b, c, d) : first;
    const third = corners > 2 ? zsOf(a, b, c, d) : first;
    quad.firstCorner = i32x4.add(vertices, i32x4.mul(first, vertexStride));
    quad.secondCorner = i32x4.add(vertices, i32x4.mul(second, vertexStride));
    quad.thirdCorner = i32x4.add(vertices, i32x4.mul(third, vertexStride));
    if (hasOtherAttributes) {
      quad.firstVertex = first;
      quad.secondVertex = second;
      quad.thirdVertex = third;
    }
  }
  touchCorners();
  placeFragments();
}

/** Neighbours share cache lines, so one corner of each fragment is enough. */
function touchCorners(): void {
  let sum = 0;
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    sum += intAt(cornerAt(quad, 0, 0)) + intAt(cornerAt(quad, 1, 1));
    sum += intAt(cornerAt(quad, 2, 2)) + intAt(cornerAt(quad, 0, 3));
  }
  keepTouches(sum);
}

/** For a batch from `loadFragments` whose fragments all lie on one triangle after all. */
export function shareFirstTriangle(): void {
  sharedTriangle = indicesOf(intAt(numbers));
  placeFragments();
}

function indicesOf(triangle: i32): usize {
  return addressAt(draw + Draw.INDICES) + 12 * (triangle - firstNumber);
}

function placeFragments(): void {
  const centreX = allAt(pass + Pass.CENTRE_X);
  const centreY = allAt(pass + Pass.CENTRE_Y);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const pixels = quad.pixel;
    quad.x = sub(toFloats(pixelXs(pixels)), centreX);
    quad.y = sub(toFloats(pixelYs(pixels)), centreY);
  }
  if (isMultisampled) moveToCoveredSamples();
}

/** The centre of a partly covered pixel may be off the primitive, so it is shaded at its first covered sample. */
function moveToCoveredSamples(): void {
  // In eighths of a pixel, for each coverage from 0 to 15. The shuffle reads them into each lane's top byte.
  const xs = i8x16(0, -1, 3, -1, -3, -1, 3, -1, 1, -1, 3, -1, -3, -1, 3, 0);
  const ys = i8x16(0, -3, -1, -3, 1, -3, -1, -3, 3, -3, -1, -3, 1, -3, -1, 0);
  const scale = all(0.125 / 0x1000000);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const coverage = i32x4.shl(i32x4.shr_u(quad.pixel, COVERAGE_SHIFT), 24);
    quad.x = add(quad.x, f32x4.mul(toFloats(i8x16.swizzle(xs, coverage)), scale));
    quad.y = add(quad.y, f32x4.mul(toFloats(i8x16.swizzle(ys, coverage)), scale));
  }
}

/** The address of the position of one lane's first, second or third corner. */
export function cornerAt(quad: Quad, corner: i32, lane: i32): usize {
  return addressAt(changetype<usize>(quad) + (offsetof<Quad>("firstCorner") + 16 * corner + 4 * lane));
}

/** The address of another of its attributes. */
export function vertexOf(quad: Quad, corner: i32, lane: i32, attribute: usize, stride: i32): usize {
  return attribute + stride * intAt(changetype<usize>(quad) + (offsetof<Quad>("firstVertex") + 16 * corner + 4 * lane));
}

export function sharedCorner(corner: i32): usize {
  return sharedVertex(corner, addressAt(draw + Draw.VERTICES), intAt(draw + Draw.VERTEX_STRIDE));
}

export function sharedVertex(corner: i32, attribute: usize, stride: i32): usize {
  return attribute + stride * intAt(sharedTriangle + 4 * corner);
}
