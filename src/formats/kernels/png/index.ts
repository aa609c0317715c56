// AssemblyScript. Turns PNG rows of one to four bytes a pixel into RGBA.
// A filter works on each channel by itself, so a row is first spread to four bytes a pixel, and then restored.
// Rows are handled four pixels at a time, so each must be followed by room for three more.

const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

/** For four pixels, the byte that each channel comes from. 16 gives zero. */
function sourcesOf(channels: i32): v128 {
  if (channels === 1) return i8x16(0, 0, 0, 16, 1, 1, 1, 16, 2, 2, 2, 16, 3, 3, 3, 16);
  if (channels === 2) return i8x16(0, 0, 0, 1, 2, 2, 2, 3, 4, 4, 4, 5, 6, 6, 6, 7);
  if (channels === 3) return i8x16(0, 1, 2, 16, 3, 4, 5, 16, 6, 7, 8, 16, 9, 10, 11, 16);
  return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

function spread(from: usize, row: usize, end: usize, channels: i32): void {
  const sources = sourcesOf(channels);
  for (let at = row; at < end; at += 16, from += 4 * channels) v128.store(at, i8x16.swizzle(v128.load(from), sources));
}

/** A running sum, in two doubling steps. */
function addLeft(row: usize, end: usize): void {
  const zero = i32x4.splat(0);
  let left = zero;
  for (let at = row; at < end; at += 16) {
    let sum = v128.load(at);
    sum = i8x16.add(sum, v128.shuffle<i32>(zero, sum, 3, 4, 5, 6));
    sum = i8x16.add(sum, v128.shuffle<i32>(zero, sum, 2, 3, 4, 5));
    sum = i8x16.add(sum, left);
    v128.store(at, sum);
    left = v128.shuffle<i32>(sum, sum, 3, 3, 3, 3);
  }
}

function addAbove(row: usize, end: usize, above: usize): void {
  for (let at = row; at < end; at += 16, above += 16) v128.store(at, i8x16.add(v128.load(at), v128.load(above)));
}

/** The instruction rounds up and PNG rounds down, so it averages the complements. */
function addAverage(row: usize, end: usize, above: usize): void {
  let notLeft = i32x4.splat(-1);
  for (let at = row; at < end; at += 16, above += 16) {
    const notAbove = v128.not(v128.load(above));
    const changes = v128.load(at);
    // Only the first lane counts. Each of the four pixels takes its turn there.
    const first = i8x16.sub(i8x16.avgr_u(notLeft, notAbove), changes);
    const second = i8x16.sub(i8x16.avgr_u(first, secondOf(notAbove)), secondOf(changes));
    const third = i8x16.sub(i8x16.avgr_u(second, thirdOf(notAbove)), thirdOf(changes));
    notLeft = i8x16.sub(i8x16.avgr_u(third, secondOf(thirdOf(notAbove))), secondOf(thirdOf(changes)));
    v128.store(at, v128.not(v128.shuffle<i64>(pairOf(first, second), pairOf(third, notLeft), 0, 2)));
  }
}

function secondOf(pixels: v128): v128 {
  return i64x2.shr_u(pixels, 32);
}

function thirdOf(pixels: v128): v128 {
  return v128.shuffle<i32>(pixels, pixels, 2, 3, 2, 3);
}

function pairOf(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 0, 4, 1, 5);
}

/**
 * The guess is the neighbour nearest to `left + above - corner`. With `low` and `high` the lesser and greater of left and
 * above, that is `high` if `3 corner - left - above <= low`, `low` if that is `>= high`, and otherwise the corner.
 *
 * Each pixel must wait for the last, so the upper half of a vector restores the row below, which runs one pixel behind.
 * If that row is not one of Paeth's, it has not been spread yet, and what is written there does no harm.
 */
function addPaeth(row: usize, end: usize, rowAbove: usize, rowBelow: usize): void {
  let left = i32x4.splat(0);
  let corner = left;
  store<i32>(rowBelow - 4, 0);
  for (let at = row, below = rowBelow - 4; at <= end; at += 4, rowAbove += 4, below += 4) {
    const above = v128.shuffle<i64>(v128.load8x8_u(rowAbove), left, 0, 2);
    const pivot = i16x8.sub(i16x8.sub(i16x8.add(corner, i16x8.add(corner, corner)), above), left);
    const low = i16x8.min_s(left, above);
    const high = i16x8.max_s(left, above);
    const guess = v128.bitselect(v128.bitselect(corner, low, i16x8.gt_s(high, pivot)), high, i16x8.gt_s(pivot, low));
    left = i8x16.add(guess, i16x8.extend_low_i8x16_u(v128.load32_lane(below, v128.load32_zero(at), 1)));
    const bytes = i8x16.narrow_i16x8_u(left, left);
    v128.store32_lane(at, bytes, 0);
    v128.store32_lane(below, bytes, 1);
    corner = above;
  }
}

function writePixels(row: usize, end: usize, out: usize, channels: i32): void {
  const alphas = i32x4.splat(channels & 1 ? 0xff000000 : 0);
  for (let at = row; at < end; at += 16, out += 16) v128.store(out, v128.or(v128.load(at), alphas));
}

/** Three rows take turns. */
let above: usize = 0;
let row: usize = 0;
let below: usize = 0;

/** Takes the address of three rows of zeros, each with 16 bytes to spare on either side. */
export function useRows(first: usize, stride: usize): void {
  above = first;
  row = first + stride;
  below = first + 2 * stride;
}

function stepDown(): void {
  const free = above;
  above = row;
  row = below;
  below = free;
}

/** Goes on with the rows from `from` to `end`, each a filter type and its bytes. Gives 0, or a type that is unknown. */
export function restoreRows(from: usize, end: usize, out: usize, width: i32, channels: i32): i32 {
  const inBytes = 1 + channels * width;
  const outBytes = 4 * width;
  while (from < end) {
    const filter = i32(load<u8>(from));
    if (filter > PAETH) return filter;
    const isPair = filter === PAETH && from + inBytes < end && load<u8>(from + inBytes) === PAETH;
    spread(from + 1, row, row + outBytes, channels);
    if (isPair) spread(from + inBytes + 1, below, below + outBytes, channels);
    if (filter === SUB) addLeft(row, row + outBytes);
    if (filter === UP) addAbove(row, row + outBytes, above);
    if (filter === AVERAGE) addAverage(row, row + outBytes, above);
    if (filter === PAETH) addPaeth(row, row + outBytes, above, below);
    for (let rows = isPair ? 2 : 1; rows > 0; rows--, from += inBytes, out += outBytes) {
      writePixels(row, row + outBytes, out, channels);
      stepDown();
    }
  }
  return 0;
}
