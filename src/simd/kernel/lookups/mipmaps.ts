// Builds the texels that the batch is about to read, unless they are there already. A texel is a pure function of the
// image, so it makes no difference which thread or frame builds it, nor if two threads build it at once.
import { Level, PATCH_HEIGHT, PATCH_WIDTH, Sampler, TEXEL_BYTES } from "../../layout";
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

/** Threads share the patches out. Then each builds those that others have not finished, so that none ever waits. */
function buildLevel(sampler: usize, level: usize): void {
  if (!addressAt(level + Level.IMAGE)) buildLevel(sampler, level - Level.SIZE);
  const count = intAt(level + Level.PATCH_COLUMNS) * (heightOf(level) / PATCH_HEIGHT + 1);
  for (let patch = 0; patch < count; patch++) if (claim(level, patch)) buildPatch(sampler, level, patch);
  for (let patch = 0; patch < count; patch++) needPatch(sampler, level, patch);
}

function buildPatchesInList(sampler: usize, level: usize): void {
  const rowTexels = widthOf(level) + 2;
  const perRow = all(1 / f32(rowTexels));
  let searches = 0;
  let last = -1;
  for (let footprints = firstFootprints(); isInList(footprints); footprints = after(footprints), searches++) {
    const texels = i32x4.shr_u(i32x4.sub(footprints.upper, allAt(level + Level.TEXELS)), ctz(TEXEL_BYTES));
    let lanes = i32x4.bitmask(i32x4.lt_s(texels, allInts(rowTexels * (heightOf(level) + 1))));
    if (!lanes) continue;
    // Rounding to the nearest gives the row or the next.
    const guess = nearestInts(mul(toFloats(texels), perRow));
    const rows = i32x4.add(guess, i32x4.gt_s(i32x4.mul(guess, allInts(rowTexels)), texels));
    const columns = i32x4.sub(texels, i32x4.mul(rows, allInts(rowTexels)));
    const patches = i32x4.add(
      i32x4.mul(i32x4.shr_u(rows, ctz(PATCH_HEIGHT)), allAt(level + Level.PATCH_COLUMNS)),
      i32x4.shr_u(columns, ctz(PATCH_WIDTH)),
    );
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

function needPatch(sampler: usize, level: usize, patch: i32): void {
  if (atomic.load<u8>(addressAt(level + Level.PATCHES) + patch) !== Patch.BUILT) buildPatch(sampler, level, patch);
}

/** With the first row and column of its neighbours, so that it holds all of each look-up that starts in it. */
function buildPatch(sampler: usize, level: usize, patch: i32): void {
  const left = PATCH_WIDTH * (patch % intAt(level + Level.PATCH_COLUMNS));
  const top = PATCH_HEIGHT * (patch / intAt(level + Level.PATCH_COLUMNS));
  const right = min(left + PATCH_WIDTH + 1, widthOf(level) + 2);
  for (let row = top; row < min(top + PATCH_HEIGHT + 1, heightOf(level) + 2); row++)
    buildRow(sampler, level, row, left, right);
  if (atomic.xchg<u8>(addressAt(level + Level.PATCHES) + patch, Patch.BUILT) !== Patch.BUILT)
    atomic.sub<i32>(level + Level.UNBUILT_PATCHES, 1);
}
