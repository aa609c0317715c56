// WebAssembly has no prefetch. But a loop that does nothing but load has many more cache misses under way at once than
// the longer loop that needs the data. So some stages first touch what they are about to read.
import { intAt } from "./lanes";
import { Scratch, workspace } from "./workspace";

const CACHE_LINE = 64;

/** The loads would be dropped if nothing came of them. */
export function keepTouches(sum: i32): void {
  store<i32>(workspace + Scratch.ROW_SUMS, sum);
}

export function touchRange(start: usize, end: usize): void {
  let sum = 0;
  for (let at = start; at < end; at += CACHE_LINE) sum += intAt(at);
  keepTouches(sum);
}
