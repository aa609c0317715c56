// From coefficients to samples: the inverse cosine transform of Loeffler, Ligtenberg and Moschytz, four rows or columns at
// a time. Its constants have 13 bits of fraction and 2 are kept between the passes, which gives libjpeg's very samples.
import { BLOCK_BYTES, Block, Channel, COEFFICIENTS, demand, rowOf } from "./records";

const FRACTION = 13;
const ONE = 1 << FRACTION;
const KEPT = 2;

/** Eight rows of eight 32-bit numbers each. */
const FIRST = memory.data(256, 16);
const SECOND = memory.data(256, 16);

/** Leaves the band's blocks empty for the next. */
export function transformBand(channel: Channel, band: i32): void {
  const stride = 8 * channel.columns;
  for (let row = 0, block = channel.blocks; row < channel.down; row++) {
    for (let to = rowOf(channel, 8 * (band * channel.down + row)), end = to + stride; to < end; to += 8) {
      if (changetype<Block>(block).nonZero) transformBlock(block, channel.quantizers, to, stride);
      else fillBlock(i32(load<i16>(block, COEFFICIENTS)) * load<i16>(channel.quantizers), to, stride);
      block += BLOCK_BYTES;
    }
  }
}

function fillBlock(dc: i32, to: usize, stride: i32): void {
  const level = toBytes(i32x4.splat((dc + 4) >> 3), i32x4.splat((dc + 4) >> 3));
  for (let row = 0; row < 8; row++) v128.store64_lane(to + row * stride, level, 0);
}

function transformBlock(block: usize, quantizers: usize, to: usize, stride: i32): void {
  changetype<Block>(block).nonZero = 0;
  for (let at = 0; at < 128; at += 16) {
    const coefficients = v128.load(block + at, COEFFICIENTS);
    v128.store(block + at, i32x4.splat(0), COEFFICIENTS);
    v128.store(2 * at, i32x4.extmul_low_i16x8_s(coefficients, v128.load(quantizers + at)), FIRST);
    v128.store(2 * at, i32x4.extmul_high_i16x8_s(coefficients, v128.load(quantizers + at)), FIRST + 16);
  }
  // No sound file comes near this. Beyond it the first pass overflows, where libjpeg's may not.
  const greatest = v128.or(i32x4.abs(v128.load(FIRST)), i32x4.abs(v128.load(FIRST + 16)));
  demand(!v128.any_true(i32x4.shr_u(greatest, 30 - FRACTION)));
  transformColumns(FIRST, SECOND, FRACTION - KEPT);
  transformColumns(FIRST + 16, SECOND + 128, FRACTION - KEPT);
  // Each pass also multiplies by the root of 8.
  transformColumns(SECOND, FIRST, FRACTION + KEPT + 3);
  transformColumns(SECOND + 16, FIRST + 128, FRACTION + KEPT + 3);
  for (let row = 0; row < 8; row++)
    v128.store64_lane(to + row * stride, toBytes(v128.load(32 * row, FIRST), v128.load(32 * row, FIRST + 16)), 0);
}

/** Samples are stored less 128. */
function toBytes(low: v128, high: v128): v128 {
  const samples = i16x8.narrow_i32x4_s(inTenBits(low), inTenBits(high));
  return v128.xor(i8x16.narrow_i16x8_s(samples, samples), i8x16.splat(-128));
}

/** Only a damaged file has larger ones, and libjpeg wraps them so. */
function inTenBits(samples: v128): v128 {
  return i32x4.shr_s(i32x4.shl(samples, 22), 22);
}

function times(values: v128, constant: f64): v128 {
  return i32x4.mul(values, i32x4.splat(i32(nearest(constant * f64(ONE)))));
}

/** Takes four columns at `from`, and leaves their transforms as four rows at `to`. */
function transformColumns(from: usize, to: usize, shift: i32): void {
  const half = i32x4.splat(1 << (shift - 1));
  const sum = i32x4.add(i32x4.shl(i32x4.add(v128.load(from), v128.load(from, 128)), FRACTION), half);
  const difference = i32x4.add(i32x4.shl(i32x4.sub(v128.load(from), v128.load(from, 128)), FRACTION), half);
  const turned = times(i32x4.add(v128.load(from, 64), v128.load(from, 192)), 0.5411961);
  const outer = i32x4.add(turned, times(v128.load(from, 64), 0.765366865));
  const inner = i32x4.sub(turned, times(v128.load(from, 192), 1.847759065));
  const even0 = i32x4.add(sum, outer);
  const even1 = i32x4.add(difference, inner);
  const even2 = i32x4.sub(difference, inner);
  const even3 = i32x4.sub(sum, outer);

  const in1 = v128.load(from, 32);
  const in3 = v128.load(from, 96);
  const in5 = v128.load(from, 160);
  const in7 = v128.load(from, 224);
  const all = times(i32x4.add(i32x4.add(in1, in3), i32x4.add(in5, in7)), 1.175875602);
  const of17 = times(i32x4.add(in1, in7), 0.899976223);
  const of35 = times(i32x4.add(in3, in5), 2.562915447);
  const of37 = i32x4.sub(all, times(i32x4.add(in3, in7), 1.96157056));
  const of15 = i32x4.sub(all, times(i32x4.add(in1, in5), 0.390180644));
  const odd0 = i32x4.add(times(in1, 1.50132111), i32x4.sub(of15, of17));
  const odd1 = i32x4.add(times(in3, 3.072711026), i32x4.sub(of37, of35));
  const odd2 = i32x4.add(times(in5, 2.053119869), i32x4.sub(of15, of35));
  const odd3 = i32x4.add(times(in7, 0.298631336), i32x4.sub(of37, of17));

  storeTransposed(
    to,
    i32x4.add(even0, odd0),
    i32x4.add(even1, odd1),
    i32x4.add(even2, odd2),
    i32x4.add(even3, odd3),
    shift,
  );
  storeTransposed(
    to + 16,
    i32x4.sub(even3, odd3),
    i32x4.sub(even2, odd2),
    i32x4.sub(even1, odd1),
    i32x4.sub(even0, odd0),
    shift,
  );
}

function storeTransposed(to: usize, a: v128, b: v128, c: v128, d: v128, shift: i32): void {
  const lowAb = v128.shuffle<i32>(a, b, 0, 4, 1, 5);
  const lowCd = v128.shuffle<i32>(c, d, 0, 4, 1, 5);
  const highAb = v128.shuffle<i32>(a, b, 2, 6, 3, 7);
  const highCd = v128.shuffle<i32>(c, d, 2, 6, 3, 7);
  v128.store(to, i32x4.shr_s(v128.shuffle<i64>(lowAb, lowCd, 0, 2), shift));
  v128.store(to, i32x4.shr_s(v128.shuffle<i64>(lowAb, lowCd, 1, 3), shift), 32);
  v128.store(to, i32x4.shr_s(v128.shuffle<i64>(highAb, highCd, 0, 2), shift), 64);
  v128.store(to, i32x4.shr_s(v128.shuffle<i64>(highAb, highCd, 1, 3), shift), 96);
}
