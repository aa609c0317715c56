// Footprints straight from blocks of 4 x 4 pixels, for the plain filters. Most pixels of large faces come this way.
// Each step is a short loop of its own, since a long one would mostly wait for its own results.
import { AlphaUse, Level, Sampler, Wrap } from "../../layout";
import { edgeOfBlock, firstQuad, holdsBlocks, isInBatch, nextBlock, quadCount, rowStep } from "../fragments/batch";
import { planeAt, sharedPlanes } from "../fragments/planes";
import {
  add,
  addressAt,
  all,
  allAt,
  allInts,
  allX,
  allY,
  allZ,
  atLeast,
  atMost,
  clamp,
  determinant,
  div,
  floatAt,
  greatestInt,
  intAt,
  leastInt,
  log2,
  mul,
  mulAdd,
  nearestInts,
  square,
  sub,
  sumOfLanes,
  toFloats,
} from "../lanes";
import { Planes } from "../records";
import { Scratch, workspace } from "../workspace";
import { planeOf, sharedUv } from "./coordinates";
import { endFootprints, firstFootprints, setFootprints } from "./footprints";
import { after, BlockLevels, Footprints, LEVEL_BITS, LEVEL_ONE, Taps } from "./records";
import { firstTaps, transformed, turned, wrap } from "./taps";

const FOOTPRINT_BYTES = i32(offsetof<Footprints>());

export function suitsBlocks(sampler: usize): bool {
  const isSpecial = load<u8>(sampler + Sampler.FILTER) || load<u8>(sampler + Sampler.ALPHA_USE) === AlphaUse.COVERAGE;
  return holdsBlocks && !isSpecial && floatAt(sampler + Sampler.MAX_ANISOTROPY) === 1;
}

export function findBlockFootprints(sampler: usize): void {
  const planes = sharedPlanes();
  const uvs = addressAt(sampler + Sampler.UVS);
  const first = sharedUv(0, uvs);
  const side1 = sub(sharedUv(1, uvs), first);
  const side2 = sub(sharedUv(2, uvs), first);
  const ownU = planeOf(planes, allX(side1), allX(side2));
  const ownV = planeOf(planes, allY(side1), allY(side2));
  const uPlane = turned(sampler, 0, ownU, ownV);
  const vPlane = turned(sampler, 1, ownU, ownV);
  const end = rowAt(quadCount());
  measureCorners(planes, mul(uPlane, allAt(sampler + Sampler.WIDTH)), mul(vPlane, allAt(sampler + Sampler.HEIGHT)));
  findLevels(all(f32((intAt(sampler + Sampler.LEVEL_COUNT) - 1) << LEVEL_BITS)));
  placeRows(end, planes, uPlane, vPlane);
  wrapRows(end, sampler, 0, transformed(sampler, 0, allX(first), allY(first)));
  wrapRows(end, sampler, 1, transformed(sampler, 1, allX(first), allY(first)));
  listFootprints(end, addressAt(sampler + Sampler.LEVELS));
}

function levelsAt(block: i32): BlockLevels {
  return changetype<BlockLevels>(workspace + Scratch.BLOCK_LEVELS + block * i32(offsetof<BlockLevels>()));
}

/** Each row of a block has one Taps. */
function rowAt(index: i32): Taps {
  return below(firstTaps(), index);
}

function below(row: Taps, rows: i32): Taps {
  return changetype<Taps>(changetype<usize>(row) + rows * i32(offsetof<Taps>()));
}

/** By the quotient rule a slope of U / S is (U' S - U S') / S^2, whose numerator is a plane too. The planes are in texels. */
function measureCorners(planes: Planes, uPlane: v128, vPlane: v128): void {
  // At about 1, products of planes stay within Float32.
  const scale = all(1 / sumOfLanes(f32x4.abs(planes.sum)));
  const sum = mul(planes.sum, scale);
  const u = mul(uPlane, scale);
  const v = mul(vPlane, scale);
  const acrossU = determinant(allX(u), u, allX(sum), sum);
  const acrossV = determinant(allX(v), v, allX(sum), sum);
  const downU = determinant(allY(u), u, allY(sum), sum);
  const downV = determinant(allY(v), v, allY(sum), sum);
  const origin = planes.origin;
  for (let block = levelsAt(0), quad = firstQuad(); isInBatch(quad); block = after(block), quad = nextBlock(quad)) {
    const x = sub(v128.shuffle<f32>(quad.x, quad.x, 0, 3, 0, 3), allX(origin));
    const y = add(sub(quad.y, allY(origin)), f32x4(0, 0, 3, 3));
    const across = add(
      square(mulAdd(allY(acrossU), y, allZ(acrossU))),
      square(mulAdd(allY(acrossV), y, allZ(acrossV))),
    );
    const down = add(square(mulAdd(allX(downU), x, allZ(downU))), square(mulAdd(allX(downV), x, allZ(downV))));
    block.squaredLengths = div(atLeast(across, down), square(square(planeAt(sum, x, y))));
  }
}

function findLevels(last: v128): void {
  const end = levelsAt(quadCount() >> 2);
  for (let block = levelsAt(0); block !== end; block = after(block))
    block.corners = mul(log2(atLeast(block.squaredLengths, all(1e-6))), all(f32(LEVEL_ONE / 2)));
  for (let block = levelsAt(0); block !== end; block = after(block)) {
    const whole = nearestInts(clamp(block.corners, all(0), last));
    block.finest = leastInt(whole) >> LEVEL_BITS;
    block.coarsest = (greatestInt(whole) + LEVEL_ONE - 1) >> LEVEL_BITS;
    const corners = changetype<usize>(block) + offsetof<BlockLevels>("corners");
    const topRow = f32x4.nearest(edgeOfBlock(corners));
    block.step = f32x4.nearest(rowStep(topRow, edgeOfBlock(corners + 8)));
    block.topRow = topRow;
  }
}

