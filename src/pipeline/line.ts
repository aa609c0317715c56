// Stage 6 for lines and points.
import type { Rectangle } from "../viewing/types.ts";
import type { Point } from "./divide.ts";
import { snap } from "./viewport.ts";

export interface Pixel {
  x: number;
  y: number;
}

/**
 * A line one pixel wide: step along the longer axis, and take the nearest pixel on the other.
 * The step at its far end on that axis is left out, so that where a chain of lines runs on, a joint is drawn once.
 */
export function scanLine(a: Point, b: Point, bounds: Rectangle): Pixel[] {
  // A steep line is a flat one with x and y exchanged.
  const isSteep = Math.abs(b.y - a.y) > Math.abs(b.x - a.x);
  const along = (x: number, y: number): number => (isSteep ? y : x);
  const across = (x: number, y: number): number => (isSteep ? x : y);
  const right = bounds.x + bounds.width;
  const bottom = bounds.y + bounds.height;

  const pixels: Pixel[] = [];
  const slope = across(b.x - a.x, b.y - a.y) / along(b.x - a.x, b.y - a.y);
  const start = Math.max(Math.ceil(Math.min(along(a.x, a.y), along(b.x, b.y))), along(bounds.x, bounds.y));
  const end = Math.min(Math.ceil(Math.max(along(a.x, a.y), along(b.x, b.y))), along(right, bottom));
  for (let step = start; step < end; step++) {
    const nearest = Math.floor(across(a.x, a.y) + slope * (step - along(a.x, a.y)) + 0.5);
    if (nearest >= across(bounds.x, bounds.y) && nearest < across(right, bottom))
      pixels.push({ y: across(step, nearest) | 0, x: along(step, nearest) | 0 });
  }
  return pixels;
}

/** A wide or antialiased line is a rectangle. A wide one reaches past its ends, which fills the joints of a chain. */
export function lineRectangle(a: Point, b: Point, width: number): Point[] {
  const length = Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
  if (!(length > 0)) return [];
  const [alongX, alongY] = [(b.x - a.x) / length, (b.y - a.y) / length];
  const [reach, half] = [Math.max(width - 1, 0) / 2, width / 2];
  const corner = ({ x, y, z }: Point, ahead: number, aside: number): Point => ({
    x: x + snap(alongX * ahead - alongY * aside),
    y: y + snap(alongY * ahead + alongX * aside),
    z,
  });
  return [corner(a, -reach, -half), corner(a, -reach, half), corner(b, reach, half), corner(b, reach, -half)];
}

/** A point is a square that faces the eye. */
export function pointSquare({ x, y, z }: Point, size: number): Point[] {
  const half = snap(size / 2);
  const corner = (right: number, down: number): Point => ({ x: x + right, y: y + down, z });
  return [corner(-half, -half), corner(-half, half), corner(half, half), corner(half, -half)];
}
