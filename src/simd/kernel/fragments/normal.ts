// The unit normal that each fragment is lit with.
import { Draw, Flag } from "../../layout";
import {
  addressAt,
  all,
  allAt,
  allInts,
  allX,
  allY,
  allZ,
  determinant,
  dot,
  inverseLength,
  mul,
  rowTimesDirection,
  sub,
  transformDirection,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { sampleInto } from "../lookups/texture";
import { Quad } from "../records";
import { draw, flags } from "../state";
import { cornerAt, firstQuad, isInBatch, nextQuad, sharedCorner, sharedTriangle } from "./batch";
import { interpolateFour, interpolateVectors, NORMAL, storeTransformed } from "./interpolate";
import { sharedBack } from "./planes";
import { needWeights } from "./weights";

export function findNormals(): void {
  const hasMap = addressAt(draw + Draw.NORMAL_MAP) !== 0;
  const turnsOver = flags & (Flag.FACETED | Flag.TWO_SIDED);
  if (sharedTriangle && isFlat()) {
    // A flat surface needs no weights, and without a map it is normalised only once.
    setNormals(hasMap ? sharedNormal() : sharedUnitNormal());
    if (!hasMap) return;
  } else if (flags & Flag.FACETED) {
    findFaceNormals();
  } else {
    interpolateVectors(offsetof<Quad>("normalX"), NORMAL, draw + Draw.NORMAL_MATRIX);
  }
  if (hasMap) applyNormalMap();

  const back = turnsOver && sharedTriangle ? sharedBack() : allInts(0);
  const ownBack = allInts(turnsOver && !sharedTriangle ? -1 : 0);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const x = quad.normalX;
    const y = quad.normalY;
    const z = quad.normalZ;
    const scale = v128.xor(inverseLength(x, y, z), v128.or(back, v128.and(quad.back, ownBack)));
    quad.normalX = mul(x, scale);
    quad.normalY = mul(y, scale);
    quad.normalZ = mul(z, scale);
  }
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

/** The same of unit length, and turned over if it should be. */
export function sharedUnitNormal(): v128 {
  const normal = sharedNormal();
  const back = flags & (Flag.FACETED | Flag.TWO_SIDED) ? sharedBack() : allInts(0);
  return mul(normal, v128.xor(inverseLength(allX(normal), allY(normal), allZ(normal)), back));
}

function setNormals(normal: v128): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.normalX = allX(normal);
    quad.normalY = allY(normal);
    quad.normalZ = allZ(normal);
  }
}

/** Each loose fragment's triangle's own normal, in camera space and of any length. */
function findFaceNormals(): void {
  needWeights();
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const a = normalOfLane(quad, 0);
    const b = normalOfLane(quad, 1);
    const c = normalOfLane(quad, 2);
    const d = normalOfLane(quad, 3);
    storeTransformed(
      quad,
      offsetof<Quad>("normalX"),
      draw + Draw.NORMAL_MATRIX,
      xsOf(a, b, c, d),
      ysOf(a, b, c, d),
      zsOf(a, b, c, d),
    );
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

function applyNormalMap(): void {
  // The lit colour is not in use yet, and holds the map's texels while the tangents are fetched.
  sampleInto(offsetof<Quad>("litRed"), addressAt(draw + Draw.NORMAL_MAP), all(2));
  const strength = allAt(draw + Draw.NORMAL_SCALE);
  interpolateFour(addressAt(draw + Draw.TANGENTS));
  const matrix = draw + Draw.CAMERA_FROM_OBJECT;
  const sign = allInts(i32.MIN_VALUE);
  const mirror = flags & Flag.MIRRORED ? sign : allInts(0);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const perNormal = inverseLength(quad.normalX, quad.normalY, quad.normalZ);
    const nx = mul(quad.normalX, perNormal);
    const ny = mul(quad.normalY, perNormal);
    const nz = mul(quad.normalZ, perNormal);
    let tx = rowTimesDirection(matrix, 0, quad.fetchedX, quad.fetchedY, quad.fetchedZ);
    let ty = rowTimesDirection(matrix, 1, quad.fetchedX, quad.fetchedY, quad.fetchedZ);
    let tz = rowTimesDirection(matrix, 2, quad.fetchedX, quad.fetchedY, quad.fetchedZ);
    const alongNormal = dot(tx, ty, tz, nx, ny, nz);
    tx = sub(tx, mul(nx, alongNormal));
    ty = sub(ty, mul(ny, alongNormal));
    tz = sub(tz, mul(nz, alongNormal));
    const perTangent = inverseLength(tx, ty, tz);
    const right = mul(mul(sub(quad.litRed, all(1)), strength), perTangent);
    const out = sub(quad.litBlue, all(1));
    const up = v128.xor(
      mul(mul(sub(quad.litGreen, all(1)), strength), perTangent),
      v128.xor(v128.and(quad.fetchedW, sign), mirror),
    );
    quad.normalX = dot(tx, determinant(ny, nz, ty, tz), nx, right, up, out);
    quad.normalY = dot(ty, determinant(nz, nx, tz, tx), ny, right, up, out);
    quad.normalZ = dot(tz, determinant(nx, ny, tx, ty), nz, right, up, out);
  }
}
