// Stage 7: the z-buffer keeps the nearest depth seen at each sample, which hides surfaces in any drawing order.
import { DEPTH_ROUNDING, DEPTH_STEP, LEAST_STEEPNESS, STEEPEST_CLEARANCE } from "../frame/constants.ts";
import type { Pass } from "../frame/types.ts";
import { saturate } from "../shading/vector.ts";
import { signedArea } from "./cull.ts";
import type { Point } from "./divide.ts";

/** The test is "less": on a tie, what was drawn first stays. */
export function passesDepthTest(depth: number, stored: number): boolean {
  return depth < stored;
}

/** A material may choose another. See `DrawState`. */
export function passesOwnTest(test: number, depth: number, stored: number): boolean {
  return (test & (depth < stored ? 1 : depth === stored ? 2 : 4)) !== 0;
}

/** A projection keeps planes flat, so a primitive's depth is linear in the picture. Its other attributes are not. */
export interface DepthPlane {
  through: Point;
  slopeX: number;
  slopeY: number;
}

export function depthAt({ through, slopeX, slopeY }: DepthPlane, x: number, y: number): number {
  return saturate(through.z + slopeX * (x - through.x) + slopeY * (y - through.y));
}

export function trianglePlane(a: Point, b: Point, c: Point): DepthPlane {
  const area = signedArea(a, b, c);
  const slopeX = ((c.z - a.z) * (b.y - a.y) - (b.z - a.z) * (c.y - a.y)) / area;
  const slopeY = ((b.z - a.z) * (c.x - a.x) - (c.z - a.z) * (b.x - a.x)) / area;
  return { through: a, slopeX, slopeY };
}

/** A thin line's depth changes along the axis that it is stepped on. */
export function linePlane(a: Point, b: Point): DepthPlane {
  if (Math.abs(b.x - a.x) >= Math.abs(b.y - a.y)) return { through: a, slopeX: (b.z - a.z) / (b.x - a.x), slopeY: 0 };
  return { through: a, slopeX: 0, slopeY: (b.z - a.z) / (b.y - a.y) };
}

/**
 * A line that lies on the surface is sampled up to `pixels` aside, where a sloping surface is nearer than it. So the
 * plane moves back by that rise, and by half a pixel's width more. `nearest` is the triangle's least depth. A decal
 * has negative `pixels`, and moves just in front of the face that it lies on.
 */
export function pushedBack(plane: DepthPlane, pixels: number, nearest: number, { depthPerPixel }: Pass): DepthPlane {
  const { through, slopeX, slopeY } = plane;
  const rise = Math.abs(slopeX) + Math.abs(slopeY);
  if (pixels < 0) return { ...plane, through: { ...through, z: through.z + pixels * (rise + LEAST_STEEPNESS) } };
  const { base, slope } = depthPerPixel;
  const steepness = Math.min(rise, STEEPEST_CLEARANCE * (base + slope * nearest));
  const z = through.z + pixels * steepness + (base + slope * through.z) / 2 + DEPTH_ROUNDING;
  return { through: { ...through, z }, slopeX: slopeX * (1 + slope / 2), slopeY: slopeY * (1 + slope / 2) };
}

/** OpenGL's polygon offset, which settles which of two surfaces in one plane shows. */
export function offsetBy(plane: DepthPlane, [pixels, steps]: number[]): DepthPlane {
  const { through, slopeX, slopeY } = plane;
  const z = through.z + pixels * Math.max(Math.abs(slopeX), Math.abs(slopeY)) + steps * DEPTH_STEP;
  return { ...plane, through: { ...through, z } };
}
