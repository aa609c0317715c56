// The four texels that each tap reads on each of its two levels, and their weights in fixed point.
import { Level, Sampler, TEXEL_BYTES } from "../../layout";
import {
  add,
  addressAt,
  all,
  allInts,
  allX,
  choose,
  clamp,
  greatestInt,
  intAt,
  leastInt,
  mul,
  mulAdd,
  nearestInts,
  sub,
  toFloats,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { Scratch, workspace } from "../workspace";
import { after, Footprints, LEVEL_BITS, LEVEL_ONE, Taps } from "./records";
import { firstTaps, isListed } from "./taps";

let end: usize = 0;
/** The list reads no levels but these and the ones between them. */
export let finestLevel = 0;
export let coarsestLevel = 0;

export function firstFootprints(): Footprints {
  return changetype<Footprints>(workspace + Scratch.FOOTPRINTS);
}

export function isInList(footprints: Footprints): bool {
  return changetype<usize>(footprints) < end;
}

export function findFootprints(sampler: usize): void {
  const levels = addressAt(sampler + Sampler.LEVELS);
  const last = all(f32((intAt(sampler + Sampler.LEVEL_COUNT) - 1) << LEVEL_BITS));
  const maySnap = i32(load<u8>(sampler + Sampler.FILTER));
  let out = firstFootprints();
  let least = allInts(i32.MAX_VALUE);
  let greatest = allInts(0);
  for (let taps = firstTaps(); isListed(taps); taps = after(taps)) {
    const level = nearestInts(clamp(taps.level, all(0), last));
    least = i32x4.min_s(least, level);
    greatest = i32x4.max_s(greatest, level);
    const fraction = v128.and(level, allInts(LEVEL_ONE - 1));
    const coarserWeight = f32x4.nearest(mul(mul(toFloats(fraction), all(1 / f32(LEVEL_ONE))), taps.weight));
    const offsets = i32x4.shl(i32x4.shr_u(level, LEVEL_BITS), ctz(i32(Level.SIZE)));
    const isMixed = v128.any_true(v128.xor(offsets, allX(offsets)));
    out = addFootprints(out, taps, levels, offsets, isMixed, sub(taps.weight, coarserWeight), maySnap);
    // The table repeats its last level, so there always is a next one.
    if (v128.any_true(fraction))
      out = addFootprints(out, taps, levels + Level.SIZE, offsets, isMixed, coarserWeight, maySnap);
    store<Footprints>(taps.end, out);
  }
  end = changetype<usize>(out);
  finestLevel = leastInt(least) >> LEVEL_BITS;
  coarsestLevel = (greatestInt(greatest) + LEVEL_ONE - 1) >> LEVEL_BITS;
}

/** Points the list at the same texels of another texture, which is `distance` bytes farther on. */
export function moveFootprints(distance: i32): void {
  for (let footprints = firstFootprints(); isInList(footprints); footprints = after(footprints)) {
    footprints.upper = i32x4.add(footprints.upper, allInts(distance));
    footprints.lower = i32x4.add(footprints.lower, allInts(distance));
  }
}

/** `offsets` lead from `levels` to each lane's Level. "nearest" is bilinear with its fractions snapped to 0 or 1. */
// biome-ignore format: the output, the place, the level, and the filter
function addFootprints(
  out: Footprints, taps: Taps, levels: usize, offsets: v128, isMixed: bool, weight: v128, maySnap: i32,
): Footprints {
  const first = levels + i32x4.extract_lane(offsets, 0);
  let width = v128.load32_splat(first, Level.WIDTH);
  let height = v128.load32_splat(first, Level.HEIGHT);
  let rowBytes = v128.load32_splat(first, Level.ROW_BYTES);
  let texels = v128.load32_splat(first, Level.TEXELS);
  if (isMixed) {
    const a = v128.load(first);
    const b = v128.load(levels + i32x4.extract_lane(offsets, 1));
    const c = v128.load(levels + i32x4.extract_lane(offsets, 2));
    const d = v128.load(levels + i32x4.extract_lane(offsets, 3));
    width = xsOf(a, b, c, d);
    height = ysOf(a, b, c, d);
    rowBytes = zsOf(a, b, c, d);
    texels = wsOf(a, b, c, d);
  }
  // Half a texel back to count from texel centres, and one on for the border.
  const half = all(0.5);
  const x = mulAdd(taps.u, width, half);
  const y = mulAdd(taps.v, height, half);
  const column = f32x4.floor(x);
  const row = f32x4.floor(y);
  let s = sub(x, column);
  let t = sub(y, row);
  if (maySnap) {
    s = choose(taps.snaps, f32x4.floor(add(s, half)), s);
    t = choose(taps.snaps, f32x4.floor(add(t, half)), t);
  }
  const upper = i32x4.add(
    i32x4.add(texels, i32x4.mul(nearestInts(row), rowBytes)),
    i32x4.shl(nearestInts(column), ctz(TEXEL_BYTES)),
  );
  out.upper = upper;
  out.lower = i32x4.add(upper, rowBytes);

  // Rounded sums are split by subtraction, so the four weights add up to `weight` exactly.
  const lowerShare = mul(weight, t);
  const rightWeights = split(lowInts(mul(weight, s)), lowInts(mul(lowerShare, s)));
  out.rightWeights = rightWeights;
  out.leftWeights = i16x8.sub(split(lowInts(weight), lowInts(lowerShare)), rightWeights);
  return after(out);
}

/** Like `nearestInts`, but only the low 16 bits are right. */
function lowInts(values: v128): v128 {
  return add(values, all(12582912));
}

/** In each lane's two halves: what is left of the whole without the part, and the part. */
function split(whole: v128, part: v128): v128 {
  return v128.shuffle<i16>(i32x4.sub(whole, part), i32x4.shl(part, 16), 0, 9, 2, 11, 4, 13, 6, 15);
}
