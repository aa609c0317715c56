// The functions of Math that WebAssembly lacks, as polynomials, so that their bytes are the same everywhere.
import { add, all, allInts, atLeast, atMost, choose, clamp, div, exp2, log2, mul, mulAdd, square, sub } from "./lanes";

export { log2 };

/** Results stay above 2^-60, since the processor takes a hundred times as long over numbers that are nearly zero. */
function boundedExp2(value: v128): v128 {
  return exp2(clamp(value, all(-60), all(126)));
}

export function exp(value: v128): v128 {
  return boundedExp2(mul(value, all(f32(Math.LOG2E))));
}

/** For a base that is not negative. */
export function pow(base: v128, exponent: v128): v128 {
  return boundedExp2(mul(log2(base), exponent));
}

export function cos(angle: v128): v128 {
  return sin(add(angle, all(f32(Math.PI / 2))));
}

/** Taylor's series, on the angle folded into a quarter turn either way. It is within 4e-6. */
export function sin(angle: v128): v128 {
  const halfTurns = f32x4.nearest(mul(angle, all(f32(1 / Math.PI))));
  const x = sub(angle, mul(halfTurns, all(f32(Math.PI))));
  const xx = square(x);
  const high = mulAdd(mulAdd(all(1.0 / 362880), xx, all(-1.0 / 5040)), xx, all(1.0 / 120));
  const sine = mul(x, mulAdd(mulAdd(high, xx, all(-1.0 / 6)), xx, all(1)));
  // An odd number of half turns changes the sign. Adding 1.5 x 2^23 leaves that number in the low bits.
  return v128.xor(sine, i32x4.shl(add(halfTurns, all(12582912)), 31));
}

/** Abramowitz and Stegun's 4.4.47 on the smaller side over the larger. It is within 2e-5. */
export function atan2(y: v128, x: v128): v128 {
  const across = f32x4.abs(x);
  const up = f32x4.abs(y);
  const t = div(atMost(across, up), atLeast(atLeast(across, up), all(1e-30)));
  const tt = square(t);
  const high = mulAdd(mulAdd(all(0.0208351), tt, all(-0.085133)), tt, all(0.180141));
  const inOctant = mul(t, mulAdd(mulAdd(high, tt, all(-0.3302995)), tt, all(0.999866)));
  const inQuadrant = choose(f32x4.gt(up, across), sub(all(f32(Math.PI / 2)), inOctant), inOctant);
  const inHalf = choose(f32x4.lt(x, all(0)), sub(all(f32(Math.PI)), inQuadrant), inQuadrant);
  return v128.xor(inHalf, v128.and(y, allInts(i32.MIN_VALUE)));
}
