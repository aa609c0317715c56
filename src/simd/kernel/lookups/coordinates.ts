// Where each fragment reads a texture: wrapped coordinates, and a mipmap level in units of 1 / LEVEL_ONE.
import { Level, Sampler, Wrap } from "../../layout";
import {
  firstQuad,
  holdsBlocks,
  isInBatch,
  nextQuad,
  rowStep,
  sharedTriangle,
  sharedVertex,
  topRow,
  vertexOf,
} from "../fragments/batch";
import { weigh } from "../fragments/interpolate";
import { planeAt, sharedPlanes } from "../fragments/planes";
import { needWeights } from "../fragments/weights";
import {
  add,
  addressAt,
  all,
  allAt,
  allX,
  allY,
  atLeast,
  div,
  intAt,
  log2,
  mul,
  mulAdd,
  saturate,
  square,
  sub,
} from "../lanes";
import { Quad } from "../records";

export const LEVEL_BITS = 14;
export const LEVEL_ONE = 1 << LEVEL_BITS;
const UV_BYTES = 8;

/** Sets `u`, `v` and `level`. The level is not yet held to the ones that there are. */
export function findCoordinates(sampler: usize): void {
  if (sharedTriangle) findSharedCoordinates(sampler);
  else findLooseCoordinates(sampler);
}

/** Over one triangle, a coordinate is itself a plane over the sum, so no weights are needed. */
function findSharedCoordinates(sampler: usize): void {
  const uvs = addressAt(sampler + Sampler.UVS);
  const first = transformed(sampler, v128.load64_splat(sharedVertex(0, uvs, UV_BYTES)));
  const side1 = sub(transformed(sampler, v128.load64_splat(sharedVertex(1, uvs, UV_BYTES))), first);
  const side2 = sub(transformed(sampler, v128.load64_splat(sharedVertex(2, uvs, UV_BYTES))), first);
  const planes = sharedPlanes();
  const origin = planes.origin;
  const sum = planes.sum;
  const uPlane = mulAdd(planes.third, allX(side2), mul(planes.second, allX(side1)));
  const vPlane = mulAdd(planes.third, allY(side2), mul(planes.second, allY(side1)));
  const wrapU = intAt(sampler + Sampler.WRAP_U);
  const wrapV = intAt(sampler + Sampler.WRAP_V);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const x = sub(quad.x, allX(origin));
    const y = sub(quad.y, allY(origin));
    const perSum = div(all(1), planeAt(sum, x, y));
    quad.u = wrap(mulAdd(planeAt(uPlane, x, y), perSum, allX(first)), wrapU);
    quad.v = wrap(mulAdd(planeAt(vPlane, x, y), perSum, allY(first)), wrapV);
  }

  const size = v128.load(addressAt(sampler + Sampler.LEVELS) + Level.WIDTH);
  const uTexels = mul(uPlane, allX(size));
  const vTexels = mul(vPlane, allY(size));
  if (!holdsBlocks) {
    for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
      quad.level = levelOnPlanes(uTexels, vTexels, sum, sub(quad.x, allX(origin)), sub(quad.y, allY(origin)));
    }
    return;
  }
  // A level changes slowly, so a block needs it only at its corners.
  for (let quad = firstQuad(); isInBatch(quad); ) {
    const x = sub(v128.shuffle<f32>(quad.x, quad.x, 0, 3, 0, 3), allX(origin));
    const y = sub(add(quad.y, f32x4(0, 0, 3, 3)), allY(origin));
    const corners = levelOnPlanes(uTexels, vTexels, sum, x, y);
    const step = rowStep(corners);
    for (let row = 0, level = topRow(corners); row < 4; row++, level = add(level, step), quad = nextQuad(quad))
      quad.level = level;
  }
}

/** The slopes of a plane over the sum follow from the quotient rule. */
function levelOnPlanes(uPlane: v128, vPlane: v128, sum: v128, x: v128, y: v128): v128 {
  const perSum = div(all(1), planeAt(sum, x, y));
  const u = mul(planeAt(uPlane, x, y), perSum);
  const v = mul(planeAt(vPlane, x, y), perSum);
  return levelOf(
    mul(sub(allX(uPlane), mul(u, allX(sum))), perSum),
    mul(sub(allX(vPlane), mul(v, allX(sum))), perSum),
    mul(sub(allY(uPlane), mul(u, allY(sum))), perSum),
    mul(sub(allY(vPlane), mul(v, allY(sum))), perSum),
  );
}

