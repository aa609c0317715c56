// Vertex attributes at each fragment of the batch.
import { Draw, Flag, Pass } from "../../layout";
import {
  allAt,
  allW,
  allX,
  allY,
  allZ,
  intAt,
  mulAdd,
  rowOf,
  sub,
  timesPoints,
  transformDirection,
  transformPoint,
  wsOf,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { Quad, Vectors } from "../records";
import { draw, flags, pass } from "../state";
import {
  cornerAt,
  fieldOf,
  firstQuad,
  isInBatch,
  nextQuad,
  sharedCorner,
  sharedTriangle,
  sharedVertex,
  vertexOf,
} from "./batch";
import { needWeights } from "./weights";

/** Where a vertex's normal is, from its position. */
export const NORMAL = 12;

/** Mixes the positions, or the normals `offset` after them, takes them through a matrix, and puts them in a field. */
export function interpolateVectors(field: usize, offset: usize, matrix: usize): void {
  needWeights();
  if (sharedTriangle) {
    const first = v128.load(sharedCorner(0) + offset);
    const base = transformPoint(matrix, first);
    const side1 = transformDirection(matrix, sub(v128.load(sharedCorner(1) + offset), first));
    const side2 = transformDirection(matrix, sub(v128.load(sharedCorner(2) + offset), first));
    for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
      const second = quad.second;
      const third = quad.third;
      const out = fieldOf(quad, field);
      out.x = weigh(allX(base), allX(side1), allX(side2), second, third);
      out.y = weigh(allY(base), allY(side1), allY(side2), second, third);
      out.z = weigh(allZ(base), allZ(side1), allZ(side2), second, third);
    }
    return;
  }
  const xRow = rowOf(matrix, 0);
  const yRow = rowOf(matrix, 1);
  const zRow = rowOf(matrix, 2);
  // With the offset known in each loop, it folds into the loads.
  if (offset)
    for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) mixQuad(quad, field, NORMAL, xRow, yRow, zRow);
  else for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) mixQuad(quad, field, 0, xRow, yRow, zRow);
}

function mixQuad(quad: Quad, field: usize, offset: usize, xRow: v128, yRow: v128, zRow: v128): void {
  const a = mixVectors(quad, 0, offset);
  const b = mixVectors(quad, 1, offset);
  const c = mixVectors(quad, 2, offset);
  const d = mixVectors(quad, 3, offset);
  storeTransformed(fieldOf(quad, field), xRow, yRow, zRow, a, b, c, d);
}

/** Mixes four floats a vertex into the quads' `fetched` fields. */
export function interpolateFour(attribute: usize): void {
  needWeights();
  if (sharedTriangle) {
    const base = v128.load(sharedVertex(0, attribute, 16));
    const side1 = sub(v128.load(sharedVertex(1, attribute, 16)), base);
    const side2 = sub(v128.load(sharedVertex(2, attribute, 16)), base);
    for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
      quad.fetchedX = weigh(allX(base), allX(side1), allX(side2), quad.second, quad.third);
      quad.fetchedY = weigh(allY(base), allY(side1), allY(side2), quad.second, quad.third);
      quad.fetchedZ = weigh(allZ(base), allZ(side1), allZ(side2), quad.second, quad.third);
      quad.fetchedW = weigh(allW(base), allW(side1), allW(side2), quad.second, quad.third);
    }
    return;
  }
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const a = mixFour(quad, 0, attribute);
    const b = mixFour(quad, 1, attribute);
    const c = mixFour(quad, 2, attribute);
    const d = mixFour(quad, 3, attribute);
    quad.fetchedX = xsOf(a, b, c, d);
    quad.fetchedY = ysOf(a, b, c, d);
    quad.fetchedZ = zsOf(a, b, c, d);
    quad.fetchedW = wsOf(a, b, c, d);
  }
}

export function weigh(base: v128, side1: v128, side2: v128, second: v128, third: v128): v128 {
  return mulAdd(side2, third, mulAdd(side1, second, base));
}

function mixVectors(quad: Quad, lane: i32, offset: usize): v128 {
  return mixLane(
    quad,
    lane,
    cornerAt(quad, 0, lane) + offset,
    cornerAt(quad, 1, lane) + offset,
    cornerAt(quad, 2, lane) + offset,
  );
}

function mixFour(quad: Quad, lane: i32, attribute: usize): v128 {
  return mixLane(
    quad,
    lane,
    vertexOf(quad, 0, lane, attribute, 16),
    vertexOf(quad, 1, lane, attribute, 16),
    vertexOf(quad, 2, lane, attribute, 16),
  );
}

/** One fragment's mix of the vectors at three addresses, with its components in the lanes. */
function mixLane(quad: Quad, lane: i32, a: usize, b: usize, c: usize): v128 {
  const first = v128.load(a);
  const side1 = sub(v128.load(b), first);
  const side2 = sub(v128.load(c), first);
  const second = allAt(changetype<usize>(quad) + (offsetof<Quad>("second") + 4 * lane));
  const third = allAt(changetype<usize>(quad) + (offsetof<Quad>("third") + 4 * lane));
  return weigh(first, side1, side2, second, third);
}

/** Takes four fragments' vectors, a to d, through the matrix with these rows. */
export function storeTransformed(
  out: Vectors,
  xRow: v128,
  yRow: v128,
  zRow: v128,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
): void {
  const x = xsOf(a, b, c, d);
  const y = ysOf(a, b, c, d);
  const z = zsOf(a, b, c, d);
  out.x = timesPoints(xRow, x, y, z);
  out.y = timesPoints(yRow, x, y, z);
  out.z = timesPoints(zRow, x, y, z);
}

export function interpolatePositions(): void {
  interpolateVectors(offsetof<Quad>("positionX"), 0, draw + Draw.CAMERA_FROM_OBJECT);
}

/** Whether `positionOnRays` may stand in for `interpolatePositions`. A wide line or point lies beside its pixels' rays. */
export function lightsByRay(): bool {
  const isOnRays =
    intAt(draw + Draw.CORNERS) === 3 && !(flags & (Flag.SCREEN_INTERPOLATION | Flag.GLASS | Flag.PLACED));
  return isOnRays && intAt(pass + Pass.LIGHTS_BY_RAY) !== 0;
}

/** Stands in for the positions where only the direction to the eye matters: any point on the pixel's ray will do. */
export function positionOnRays(): void {
  if (!sharedTriangle) needWeights();
  const matrix = pass + Pass.RAY_FROM_PIXEL;
  const across = v128.load(matrix);
  const down = v128.load(matrix, 16);
  const centre = v128.load(matrix, 48);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const x = quad.x;
    const y = quad.y;
    quad.positionX = weigh(allX(centre), allX(across), allX(down), x, y);
    quad.positionY = weigh(allY(centre), allY(across), allY(down), x, y);
    quad.positionZ = weigh(allZ(centre), allZ(across), allZ(down), x, y);
  }
}
