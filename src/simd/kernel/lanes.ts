// Short names for four-lane arithmetic. Unless a name says otherwise, lanes are floats.
// Only operations with one exact result are used, so every processor gives the same bytes.

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function allInts(value: i32): v128 {
  return i32x4.splat(value);
}

/** The 32 bits at an address, in every lane. */
export function allAt(address: usize): v128 {
  return v128.load32_splat(address);
}

export function intAt(address: usize): i32 {
  return load<i32>(address);
}

export function floatAt(address: usize): f32 {
  return load<f32>(address);
}

export function addressAt(address: usize): usize {
  return load<usize>(address);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

/** a * b + c, rounded twice. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

/** a * d - b * c */
export function determinant(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, d), mul(b, c));
}

export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return mulAdd(az, bz, mulAdd(ay, by, mul(ax, bx)));
}

/** Take rows before a loop: V8 spreads their lanes just once, but repeats a load and puts its result aside each time. */
export function rowOf(matrix: usize, row: i32): v128 {
  const at = matrix + 4 * row;
  return f32x4(floatAt(at), floatAt(at + 16), floatAt(at + 32), floatAt(at + 48));
}

/** One row of a matrix times (x, y, z, 0). */
export function timesDirections(row: v128, x: v128, y: v128, z: v128): v128 {
  return dot(allX(row), allY(row), allZ(row), x, y, z);
}

/** One row of a matrix times (x, y, z, 1). */
export function timesPoints(row: v128, x: v128, y: v128, z: v128): v128 {
  return add(timesDirections(row, x, y, z), allW(row));
}

/** A matrix times one direction, whose x, y and z are the first three lanes. */
export function transformDirection(matrix: usize, v: v128): v128 {
  return dot(v128.load(matrix), v128.load(matrix, 16), v128.load(matrix, 32), allX(v), allY(v), allZ(v));
}

export function transformPoint(matrix: usize, p: v128): v128 {
  return add(transformDirection(matrix, p), v128.load(matrix, 48));
}

/** NaN gives `low`. */
export function atLeast(value: v128, low: v128): v128 {
  return f32x4.pmax(low, value);
}

/** NaN gives `high`. */
export function atMost(value: v128, high: v128): v128 {
  return f32x4.pmin(high, value);
}

/** NaN gives `low`. */
export function clamp(value: v128, low: v128, high: v128): v128 {
  return atMost(atLeast(value, low), high);
}

export function saturate(value: v128): v128 {
  return clamp(value, all(0), all(1));
}

export function mix(a: v128, b: v128, t: v128): v128 {
  return mulAdd(sub(b, a), t, a);
}

export function square(a: v128): v128 {
  return mul(a, a);
}

/** `ifSet` in the lanes where `mask` is all ones, and `ifClear` where it is zero. */
export function choose(mask: v128, ifSet: v128, ifClear: v128): v128 {
  return v128.bitselect(ifSet, ifClear, mask);
}

/** All ones in the lanes whose bits are set in a 4-bit mask. */
export function lanesOf(mask: i32): v128 {
  return i32x4.gt_s(v128.and(allInts(mask), i32x4(1, 2, 4, 8)), allInts(0));
}

export function toFloats(ints: v128): v128 {
  return f32x4.convert_i32x4_s(ints);
}

/** Adding 1.5 x 2^23 leaves a float below 2^22 as a whole number in the low bits. The conversion opcode is slower. */
export function nearestInts(value: v128): v128 {
  const shifter = all(12582912);
  return i32x4.sub(add(value, shifter), shifter);
}

/** A minimax fit, for positive floats. Its relative error is below 1e-4, also near 1, where high powers need it. */
export function log2(value: v128): v128 {
  // Splits the float into 2^exponent and a factor between sqrt(1/2) and sqrt(2).
  const exponent = i32x4.shr_s(i32x4.sub(value, all(f32(Math.SQRT1_2))), 23);
  const t = sub(i32x4.sub(value, i32x4.shl(exponent, 23)), all(1));
  // Estrin's scheme: its chain of steps is half as long as Horner's.
  const high = mulAdd(all(0.2544298), square(t), mulAdd(all(-0.3904886), t, all(0.4852688)));
  const low = mulAdd(mulAdd(all(-0.7205748), t, all(1.4426472)), t, toFloats(exponent));
  return mulAdd(high, mul(square(t), t), low);
}

/** A minimax fit, for exponents from -126 to 126. Its relative error is about 1e-4, and it is exact at whole numbers. */
export function exp2(value: v128): v128 {
  const t = sub(value, f32x4.nearest(value));
  const factor = mulAdd(mulAdd(all(0.0550092), t, all(0.2422117)), square(t), mulAdd(all(0.693283), t, all(1)));
  return i32x4.add(factor, i32x4.shl(nearestInts(value), 23));
}

export function allX(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 0, 0, 0, 0);
}

export function allY(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 1, 1, 1);
}

export function allZ(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 2, 2, 2, 2);
}

export function allW(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 3, 3, 3, 3);
}

export function swapPairs(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 2, 3, 0, 1);
}

export function swapNeighbours(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 0, 3, 2);
}

export function leastInt(v: v128): i32 {
  const pairs = i32x4.min_s(v, swapPairs(v));
  return i32x4.extract_lane(i32x4.min_s(pairs, swapNeighbours(pairs)), 0);
}

export function greatestInt(v: v128): i32 {
  const pairs = i32x4.max_s(v, swapPairs(v));
  return i32x4.extract_lane(i32x4.max_s(pairs, swapNeighbours(pairs)), 0);
}

export function sumOfLanes(v: v128): f32 {
  const pairs = add(v, swapPairs(v));
  return f32x4.extract_lane(add(pairs, swapNeighbours(pairs)), 0);
}

// The columns of the 4 x 4 matrix with rows a, b, c and d. They turn four (x, y, z, w) into four xs, four ys and so
// on, or back. The compiler shares the inner shuffles between them.

export function xsOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(lowPairs(a, b), lowPairs(c, d), 0, 2);
}

export function ysOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(lowPairs(a, b), lowPairs(c, d), 1, 3);
}

export function zsOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(highPairs(a, b), highPairs(c, d), 0, 2);
}

export function wsOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(highPairs(a, b), highPairs(c, d), 1, 3);
}

function lowPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

function highPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

export function storeTransposed(address: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(address, xsOf(a, b, c, d));
  v128.store(address, ysOf(a, b, c, d), 16);
  v128.store(address, zsOf(a, b, c, d), 32);
  v128.store(address, wsOf(a, b, c, d), 48);
}
