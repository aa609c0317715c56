// Cuts a concave face into triangles that keep its winding.
import earcut from "earcut";
import { sweepTriangulate, turn } from "./sweep.ts";

/** Cutting ears copes best with outlines that touch themselves, but its time grows too fast for more corners. */
const MOST_FOR_EARCUT = 100;
/** A small face that seems to cross itself is mostly just far from flat, and a fan leaves no hole in its mesh. */
const MOST_WHEN_TWISTED = 6;

/**
 * Moves each corner inwards by much less than a Float32 can show. A face with a hole runs twice along the cut that
 * leads to it, and this parts the two.
 */
function shrink(points: Float64Array): Float64Array {
  const gap = 1e-10 * points.reduce((largest, coordinate) => Math.max(largest, Math.abs(coordinate)), 0);
  const shrunk = Float64Array.from(points);
  for (let from = 0; from < points.length; from += 2) {
    const to = (from + 2) % points.length;
    const [dx, dy] = [points[to] - points[from], points[to + 1] - points[from + 1]];
    const step = gap / (Math.sqrt(dx * dx + dy * dy) || 1);
    for (const at of [from, to]) {
      shrunk[at] -= dy * step;
      shrunk[at + 1] += dx * step;
    }
  }
  return shrunk;
}

interface Cut {
  /** Three points for each. Left out where a fan is the better guess. */
  triangles?: number[];
  /** False when the outline crosses itself. */
  isSound: boolean;
}

/** `points` are x, y pairs, counter-clockwise, and `flatArea` is twice the area that they enclose. */
export function triangulate(points: Float64Array, flatArea: number): Cut {
  const count = points.length / 2;
  const triangles = count <= MOST_FOR_EARCUT ? earcut(points) : (sweepTriangulate(shrink(points)) ?? []);
  let covered = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const area = turn(points, triangles[at], triangles[at + 1], triangles[at + 2]);
    covered += Math.abs(area);
    if (area < 0) [triangles[at + 1], triangles[at + 2]] = [triangles[at + 2], triangles[at + 1]];
  }
  if (Math.abs(covered / flatArea - 1) < 1e-3) return { triangles, isSound: true };
  const isTwisted = count <= MOST_WHEN_TWISTED;
  return { triangles: isTwisted || covered === 0 ? undefined : triangles, isSound: isTwisted };
}
