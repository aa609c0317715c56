// One row of a mipmap, from the texture's own bytes or from the level before it.
import { TEXEL_ONE } from "../../../frame/constants";
import { DECODING_TABLE, Level, Sampler, TEXEL_BYTES, Wrap } from "../../layout";
import { add, addressAt, all, allInts, allW, floatAt, intAt, mul, mulAdd, nearestInts, toFloats } from "../lanes";
import { Scratch, workspace } from "../workspace";
import { RUN_TEXELS } from "./records";

/** Each texel is the mean of the source's, weighted by how far they overlap. Rows count from the border. */
export function buildRow(sampler: usize, level: usize, row: i32): void {
  const image = addressAt(level + Level.IMAGE);
  const source = image ? addressAt(sampler + Sampler.LEVELS) : level - Level.SIZE;
  const width = widthOf(level);
  const y = wrapped(row - 1, heightOf(level), load<u8>(sampler + Sampler.WRAP_V));
  const out = addressAt(level + Level.TEXELS) + row * intAt(level + Level.ROW_BYTES) + TEXEL_BYTES;
  const side = widthOf(source) / width;
  const hasSquares = side * width === widthOf(source) && side * heightOf(level) === heightOf(source);
  const isUsual = image && hasSquares && !load<u8>(sampler + Sampler.ALPHA_USE);
  if (isUsual && side === 1) decodeTexels(out, level, image + 4 * y * width);
  else if (isUsual && !(side & 1)) averageSquares(out, level, image + 4 * y * side * side * width, side);
  else if (!image && hasSquares && side === 2) halveRows(out, width, source, 2 * y);
  else averageBoxes(out, sampler, level, source, y);
  const wrap = load<u8>(sampler + Sampler.WRAP_U);
  store<i64>(out - TEXEL_BYTES, load<i64>(out + TEXEL_BYTES * wrapped(-1, width, wrap)));
  store<i64>(out + TEXEL_BYTES * width, load<i64>(out + TEXEL_BYTES * wrapped(width, width, wrap)));
}

function decodeTexels(out: usize, level: usize, first: usize): void {
  const isEncoded = load<bool>(level + Level.IS_ENCODED);
  const scale = byteScale(isEncoded);
  for (let from = first, to = out, end = first + 4 * widthOf(level); from < end; from += 4, to += TEXEL_BYTES)
    storeTexel(to, mul(channelsAt(from, isEncoded), scale));
}

/** Their sum is exact in 32 bits, and rounds as `averageBoxes` would. */
function halveRows(out: usize, width: i32, source: usize, row: i32): void {
  const stride = intAt(source + Level.ROW_BYTES);
  let from = addressAt(source + Level.TEXELS) + (row + 1) * stride + TEXEL_BYTES;
  for (let to = out, end = out + TEXEL_BYTES * width; to < end; to += TEXEL_BYTES, from += 2 * TEXEL_BYTES) {
    const columns = i16x8.add(v128.load(from), v128.load(from + stride));
    const sum = i32x4.add(i32x4.extend_low_i16x8_u(columns), i32x4.extend_high_i16x8_u(columns));
    storeTexel(to, mul(toFloats(sum), all(1.0 / 4)));
  }
}

/** The usual case, which is most of a first picture's work: squares of 2 or 4 of the image's texels a side. */
function averageSquares(out: usize, level: usize, first: usize, side: i32): void {
  const isEncoded = load<bool>(level + Level.IS_ENCODED);
  const scale = mul(byteScale(isEncoded), all(1 / f32(side * side)));
  const stride = 4 * side * widthOf(level);
  for (let from = first, to = out; from < first + stride; from += 4 * side, to += TEXEL_BYTES) {
    let sum = allInts(0);
    // A square of 4 is four of 2.
    for (let part = (side * side) / 4 - 1; part >= 0; part--) {
      const upper = from + 8 * (part & 1) + stride * (part & 2);
      const columns = i16x8.add(v128.load8x8_u(upper), v128.load8x8_u(upper + stride));
      let channels = i32x4.add(i32x4.extend_low_i16x8_u(columns), i32x4.extend_high_i16x8_u(columns));
      if (isEncoded) {
        channels = i32x4.replace_lane(channels, 0, lightOfSquare(upper, upper + stride, 0));
        channels = i32x4.replace_lane(channels, 1, lightOfSquare(upper, upper + stride, 1));
        channels = i32x4.replace_lane(channels, 2, lightOfSquare(upper, upper + stride, 2));
      }
      sum = i32x4.add(sum, channels);
    }
    storeTexel(to, mul(toFloats(sum), scale));
  }
}

function lightOfSquare(upper: usize, lower: usize, channel: i32): i32 {
  return (
    lightOf(upper + channel) + lightOf(upper + channel + 4) + lightOf(lower + channel) + lightOf(lower + channel + 4)
  );
}

function lightOf(byte: usize): i32 {
  return load<u16>(2 * load<u8>(byte), DECODING_TABLE);
}

/** What takes each channel to TEXEL_ONE. Decoded colours are there already. */
function byteScale(isEncoded: bool): v128 {
  const scale = f32(TEXEL_ONE) / 255;
  return isEncoded ? f32x4(1, 1, 1, scale) : all(scale);
}

/** Any sizes: sums the source's rows, and then their columns. */
function averageBoxes(out: usize, sampler: usize, level: usize, source: usize, y: i32): void {
  const width = widthOf(level);
  const across = f64(widthOf(source)) / width;
  const down = f64(heightOf(source)) / heightOf(level);
  for (let start = 0; start < width; start += RUN_TEXELS) {
    const end = min(start + RUN_TEXELS, width);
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
  let from = addressAt(source + Level.TEXELS) + (row + 1) * intAt(source + Level.ROW_BYTES) + (left + 1) * TEXEL_BYTES;
  for (let to = workspace + Scratch.ROW_SUMS, end = to + 16 * count; to < end; to += 16, from += TEXEL_BYTES)
    v128.store(to, mulAdd(toFloats(v128.load16x4_u(from)), weight, v128.load(to)));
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

function widthOf(level: usize): i32 {
  return i32(floatAt(level + Level.WIDTH));
}

export function heightOf(level: usize): i32 {
  return i32(floatAt(level + Level.HEIGHT));
}
