// Sutherland and Hodgman's clipping, for the few primitives that need it. It works in doubles, one at a time.
import { VERTEX_BYTES } from "../../layout";
import { allInts, allX, allY, clamp, mul } from "../lanes";
import { draw, pass } from "../state";
import { Scratch, workspace } from "../workspace";
import { clipBounds, LEAST_W, storeWindowVertices } from "./vertex";

@unmanaged
class ClipPoint {
  x: f64;
  y: f64;
  z: f64;
  w: f64;
}

const POINT_BYTES = i32(offsetof<ClipPoint>());
/** Six planes add one corner each to a triangle. Rounding may add more, so there is room to spare. */
const MOST_CORNERS = 16;
const POLYGON_BYTES = MOST_CORNERS * POINT_BYTES;

/** The window vertices of what `clipPrimitive` left. */
export function clippedVertex(index: i32): v128 {
  return v128.load(workspace + Scratch.POLYGONS + 2 * POLYGON_BYTES + index * VERTEX_BYTES);
}

/** Cuts one lane's primitive by all six planes, and gives the number of vertices that remain. */
export function clipPrimitive(firstCorners: usize, lane: i32, corners: i32): i32 {
  let polygon = workspace + Scratch.POLYGONS;
  let spare = polygon + POLYGON_BYTES;
  for (let corner = 0; corner < corners; corner++) {
    const vertex = v128.load(workspace + Scratch.CLIP_VERTICES + load<u16>(firstCorners + 8 * corner + 2 * lane));
    if (!i32x4.all_true(f32x4.lt(f32x4.abs(vertex), f32x4.splat(Infinity)))) return 0;
    v128.store(polygon + corner * POINT_BYTES, f64x2.promote_low_f32x4(vertex));
    v128.store(
      polygon + corner * POINT_BYTES,
      f64x2.promote_low_f32x4(v128.shuffle<f32>(vertex, vertex, 2, 3, 2, 3)),
      16,
    );
  }
  const bounds = clipBounds(pass, draw);
  let count = corners;
  for (let plane = 0; plane < 6; plane++) {
    count = clipByPlane(polygon, count, spare, plane, bounds, corners === 3);
    const cut = spare;
    spare = polygon;
    polygon = cut;
  }

  for (let index = 0; index < count; index++) {
    const point = changetype<ClipPoint>(polygon + index * POINT_BYTES);
    const w = f32x4.splat(f32(point.w));
    if (!(f32(point.w) > LEAST_W)) return 0;
    // Rounding may have left the point just outside.
    const reach = mul(bounds, w);
    const xy = clamp(f32x4(f32(point.x), f32(point.y), 0, 0), f32x4.neg(reach), reach);
    const z = clamp(f32x4.splat(f32(point.z)), f32x4.splat(0), w);
    storeWindowVertices(
      workspace + Scratch.POLYGONS + 2 * POLYGON_BYTES + index * VERTEX_BYTES,
      allX(xy),
      allY(xy),
      z,
      w,
      allInts(0),
    );
  }
  return count;
}

function clipByPlane(from: usize, count: i32, to: usize, plane: i32, bounds: v128, isClosed: bool): i32 {
  let kept = 0;
  for (let index = 0; index < count && kept < MOST_CORNERS - 1; index++) {
    const current = from + index * POINT_BYTES;
    const next = index + 1 < count ? current + POINT_BYTES : isClosed ? from : current;
    const here = distance(changetype<ClipPoint>(current), plane, bounds);
    const there = distance(changetype<ClipPoint>(next), plane, bounds);
    if (here >= 0) storeBetween(to + kept++ * POINT_BYTES, current, current, 0);
    // Always from the inside out, so that two triangles which share an edge get the very same point.
    if (here >= 0 && there < 0) storeBetween(to + kept++ * POINT_BYTES, current, next, here / (here - there));
    if (here < 0 && there >= 0) storeBetween(to + kept++ * POINT_BYTES, next, current, there / (there - here));
  }
  return kept;
}

/** Positive inside. The planes are near, far, left, right, top and bottom. */
function distance(point: ClipPoint, plane: i32, bounds: v128): f64 {
  if (plane < 2) return plane ? point.w - point.z : point.z;
  const bound = point.w * f64(plane < 4 ? f32x4.extract_lane(bounds, 0) : f32x4.extract_lane(bounds, 1));
  const coordinate = plane < 4 ? point.x : point.y;
  return plane & 1 ? bound - coordinate : bound + coordinate;
}

function storeBetween(to: usize, from: usize, toward: usize, t: f64): void {
  const xy = f64x2.sub(v128.load(toward), v128.load(from));
  const zw = f64x2.sub(v128.load(toward, 16), v128.load(from, 16));
  v128.store(to, f64x2.add(v128.load(from), f64x2.mul(f64x2.splat(t), xy)));
  v128.store(to, f64x2.add(v128.load(from, 16), f64x2.mul(f64x2.splat(t), zw)), 16);
}
