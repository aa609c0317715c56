// Stage 8: barycentric weights say how much each vertex counts at a pixel. They come from the corners in clip space,
// so they are perspective-correct and belong to the unclipped primitive: the clipper has no attributes to carry.
import { clamp, scale, type Triple, type Vec3 } from "../shading/vector.ts";
import type { Rectangle } from "../viewing/types.ts";
import type { ClipPoint } from "./clip.ts";
import type { Primitive } from "./primitive.ts";

/**
 * The weights of the point of a triangle that shows at (x, y) in canonical space.
 *
 * That point has x_clip - x w = 0 and y_clip - y w = 0. Taking these two differences as coordinates looks straight along
 * the pixel's ray, and there each corner's weight is the area between the origin and the other two.
 */
export function triangleWeights(a: ClipPoint, b: ClipPoint, c: ClipPoint, x: number, y: number): Vec3 {
  const ofA = areaFromRay(b, c, x, y);
  const ofB = areaFromRay(c, a, x, y);
  const ofC = areaFromRay(a, b, x, y);
  const sum = ofA + ofB + ofC;
  return [ofA / sum, ofB / sum, ofC / sum];
}

function areaFromRay(p: ClipPoint, q: ClipPoint, x: number, y: number): number {
  return (p.x - x * p.w) * (q.y - y * q.w) - (q.x - x * q.w) * (p.y - y * p.w);
}

/** The way that a line runs in the picture, in pixels, up to a factor. */
export function lineDirection(a: ClipPoint, b: ClipPoint, { width, height }: Rectangle): { x: number; y: number } {
  return { x: (b.x * a.w - a.x * b.w) * width, y: (b.y * a.w - a.y * b.w) * height };
}

/** The same for a line, by how far its ends lie along it from the ray. */
function lineWeights(a: ClipPoint, b: ClipPoint, x: number, y: number, viewport: Rectangle): Vec3 {
  const direction = lineDirection(a, b, viewport);
  const along = (p: ClipPoint): number =>
    (p.x - x * p.w) * viewport.width * direction.x + (p.y - y * p.w) * viewport.height * direction.y;
  const t = along(a) / (along(a) - along(b));
  return [1 - t, t, 0];
}

/** At a place in window space, which may lie off the primitive. */
function unboundedWeights({ subject, corners }: Primitive, column: number, row: number): Vec3 {
  const { viewport } = subject.pass;
  const x = (2 * (column - viewport.x) + 1) / viewport.width - 1;
  const y = 1 - (2 * (row - viewport.y) + 1) / viewport.height;
  if (corners.length === 3) return subject.stages.triangleWeights(corners[0], corners[1], corners[2], x, y);
  return corners.length === 2 ? lineWeights(corners[0], corners[1], x, y, viewport) : [1, 0, 0];
}

/** Snapping can put a pixel just outside a sliver, where the weights would be wild. */
export function perspectiveWeights(primitive: Primitive, x: number, y: number): Vec3 {
  const weights = unboundedWeights(primitive, x, y);
  if (weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0) return weights;
  const second = clamp(weights[1], 0, 1);
  const third = clamp(weights[2], 0, 1 - second);
  return [1 - second - third, second, third];
}

/** Perspective correction amounts to a factor of 1 / w on each corner. This takes it out again. */
export function withoutCorrection(weights: Vec3, { corners }: Primitive): Vec3 {
  const [a, b, c] = weights.map((weight, i) => weight * (corners[i]?.w ?? 0));
  return scale([a, b, c], 1 / (a + b + c));
}

function asMaterialAsks(weights: Vec3, primitive: Primitive): Vec3 {
  return primitive.subject.draw.material.interpolation === "screen" ? withoutCorrection(weights, primitive) : weights;
}

export function weightsAt(primitive: Primitive, x: number, y: number): Vec3 {
  return asMaterialAsks(perspectiveWeights(primitive, x, y), primitive);
}

/** Mixes an attribute that has `size` numbers for each vertex, and gives number `k`. */
export function weigh(values: Float32Array, size: number, k: number, { vertices }: Primitive, weights: Vec3): number {
  let sum = 0;
  for (let i = 0; i < vertices.length; i++) sum += weights[i] * values[size * vertices[i] + k];
  return sum;
}

export function mixVectors(corners: Triple[], weights: Vec3): Vec3 {
  return [mixComponent(corners, weights, 0), mixComponent(corners, weights, 1), mixComponent(corners, weights, 2)];
}

function mixComponent(corners: Triple[], weights: Vec3, k: number): number {
  return weights[0] * corners[0][k] + weights[1] * corners[1][k] + weights[2] * corners[2][k];
}

/** Not held to the primitive, so that the differences between nearby places are true slopes. */
export function weightsForSlopes(primitive: Primitive, x: number, y: number): Vec3 {
  return asMaterialAsks(unboundedWeights(primitive, x, y), primitive);
}

/** An attribute at each of three corners. A line or a point repeats its first for those it lacks, which weigh nothing. */
export function atCorners<Value>({ vertices }: Primitive, read: (vertex: number) => Value): [Value, Value, Value] {
  return [read(vertices[0]), read(vertices[1] ?? vertices[0]), read(vertices[2] ?? vertices[0])];
}
