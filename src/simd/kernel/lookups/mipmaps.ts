// Builds the texels that the batch is about to read, unless they are there already. A texel is a pure function of the
// image, so it makes no difference which thread or frame builds it, nor if two threads build it at once.
import { Level, PATCH_HEIGHT, Sampler, STRIP_WIDTH } from "../../layout";
import { addressAt, all, allAt, allInts, intAt, mul, nearestInts, toFloats } from "../lanes";
import { packLanes } from "../workspace";
import { coarsestLevel, finestLevel, firstFootprints, isInList } from "./footprints";
import { buildRow, heightOf, widthOf } from "./mipmap-rows";
import { after } from "./records";

enum Patch {
  UNBUILT = 0,
  BEGUN = 1,
  BUILT = 2,
}

export function buildTexels(sampler: usize): void {
  for (let index = finestLevel; index <= coarsestLevel; index++) {
    const level = addressAt(sampler + Sampler.LEVELS) + index * Level.SIZE;
    if (!atomic.load<i32>(level + Level.UNBUILT_PATCHES)) continue;
    // The first two levels are 15/16 of the whole, and a small picture often reads only a little of them.
    if (intAt(level + Level.SEARCHES_LEFT) > 0) buildPatchesInList(sampler, level);
    else buildLevel(sampler, level);
  }
}

/** With those that only take up room. */
function patchCount(level: usize): i32 {
  return (widthOf(level) / STRIP_WIDTH + 1) * intAt(level + Level.STRIP_PATCHES);
}

/** Threads share the patches out. Then each builds those that others have not finished, so that none ever waits. */
function buildLevel(sampler: usize, level: usize): void {
  if (!atomic.load<i32>(level + Level.UNBUILT_PATCHES)) return;
  if (!addressAt(level + Level.IMAGE)) buildLevel(sampler, level - Level.SIZE);
  const down = intAt(level + Level.STRIP_PATCHES);
  const end = patchCount(level);
  // Across the strips, as the source is stored.
  for (let round = 0; round < 2; round++) {
    for (let first = 0; first <= heightOf(level) / PATCH_HEIGHT; first++) {
      for (let patch = first; patch < end; patch += down)
        if (round || claim(level, patch)) needPatch(sampler, level, patch);
    }
  }
}

function buildPatchesInList(sampler: usize, level: usize): void {
  const patchBytes = PATCH_HEIGHT * intAt(level + Level.ROW_BYTES);
  const bytes = allInts(patchCount(level) * patchBytes);
  let searches = 0;
  let last = -1;
  for (let footprints = firstFootprints(); isInList(footprints); footprints = after(footprints), searches++) {
    const offsets = i32x4.sub(footprints.texels, allAt(level + Level.TEXELS));
    let lanes = i32x4.bitmask(i32x4.lt_u(offsets, bytes));
    if (!lanes) continue;
    // Rounding to the nearest gives the patch or the next.
    const guess = nearestInts(mul(toFloats(i32x4.shr_u(offsets, 2)), all(4 / f32(patchBytes))));
    const patches = i32x4.add(guess, i32x4.shr_s(i32x4.sub(offsets, i32x4.mul(guess, allInts(patchBytes))), 31));
    for (lanes &= ~lanesWith(patches, last); lanes; lanes &= ~lanesWith(patches, last)) {
      last = i32x4.extract_lane(packLanes(patches, lanes), 0);
      needPatch(sampler, level, last);
    }
  }
  atomic.sub<i32>(level + Level.SEARCHES_LEFT, searches);
}

function lanesWith(values: v128, value: i32): i32 {
  return i32x4.bitmask(i32x4.eq(values, allInts(value)));
}

function claim(level: usize, patch: i32): bool {
  return atomic.cmpxchg<u8>(addressAt(level + Level.PATCHES) + patch, Patch.UNBUILT, Patch.BEGUN) === Patch.UNBUILT;
}

function isBuilt(level: usize, patch: i32): bool {
  return atomic.load<u8>(addressAt(level + Level.PATCHES) + patch) === Patch.BUILT;
}

function needPatch(sampler: usize, level: usize, patch: i32): void {
  if (!isBuilt(level, patch)) buildPatch(sampler, level, patch);
}

/** With the first row of the next, so that it holds all of each look-up that starts in it. */
function buildPatch(sampler: usize, level: usize, patch: i32): void {
  const left = STRIP_WIDTH * (patch / intAt(level + Level.STRIP_PATCHES));
  const top = PATCH_HEIGHT * (patch % intAt(level + Level.STRIP_PATCHES));
  const right = min(left + STRIP_WIDTH + 1, widthOf(level) + 2);
  const first = top + i32(top > 0 && isBuilt(level, patch - 1));
  const end = min(top + PATCH_HEIGHT + 1, heightOf(level) + 2);
  for (let row = first; row < end; row++) buildRow(sampler, level, row, left, right);
  if (atomic.xchg<u8>(addressAt(level + Level.PATCHES) + patch, Patch.BUILT) !== Patch.BUILT)
    atomic.sub<i32>(level + Level.UNBUILT_PATCHES, 1);
}
