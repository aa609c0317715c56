// Texture sampling in three steps over the batch: coordinates and level (coordinates.ts), footprints, and filtering.
import { TEXEL_ONE } from "../../../frame/constants";
import { Level, Sampler, TEXEL_BYTES } from "../../layout";
import { fieldOf, firstQuad, isInBatch, nextQuad } from "../fragments/batch";
import {
  add,
  addressAt,
  all,
  allAt,
  allInts,
  allW,
  allX,
  allY,
  allZ,
  choose,
  clamp,
  div,
  intAt,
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
import { Footprints, Quad } from "../records";
import { Scratch, workspace } from "../workspace";
import { findCoordinates, LEVEL_BITS, LEVEL_ONE } from "./coordinates";

/** A fragment's eight weights sum to exactly this. Times a 15-bit texel, that fits in 32 bits. */
const WEIGHT_ONE = LEVEL_ONE;
const FOOTPRINT_BYTES = offsetof<Footprints>();

/** Puts linear RGBA in the quads' `fetched` fields. */
export function sample(sampler: usize): void {
  sampleInto(offsetof<Quad>("fetchedX"), sampler, all(1));
}

/** Puts linear RGBA, times the RGBA in `factor`, in four fields of each quad. */
export function sampleInto(field: usize, sampler: usize, factor: v128): void {
  findCoordinates(sampler);
  findFootprints(sampler);
  filter(field, factor);
}

/** Each quad gets two Footprints, for the finer level and the coarser. `upper` is 0 in one that counts for nothing. */
function findFootprints(sampler: usize): void {
  const levels = addressAt(sampler + Sampler.LEVELS);
  const last = all(f32((intAt(sampler + Sampler.LEVEL_COUNT) - 1) << LEVEL_BITS));
  const maySnap = intAt(sampler + Sampler.MINIFY_NEAREST) | intAt(sampler + Sampler.MAGNIFY_NEAREST);
  if (maySnap) findSnaps(sampler);
  let at = workspace + Scratch.FOOTPRINTS;
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad), at += 2 * FOOTPRINT_BYTES) {
    const level = nearestInts(clamp(quad.level, all(0), last));
    const finer = i32x4.shr_u(level, LEVEL_BITS);
    const coarserWeight = v128.and(level, allInts(WEIGHT_ONE - 1));
    const finerWeight = i32x4.sub(allInts(WEIGHT_ONE), coarserWeight);
    const addresses = i32x4.add(allInts(i32(levels)), i32x4.shl(finer, ctz(i32(Level.SIZE))));
    setFootprints(changetype<Footprints>(at), quad, addresses, finerWeight, maySnap);
    const coarser = changetype<Footprints>(at + FOOTPRINT_BYTES);
    // The table repeats its last level, so there always is a next one.
    if (v128.any_true(coarserWeight))
      setFootprints(coarser, quad, i32x4.add(addresses, allInts(Level.SIZE)), coarserWeight, 0);
    else coarser.upper = allInts(0);
  }
}

function findSnaps(sampler: usize): void {
  const minify = allAt(sampler + Sampler.MINIFY_NEAREST);
  const magnify = allAt(sampler + Sampler.MAGNIFY_NEAREST);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.snaps = choose(f32x4.gt(quad.level, all(0)), minify, magnify);
  }
}

