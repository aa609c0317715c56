// One row of a mipmap, from the texture's own bytes or from the level before it. Another thread may be reading a
// texel while it is built again, so nothing but its final value is ever stored there.
import { TEXEL_ONE } from "../../../frame/constants";
import { DECODING_TABLE, Level, Sampler, STRIP_WIDTH, TEXEL_BYTES, Wrap } from "../../layout";
import { add, addressAt, all, allW, floatAt, intAt, mul, mulAdd, nearestInts, toFloats } from "../lanes";
import { Scratch, workspace } from "../workspace";
import { RUN_TEXELS } from "./records";

/** Rows and columns count from the border. The next texel across follows it. */
function texelAt(level: usize, column: i32, row: i32): usize {
  const inStrip = addressAt(level + Level.TEXELS) + row * intAt(level + Level.ROW_BYTES) + column * TEXEL_BYTES;
  return inStrip + (column >> ctz(STRIP_WIDTH)) * intAt(level + Level.STRIP_STEP);
}

/** Builds a row of the strip whose columns run from `start` to just before `end`. */
export function buildRow(sampler: usize, level: usize, row: i32, start: i32, end: i32): void {
  const width = widthOf(level);
  const y = wrapped(row - 1, heightOf(level), load<u8>(sampler + Sampler.WRAP_V));
  const wrap = load<u8>(sampler + Sampler.WRAP_U);
  const first = texelAt(level, start, row) - TEXEL_BYTES * (start - 1);
  const x = max(start - 1, 0);
  if (x < width) buildRun(first + TEXEL_BYTES * x, sampler, level, x, y, min(end - 1, width) - x);
  if (start === 0) buildRun(first - TEXEL_BYTES, sampler, level, wrapped(-1, width, wrap), y, 1);
  if (end > width + 1) buildRun(first + TEXEL_BYTES * width, sampler, level, wrapped(width, width, wrap), y, 1);
}

/** Each texel is the mean of the source's, weighted by how far they overlap. */
function buildRun(out: usize, sampler: usize, level: usize, x: i32, y: i32, count: i32): void {
  const image = addressAt(level + Level.IMAGE);
  const source = image ? addressAt(sampler + Sampler.LEVELS) : level - Level.SIZE;
  const side = widthOf(source) / widthOf(level);
  const hasSquares = side * widthOf(level) === widthOf(source) && side * heightOf(level) === heightOf(source);
  const isUsual = image && hasSquares && !load<u8>(sampler + Sampler.ALPHA_USE);
  const end = out + TEXEL_BYTES * count;
  const first = image + 4 * side * (y * widthOf(source) + x);
  if (isUsual && side === 1) decodeTexels(out, end, level, first);
  else if (isUsual && (side === 2 || side === 4)) averageSquares(out, end, level, first, side);
  else if (!image && hasSquares && side === 2) halveRows(out, end, source, 2 * x, 2 * y);
  else averageBoxes(out - TEXEL_BYTES * x, sampler, level, source, x, x + count, y);
}

function decodeTexels(out: usize, end: usize, level: usize, first: usize): void {
  const isEncoded = load<bool>(level + Level.IS_ENCODED);
  const scale = byteScale(isEncoded);
  for (let from = first, to = out; to < end; from += 4, to += TEXEL_BYTES)
    storeTexel(to, mul(channelsAt(from, isEncoded), scale));
}

/** Their sum is exact in 32 bits, and rounds as `averageBoxes` would. */
function halveRows(out: usize, end: usize, source: usize, x: i32, y: i32): void {
  for (let column = x + 1, to = out; to < end; to += TEXEL_BYTES, column += 2) {
    const from = texelAt(source, column, y + 1);
    const pairs = i16x8.add(v128.load(from), v128.load(from + intAt(source + Level.ROW_BYTES)));
    storeTexel(to, mul(toFloats(joinHalves(pairs)), all(1.0 / 4)));
  }
}

/** The usual case, which is most of a first picture's work: squares of 2 or 4 of the image's texels a side. */
function averageSquares(out: usize, end: usize, level: usize, first: usize, side: i32): void {
  const stride = 4 * side * widthOf(level);
  const isEncoded = load<bool>(level + Level.IS_ENCODED);
  const scale = mul(byteScale(isEncoded), all(1 / f32(side * side)));
  for (let from = first, to = out; to < end; from += 4 * side, to += TEXEL_BYTES) {
    let pairs = sumOfPairs(from, stride);
    if (side === 4) {
      const lower = i16x8.add(sumOfPairs(from + 2 * stride, stride), sumOfPairs(from + 2 * stride + 8, stride));
      pairs = i16x8.add(i16x8.add(pairs, sumOfPairs(from + 8, stride)), lower);
    }
    let sum = joinHalves(pairs);
    if (isEncoded) {
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let row = from; row < from + side * stride; row += stride) {
        red += lightOfTwo(row);
        green += lightOfTwo(row + 1);
        blue += lightOfTwo(row + 2);
        if (side === 2) continue;
        red += lightOfTwo(row + 8);
        green += lightOfTwo(row + 9);
        blue += lightOfTwo(row + 10);
      }
      sum = i32x4.replace_lane(i32x4.replace_lane(i32x4.replace_lane(sum, 0, red), 1, green), 2, blue);
    }
    storeTexel(to, mul(toFloats(sum), scale));
  }
}

