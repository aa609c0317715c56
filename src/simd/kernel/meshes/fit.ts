// Gives a cluster its own copy of its vertices as they now are, the box around them, and the cone around its normals.
import { Cluster, PrimitiveBlock, VERTEX_BYTES, VertexBlock } from "../../layout";
import { Shape } from "../../mesh-layout";
import { add, addressAt, all, atLeast, atMost, choose, intAt, mul, mulAdd, sub, xsOf, ysOf, zsOf } from "../lanes";
import { cornerOf } from "../scan/vertex";
import { Scratch, workspace } from "../workspace";
import { areaNormal, dotXyz, finiteLanes, loadXyz, storeXyz, unit } from "./xyz";

/** A cone sine that never culls. */
const NO_CONE: f32 = 2;
/** Outside this range a normal's squared length has lost its digits. */
const LEAST_SQUARE: f32 = 1e-34;
const GREATEST_SQUARE: f32 = 1e37;

export function fitCluster(shape: usize, cluster: usize): void {
  const gathered = workspace + Scratch.CLIP_VERTICES;
  const count = (intAt(cluster + Cluster.VERTEX_COUNT) + 3) & ~3;
  const sources = cluster + addressAt(cluster + Cluster.SOURCES);
  let low = all(Infinity);
  let high = all(-Infinity);
  for (let local = 0; local < count; local++) {
    const p = loadXyz(addressAt(shape + Shape.VERTICES) + intAt(sources + 4 * local) * intAt(shape + Shape.STRIDE));
    v128.store(gathered + local * VERTEX_BYTES, p);
    low = choose(finiteLanes(p), atMost(p, low), low);
    high = choose(finiteLanes(p), atLeast(p, high), high);
  }
  let block = cluster + addressAt(cluster + Cluster.VERTICES);
  for (let at = gathered; at < gathered + count * VERTEX_BYTES; at += 4 * VERTEX_BYTES, block += VertexBlock.SIZE) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    v128.store(block, xsOf(a, b, c, d), VertexBlock.X);
    v128.store(block, ysOf(a, b, c, d), VertexBlock.Y);
    v128.store(block, zsOf(a, b, c, d), VertexBlock.Z);
  }
  const isSpanned = f32x4.le(low, high);
  writeBox(cluster, v128.and(low, isSpanned), v128.and(high, isSpanned));
  surveyPrimitives(cluster, gathered, intAt(shape + Shape.CORNERS));
}

function writeBox(cluster: usize, low: v128, high: v128): void {
  // The margins cover the rounding of these sums.
  const half = mulAdd(atLeast(f32x4.neg(low), high), all(4e-7), mul(sub(high, low), all(0.5)));
  storeXyz(cluster + Cluster.CENTRE, mul(add(low, high), all(0.5)));
  storeXyz(cluster + Cluster.HALF_SIZE, half);
  store<f32>(cluster + Cluster.RADIUS, 1.000001 * sqrt(dotXyz(half, half)));
}

/** Marks the primitives that have a NaN or infinite coordinate as absent, and finds the cone about the mean normal. */
function surveyPrimitives(cluster: usize, vertices: usize, corners: i32): void {
  const normals = workspace + Scratch.WINDOW_VERTICES;
  let end = normals;
  let sum = all(0);
  let cosine: f32 = 1;
  for (let at = 0; at < intAt(cluster + Cluster.PRIMITIVE_COUNT); at++) {
    const block = cluster + addressAt(cluster + Cluster.PRIMITIVES) + (at >> 2) * PrimitiveBlock.SIZE;
    const a = cornerOf(vertices, block + PrimitiveBlock.FIRST_CORNERS, at & 3);
    const b = corners > 1 ? cornerOf(vertices, block + PrimitiveBlock.SECOND_CORNERS, at & 3) : a;
    const c = corners > 2 ? cornerOf(vertices, block + PrimitiveBlock.THIRD_CORNERS, at & 3) : a;
    const isPresent = i32x4.all_true(v128.and(v128.and(finiteLanes(a), finiteLanes(b)), finiteLanes(c)));
    const index = block + PrimitiveBlock.INDICES + 4 * (at & 3);
    store<i32>(index, isPresent ? intAt(index) & i32.MAX_VALUE : intAt(index) | i32.MIN_VALUE);

    const normal = areaNormal(a, b, c);
    const square = dotXyz(normal, normal);
    if (square > LEAST_SQUARE && square < GREATEST_SQUARE) {
      v128.store(end, mul(normal, all(1 / sqrt(square))));
      sum = add(sum, v128.load(end));
      end += 16;
    } else if (isPresent && !i32x4.all_true(f32x4.eq(normal, all(0)))) {
      cosine = 0;
    }
  }
  const axis = unit(sum);
  for (let at = normals; at < end; at += 16) cosine = min(cosine, dotXyz(axis, v128.load(at)));
  v128.store(cluster + Cluster.CONE_AXIS, axis);
  // A cosine near 1 is rounded by as much as a sine of 0.001.
  const sine = sqrt(max<f32>(1 - cosine * cosine, 0)) + 2e-3;
  store<f32>(cluster + Cluster.CONE_SINE, cosine > 0 && end > normals ? sine : NO_CONE);
}
