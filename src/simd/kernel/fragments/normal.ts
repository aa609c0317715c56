// Each fragment's normal and tangent in camera space, and whether it is lit from behind.
import { Draw, Flag } from "../../layout";
import { addressAt, all, allInts, determinant, intAt, rowOf, sub, timesDirections, transformDirection } from "../lanes";
import { Quad } from "../records";
import { draw, flags } from "../state";
import { cornerAt, fieldOf, fillField, firstQuad, isInBatch, nextQuad, sharedCorner, sharedTriangle } from "./batch";
import { interpolateFour, interpolateVectors, NORMAL, storeTransformed } from "./interpolate";
import { sharedBack } from "./planes";
import { needWeights } from "./weights";

/** The sign bit, if the shared triangle is turned over. */
let sharedTurn = i32x4(0, 0, 0, 0);
/** All ones if loose fragments are turned over on back faces. */
let looseTurn = i32x4(0, 0, 0, 0);

export function isTurnedOver(quad: Quad): v128 {
  return i32x4.shr_s(v128.or(sharedTurn, v128.and(quad.back, looseTurn)), 31);
}

/** They are left at any length. */
export function findNormals(): void {
  // A flat surface needs no weights.
  if (sharedTriangle && isFlat()) fillField(offsetof<Quad>("normalX"), sharedNormal());
  else if (flags & Flag.FACETED) findFaceNormals();
  else interpolateVectors(offsetof<Quad>("normalX"), NORMAL, draw + Draw.NORMAL_MATRIX);
  const turnsOver = flags & (Flag.FACETED | Flag.TWO_SIDED);
  sharedTurn = turnsOver && sharedTriangle ? sharedBack() : allInts(0);
  looseTurn = allInts(turnsOver && !sharedTriangle ? -1 : 0);
}

/** Whether the shared triangle has the same normal at its three corners. */
export function isFlat(): bool {
  if (flags & Flag.FACETED) return true;
  const first = v128.load(sharedCorner(0) + NORMAL);
  const same = v128.and(
    f32x4.eq(first, v128.load(sharedCorner(1) + NORMAL)),
    f32x4.eq(first, v128.load(sharedCorner(2) + NORMAL)),
  );
  return (i32x4.bitmask(same) & 7) === 7;
}

/** The one normal of a flat shared triangle, with x, y and z in the lanes. */
function sharedNormal(): v128 {
  const own =
    flags & Flag.FACETED
      ? normalOf(sharedCorner(0), sharedCorner(1), sharedCorner(2))
      : v128.load(sharedCorner(0) + NORMAL);
  return transformDirection(draw + Draw.NORMAL_MATRIX, own);
}

/** Each loose fragment's triangle's own normal, in camera space and of any length. */
function findFaceNormals(): void {
  needWeights();
  const xRow = rowOf(draw + Draw.NORMAL_MATRIX, 0);
  const yRow = rowOf(draw + Draw.NORMAL_MATRIX, 1);
  const zRow = rowOf(draw + Draw.NORMAL_MATRIX, 2);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const a = normalOfLane(quad, 0);
    const b = normalOfLane(quad, 1);
    const c = normalOfLane(quad, 2);
    const d = normalOfLane(quad, 3);
    storeTransformed(fieldOf(quad, offsetof<Quad>("normalX")), xRow, yRow, zRow, a, b, c, d);
  }
}

function normalOfLane(quad: Quad, lane: i32): v128 {
  return normalOf(cornerAt(quad, 0, lane), cornerAt(quad, 1, lane), cornerAt(quad, 2, lane));
}

/** The cross product of the sides of the triangle whose corners are at these addresses. */
function normalOf(a: usize, b: usize, c: usize): v128 {
  const side1 = sub(v128.load(b), v128.load(a));
  const side2 = sub(v128.load(c), v128.load(a));
  return rotateXyz(determinant(side1, side2, rotateXyz(side1), rotateXyz(side2)));
}

function rotateXyz(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 1, 2, 0, 3);
}

/** Lines and points have none, which leaves a normal map nothing to bend by. */
export function findTangents(): void {
  const tangents = addressAt(draw + Draw.TANGENTS);
  if (tangents) interpolateTangents(tangents);
  else if (intAt(draw + Draw.CORNERS) < 3) fillField(offsetof<Quad>("tangentX"), all(0));
}

function interpolateTangents(tangents: usize): void {
  interpolateFour(tangents);
  const xRow = rowOf(draw + Draw.CAMERA_FROM_OBJECT, 0);
  const yRow = rowOf(draw + Draw.CAMERA_FROM_OBJECT, 1);
  const zRow = rowOf(draw + Draw.CAMERA_FROM_OBJECT, 2);
  const mirror = allInts(flags & Flag.MIRRORED ? i32.MIN_VALUE : 0);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.tangentX = timesDirections(xRow, quad.fetchedX, quad.fetchedY, quad.fetchedZ);
    quad.tangentY = timesDirections(yRow, quad.fetchedX, quad.fetchedY, quad.fetchedZ);
    quad.tangentZ = timesDirections(zRow, quad.fetchedX, quad.fetchedY, quad.fetchedZ);
    quad.tangentW = v128.xor(quad.fetchedW, mirror);
  }
}
