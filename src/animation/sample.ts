// The value of an animation channel at a time, by appendix C of glTF 2.0.
import { quat } from "gl-matrix";
import type { Keys } from "./types.ts";

/** The last key at or before `seconds`, or else the first. Keys are Float32, so the time is rounded as they were. */
function findKey(times: Float32Array, seconds: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (times[middle] <= Math.fround(seconds)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Before the first key and after the last, the value holds. A rotation may come out not quite of unit length. */
export function sampleChannel(
  { path, interpolation, times, values }: Keys & { path: string },
  seconds: number,
): number[] {
  const parts = interpolation === "CUBICSPLINE" ? 3 : 1;
  const size = values.length / (times.length * parts);
  /** `side` -1 and 1 are a spline's slopes into and out of the key. */
  const read = (key: number, side = 0): number[] => {
    const at = size * (parts * key + (parts >> 1) + side);
    return Array.from(values.subarray(at, at + size));
  };

  const key = findKey(times, seconds);
  const from = read(key);
  if (interpolation === "STEP" || key === times.length - 1 || seconds <= times[key]) return from;
  const to = read(key + 1);
  const span = times[key + 1] - times[key];
  const t = (seconds - times[key]) / span;
  if (interpolation === "LINEAR") {
    if (path === "rotation") return Array.from(quat.slerp([0, 0, 0, 1], from, to, t));
    return from.map((value, k) => value + t * (to[k] - value));
  }

  // Hermite's cubic. The slopes are per second, so the span turns them into slopes per unit of t.
  const [leaving, arriving] = [read(key, 1), read(key + 1, -1)];
  const eased = t * t * (3 - 2 * t);
  const bend = span * t * (1 - t);
  return from.map((value, k) => value + eased * (to[k] - value) + bend * ((1 - t) * leaving[k] - t * arriving[k]));
}
