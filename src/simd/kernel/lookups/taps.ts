// Where each fragment reads a texture, and on which level: see `sampleTexture` in the reference.
import { TAP_SPACING } from "../../../frame/constants";
import { Filter, Sampler, Wrap } from "../../layout";
import { firstQuad, isInBatch, nextQuad } from "../fragments/batch";
import {
  add,
  addressAt,
  all,
  allAt,
  allInts,
  atLeast,
  atMost,
  choose,
  clamp,
  determinant,
  div,
  greatestInt,
  log2,
  mul,
  mulAdd,
  nearestInts,
  saturate,
  square,
  sub,
} from "../lanes";
import { Scratch, workspace } from "../workspace";
import { findCoordinates, firstCoordinates } from "./coordinates";
import { after, LEVEL_ONE, MOST_TAPS, Taps, WEIGHT_ONE } from "./records";

/** The set of coordinates that the batch holds, or 0. */
let heldUvs: usize = 0;
let end: usize = 0;

export function forgetCoordinates(): void {
  heldUvs = 0;
}

export function firstTaps(): Taps {
  return changetype<Taps>(workspace + Scratch.TAPS);
}

export function isListed(taps: Taps): bool {
  return changetype<usize>(taps) < end;
}

/** Lists one Taps or more for each quad. */
export function findTaps(sampler: usize): void {
  const uvs = addressAt(sampler + Sampler.UVS);
  if (uvs !== heldUvs) findCoordinates(uvs);
  heldUvs = uvs;
  measureFootprints(sampler);
  listTaps(sampler);
  if (load<u8>(sampler + Sampler.FILTER)) snapTaps(load<u8>(sampler + Sampler.FILTER));
}

/** One row of the texture's transform times (u, v, 0). */
export function turned(sampler: usize, row: i32, u: v128, v: v128): v128 {
  const at = sampler + Sampler.TRANSFORM + 4 * row;
  return mulAdd(allAt(at + 8), v, mul(allAt(at), u));
}

export function transformed(sampler: usize, row: i32, u: v128, v: v128): v128 {
  return add(turned(sampler, row, u, v), allAt(sampler + Sampler.TRANSFORM + 4 * row + 16));
}

/** Finds each footprint's length, and the size of its taps. Both are squared, and in texels. */
function measureFootprints(sampler: usize): void {
  const width = allAt(sampler + Sampler.WIDTH);
  const height = allAt(sampler + Sampler.HEIGHT);
  const uFromU = mul(allAt(sampler + Sampler.TRANSFORM), width);
  const vFromU = mul(allAt(sampler + Sampler.TRANSFORM + 4), height);
  const uFromV = mul(allAt(sampler + Sampler.TRANSFORM + 8), width);
  const vFromV = mul(allAt(sampler + Sampler.TRANSFORM + 12), height);
  const leastShare = div(all(1), square(allAt(sampler + Sampler.MAX_ANISOTROPY)));
  for (let quad = firstQuad(), at = firstCoordinates(); isInBatch(quad); quad = nextQuad(quad), at = after(at)) {
    const acrossU = mulAdd(at.acrossU, uFromU, mul(at.acrossV, uFromV));
    const acrossV = mulAdd(at.acrossU, vFromU, mul(at.acrossV, vFromV));
    const downU = mulAdd(at.downU, uFromU, mul(at.downV, uFromV));
    const downV = mulAdd(at.downU, vFromU, mul(at.downV, vFromV));
    const across = add(square(acrossU), square(acrossV));
    const down = add(square(downU), square(downV));
    const length = clamp(atLeast(across, down), all(1e-12), all(1e18));
    const perLength = div(all(1), length);
    const breadth = mul(square(determinant(acrossU, acrossV, downU, downV)), perLength);
    const wanted = mul(breadth, mulAdd(mul(breadth, perLength), all(4), all(1)));
    at.isAcross = f32x4.ge(across, down);
    at.squaredLength = length;
    at.squaredSize = clamp(wanted, atLeast(mul(length, leastShare), all(1)), length);
  }
  // A loop of its own, since one long loop would mostly wait for its own results.
  for (let quad = firstQuad(), at = firstCoordinates(); isInBatch(quad); quad = nextQuad(quad), at = after(at))
    at.level = mul(log2(at.squaredSize), all(f32(LEVEL_ONE / 2)));
}

