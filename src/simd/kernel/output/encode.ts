// Between linear light and the frame's bytes, through the same tables as the reference.
import { OUTPUT_STEPS, TEXEL_ONE } from "../../../frame/constants";
import { ENCODING_TABLE, FRAME_TABLE, Pass } from "../../layout";
import { fieldOf, firstQuad, isInBatch, nextBlock, nextQuad } from "../fragments/batch";
import {
  add,
  addressAt,
  all,
  allAt,
  allInts,
  allX,
  allY,
  allZ,
  clamp,
  intAt,
  mul,
  nearestInts,
  saturate,
} from "../lanes";
import { pixelX, pixelXs, pixelY, pixelYs, Quad } from "../records";
import { pass } from "../state";

export const INDICES = offsetof<Quad>("fetchedX");
const OPAQUE = 255 << 24;

/** Writes a batch of 4 x 4 blocks that holds its table indices. `corners` lists their top left pixels. */
export function encodeBlocks(corners: usize): void {
  const rowBytes = 4 * intAt(pass + Pass.WIDTH);
  const opaque = allInts(OPAQUE);
  for (let top = firstQuad(), at = corners; isInBatch(top); top = nextBlock(top), at += 4) {
    const row = addressInFrame(intAt(at));
    const middle = nextQuad(nextQuad(top));
    v128.store(row, bytesOf(top, opaque));
    v128.store(row + rowBytes, bytesOf(nextQuad(top), opaque));
    v128.store(row + 2 * rowBytes, bytesOf(middle, opaque));
    v128.store(row + 3 * rowBytes, bytesOf(nextQuad(middle), opaque));
  }
}

/** Encodes the colour at `field` of loose pixels. Unless they are opaque, they keep the quads' `alpha`. */
export function encodePixels(field: usize, isOpaque: bool): void {
  findTableIndices(field);
  const colors = allAt(pass + Pass.COLORS);
  const rowBytes = allInts(4 * intAt(pass + Pass.WIDTH));
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const alphas = isOpaque ? allInts(OPAQUE) : byteOf(quad.alpha, 24);
    scatter(quad, bytesOf(quad, alphas), colors, rowBytes);
  }
}

/** For blending encoded colours: puts the levels, from 0 to 1, of the colour at `field` in the quads' `fetched` fields. */
export function toLevels(field: usize): void {
  findTableIndices(field);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const bytes = opaqueBytesOf(quad);
    quad.fetchedX = levelOf(bytes);
    quad.fetchedY = levelOf(i32x4.shr_u(bytes, 8));
    quad.fetchedZ = levelOf(i32x4.shr_u(bytes, 16));
  }
}

function levelOf(bytes: v128): v128 {
  return mul(f32x4.convert_i32x4_s(v128.and(bytes, allInts(255))), all(1.0 / 255));
}

/** Writes loose pixels whose RGBA is encoded already. */
export function storeLevels(): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const low = v128.or(byteOf(quad.red, 0), byteOf(quad.green, 8));
    const bytes = v128.or(low, v128.or(byteOf(quad.blue, 16), byteOf(quad.alpha, 24)));
    scatter(quad, bytes, allAt(pass + Pass.COLORS), allInts(4 * intAt(pass + Pass.WIDTH)));
  }
}

function byteOf(levels: v128, shift: i32): v128 {
  return i32x4.shl(nearestInts(mul(saturate(levels), all(255))), shift);
}

/** One RGB colour as an opaque pixel, in every lane. It uses the first quad. */
export function encodeColor(color: v128): v128 {
  setTableIndices(firstQuad(), allX(color), allY(color), allZ(color));
  return opaqueBytesOf(firstQuad());
}

export function opaqueBytesOf(quad: Quad): v128 {
  return bytesOf(quad, allInts(OPAQUE));
}

/** `corners` lists the blocks' top left pixels. */
export function fillBlocks(corners: usize, count: i32, bytes: v128): void {
  for (let at = corners; at < corners + 4 * count; at += 4) fillBlock(intAt(at), bytes);
}

