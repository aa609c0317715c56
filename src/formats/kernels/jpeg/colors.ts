// From rows of samples to a row of RGBA, rounded as libjpeg rounds. Every row has room for 16 more samples.
import { Channel, rowOf } from "./records";

/**
 * Doubles the width of a chroma row, and with `isHalfHigh` the height. A pixel is a quarter of a sample from the nearest,
 * which has three times the weight of the next. `sums` is room for 16 bits a sample, and for one more on either side.
 */
export function stretchRow(channel: Channel, y: i32, isHalfHigh: bool, sums: usize, to: usize): usize {
  const near = rowOf(channel, isHalfHigh ? y >> 1 : y);
  const far = isHalfHigh ? rowOf(channel, min(max((y >> 1) + (y & 1 ? 1 : -1), 0), channel.height - 1)) : near;
  const width = channel.width;
  for (let x = 0; x < width; x += 8)
    v128.store(sums + 2 * x, i16x8.add(tripled(v128.load8x8_u(near + x)), v128.load8x8_u(far + x)), 2);
  store<u16>(sums, load<u16>(sums, 2));
  store<u16>(sums + 2 * width, load<u16>(sums + 2 * width), 2);

  // Neighbours round opposite ways, so that the picture is no brighter for it.
  const leftBias = i16x8.splat(isHalfHigh ? 8 : 4);
  const rightBias = i16x8.splat(isHalfHigh ? 7 : 8);
  for (let at = 0; at < 2 * width; at += 16) {
    const own = tripled(v128.load(sums + at, 2));
    const left = i16x8.shr_u(i16x8.add(i16x8.add(own, v128.load(sums + at)), leftBias), 4);
    const right = i16x8.shr_u(i16x8.add(i16x8.add(own, v128.load(sums + at, 4)), rightBias), 4);
    v128.store(to + at, v128.or(left, i16x8.shl(right, 8)));
  }
  return to;
}

function tripled(values: v128): v128 {
  return i16x8.add(values, i16x8.add(values, values));
}

/** JFIF's YCbCr. Its factors have 16 bits of fraction, and their whole parts are added apart. */
export function writeColors(lumas: usize, blues: usize, reds: usize, to: usize, width: i32): void {
  const middle = i16x8.splat(128);
  const opaque = i16x8.splat(255);
  for (let x = 0; x < width; x += 8) {
    const luma = v128.load8x8_u(lumas + x);
    const cb = i16x8.sub(v128.load8x8_u(blues + x), middle);
    const cr = i16x8.sub(v128.load8x8_u(reds + x), middle);
    const low = v128.shuffle<i16>(cb, cr, 0, 8, 1, 9, 2, 10, 3, 11);
    const high = v128.shuffle<i16>(cb, cr, 4, 12, 5, 13, 6, 14, 7, 15);
    const red = i16x8.add(i16x8.add(luma, cr), weighted(low, high, 0, 1.402 - 1));
    const green = i16x8.add(i16x8.sub(luma, cr), weighted(low, high, -0.34414, 1 - 0.71414));
    const blue = i16x8.add(i16x8.add(luma, i16x8.add(cb, cb)), weighted(low, high, 1.772 - 2, 0));
    const redBlue = i8x16.narrow_i16x8_u(red, blue);
    const greenAlpha = i8x16.narrow_i16x8_u(green, opaque);
    const first = i8x16.shuffle(redBlue, greenAlpha, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const second = i8x16.shuffle(redBlue, greenAlpha, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
    v128.store(to + 4 * x, v128.shuffle<i16>(first, second, 0, 8, 1, 9, 2, 10, 3, 11));
    v128.store(to + 4 * x, v128.shuffle<i16>(first, second, 4, 12, 5, 13, 6, 14, 7, 15), 16);
  }
}

/** `low` and `high` hold four pairs of Cb and Cr each. */
function weighted(low: v128, high: v128, ofCb: f64, ofCr: f64): v128 {
  const factors = i32x4.splat((i32(nearest(ofCb * 65536)) & 0xffff) | (i32(nearest(ofCr * 65536)) << 16));
  const half = i32x4.splat(1 << 15);
  return i16x8.narrow_i32x4_s(
    i32x4.shr_s(i32x4.add(i32x4.dot_i16x8_s(low, factors), half), 16),
    i32x4.shr_s(i32x4.add(i32x4.dot_i16x8_s(high, factors), half), 16),
  );
}
