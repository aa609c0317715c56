// Builds the texels that the batch is about to read, unless they are there already. A texel is a pure function of the
// image, so it makes no difference which thread or frame builds it, nor if two threads build it at once.
import { BAND_ROWS, Level, Sampler, TEXEL_BYTES } from "../../layout";
import { addressAt, allInts, greatestInt, intAt, leastInt } from "../lanes";
import { coarsestLevel, finestLevel, firstFootprints, isInList } from "./footprints";
import { buildRow, heightOf } from "./mipmap-rows";
import { after } from "./records";

enum Band {
  UNBUILT = 0,
  BEGUN = 1,
  BUILT = 2,
}

export function buildTexels(sampler: usize): void {
  for (let index = finestLevel; index <= coarsestLevel; index++) {
    const level = addressAt(sampler + Sampler.LEVELS) + index * Level.SIZE;
    const unbuilt = atomic.load<i32>(level + Level.UNBUILT_BANDS);
    // The first two levels are 15/16 of the whole, and often only a few fragments read them. Once half of one is there,
    // the rest is built too, which spares later batches the search.
    if (index < 2 && 2 * BAND_ROWS * unbuilt > heightOf(level)) buildRowsInList(sampler, level);
    else if (unbuilt) buildLevel(sampler, level);
  }
}

function buildLevel(sampler: usize, level: usize): void {
  if (!addressAt(level + Level.IMAGE)) buildLevel(sampler, level - Level.SIZE);
  buildRows(sampler, level, 0, heightOf(level) + 1);
}

function buildRowsInList(sampler: usize, level: usize): void {
  const texels = allInts(intAt(level + Level.TEXELS));
  const rowBytes = u32(intAt(level + Level.ROW_BYTES));
  const bytes = allInts(rowBytes * (heightOf(level) + 2));
  let least = allInts(-1);
  let greatest = allInts(0);
  for (let footprints = firstFootprints(); isInList(footprints); footprints = after(footprints)) {
    const offsets = i32x4.sub(footprints.upper, texels);
    least = i32x4.min_u(least, offsets);
    greatest = i32x4.max_u(greatest, v128.and(offsets, i32x4.lt_u(offsets, bytes)));
  }
  // Counted in texels, the offsets are below 2^31.
  const first = leastInt(i32x4.shr_u(least, ctz(TEXEL_BYTES))) / (rowBytes / TEXEL_BYTES);
  const last = greatestInt(i32x4.shr_u(greatest, ctz(TEXEL_BYTES))) / (rowBytes / TEXEL_BYTES) + 1;
  buildRows(sampler, level, first, last);
}

/** Threads share the bands out. Then each builds those that others have not finished, so that none ever waits. */
function buildRows(sampler: usize, level: usize, first: i32, last: i32): void {
  for (let round = Band.UNBUILT; round <= Band.BEGUN; round++) {
    for (let band = first / BAND_ROWS; band <= last / BAND_ROWS; band++) {
      const state = addressAt(level + Level.BANDS) + band;
      if (atomic.load<u8>(state) === Band.BUILT || atomic.cmpxchg<u8>(state, Band.UNBUILT, Band.BEGUN) !== round)
        continue;
      const end = min((band + 1) * BAND_ROWS, heightOf(level) + 2);
      for (let row = band * BAND_ROWS; row < end; row++) buildRow(sampler, level, row);
      if (atomic.xchg<u8>(state, Band.BUILT) === Band.BEGUN) atomic.sub<i32>(level + Level.UNBUILT_BANDS, 1);
    }
  }
}
