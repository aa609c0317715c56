// The mesh's texture coordinates at each fragment, with their slopes. All the maps that use one set share them.
import { firstQuad, isInBatch, nextQuad, sharedTriangle, sharedVertex, vertexOf } from "../fragments/batch";
import { planeAt, sharedPlanes } from "../fragments/planes";
import { needWeights } from "../fragments/weights";
import { add, all, allX, allY, div, mul, mulAdd, sub } from "../lanes";
import { Planes, Quad } from "../records";
import { Scratch, workspace } from "../workspace";
import { after, Coordinates } from "./records";

const UV_BYTES = 8;

export function firstCoordinates(): Coordinates {
  return changetype<Coordinates>(workspace + Scratch.COORDINATES);
}

export function findCoordinates(uvs: usize): void {
  if (sharedTriangle) findSharedCoordinates(uvs);
  else findLooseCoordinates(uvs);
}

/** (u, v, u, v) at one corner of the shared triangle. */
export function sharedUv(corner: i32, uvs: usize): v128 {
  return v128.load64_splat(sharedVertex(corner, uvs, UV_BYTES));
}

/** Over one triangle, a coordinate's change from the first corner is a plane over the sum, so no weights are needed. */
export function planeOf(planes: Planes, side1: v128, side2: v128): v128 {
  return mulAdd(planes.third, side2, mul(planes.second, side1));
}

/** The slope of a plane over the sum, by the quotient rule. */
function slopeOf(ofPlane: v128, ofSum: v128, quotient: v128, perSum: v128): v128 {
  return mul(sub(ofPlane, mul(quotient, ofSum)), perSum);
}

function findSharedCoordinates(uvs: usize): void {
  const planes = sharedPlanes();
  const first = sharedUv(0, uvs);
  const side1 = sub(sharedUv(1, uvs), first);
  const side2 = sub(sharedUv(2, uvs), first);
  const uPlane = planeOf(planes, allX(side1), allX(side2));
  const vPlane = planeOf(planes, allY(side1), allY(side2));
  const origin = planes.origin;
  const sum = planes.sum;
  for (let quad = firstQuad(), out = firstCoordinates(); isInBatch(quad); quad = nextQuad(quad), out = after(out)) {
    const x = sub(quad.x, allX(origin));
    const y = sub(quad.y, allY(origin));
    const perSum = div(all(1), planeAt(sum, x, y));
    const u = mul(planeAt(uPlane, x, y), perSum);
    const v = mul(planeAt(vPlane, x, y), perSum);
    out.u = add(u, allX(first));
    out.v = add(v, allY(first));
    out.acrossU = slopeOf(allX(uPlane), allX(sum), u, perSum);
    out.acrossV = slopeOf(allX(vPlane), allX(sum), v, perSum);
    out.downU = slopeOf(allY(uPlane), allY(sum), u, perSum);
    out.downV = slopeOf(allY(vPlane), allY(sum), v, perSum);
  }
}

function findLooseCoordinates(uvs: usize): void {
  needWeights();
  for (let quad = firstQuad(), out = firstCoordinates(); isInBatch(quad); quad = nextQuad(quad), out = after(out)) {
    const firstLow = uvPair(quad, 0, 0, uvs);
    const firstHigh = uvPair(quad, 0, 2, uvs);
    const side1Low = sub(uvPair(quad, 1, 0, uvs), firstLow);
    const side1High = sub(uvPair(quad, 1, 2, uvs), firstHigh);
    const side2Low = sub(uvPair(quad, 2, 0, uvs), firstLow);
    const side2High = sub(uvPair(quad, 2, 2, uvs), firstHigh);
    const u1 = usOf(side1Low, side1High);
    const u2 = usOf(side2Low, side2High);
    const v1 = vsOf(side1Low, side1High);
    const v2 = vsOf(side2Low, side2High);
    out.u = mulAdd(u2, quad.third, mulAdd(u1, quad.second, usOf(firstLow, firstHigh)));
    out.v = mulAdd(v2, quad.third, mulAdd(v1, quad.second, vsOf(firstLow, firstHigh)));
    out.acrossU = mulAdd(u2, quad.thirdAcross, mul(u1, quad.secondAcross));
    out.acrossV = mulAdd(v2, quad.thirdAcross, mul(v1, quad.secondAcross));
    out.downU = mulAdd(u2, quad.thirdDown, mul(u1, quad.secondDown));
    out.downV = mulAdd(v2, quad.thirdDown, mul(v1, quad.secondDown));
  }
}

/** (u, v, u, v) of one corner, for a lane and the next. */
function uvPair(quad: Quad, corner: i32, lane: i32, uvs: usize): v128 {
  const low = v128.load64_zero(vertexOf(quad, corner, lane, uvs, UV_BYTES));
  return v128.load64_lane(vertexOf(quad, corner, lane + 1, uvs, UV_BYTES), low, 1);
}

function usOf(low: v128, high: v128): v128 {
  return v128.shuffle<f32>(low, high, 0, 2, 4, 6);
}

function vsOf(low: v128, high: v128): v128 {
  return v128.shuffle<f32>(low, high, 1, 3, 5, 7);
}
