// Stage 6: scan conversion of triangles, one row of pixels after another.
import { clamp } from "../shading/vector.ts";
import type { Rectangle } from "../viewing/types.ts";
import type { Point } from "./divide.ts";

/** The pixels of row `y` from `start` up to, but not including, `end`. */
export interface Span {
  y: number;
  start: number;
  end: number;
}

/**
 * Finds the pixels whose centres lie inside a window-space triangle.
 *
 * The top-left rule gives a centre that is exactly on a shared edge to just one of the two triangles: top and left
 * edges count as inside, bottom and right ones do not. Rounding both ends of a range up does exactly that.
 */
export function scanTriangle(a: Point, b: Point, c: Point, bounds: Rectangle): Span[] {
  const top = a.y <= b.y && a.y <= c.y ? a : b.y <= c.y ? b : c;
  const bottom = c.y >= a.y && c.y >= b.y ? c : b.y >= a.y ? b : a;
  const middle = a !== top && a !== bottom ? a : b !== top && b !== bottom ? b : c;

  const spans: Span[] = [];
  const firstRow = clamp(Math.ceil(top.y), bounds.y, bounds.y + bounds.height) | 0;
  const endRow = Math.min(Math.ceil(bottom.y), bounds.y + bounds.height);
  for (let y = firstRow; y < endRow; y++) {
    // One side of the span is on the long edge from top to bottom. The other changes edge at the middle vertex.
    const long = xAtRow(top, bottom, y);
    const short = y < middle.y ? xAtRow(top, middle, y) : xAtRow(middle, bottom, y);
    const start = Math.max(Math.ceil(Math.min(long, short)), bounds.x);
    const end = Math.min(Math.ceil(Math.max(long, short)), bounds.x + bounds.width);
    if (start < end) spans.push({ y, start: start | 0, end: end | 0 });
  }
  return spans;
}

/** The numerator is exact and there is one division, so an edge through a pixel centre gives exactly that centre. */
function xAtRow(top: Point, bottom: Point, y: number): number {
  return (top.x * (bottom.y - y) + bottom.x * (y - top.y)) / (bottom.y - top.y);
}