/** The coordinates still count from the triangle's first corner. */
function placeRows(end: Taps, planes: Planes, uPlane: v128, vPlane: v128): void {
  const sumPlane = planes.sum;
  const origin = planes.origin;
  for (let top = rowAt(0), quad = firstQuad(); top !== end; top = below(top, 4), quad = nextBlock(quad)) {
    const x = sub(quad.x, allX(origin));
    const y = sub(quad.y, allY(origin));
    let u = planeAt(uPlane, x, y);
    let v = planeAt(vPlane, x, y);
    let sum = planeAt(sumPlane, x, y);
    placeRow(top, u, v, sum);
    for (let row = 1; row < 4; row++) {
      u = add(u, allY(uPlane));
      v = add(v, allY(vPlane));
      sum = add(sum, allY(sumPlane));
      placeRow(below(top, row), u, v, sum);
    }
  }
}

function placeRow(row: Taps, u: v128, v: v128, sum: v128): void {
  const perSum = div(all(1), sum);
  row.u = mul(u, perSum);
  row.v = mul(v, perSum);
}

/** `axis` is 0 for u and 1 for v. */
function wrapRows(end: Taps, sampler: usize, axis: i32, start: v128): void {
  const mode = load<u8>(sampler + Sampler.WRAP_U + axis);
  if (mode !== Wrap.REPEAT) {
    for (let row = rowAt(0); row !== end; row = after(row)) wrapRow(row, axis, start, mode);
    return;
  }
  for (let top = rowAt(0); top !== end; top = below(top, 4)) {
    wrapRow(top, axis, start, Wrap.REPEAT);
    wrapRow(below(top, 1), axis, start, Wrap.REPEAT);
    wrapRow(below(top, 2), axis, start, Wrap.REPEAT);
    wrapRow(below(top, 3), axis, start, Wrap.REPEAT);
  }
}

function wrapRow(row: Taps, axis: i32, start: v128, mode: i32): void {
  const at = changetype<usize>(row) + 16 * axis;
  v128.store(at, wrap(add(v128.load(at), start), mode));
}

/** A whole block reads the same levels, and a fragment gives no weight to those that are not next to its own. */
function listFootprints(end: Taps, levels: usize): void {
  let out = changetype<usize>(firstFootprints());
  let finest = i32.MAX_VALUE;
  let coarsest = 0;
  let entry = workspace + Scratch.FOOTPRINT_ENDS;
  for (let top = rowAt(0), block = levelsAt(0); top !== end; top = below(top, 4), block = after(block), entry += 16) {
    const first = block.finest;
    const last = block.coarsest;
    const stride = (last - first + 1) * FOOTPRINT_BYTES;
    v128.store(entry, i32x4.add(allInts(i32(out)), i32x4.mul(allInts(stride), i32x4(1, 2, 3, 4))));
    for (let index = first; index <= last; index++, out += FOOTPRINT_BYTES)
      addLevel(out, stride, top, block, levels, index, index > first, index < last);
    out += 3 * stride;
    finest = min(finest, first);
    coarsest = max(coarsest, last);
  }
  endFootprints(changetype<Footprints>(out), finest, coarsest);
}

/**
 * The footprints of a block's rows on one level, `stride` apart. The weight rises from the level before and falls to
 * the one after. Where the block reads no such level, it stays at 1.
 */
// biome-ignore format: the output and the block, then the level
function addLevel(
  out: usize, stride: i32, top: Taps, block: BlockLevels,
  levels: usize, index: i32, hasFiner: bool, hasCoarser: bool,
): void {
  const level = levels + index * Level.SIZE;
  const width = v128.load32_splat(level, Level.WIDTH);
  const height = v128.load32_splat(level, Level.HEIGHT);
  const rowBytes = v128.load32_splat(level, Level.ROW_BYTES);
  const stripStep = v128.load32_splat(level, Level.STRIP_STEP);
  const origin = v128.load32_splat(level, Level.ORIGIN);
  const past = sub(block.topRow, toFloats(allInts(index << LEVEL_BITS)));
  const rises = allInts(-i32(hasFiner));
  const falls = allInts(-i32(hasCoarser));
  const up = v128.and(block.step, rises);
  const down = v128.and(block.step, falls);
  let rising = add(all(f32(LEVEL_ONE)), v128.and(past, rises));
  let falling = sub(all(f32(LEVEL_ONE)), v128.and(past, falls));
  setFootprints(out, top, width, height, rowBytes, stripStep, origin, tent(rising, falling), 0);
  rising = add(rising, up);
  falling = sub(falling, down);
  setFootprints(out + stride, below(top, 1), width, height, rowBytes, stripStep, origin, tent(rising, falling), 0);
  rising = add(rising, up);
  falling = sub(falling, down);
  setFootprints(out + 2 * stride, below(top, 2), width, height, rowBytes, stripStep, origin, tent(rising, falling), 0);
  rising = add(rising, up);
  falling = sub(falling, down);
  setFootprints(out + 3 * stride, below(top, 3), width, height, rowBytes, stripStep, origin, tent(rising, falling), 0);
}

function tent(rising: v128, falling: v128): v128 {
  return atLeast(atMost(rising, falling), all(0));
}
