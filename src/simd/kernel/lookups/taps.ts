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
  log2,
  mul,
  mulAdd,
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
  tapQuads(sampler);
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

function tapQuads(sampler: usize): void {
  const wrapU = load<u8>(sampler + Sampler.WRAP_U);
  const wrapV = load<u8>(sampler + Sampler.WRAP_V);
  const width = allAt(sampler + Sampler.WIDTH);
  const height = allAt(sampler + Sampler.HEIGHT);
  const leastShare = div(all(1), allAt(sampler + Sampler.MAX_ANISOTROPY));
  let taps = firstTaps();
  let at = firstCoordinates();
  let entry = workspace + Scratch.FOOTPRINT_ENDS;
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad), at = after(at), entry += 4) {
    const acrossU = mul(turned(sampler, 0, at.acrossU, at.acrossV), width);
    const acrossV = mul(turned(sampler, 1, at.acrossU, at.acrossV), height);
    const downU = mul(turned(sampler, 0, at.downU, at.downV), width);
    const downV = mul(turned(sampler, 1, at.downU, at.downV), height);
    const across = add(square(acrossU), square(acrossV));
    const down = add(square(downU), square(downV));
    const length = f32x4.sqrt(clamp(atLeast(across, down), all(1e-12), all(1e30)));
    const breadth = div(f32x4.abs(determinant(acrossU, acrossV, downU, downV)), length);
    const size = clamp(breadth, atLeast(mul(length, leastShare), all(1)), length);
    const level = mul(log2(size), all(f32(LEVEL_ONE)));
    const u = transformed(sampler, 0, at.u, at.v);
    const v = transformed(sampler, 1, at.u, at.v);
    at.length = length;
    const reach = mul(size, all(f32(TAP_SPACING)));
    const isLong = f32x4.gt(length, reach);
    if (!v128.any_true(isLong)) {
      taps = addTaps(taps, entry, wrap(u, wrapU), wrap(v, wrapV), level, all(f32(WEIGHT_ONE)));
      continue;
    }

    // A lane that needs fewer taps than the others gives the rest no weight.
    const count = choose(isLong, atMost(f32x4.ceil(div(length, reach)), all(f32(MOST_TAPS))), all(1));
    const share = div(all(1), count);
    const isAcross = f32x4.ge(across, down);
    const alongU = v128.and(div(choose(isAcross, acrossU, downU), width), isLong);
    const alongV = v128.and(div(choose(isAcross, acrossV, downV), height), isLong);
    let offset = mulAdd(share, all(0.5), all(-0.5));
    for (let given = all(0), sum = share; v128.any_true(f32x4.lt(given, all(f32(WEIGHT_ONE)))); ) {
      const due = f32x4.nearest(mul(atMost(sum, all(1)), all(f32(WEIGHT_ONE))));
      const tapU = wrap(mulAdd(offset, alongU, u), wrapU);
      taps = addTaps(taps, entry, tapU, wrap(mulAdd(offset, alongV, v), wrapV), level, sub(due, given));
      given = due;
      sum = add(sum, share);
      offset = atMost(add(offset, share), all(0.5));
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
