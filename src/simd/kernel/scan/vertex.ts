// The vertex stage, with the divide and the viewport, on four vertices at a time.
import { SUBPIXELS } from "../../../frame/constants";
import { Cluster, Draw, Pass, VERTEX_BYTES, VertexBlock } from "../../layout";
import {
  addressAt,
  all,
  allAt,
  allInts,
  allX,
  allY,
  clamp,
  div,
  intAt,
  mul,
  nearestInts,
  rowOf,
  storeTransposed,
  timesPoints,
} from "../lanes";
import { draw, pass } from "../state";
import { Scratch, workspace } from "../workspace";

/**
 * Triangles are cut only this many pixels from the viewport's centre, since scanning skips what is outside anyway.
 * Sides then stay below 2^22 in units of 1/256 pixel, which the edge functions count on.
 */
export const GUARD_BAND: f32 = 8192;

/** Outside this range the divide or the clipping bounds overflow Float32. The w of an ordinary vertex is near 1. */
export const LEAST_W: f32 = 1e-30;
export const GREATEST_W: f32 = 1e34;

/** How far x and y (and again x and y) reach, in pixels. Lines and points are cut at the viewport, as they are wide. */
export function clipBounds(ofPass: usize, ofDraw: usize): v128 {
  return intAt(ofDraw + Draw.CORNERS) === 3 ? all(GUARD_BAND) : v128.load64_splat(ofPass + Pass.HALF_WIDTH);
}

/**
 * A window vertex is (x, y, depth, outcode), with x and y as integers in 1/256 pixel. The clipper's vertices come
 * through here too, so that a vertex lands in the same place whether its triangle is cut or not.
 */
export function storeWindowVertices(to: usize, x: v128, y: v128, z: v128, w: v128, outcodes: v128): void {
  const scale = div(all(f32(SUBPIXELS)), w);
  const centreX = nearestInts(mul(allAt(pass + Pass.CENTRE_X), all(f32(SUBPIXELS))));
  const centreY = nearestInts(mul(allAt(pass + Pass.CENTRE_Y), all(f32(SUBPIXELS))));
  // Rounding at extreme sizes can take a vertex far out of its cluster's box. This keeps scanning safe even then.
  const high = all(GUARD_BAND * f32(SUBPIXELS));
  const low = all(-GUARD_BAND * f32(SUBPIXELS));
  const windowX = i32x4.add(nearestInts(clamp(mul(x, scale), low, high)), centreX);
  const windowY = i32x4.add(nearestInts(clamp(mul(y, scale), low, high)), centreY);
  storeTransposed(to, windowX, windowY, div(z, w), outcodes);
}

export function transformVertices(cluster: usize, needsClipping: bool): void {
  const xRow = rowOf(draw + Draw.CLIP_FROM_OBJECT, 0);
  const yRow = rowOf(draw + Draw.CLIP_FROM_OBJECT, 1);
  const zRow = rowOf(draw + Draw.CLIP_FROM_OBJECT, 2);
  const wRow = rowOf(draw + Draw.CLIP_FROM_OBJECT, 3);
  const bounds = clipBounds(pass, draw);
  let from = cluster + addressAt(cluster + Cluster.VERTICES);
  let to = workspace + Scratch.WINDOW_VERTICES;
  const end = to + intAt(cluster + Cluster.VERTEX_COUNT) * VERTEX_BYTES;
  for (; to < end; from += VertexBlock.SIZE, to += 4 * VERTEX_BYTES) {
    const objectX = v128.load(from, VertexBlock.X);
    const objectY = v128.load(from, VertexBlock.Y);
    const objectZ = v128.load(from, VertexBlock.Z);
    const x = timesPoints(xRow, objectX, objectY, objectZ);
    const y = timesPoints(yRow, objectX, objectY, objectZ);
    const z = timesPoints(zRow, objectX, objectY, objectZ);
    const w = timesPoints(wRow, objectX, objectY, objectZ);
    let outcodes = allInts(0);
    if (needsClipping) {
      storeTransposed(to + (Scratch.CLIP_VERTICES - Scratch.WINDOW_VERTICES), x, y, z, w);
      const xBound = mul(allX(bounds), w);
      const yBound = mul(allY(bounds), w);
      outcodes = v128.or(outside(z, all(0), w, 1), outside(w, all(LEAST_W), all(GREATEST_W), 64));
      outcodes = v128.or(outcodes, outside(x, f32x4.neg(xBound), xBound, 4));
      outcodes = v128.or(outcodes, outside(y, f32x4.neg(yBound), yBound, 16));
    }
    storeWindowVertices(to, x, y, z, w, outcodes);
  }
}

/** Sets `bit` below the range, and the next bit above it. NaN sets both. */
function outside(value: v128, low: v128, high: v128, bit: i32): v128 {
  return v128.or(v128.andnot(allInts(bit), f32x4.ge(value, low)), v128.andnot(allInts(2 * bit), f32x4.le(value, high)));
}

/** The window vertex at one corner of a primitive. `corners` is the address of that corner's four offsets. */
export function cornerOf(vertices: usize, corners: usize, lane: i32): v128 {
  return v128.load(vertices + load<u16>(corners + 2 * lane));
}
