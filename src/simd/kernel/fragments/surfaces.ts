// Whether a pixel's four samples, though on several triangles, can share one colour. On a fine mesh most can.
import { CLUSTER_BITS, Draw, Flag } from "../../layout";
import { addressAt, allInts, greatestInt, intAt, xsOf, ysOf, zsOf } from "../lanes";
import { placeAt } from "../place/cull";
import { pass } from "../state";

/**
 * Takes the primitive numbers at each sample of four pixels, and sets the lanes of those that lie on one smooth surface:
 * every triangle has a vertex in common with the first sample's, and one has an edge. Vertices alone would not do, as
 * the sectors of a pie share their tip. Only one draw is looked at, which is one of those in the lanes of `wanted`.
 */
export function isOneSurface(first: v128, second: v128, third: v128, fourth: v128, wanted: v128): v128 {
  const draw = placeAt(pass, greatestInt(v128.and(first, wanted)) >> CLUSTER_BITS).draw;
  if (!(intAt(draw + Draw.FLAGS) & Flag.SMOOTH)) return allInts(0);
  const start = allInts(intAt(draw + Draw.FIRST_PLACE) << CLUSTER_BITS);
  const last = allInts((intAt(draw + Draw.CLUSTER_COUNT) << CLUSTER_BITS) - 1);
  const index0 = i32x4.sub(first, start);
  const index1 = i32x4.sub(second, start);
  const index2 = i32x4.sub(third, start);
  const index3 = i32x4.sub(fourth, start);
  const inDraw = i32x4.le_u(i32x4.max_u(i32x4.max_u(index0, index1), i32x4.max_u(index2, index3)), last);

  const indices = addressAt(draw + Draw.INDICES);
  const own = offsetsOf(index0, inDraw);
  const p = v128.load(indices + i32x4.extract_lane(own, 0));
  const q = v128.load(indices + i32x4.extract_lane(own, 1));
  const r = v128.load(indices + i32x4.extract_lane(own, 2));
  const s = v128.load(indices + i32x4.extract_lane(own, 3));
  const a = xsOf(p, q, r, s);
  const b = ysOf(p, q, r, s);
  const c = zsOf(p, q, r, s);
  const shared1 = countShared(a, b, c, indices, offsetsOf(index1, inDraw));
  const shared2 = countShared(a, b, c, indices, offsetsOf(index2, inDraw));
  const shared3 = countShared(a, b, c, indices, offsetsOf(index3, inDraw));
  const edge = allInts(-2);
  const hasEdge = v128.or(v128.or(i32x4.eq(shared1, edge), i32x4.eq(shared2, edge)), i32x4.eq(shared3, edge));
  const allTouch = i32x4.shr_s(v128.and(v128.and(shared1, shared2), shared3), 31);
  return v128.and(v128.and(hasEdge, allTouch), inDraw);
}

/** Into the mesh's indices, at 12 bytes a triangle. */
function offsetsOf(triangles: v128, kept: v128): v128 {
  return v128.and(i32x4.mul(triangles, allInts(12)), kept);
}

/** Minus the number of vertices that each of four triangles has in common with the one whose vertices are a, b and c. */
function countShared(a: v128, b: v128, c: v128, indices: usize, offsets: v128): v128 {
  const p = v128.load(indices + i32x4.extract_lane(offsets, 0));
  const q = v128.load(indices + i32x4.extract_lane(offsets, 1));
  const r = v128.load(indices + i32x4.extract_lane(offsets, 2));
  const s = v128.load(indices + i32x4.extract_lane(offsets, 3));
  const x = xsOf(p, q, r, s);
  const y = ysOf(p, q, r, s);
  const z = zsOf(p, q, r, s);
  return i32x4.add(i32x4.add(isAmong(x, a, b, c), isAmong(y, a, b, c)), isAmong(z, a, b, c));
}

function isAmong(vertex: v128, a: v128, b: v128, c: v128): v128 {
  return v128.or(v128.or(i32x4.eq(vertex, a), i32x4.eq(vertex, b)), i32x4.eq(vertex, c));
}