function listTaps(sampler: usize): void {
  const wrapU = load<u8>(sampler + Sampler.WRAP_U);
  const wrapV = load<u8>(sampler + Sampler.WRAP_V);
  let taps = firstTaps();
  let at = firstCoordinates();
  let entry = workspace + Scratch.FOOTPRINT_ENDS;
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad), at = after(at), entry += 4) {
    const level = at.level;
    const u = transformed(sampler, 0, at.u, at.v);
    const v = transformed(sampler, 1, at.u, at.v);
    const reach = mul(at.squaredSize, all(f32(TAP_SPACING * TAP_SPACING)));
    const isLong = f32x4.gt(at.squaredLength, reach);
    if (!v128.any_true(isLong)) {
      taps = addTaps(taps, entry, wrap(u, wrapU), wrap(v, wrapV), level, all(f32(WEIGHT_ONE)));
      continue;
    }

    // A lane that needs fewer taps than the others gives the rest no weight.
    const wanted = f32x4.ceil(f32x4.sqrt(div(at.squaredLength, reach)));
    const count = choose(isLong, atMost(wanted, all(f32(MOST_TAPS))), all(1));
    const share = div(all(1), count);
    const stepU = v128.and(choose(at.isAcross, at.acrossU, at.downU), isLong);
    const stepV = v128.and(choose(at.isAcross, at.acrossV, at.downV), isLong);
    const alongU = turned(sampler, 0, stepU, stepV);
    const alongV = turned(sampler, 1, stepU, stepV);
    let given = all(0);
    let reached = all(0);
    for (let left = greatestInt(nearestInts(count)); left; left--) {
      const offset = atMost(mulAdd(sub(share, all(1)), all(0.5), reached), all(0.5));
      reached = add(reached, share);
      const due = f32x4.nearest(mul(atMost(reached, all(1)), all(f32(WEIGHT_ONE))));
      const tapU = wrap(mulAdd(offset, alongU, u), wrapU);
      taps = addTaps(taps, entry, tapU, wrap(mulAdd(offset, alongV, v), wrapV), level, sub(due, given));
      given = due;
    }
  }
  end = changetype<usize>(taps);
}

function addTaps(taps: Taps, entry: usize, u: v128, v: v128, level: v128, weight: v128): Taps {
  taps.u = u;
  taps.v = v;
  taps.level = level;
  taps.weight = weight;
  taps.end = entry;
  return after(taps);
}

function snapTaps(filter: i32): void {
  const minify = allInts(filter & Filter.MINIFY_NEAREST ? -1 : 0);
  const magnify = allInts(filter & Filter.MAGNIFY_NEAREST ? -1 : 0);
  const one = all(f32(LEVEL_ONE));
  for (let taps = firstTaps(); isListed(taps); taps = after(taps)) {
    taps.snaps = choose(f32x4.gt(taps.level, all(0)), minify, magnify);
    if (filter & Filter.NEAREST_MIPMAP) taps.level = mul(f32x4.nearest(div(taps.level, one)), one);
  }
}

/** Into 0 to 1, whatever comes in. The levels' borders take care of the half texel beyond. */
export function wrap(coordinate: v128, mode: i32): v128 {
  if (mode === Wrap.REPEAT) return atLeast(sub(coordinate, f32x4.floor(coordinate)), all(0));
  if (mode === Wrap.CLAMP) return saturate(coordinate);
  const half = mul(coordinate, all(0.5));
  return saturate(mul(f32x4.abs(sub(half, f32x4.nearest(half))), all(2)));
}