/** From a step of one pixel across and one down, in texels. It is negative where the texture is magnified. */
function levelOf(acrossU: v128, acrossV: v128, downU: v128, downV: v128): v128 {
  const longer = atLeast(add(square(acrossU), square(acrossV)), add(square(downU), square(downV)));
  return mul(log2(atLeast(longer, all(1e-6))), all(f32(LEVEL_ONE / 2)));
}

function findLooseCoordinates(sampler: usize): void {
  const uvs = addressAt(sampler + Sampler.UVS);
  needWeights();
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const firstLow = uvPair(quad, sampler, 0, 0, uvs);
    const firstHigh = uvPair(quad, sampler, 0, 2, uvs);
    const side1Low = sub(uvPair(quad, sampler, 1, 0, uvs), firstLow);
    const side1High = sub(uvPair(quad, sampler, 1, 2, uvs), firstHigh);
    const side2Low = sub(uvPair(quad, sampler, 2, 0, uvs), firstLow);
    const side2High = sub(uvPair(quad, sampler, 2, 2, uvs), firstHigh);
    setCoordinates(
      quad,
      sampler,
      usOf(firstLow, firstHigh),
      usOf(side1Low, side1High),
      usOf(side2Low, side2High),
      vsOf(firstLow, firstHigh),
      vsOf(side1Low, side1High),
      vsOf(side2Low, side2High),
    );
  }
}

/** (u, v, u, v) of one corner, for a lane and the next. */
function uvPair(quad: Quad, sampler: usize, corner: i32, lane: i32, uvs: usize): v128 {
  const low = v128.load64_zero(vertexOf(quad, corner, lane, uvs, UV_BYTES));
  return transformed(sampler, v128.load64_lane(vertexOf(quad, corner, lane + 1, uvs, UV_BYTES), low, 1));
}

function transformed(sampler: usize, pair: v128): v128 {
  const m = sampler + Sampler.TRANSFORM;
  const us = v128.shuffle<f32>(pair, pair, 0, 0, 2, 2);
  const vs = v128.shuffle<f32>(pair, pair, 1, 1, 3, 3);
  return weigh(v128.load64_splat(m + 16), v128.load64_splat(m), v128.load64_splat(m + 8), us, vs);
}

function usOf(low: v128, high: v128): v128 {
  return v128.shuffle<f32>(low, high, 0, 2, 4, 6);
}

function vsOf(low: v128, high: v128): v128 {
  return v128.shuffle<f32>(low, high, 1, 3, 5, 7);
}

/** `u` and `v` are the first corner's, and the numbered ones are the sides from it. */
function setCoordinates(quad: Quad, sampler: usize, u: v128, u1: v128, u2: v128, v: v128, v1: v128, v2: v128): void {
  const levels = addressAt(sampler + Sampler.LEVELS);
  const width = allAt(levels + Level.WIDTH);
  const height = allAt(levels + Level.HEIGHT);
  quad.level = levelOf(
    mul(mulAdd(u2, quad.thirdAcross, mul(u1, quad.secondAcross)), width),
    mul(mulAdd(v2, quad.thirdAcross, mul(v1, quad.secondAcross)), height),
    mul(mulAdd(u2, quad.thirdDown, mul(u1, quad.secondDown)), width),
    mul(mulAdd(v2, quad.thirdDown, mul(v1, quad.secondDown)), height),
  );
  quad.u = wrap(weigh(u, u1, u2, quad.second, quad.third), intAt(sampler + Sampler.WRAP_U));
  quad.v = wrap(weigh(v, v1, v2, quad.second, quad.third), intAt(sampler + Sampler.WRAP_V));
}

/** Into 0 to 1, whatever comes in. The levels' borders take care of the half texel beyond. */
function wrap(coordinate: v128, mode: i32): v128 {
  if (mode === Wrap.REPEAT) return atLeast(sub(coordinate, f32x4.floor(coordinate)), all(0));
  if (mode === Wrap.CLAMP) return saturate(coordinate);
  const half = mul(coordinate, all(0.5));
  return saturate(mul(f32x4.abs(sub(half, f32x4.nearest(half))), all(2)));
}
