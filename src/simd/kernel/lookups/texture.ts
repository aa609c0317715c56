// A texture look-up, in steps over the whole batch: coordinates.ts, taps.ts, footprints.ts, mipmaps.ts, and filtering.
// blocks.ts is a shortcut through the first three.
import { TEXEL_ONE } from "../../../frame/constants";
import { AlphaUse, Level, Sampler } from "../../layout";
import { fieldOf, firstQuad, isInBatch, nextQuad } from "../fragments/batch";
import {
  addressAt,
  all,
  allInts,
  allW,
  allX,
  allY,
  allZ,
  atLeast,
  div,
  intAt,
  mul,
  mulAdd,
  saturate,
  sub,
  toFloats,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { keepTouches } from "../touch";
import { Scratch, workspace } from "../workspace";
import { findBlockFootprints, suitsBlocks } from "./blocks";
import { firstCoordinates } from "./coordinates";
import { findFootprints, firstFootprints, isInList, moveFootprints } from "./footprints";
import { buildTexels } from "./mipmaps";
import { after, Footprints, WEIGHT_ONE } from "./records";
import { findTaps, forgetCoordinates } from "./taps";

/** The sampler whose footprints the batch holds, or 0. */
let held: usize = 0;

/** Call for each new batch. */
export function forgetLookups(): void {
  held = 0;
  forgetCoordinates();
}

/** Puts linear RGBA, times the RGBA in `factor`, in four fields of each quad. */
export function sampleInto(field: usize, sampler: usize, factor: v128): void {
  if (held && readsSameTexels(sampler, held)) {
    moveFootprints(i32(addressAt(sampler + Sampler.LEVELS) - addressAt(held + Sampler.LEVELS)));
  } else if (suitsBlocks(sampler)) {
    findBlockFootprints(sampler);
  } else {
    findTaps(sampler);
    findFootprints(sampler);
  }
  held = sampler;
  buildTexels(sampler);
  const rowBytes = intAt(addressAt(sampler + Sampler.LEVELS) + Level.ROW_BYTES);
  if (!suitsBlocks(sampler)) touchTexels(rowBytes);
  const alphaUse = load<u8>(sampler + Sampler.ALPHA_USE);
  filter(field, rowBytes, alphaUse ? all(1) : factor);
  if (alphaUse) divideByAlpha(field, factor, alphaUse === AlphaUse.COVERAGE);
}

function readsSameTexels(a: usize, b: usize): bool {
  let differences = allInts(0);
  for (let at = 0; at < Sampler.LEVELS; at += 16)
    differences = v128.or(differences, v128.xor(v128.load(a + at), v128.load(b + at)));
  return !v128.any_true(differences);
}

/** Neighbours share cache lines, so the outer lanes are enough. Plain blocks read too few to gain by it. */
function touchTexels(rowBytes: i32): void {
  let sum = 0;
  for (let footprints = firstFootprints(); isInList(footprints); footprints = after(footprints)) {
    const texels = changetype<usize>(footprints) + offsetof<Footprints>("texels");
    sum += intAt(addressAt(texels)) + intAt(addressAt(texels + 12) + rowBytes);
  }
  keepTouches(sum);
}

function filter(field: usize, rowBytes: i32, factor: v128): void {
  const scale = div(factor, all(f32(WEIGHT_ONE * TEXEL_ONE)));
  let footprints = firstFootprints();
  let entry = workspace + Scratch.FOOTPRINT_ENDS;
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad), entry += 4) {
    let a = bilinear(footprints, 0, rowBytes);
    let b = bilinear(footprints, 1, rowBytes);
    let c = bilinear(footprints, 2, rowBytes);
    let d = bilinear(footprints, 3, rowBytes);
    for (footprints = after(footprints); footprints !== load<Footprints>(entry); footprints = after(footprints)) {
      a = i32x4.add(a, bilinear(footprints, 0, rowBytes));
      b = i32x4.add(b, bilinear(footprints, 1, rowBytes));
      c = i32x4.add(c, bilinear(footprints, 2, rowBytes));
      d = i32x4.add(d, bilinear(footprints, 3, rowBytes));
    }
    const out = fieldOf(quad, field);
    out.x = mul(toFloats(xsOf(a, b, c, d)), allX(scale));
    out.y = mul(toFloats(ysOf(a, b, c, d)), allY(scale));
    out.z = mul(toFloats(zsOf(a, b, c, d)), allZ(scale));
    out.w = mul(toFloats(wsOf(a, b, c, d)), allW(scale));
  }
}

/** One fragment's weighted RGBA. A load takes two texels, and a dot product mixes an upper with a lower one. */
function bilinear(footprints: Footprints, lane: i32, rowBytes: i32): v128 {
  const at = changetype<usize>(footprints) + 4 * lane;
  const texels = addressAt(at + offsetof<Footprints>("texels"));
  const upper = v128.load(texels);
  const lower = v128.load(texels + rowBytes);
  const left = v128.shuffle<i16>(upper, lower, 0, 8, 1, 9, 2, 10, 3, 11);
  const right = v128.shuffle<i16>(upper, lower, 4, 12, 5, 13, 6, 14, 7, 15);
  const leftWeights = v128.load32_splat(at, offsetof<Footprints>("leftWeights"));
  const rightWeights = v128.load32_splat(at, offsetof<Footprints>("rightWeights"));
  return i32x4.add(i32x4.dot_i16x8_s(left, leftWeights), i32x4.dot_i16x8_s(right, rightWeights));
}

/** For texels that hold colour times alpha. A magnified cut-out's edge is steepened, to stay one pixel wide. */
function divideByAlpha(field: usize, factor: v128, isCoverage: bool): void {
  for (let quad = firstQuad(), at = firstCoordinates(); isInBatch(quad); quad = nextQuad(quad), at = after(at)) {
    const color = fieldOf(quad, field);
    const perAlpha = div(all(1), atLeast(color.w, all(1e-9)));
    color.x = mul(mul(color.x, perAlpha), allX(factor));
    color.y = mul(mul(color.y, perAlpha), allY(factor));
    color.z = mul(mul(color.z, perAlpha), allZ(factor));
    const steepness = isCoverage ? atLeast(div(all(1), f32x4.sqrt(at.squaredLength)), all(1)) : all(1);
    color.w = mul(saturate(mulAdd(sub(color.w, all(0.5)), steepness, all(0.5))), allW(factor));
  }
}