export function fillBlock(corner: i32, bytes: v128): void {
  const rowBytes = 4 * intAt(pass + Pass.WIDTH);
  const row = addressInFrame(corner);
  v128.store(row, bytes);
  v128.store(row + rowBytes, bytes);
  v128.store(row + 2 * rowBytes, bytes);
  v128.store(row + 3 * rowBytes, bytes);
}

/** What the frame holds at a pixel, as linear RGBA with colour times alpha. */
export function decodePixel(pixel: i32): v128 {
  const bytes = addressInFrame(pixel);
  const alpha = f32(load<u8>(bytes, 3)) / 255;
  if (intAt(pass + Pass.BLENDS_ENCODED)) {
    const levels = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(bytes)));
    return f32x4.replace_lane(mul(f32x4.convert_i32x4_s(levels), all(alpha / 255)), 3, alpha);
  }
  const scale = alpha / f32(TEXEL_ONE);
  return f32x4(lightOf(bytes) * scale, lightOf(bytes + 1) * scale, lightOf(bytes + 2) * scale, alpha);
}

function lightOf(byte: usize): f32 {
  return f32(load<u16>(2 * usize(load<u8>(byte)), FRAME_TABLE));
}

export function addressInFrame(pixel: i32): usize {
  return addressAt(pass + Pass.COLORS) + 4 * (pixelY(pixel) * intAt(pass + Pass.WIDTH) + pixelX(pixel));
}

function scatter(quad: Quad, bytes: v128, colors: v128, rowBytes: v128): void {
  const to = i32x4.add(i32x4.add(colors, i32x4.mul(pixelYs(quad.pixel), rowBytes)), i32x4.shl(pixelXs(quad.pixel), 2));
  v128.store32_lane(i32x4.extract_lane(to, 0), bytes, 0);
  v128.store32_lane(i32x4.extract_lane(to, 1), bytes, 1);
  v128.store32_lane(i32x4.extract_lane(to, 2), bytes, 2);
  v128.store32_lane(i32x4.extract_lane(to, 3), bytes, 3);
}

export function findTableIndices(field: usize): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const color = fieldOf(quad, field);
    setTableIndices(quad, color.x, color.y, color.z);
  }
}

function setTableIndices(quad: Quad, red: v128, green: v128, blue: v128): void {
  quad.fetchedX = tableIndices(red);
  quad.fetchedY = tableIndices(green);
  quad.fetchedZ = tableIndices(blue);
}

function tableIndices(light: v128): v128 {
  return indicesOfSteps(inSteps(light));
}

export function inSteps(light: v128): v128 {
  return mul(light, all(f32(OUTPUT_STEPS)));
}

/** Adding 2^23 - 1/2 rounds a float down into its own low 16 bits. */
export function indicesOfSteps(steps: v128): v128 {
  return add(clamp(steps, all(0.5), all(f32(OUTPUT_STEPS))), all(8388607.5));
}

/** Looks the twelve colour bytes up, each straight into its place beside the alpha bytes. */
function bytesOf(quad: Quad, alphas: v128): v128 {
  let bytes = alphas;
  bytes = v128.load8_lane(tableIndex(quad, 0, 0), bytes, 0, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 1, 0), bytes, 1, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 2, 0), bytes, 2, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 0, 1), bytes, 4, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 1, 1), bytes, 5, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 2, 1), bytes, 6, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 0, 2), bytes, 8, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 1, 2), bytes, 9, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 2, 2), bytes, 10, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 0, 3), bytes, 12, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 1, 3), bytes, 13, ENCODING_TABLE);
  bytes = v128.load8_lane(tableIndex(quad, 2, 3), bytes, 14, ENCODING_TABLE);
  return bytes;
}

function tableIndex(quad: Quad, channel: i32, lane: i32): usize {
  return load<u16>(changetype<usize>(quad) + (INDICES + 16 * channel + 4 * lane));
}