/** One channel of a texel and of the next. */
function lightOfTwo(byte: usize): i32 {
  return lightOf(load<u8>(byte)) + lightOf(load<u8>(byte, 4));
}

function lightOf(byte: usize): i32 {
  return load<u16>(2 * byte, DECODING_TABLE);
}

/** Two texels, each added to the one below it. */
function sumOfPairs(upper: usize, stride: usize): v128 {
  return i16x8.add(v128.load8x8_u(upper), v128.load8x8_u(upper + stride));
}

function joinHalves(two: v128): v128 {
  return i32x4.add(i32x4.extend_low_i16x8_u(two), i32x4.extend_high_i16x8_u(two));
}

/** What takes each channel to TEXEL_ONE. Decoded colours are there already. */
function byteScale(isEncoded: bool): v128 {
  const scale = f32(TEXEL_ONE) / 255;
  return isEncoded ? f32x4(1, 1, 1, scale) : all(scale);
}

/** Any sizes: sums the source's rows, and then their columns. `out` is where the row's first texel goes. */
function averageBoxes(out: usize, sampler: usize, level: usize, source: usize, first: i32, last: i32, y: i32): void {
  const across = f64(widthOf(source)) / widthOf(level);
  const down = f64(heightOf(source)) / heightOf(level);
  for (let start = first; start < last; start += RUN_TEXELS) {
    const end = min(start + RUN_TEXELS, last);
    const left = i32(start * across);
    const count = min(i32(ceil(end * across)), widthOf(source)) - left;
    for (let at = workspace; at <= workspace + 16 * count; at += 16) v128.store(at, all(0), Scratch.ROW_SUMS);
    for (let from = i32(y * down); from < min(i32(ceil((y + 1) * down)), heightOf(source)); from++) {
      const weight = all(overlap(from, y * down, (y + 1) * down) / f32(across * down));
      if (addressAt(level + Level.IMAGE)) addImageRow(sampler, level, from * widthOf(source) + left, count, weight);
      else addLevelRow(source, from, left, count, weight);
    }
    sumAcross(out, start, end, across, workspace + Scratch.ROW_SUMS - 16 * left);
  }
}

function addImageRow(sampler: usize, level: usize, first: i32, count: i32, weight: v128): void {
  const isEncoded = load<bool>(level + Level.IS_ENCODED);
  const isWeighted = load<u8>(sampler + Sampler.ALPHA_USE);
  const scale = mul(weight, byteScale(isEncoded));
  let from = addressAt(level + Level.IMAGE) + 4 * first;
  for (let to = workspace + Scratch.ROW_SUMS, end = to + 16 * count; to < end; to += 16, from += 4) {
    let texel = channelsAt(from, isEncoded);
    if (isWeighted) texel = v128.shuffle<f32>(mul(texel, mul(allW(texel), all(1.0 / 255))), texel, 0, 1, 2, 7);
    v128.store(to, mulAdd(texel, scale, v128.load(to)));
  }
}

/** A texel of the image, before `byteScale`. */
function channelsAt(from: usize, isEncoded: bool): v128 {
  let channels = i32x4.extend_low_i16x8_u(v128.load8x8_u(from));
  if (isEncoded) {
    channels = v128.load16_lane(2 * load<u8>(from), channels, 0, DECODING_TABLE);
    channels = v128.load16_lane(2 * load<u8>(from, 1), channels, 2, DECODING_TABLE);
    channels = v128.load16_lane(2 * load<u8>(from, 2), channels, 4, DECODING_TABLE);
  }
  return toFloats(channels);
}

function addLevelRow(source: usize, row: i32, left: i32, count: i32, weight: v128): void {
  for (let to = workspace + Scratch.ROW_SUMS, x = left; x < left + count; to += 16, x++)
    v128.store(to, mulAdd(toFloats(v128.load16x4_u(texelAt(source, x + 1, row + 1))), weight, v128.load(to)));
}

/** `sums` is where the sum for the source's first column would be. */
function sumAcross(out: usize, start: i32, end: i32, across: f64, sums: usize): void {
  const whole = i32(across);
  for (let x = start; x < end; x++) {
    let sum = all(0);
    if (whole === across) {
      for (let at = sums + 16 * x * whole, last = at + 16 * whole; at < last; at += 16) sum = add(sum, v128.load(at));
    } else {
      for (let from = i32(x * across); from < (x + 1) * across; from++)
        sum = mulAdd(v128.load(sums + 16 * from), all(overlap(from, x * across, (x + 1) * across)), sum);
    }
    storeTexel(out + TEXEL_BYTES * x, sum);
  }
}

function storeTexel(to: usize, channels: v128): void {
  const texel = nearestInts(channels);
  v128.store64_lane(to, i16x8.narrow_i32x4_s(texel, texel), 0);
}

/** How much of a texel lies between two places. */
function overlap(texel: i32, start: f64, end: f64): f32 {
  return f32((texel + 1 < end ? texel + 1 : end) - (texel > start ? texel : start));
}

/** Beyond an edge, "repeat" has the opposite edge. "clamp" and "mirror" both have the edge itself. */
function wrapped(index: i32, size: i32, wrap: i32): i32 {
  return wrap === Wrap.REPEAT ? (index + size) % size : min(max(index, 0), size - 1);
}

export function widthOf(level: usize): i32 {
  return i32(floatAt(level + Level.WIDTH));
}

export function heightOf(level: usize): i32 {
  return i32(floatAt(level + Level.HEIGHT));
}
