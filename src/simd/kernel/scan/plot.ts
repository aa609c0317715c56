// A queue of single samples, from thin lines and tiny triangles. Queueing four at a time, and testing depth afterwards,
// keeps both loops free of branches that depend on the primitives. For the same reason the primitives take turns, a
// sample at a time, and drop out of their list as they finish.
import { Flag } from "../../layout";
import { addForwardSample } from "../fragments/forward";
import { allInts } from "../lanes";
import { packPixel } from "../records";
import { flags, GROUP_BYTES, groupAt, rowBytes, tileLeft, tileTop } from "../state";
import { PLOT_QUEUE, packingOf, Scratch, workspace } from "../workspace";
import { keepNearerSample } from "./depth";

/** The bytes in use in each of the queue's three arrays. */
let used: usize = 0;

/** Where the next plot goes. Loops keep this in a local, and hand it back to `endPlots`. */
export function beginPlots(): usize {
  return workspace + used;
}

export function endPlots(cursor: usize): void {
  used = cursor - workspace;
}

/** After this, at least half the queue is free. */
export function makeRoomForPlots(): void {
  if (used > 2 * PLOT_QUEUE) flushPlots();
}

/** Queues the lanes in `mask`, and gives the new cursor. Targets are from `depthsAt`. */
export function plot(cursor: usize, targets: v128, depths: v128, numbers: v128, mask: i32): usize {
  const shuffle = packingOf(mask);
  v128.store(cursor, i8x16.swizzle(targets, shuffle), Scratch.PLOT_TARGETS);
  v128.store(cursor, i8x16.swizzle(depths, shuffle), Scratch.PLOT_DEPTHS);
  v128.store(cursor, i8x16.swizzle(numbers, shuffle), Scratch.PLOT_NUMBERS);
  return cursor + 4 * popcnt(mask);
}

/** Adds a record to the list that ends at `end` only if it is wanted, without a branch. Gives the new end. */
export function keepIf<Record>(end: usize, record: Record, isWanted: bool): usize {
  store<Record>(end, record);
  return end + 4 * usize(isWanted);
}

export function flushPlots(): void {
  const end = workspace + used;
  used = 0;
  if (flags & (Flag.MASK | Flag.BLEND)) {
    for (let at = workspace; at < end; at += 4) {
      addForwardSample(
        pixelAt(load<i32>(at, Scratch.PLOT_TARGETS)),
        load<f32>(at, Scratch.PLOT_DEPTHS),
        load<i32>(at, Scratch.PLOT_NUMBERS),
      );
    }
    return;
  }
  for (let at = workspace; at < end; at += 4) {
    keepNearerSample(
      load<usize>(at, Scratch.PLOT_TARGETS),
      load<i32>(at, Scratch.PLOT_DEPTHS),
      load<i32>(at, Scratch.PLOT_NUMBERS),
    );
  }
}

/** The addresses of four pixels' depths, without antialiasing. Loops splat `groupAt(0, 0)` and `rowBytes` beforehand. */
export function depthsAt(xs: v128, ys: v128, origin: v128, stride: v128): v128 {
  return i32x4.add(i32x4.add(origin, i32x4.mul(ys, stride)), i32x4.shl(i32x4.add(xs, v128.and(xs, allInts(~3))), 2));
}

/** The pixel whose depth is at an address. */
function pixelAt(address: i32): i32 {
  const offset = address - i32(groupAt(tileLeft, tileTop));
  const inRow = offset % rowBytes;
  return packPixel(tileLeft + 4 * (inRow / GROUP_BYTES) + (inRow % GROUP_BYTES) / 4, tileTop + offset / rowBytes);
}
