// Barycentric weights from the unclipped vertices, as in the reference's interpolate.ts, arranged for Float32.
import { Draw, Flag } from "../../layout";
import {
  add,
  all,
  allInts,
  allW,
  allX,
  allY,
  allZ,
  clamp,
  determinant,
  div,
  dot,
  intAt,
  mul,
  mulAdd,
  rowOf,
  sub,
  timesDirections,
  timesPoints,
  xsOf,
  ysOf,
  zsOf,
} from "../lanes";
import { forgetLookups } from "../lookups/texture";
import { Quad } from "../records";
import { draw, flags } from "../state";
import { cornerAt, fieldOf, firstQuad, isInBatch, locateFragments, nextQuad, sharedTriangle } from "./batch";
import { backOf, planeAt, sharedPlanes } from "./planes";

let hasWeights = false;

/** Call for each new batch. */
export function forgetWeights(): void {
  hasWeights = false;
  forgetLookups();
}

/**
 * Sets `second` and `third`, the first time that a stage asks. Loose fragments also get their corners, `x`, `y` and
 * `back` and, if the draw has textures, how the weights change from pixel to pixel.
 */
export function needWeights(): void {
  if (hasWeights) return;
  hasWeights = true;
  if (sharedTriangle) {
    weighSharedTriangle();
    return;
  }
  locateFragments();
  const isLine = intAt(draw + Draw.CORNERS) === 2;
  projectSides(isLine || (flags & (Flag.TEXTURED | Flag.SCREEN_INTERPOLATION)) !== 0);
  if (isLine) squareLines();
  solveSides((flags & Flag.TEXTURED) !== 0);
  if (flags & Flag.SCREEN_INTERPOLATION) undoPerspective();
}

function weighSharedTriangle(): void {
  const planes = sharedPlanes();
  const origin = planes.origin;
  const second = planes.second;
  const third = planes.third;
  const sum = planes.sum;
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const x = sub(quad.x, allX(origin));
    const y = sub(quad.y, allY(origin));
    const perSum = div(all(1), planeAt(sum, x, y));
    quad.second = mul(planeAt(second, x, y), perSum);
    quad.third = mul(planeAt(third, x, y), perSum);
  }
}

/**
 * Takes each primitive's first corner, and the two sides from it, to clip space, with x and y from the fragment.
 * Subtracting before transforming keeps the digits of a side that is tiny beside its distance from the origin.
 */
function projectSides(withW: bool): void {
  const xRow = rowOf(draw + Draw.CLIP_FROM_OBJECT, 0);
  const yRow = rowOf(draw + Draw.CLIP_FROM_OBJECT, 1);
  const wRow = rowOf(draw + Draw.CLIP_FROM_OBJECT, 3);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    // The matrix rows that give x - pixel.x * w and y - pixel.y * w.
    const px = quad.x;
    const py = quad.y;
    const x0 = sub(allX(xRow), mul(px, allX(wRow)));
    const x1 = sub(allY(xRow), mul(px, allY(wRow)));
    const x2 = sub(allZ(xRow), mul(px, allZ(wRow)));
    const y0 = sub(allX(yRow), mul(py, allX(wRow)));
    const y1 = sub(allY(yRow), mul(py, allY(wRow)));
    const y2 = sub(allZ(yRow), mul(py, allZ(wRow)));

    const a = v128.load(cornerAt(quad, 0, 0));
    const b = v128.load(cornerAt(quad, 0, 1));
    const c = v128.load(cornerAt(quad, 0, 2));
    const d = v128.load(cornerAt(quad, 0, 3));
    const x = xsOf(a, b, c, d);
    const y = ysOf(a, b, c, d);
    const z = zsOf(a, b, c, d);
    quad.cornerX = add(dot(x0, x1, x2, x, y, z), sub(allW(xRow), mul(px, allW(wRow))));
    quad.cornerY = add(dot(y0, y1, y2, x, y, z), sub(allW(yRow), mul(py, allW(wRow))));
    if (withW) quad.cornerW = timesPoints(wRow, x, y, z);
    projectSide(quad, 1, withW, x, y, z, x0, x1, x2, y0, y1, y2, wRow);
    projectSide(quad, 2, withW, x, y, z, x0, x1, x2, y0, y1, y2, wRow);
  }
}

