// Builds the texels that the batch is about to read, unless they are there already. A texel is a pure function of the
// image, so it makes no difference which thread or frame builds it, nor if two threads build it at once.
import { TEXEL_ONE } from "../../../frame/constants";
import { BAND_ROWS, DECODING_TABLE, Level, Sampler, TEXEL_BYTES, Wrap } from "../../layout";
import {
  addressAt,
  all,
  allInts,
  allW,
  floatAt,
  greatestInt,
  intAt,
  leastInt,
  mul,
  mulAdd,
  nearestInts,
  toFloats,
} from "../lanes";
import { Scratch, workspace } from "../workspace";
import { coarsestLevel, finestLevel, firstFootprints, isInList } from "./footprints";
import { after, RUN_TEXELS } from "./records";

enum Band {
  UNBUILT = 0,
  BEGUN = 1,
  BUILT = 2,
}

export function buildTexels(sampler: usize): void {
  for (let index = finestLevel; index <= coarsestLevel; index++) {
    const level = addressAt(sampler + Sampler.LEVELS) + index * Level.SIZE;
    if (!atomic.load<i32>(level + Level.UNBUILT_BANDS)) continue;
    if (index) buildLevel(sampler, level);
    else buildRowsInList(sampler, level);
  }
}

function buildLevel(sampler: usize, level: usize): void {
  if (!addressAt(level + Level.IMAGE)) buildLevel(sampler, level - Level.SIZE);
  buildRows(sampler, level, 0, heightOf(level) + 1);
}

/** The first level is three quarters of the whole, and often only a few fragments read it. */
function buildRowsInList(sampler: usize, level: usize): void {
  const texels = allInts(intAt(level + Level.TEXELS));
  const rowBytes = u32(intAt(level + Level.ROW_BYTES));
  const bytes = allInts(rowBytes * (heightOf(level) + 2));
  let least = allInts(-1);
  let greatest = allInts(0);
  for (let footprints = firstFootprints(); isInList(footprints); footprints = after(footprints)) {
    const offsets = i32x4.sub(footprints.upper, texels);
    least = i32x4.min_u(least, offsets);
    greatest = i32x4.max_u(greatest, v128.and(offsets, i32x4.lt_u(offsets, bytes)));
  }
  // Counted in texels, the offsets are below 2^31.
  const first = leastInt(i32x4.shr_u(least, ctz(TEXEL_BYTES))) / (rowBytes / TEXEL_BYTES);
  const last = greatestInt(i32x4.shr_u(greatest, ctz(TEXEL_BYTES))) / (rowBytes / TEXEL_BYTES) + 1;
  buildRows(sampler, level, first, last);
}

/** Threads share the bands out. Then each builds those that others have not finished, so that none ever waits. */
function buildRows(sampler: usize, level: usize, first: i32, last: i32): void {
  for (let round = Band.UNBUILT; round <= Band.BEGUN; round++) {
    for (let band = first / BAND_ROWS; band <= last / BAND_ROWS; band++) {
      const state = addressAt(level + Level.BANDS) + band;
      if (atomic.load<u8>(state) === Band.BUILT || atomic.cmpxchg<u8>(state, Band.UNBUILT, Band.BEGUN) !== round)
        continue;
      const end = min((band + 1) * BAND_ROWS, heightOf(level) + 2);
      for (let row = band * BAND_ROWS; row < end; row++) buildRow(sampler, level, row);
      if (atomic.xchg<u8>(state, Band.BUILT) === Band.BEGUN) atomic.sub<i32>(level + Level.UNBUILT_BANDS, 1);
    }
  }
}

/** Each texel is the mean of the source's, weighted by how far they overlap. Rows count from the border. */
function buildRow(sampler: usize, level: usize, row: i32): void {
  const source = addressAt(level + Level.IMAGE) ? addressAt(sampler + Sampler.LEVELS) : level - Level.SIZE;
  const width = widthOf(level);
  const height = heightOf(level);
  const across = f64(widthOf(source)) / width;
  const down = f64(heightOf(source)) / height;
  const y = wrapped(row - 1, height, load<u8>(sampler + Sampler.WRAP_V));
  const out = addressAt(level + Level.TEXELS) + row * intAt(level + Level.ROW_BYTES) + TEXEL_BYTES;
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
  const wrap = load<u8>(sampler + Sampler.WRAP_U);
  store<i64>(out - TEXEL_BYTES, load<i64>(out + TEXEL_BYTES * wrapped(-1, width, wrap)));
  store<i64>(out + TEXEL_BYTES * width, load<i64>(out + TEXEL_BYTES * wrapped(width, width, wrap)));
}

function addImageRow(sampler: usize, level: usize, first: i32, count: i32, weight: v128): void {
  const isEncoded = load<bool>(level + Level.IS_ENCODED);
  const isWeighted = load<u8>(sampler + Sampler.ALPHA_USE);
  const byteScale = f32(TEXEL_ONE) / 255;
  const scale = mul(weight, isEncoded ? f32x4(1, 1, 1, byteScale) : all(byteScale));
  let from = addressAt(level + Level.IMAGE) + 4 * first;
  for (let to = workspace + Scratch.ROW_SUMS, end = to + 16 * count; to < end; to += 16, from += 4) {
    let channels = i32x4.extend_low_i16x8_u(v128.load8x8_u(from));
    if (isEncoded) {
      channels = v128.load16_lane(2 * load<u8>(from), channels, 0, DECODING_TABLE);
      channels = v128.load16_lane(2 * load<u8>(from, 1), channels, 2, DECODING_TABLE);
      channels = v128.load16_lane(2 * load<u8>(from, 2), channels, 4, DECODING_TABLE);
    }
    let texel = toFloats(channels);
    if (isWeighted) texel = v128.shuffle<f32>(mul(texel, mul(allW(texel), all(1.0 / 255))), texel, 0, 1, 2, 7);
    v128.store(to, mulAdd(texel, scale, v128.load(to)));
  }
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
      for (let at = sums + 16 * x * whole, last = at + 16 * whole; at < last; at += 16)
        sum = f32x4.add(sum, v128.load(at));
    } else {
      for (let from = i32(x * across); from < (x + 1) * across; from++)
        sum = mulAdd(v128.load(sums + 16 * from), all(overlap(from, x * across, (x + 1) * across)), sum);
    }
    const texel = nearestInts(sum);
    v128.store64_lane(out + TEXEL_BYTES * x, i16x8.narrow_i32x4_s(texel, texel), 0);
  }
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

function heightOf(level: usize): i32 {
  return i32(floatAt(level + Level.HEIGHT));
}
