// Cuts a face of any shape into triangles that keep its winding.
import earcut from "earcut";
import type { IntList } from "../parsing/list.ts";
import { faceNormal } from "./elements.ts";
import { sweepTriangulate, turn } from "./sweep.ts";

/** Cutting ears copes best with outlines that touch themselves, but its time grows too fast for more corners. */
const MOST_FOR_EARCUT = 100;
/** A small face that seems to cross itself is mostly just far from flat, and a fan leaves no hole in its mesh. */
const MOST_WHEN_TWISTED = 6;

const normal = new Float64Array(3);

function addFan(out: IntList, start: number, end: number): void {
  for (let corner = start + 2; corner < end; corner++) {
    out.push(start);
    out.push(corner - 1);
    out.push(corner);
  }
}

/** The face as seen along its normal's main axis, so that it runs counter-clockwise, without repeated corners. */
function flatten(positions: Float32Array, vertices: Int32Array, start: number, end: number): [number[], number[]] {
  const x = Math.abs(normal[0]);
  const y = Math.abs(normal[1]);
  const z = Math.abs(normal[2]);
  const axis = z >= x && z >= y ? 2 : y >= x ? 1 : 0;
  const across = (axis + (normal[axis] > 0 ? 1 : 2)) % 3;
  const upward = 3 - axis - across;
  const points: number[] = [];
  const corners: number[] = [];
  for (let corner = start; corner < end; corner++) {
    const at = 3 * vertices[corner];
    const next = 3 * vertices[corner + 1 < end ? corner + 1 : start];
    const u = positions[at + across];
    const v = positions[at + upward];
    if (
      u === positions[next + across] &&
      v === positions[next + upward] &&
      positions[at + axis] === positions[next + axis]
    )
      continue;
    points.push(u, v);
    corners.push(corner);
  }
  return [points, corners];
}

function isConvex(points: number[]): boolean {
  const count = points.length / 2;
  for (let index = 0; index < count; index++) {
    if (turn(points, index, (index + 1) % count, (index + 2) % count) < 0) return false;
  }
  return true;
}

/**
 * Moves each corner inwards by much less than a Float32 can show. A face with a hole runs twice along the cut that
 * leads to it, and this parts the two.
 */
function shrink(points: number[]): Float64Array {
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

/** Adds the corners of a face's triangles to `out`. False when its outline crosses itself, and they are a guess. */
export function triangulate(
  out: IntList,
  positions: Float32Array,
  vertices: Int32Array,
  start: number,
  end: number,
): boolean {
  if (end - start <= 3) {
    addFan(out, start, end);
    return true;
  }
  faceNormal(normal, positions, vertices, start, end);
  const flatArea = Math.max(Math.abs(normal[0]), Math.abs(normal[1]), Math.abs(normal[2]));
  if (!(flatArea > 0 && flatArea < Infinity)) {
    addFan(out, start, end);
    return true;
  }
  const [points, corners] = flatten(positions, vertices, start, end);
  if (isConvex(points)) {
    const first = out.length;
    addFan(out, 0, corners.length);
    for (let at = first; at < out.length; at++) out.values[at] = corners[out.values[at]];
    return true;
  }
  const triangles = corners.length <= MOST_FOR_EARCUT ? earcut(points) : sweepTriangulate(shrink(points));
  const first = out.length;
  let covered = 0;
  for (let at = 0; triangles && at < triangles.length; at += 3) {
    const area = turn(points, triangles[at], triangles[at + 1], triangles[at + 2]);
    covered += Math.abs(area);
    out.push(corners[triangles[at]]);
    out.push(corners[triangles[at + (area < 0 ? 2 : 1)]]);
    out.push(corners[triangles[at + (area < 0 ? 1 : 2)]]);
  }
  if (Math.abs(covered / flatArea - 1) < 1e-3) return true;
  const isTwisted = corners.length <= MOST_WHEN_TWISTED;
  if (isTwisted || covered === 0) {
    out.length = first;
    addFan(out, start, end);
  }
  return isTwisted;
}
