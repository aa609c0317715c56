// The four texels that each tap reads on each of its two levels, and their weights in fixed point.
import { INT_BIAS, Level, Sampler, STRIP_WIDTH, TEXEL_BYTES } from "../../layout";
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
  endFootprints(out, leastInt(least) >> LEVEL_BITS, (greatestInt(greatest) + LEVEL_ONE - 1) >> LEVEL_BITS);
}

export function endFootprints(next: Footprints, finest: i32, coarsest: i32): void {
  end = changetype<usize>(next);
  finestLevel = finest;
  coarsestLevel = coarsest;
}

/** Points the list at the same texels of another texture, which is `distance` bytes farther on. */
export function moveFootprints(distance: i32): void {
  for (let footprints = firstFootprints(); isInList(footprints); footprints = after(footprints))
    footprints.texels = i32x4.add(footprints.texels, allInts(distance));
}

/** `offsets` lead from `levels` to each lane's Level. */
// biome-ignore format: the output, the place, the level, and the filter
function addFootprints(
  out: Footprints, taps: Taps, levels: usize, offsets: v128, isMixed: bool, weight: v128, maySnap: i32,
): Footprints {
  const first = levels + i32x4.extract_lane(offsets, 0);
  let width = v128.load32_splat(first, Level.WIDTH);
  let height = v128.load32_splat(first, Level.HEIGHT);
  const rowBytes = v128.load32_splat(first, Level.ROW_BYTES);
  let stripStep = v128.load32_splat(first, Level.STRIP_STEP);
  let origin = v128.load32_splat(first, Level.ORIGIN);
  if (isMixed) {
    const a = v128.load(first);
    const b = v128.load(levels + i32x4.extract_lane(offsets, 1));
    const c = v128.load(levels + i32x4.extract_lane(offsets, 2));
    const d = v128.load(levels + i32x4.extract_lane(offsets, 3));
    width = xsOf(a, b, c, d);
    height = ysOf(a, b, c, d);
    stripStep = zsOf(a, b, c, d);
    origin = wsOf(a, b, c, d);
  }
  setFootprints(changetype<usize>(out), taps, width, height, rowBytes, stripStep, origin, weight, maySnap);
  return after(out);
}

/** "nearest" is bilinear filtering with its fractions snapped to 0 or 1. */
// biome-ignore format: the output and the place, the Level's fields, and the filter
export function setFootprints(
  address: usize, taps: Taps,
  width: v128, height: v128, rowBytes: v128, stripStep: v128, origin: v128,
  weight: v128, maySnap: i32,
): void {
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
  const inStrip = i32x4.add(i32x4.mul(biased(row), rowBytes), i32x4.shl(biased(column), ctz(TEXEL_BYTES)));
  const strips = i32x4.shr_u(biased(column), ctz(STRIP_WIDTH));
  const out = changetype<Footprints>(address);
  out.texels = i32x4.add(i32x4.add(origin, inStrip), i32x4.mul(strips, stripStep));

  // Rounded sums are split by subtraction, so the four weights add up to `weight` exactly.
  const lowerShare = mul(weight, t);
  const rightWeights = split(biased(mul(weight, s)), biased(mul(lowerShare, s)));
  out.rightWeights = rightWeights;
  out.leftWeights = i16x8.sub(split(biased(weight), biased(lowerShare)), rightWeights);
}

/** The nearest integers plus INT_BIAS: `nearestInts` without its last step. */
function biased(values: v128): v128 {
  return add(values, allInts(INT_BIAS));
}

/** In each lane's two halves: the whole less the part, and the part. The two biases cancel. */
function split(whole: v128, part: v128): v128 {
  return i32x4.add(whole, i32x4.mul(part, allInts(0xffff)));
}