// biome-ignore format: the first corner, then the three rows
function projectSide(
  quad: Quad, corner: i32, withW: bool,
  fromX: v128, fromY: v128, fromZ: v128,
  x0: v128, x1: v128, x2: v128, y0: v128, y1: v128, y2: v128, wRow: v128,
): void {
  const a = v128.load(cornerAt(quad, corner, 0));
  const b = v128.load(cornerAt(quad, corner, 1));
  const c = v128.load(cornerAt(quad, corner, 2));
  const d = v128.load(cornerAt(quad, corner, 3));
  const x = sub(xsOf(a, b, c, d), fromX);
  const y = sub(ysOf(a, b, c, d), fromY);
  const z = sub(zsOf(a, b, c, d), fromZ);
  const side = fieldOf(quad, corner === 1 ? offsetof<Quad>("side1X") : offsetof<Quad>("side2X"));
  side.x = dot(x0, x1, x2, x, y, z);
  side.y = dot(y0, y1, y2, x, y, z);
  if (withW) side.z = timesDirections(wRow, x, y, z);
}

/** A line gets a second side at right angles to it in the picture. That side's weight multiplies nothing. */
function squareLines(): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    quad.side2X = determinant(quad.cornerY, quad.side1Y, quad.cornerW, quad.side1W);
    quad.side2Y = determinant(quad.side1X, quad.cornerX, quad.side1W, quad.cornerW);
  }
}

/** Solves corner + second * side1 + third * side2 = 0 in x and y, by Cramer's rule. */
function solveSides(withSlopes: bool): void {
  const hasBack = allInts(intAt(draw + Draw.CORNERS) === 3 ? i32.MIN_VALUE : 0);
  const frontSign = backOf(allInts(0));
  // Snapping can put a pixel just outside a sliver, where the weights would be wild.
  const low = all(0);
  const high = all(1);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const cornerX = quad.cornerX;
    const cornerY = quad.cornerY;
    const side1X = quad.side1X;
    const side1Y = quad.side1Y;
    const side2X = quad.side2X;
    const side2Y = quad.side2Y;
    const perArea = div(high, determinant(side1X, side2X, side1Y, side2Y));
    const second = clamp(mul(determinant(side2X, cornerX, side2Y, cornerY), perArea), low, high);
    const third = clamp(mul(determinant(cornerX, side1X, cornerY, side1Y), perArea), low, sub(high, second));
    quad.second = second;
    quad.third = third;
    quad.back = v128.and(v128.xor(perArea, frontSign), hasBack);
    if (!withSlopes) continue;
    const scale = mul(mulAdd(third, quad.side2W, mulAdd(second, quad.side1W, quad.cornerW)), perArea);
    quad.secondAcross = mul(side2Y, scale);
    quad.thirdAcross = f32x4.neg(mul(side1Y, scale));
    quad.secondDown = f32x4.neg(mul(side2X, scale));
    quad.thirdDown = mul(side1X, scale);
  }
}

/** In screen space each weight is multiplied by its vertex's w over the fragment's. Slopes follow the quotient rule. */
function undoPerspective(): void {
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    const perW = div(all(1), mulAdd(quad.third, quad.side2W, mulAdd(quad.second, quad.side1W, quad.cornerW)));
    const secondFactor = mul(add(quad.cornerW, quad.side1W), perW);
    const thirdFactor = mul(add(quad.cornerW, quad.side2W), perW);
    const across = mul(mulAdd(quad.thirdAcross, quad.side2W, mul(quad.secondAcross, quad.side1W)), perW);
    const down = mul(mulAdd(quad.thirdDown, quad.side2W, mul(quad.secondDown, quad.side1W)), perW);
    quad.secondAcross = mul(sub(quad.secondAcross, mul(quad.second, across)), secondFactor);
    quad.thirdAcross = mul(sub(quad.thirdAcross, mul(quad.third, across)), thirdFactor);
    quad.secondDown = mul(sub(quad.secondDown, mul(quad.second, down)), secondFactor);
    quad.thirdDown = mul(sub(quad.thirdDown, mul(quad.third, down)), thirdFactor);
    quad.second = mul(quad.second, secondFactor);
    quad.third = mul(quad.third, thirdFactor);
  }
}