/** "nearest" is bilinear filtering with its fractions snapped to 0 or 1, in the lanes that `snaps` marks. */
function setFootprints(out: Footprints, quad: Quad, levels: v128, weight: v128, maySnap: i32): void {
  const first = usize(i32x4.extract_lane(levels, 0));
  let width = allAt(first + Level.WIDTH);
  let height = allAt(first + Level.HEIGHT);
  let rowBytes = allAt(first + Level.ROW_BYTES);
  let texels = allAt(first + Level.TEXELS);
  if (v128.any_true(v128.xor(levels, allX(levels)))) {
    const a = v128.load(first);
    const b = v128.load(i32x4.extract_lane(levels, 1));
    const c = v128.load(i32x4.extract_lane(levels, 2));
    const d = v128.load(i32x4.extract_lane(levels, 3));
    width = xsOf(a, b, c, d);
    height = ysOf(a, b, c, d);
    rowBytes = zsOf(a, b, c, d);
    texels = wsOf(a, b, c, d);
  }
  // Half a texel back to count from texel centres, and one on for the border.
  const half = all(0.5);
  const x = mulAdd(quad.u, width, half);
  const y = mulAdd(quad.v, height, half);
  const column = f32x4.floor(x);
  const row = f32x4.floor(y);
  let s = sub(x, column);
  let t = sub(y, row);
  if (maySnap) {
    s = choose(quad.snaps, f32x4.floor(add(s, half)), s);
    t = choose(quad.snaps, f32x4.floor(add(t, half)), t);
  }
  const upper = i32x4.add(
    i32x4.add(texels, i32x4.mul(nearestInts(row), rowBytes)),
    i32x4.shl(nearestInts(column), ctz(TEXEL_BYTES)),
  );
  out.upper = upper;
  out.lower = i32x4.add(upper, rowBytes);

  // Rounded sums are split by subtraction, so the four weights add up to `weight` exactly.
  const lowerShare = mul(toFloats(weight), t);
  const lower = lowInts(lowerShare);
  const right = lowInts(mul(toFloats(weight), s));
  const lowerRight = lowInts(mul(lowerShare, s));
  const rightWeights = pairs(i32x4.sub(right, lowerRight), lowerRight);
  out.rightWeights = rightWeights;
  out.leftWeights = i16x8.sub(pairs(i32x4.sub(weight, lower), lower), rightWeights);
}

/** Like `nearestInts`, but only the low 16 bits are right. */
function lowInts(values: v128): v128 {
  return add(values, all(12582912));
}

/** The low 16 bits of each lane of both, side by side. */
function pairs(first: v128, second: v128): v128 {
  return v128.shuffle<i16>(first, i32x4.shl(second, 16), 0, 9, 2, 11, 4, 13, 6, 15);
}

function filter(field: usize, factor: v128): void {
  const scale = div(factor, all(f32(WEIGHT_ONE * TEXEL_ONE)));
  let finer = workspace + Scratch.FOOTPRINTS;
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad), finer += 2 * FOOTPRINT_BYTES) {
    let a = bilinear(finer, 0);
    let b = bilinear(finer, 1);
    let c = bilinear(finer, 2);
    let d = bilinear(finer, 3);
    const coarser = finer + FOOTPRINT_BYTES;
    if (intAt(coarser + offsetof<Footprints>("upper"))) {
      a = i32x4.add(a, bilinear(coarser, 0));
      b = i32x4.add(b, bilinear(coarser, 1));
      c = i32x4.add(c, bilinear(coarser, 2));
      d = i32x4.add(d, bilinear(coarser, 3));
    }
    const out = fieldOf(quad, field);
    out.x = mul(toFloats(xsOf(a, b, c, d)), allX(scale));
    out.y = mul(toFloats(ysOf(a, b, c, d)), allY(scale));
    out.z = mul(toFloats(zsOf(a, b, c, d)), allZ(scale));
    out.w = mul(toFloats(wsOf(a, b, c, d)), allW(scale));
  }
}

/** One fragment's weighted RGBA. A load takes two texels, and a dot product mixes an upper with a lower one. */
function bilinear(footprints: usize, lane: i32): v128 {
  const upper = v128.load(addressAt(footprints + (offsetof<Footprints>("upper") + 4 * lane)));
  const lower = v128.load(addressAt(footprints + (offsetof<Footprints>("lower") + 4 * lane)));
  const left = v128.shuffle<i16>(upper, lower, 0, 8, 1, 9, 2, 10, 3, 11);
  const right = v128.shuffle<i16>(upper, lower, 4, 12, 5, 13, 6, 14, 7, 15);
  const leftWeights = allAt(footprints + (offsetof<Footprints>("leftWeights") + 4 * lane));
  const rightWeights = allAt(footprints + (offsetof<Footprints>("rightWeights") + 4 * lane));
  return i32x4.add(i32x4.dot_i16x8_s(left, leftWeights), i32x4.dot_i16x8_s(right, rightWeights));
}
