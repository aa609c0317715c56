// Over one triangle, the weights are ratios of linear functions of the pixel: see interpolate.ts in the reference.
import { Draw, Flag, Pass } from "../../layout";
import { add, all, allInts, allW, allX, allY, allZ, clamp, div, mul, mulAdd, sub, transformPoint } from "../lanes";
import { Planes } from "../records";
import { draw, flags, pass } from "../state";
import { Scratch, workspace } from "../workspace";
import { firstQuad, sharedCorner, sharedTriangle } from "./batch";

/** Whose planes the workspace holds. A large triangle's batches come one after another. */
let heldDraw: usize = 0;
let heldTriangle: usize = 0;

/** Call for each new tile. */
export function forgetPlanes(): void {
  heldDraw = 0;
}

/**
 * The planes of the batch's shared triangle. They are set up in doubles and measured from its first vertex, or the
 * nearest point in view, so that a small triangle keeps its digits.
 */
export function sharedPlanes(): Planes {
  const planes = changetype<Planes>(workspace + Scratch.PLANES);
  if (heldDraw === draw && heldTriangle === sharedTriangle) return planes;
  heldDraw = draw;
  heldTriangle = sharedTriangle;
  const a = transformPoint(draw + Draw.CLIP_FROM_OBJECT, v128.load(sharedCorner(0)));
  const b = transformPoint(draw + Draw.CLIP_FROM_OBJECT, v128.load(sharedCorner(1)));
  const c = transformPoint(draw + Draw.CLIP_FROM_OBJECT, v128.load(sharedCorner(2)));
  const reach = v128.load64_splat(pass + Pass.HALF_WIDTH);
  const origin = f32x4.nearest(clamp(div(a, allW(a)), f32x4.neg(reach), reach));
  const inScreenSpace = flags & Flag.SCREEN_INTERPOLATION;
  const first = mul(planeThrough(b, c, origin), inScreenSpace ? allW(a) : all(1));
  planes.second = mul(planeThrough(c, a, origin), inScreenSpace ? allW(b) : all(1));
  planes.third = mul(planeThrough(a, b, origin), inScreenSpace ? allW(c) : all(1));
  planes.sum = add(add(first, planes.second), planes.third);
  planes.origin = origin;
  return planes;
}

/** The cross product of two clip-space vertices as (x, y, w), with x and y from the origin. */
function planeThrough(p: v128, q: v128, origin: v128): v128 {
  const pw = f64(f32x4.extract_lane(p, 3));
  const qw = f64(f32x4.extract_lane(q, 3));
  const px = f64(f32x4.extract_lane(p, 0)) - f64(f32x4.extract_lane(origin, 0)) * pw;
  const py = f64(f32x4.extract_lane(p, 1)) - f64(f32x4.extract_lane(origin, 1)) * pw;
  const qx = f64(f32x4.extract_lane(q, 0)) - f64(f32x4.extract_lane(origin, 0)) * qw;
  const qy = f64(f32x4.extract_lane(q, 1)) - f64(f32x4.extract_lane(origin, 1)) * qw;
  return f32x4(f32(py * qw - pw * qy), f32(pw * qx - px * qw), f32(px * qy - py * qx), 0);
}

export function planeAt(plane: v128, x: v128, y: v128): v128 {
  return mulAdd(allX(plane), x, mulAdd(allY(plane), y, allZ(plane)));
}

/** The sign bit alone, in every lane, if the shared triangle shows its back. The sum is positive if it runs clockwise. */
export function sharedBack(): v128 {
  const planes = sharedPlanes();
  const quad = firstQuad();
  const sum = planeAt(planes.sum, sub(quad.x, allX(planes.origin)), sub(quad.y, allY(planes.origin)));
  return backOf(allX(sum));
}

/** The same for areas that are positive on clockwise triangles. */
export function backOf(areas: v128): v128 {
  return v128.and(v128.xor(areas, allInts(flags & Flag.MIRRORED ? 0 : i32.MIN_VALUE)), allInts(i32.MIN_VALUE));
}
