// Vectors whose x, y and z are the first three lanes of one value.
import { add, all, determinant, div, mul, sub, sumOfLanes } from "../lanes";

/** The last lane is 0. */
export function loadXyz(address: usize): v128 {
  return f32x4.replace_lane(v128.load(address), 3, 0);
}

/** Leaves the fourth float alone, as it may be another thread's. */
export function storeXyz(address: usize, v: v128): void {
  v128.store64_lane(address, v, 0);
  v128.store32_lane(address + 8, v, 2);
}

export function addToXyz(address: usize, v: v128): void {
  storeXyz(address, add(loadXyz(address), v));
}

function rotate(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 2, 0, 3);
}

export function cross(a: v128, b: v128): v128 {
  return rotate(determinant(a, b, rotate(a), rotate(b)));
}

/** The cross product of a triangle's sides: its normal, as long as twice its area. */
export function areaNormal(a: v128, b: v128, c: v128): v128 {
  return cross(sub(b, a), sub(c, a));
}

export function dotXyz(a: v128, b: v128): f32 {
  return sumOfLanes(mul(a, b));
}

/** The zero vector stays zero. */
export function unit(v: v128): v128 {
  return div(v, all(sqrt(dotXyz(v, v) + 1e-37)));
}

/** Only NaN and the infinities give NaN when taken from themselves. */
export function finiteLanes(v: v128): v128 {
  return f32x4.eq(sub(v, v), all(0));
}
