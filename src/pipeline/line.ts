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
 * The last step is left to the next segment, so that a chain of lines draws its joints once.
 */
export function scanLine(a: Point, b: Point, bounds: Rectangle): Pixel[] {
  if (Math.abs(b.y - a.y) > Math.abs(b.x - a.x)) {
    // A steep line is a flat one with x and y exchanged.
    const exchanged = { x: bounds.y, y: bounds.x, width: bounds.height, height: bounds.width };
    const flat = scanLine({ x: a.y, y: a.x, z: a.z }, { x: b.y, y: b.x, z: b.z }, exchanged);
    return flat.map(({ x, y }) => ({ x: y, y: x }));
  }
  const pixels: Pixel[] = [];
  const slope = (b.y - a.y) / (b.x - a.x);
  const end = Math.min(Math.ceil(Math.max(a.x, b.x)), bounds.x + bounds.width);
  for (let x = Math.max(Math.ceil(Math.min(a.x, b.x)), bounds.x); x < end; x++) {
    const y = Math.floor(a.y + slope * (x - a.x) + 0.5);
    if (y >= bounds.y && y < bounds.y + bounds.height) pixels.push({ x: x | 0, y: y | 0 });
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
