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

function addAbove(row: usize, end: usize, stride: usize): void {
  for (let at = row; at < end; at += 16) v128.store(at, i8x16.add(v128.load(at), v128.load(at - stride)));
}

/** The instruction rounds up and PNG rounds down, so it averages the complements. */
function addAverage(row: usize, end: usize, stride: usize): void {
  let notLeft = i32x4.splat(-1);
  for (let at = row; at < end; at += 4) {
    notLeft = i8x16.sub(i8x16.avgr_u(notLeft, v128.not(v128.load32_zero(at - stride))), v128.load32_zero(at));
    v128.store32_lane(at, v128.not(notLeft), 0);
  }
}

/**
 * The guess is the neighbour nearest to `left + above - corner`. With `low` and `high` the lesser and greater of left and
 * above, that is `high` if `3 corner - left - above <= low`, `low` if that is `>= high`, and otherwise the corner.
 */
function addPaeth(row: usize, end: usize, stride: usize): void {
  let left = i32x4.splat(0);
  let corner = left;
  for (let at = row; at < end; at += 4) {
    const above = v128.load8x8_u(at - stride);
    const pivot = i16x8.sub(i16x8.sub(i16x8.add(corner, i16x8.add(corner, corner)), above), left);
    const low = i16x8.min_s(left, above);
    const high = i16x8.max_s(left, above);
    const guess = v128.bitselect(v128.bitselect(corner, low, i16x8.gt_s(high, pivot)), high, i16x8.gt_s(pivot, low));
    left = i8x16.add(guess, v128.load8x8_u(at));
    v128.store32_lane(at, i8x16.narrow_i16x8_u(left, left), 0);
    corner = above;
  }
}

function makeOpaque(row: usize, end: usize): void {
  for (let at = row; at < end; at += 16) v128.store(at, v128.or(v128.load(at), i32x4.splat(0xff000000)));
}

/** `from` is a row's filter type and its bytes. The row above lies `4 * width` bytes before `row`. */
export function restoreRow(from: usize, row: usize, width: usize, channels: i32): void {
  const filter = load<u8>(from);
  const stride = 4 * width;
  const end = row + stride;
  spread(from + 1, row, end, channels);
  if (filter === SUB) addLeft(row, end);
  if (filter === UP) addAbove(row, end, stride);
  if (filter === AVERAGE) addAverage(row, end, stride);
  if (filter === PAETH) addPaeth(row, end, stride);
  if (channels & 1) makeOpaque(row, end);
}
