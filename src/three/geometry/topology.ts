// Which vertices make which primitives.
import type { Mesh } from "../../scene/types.ts";

/** How an object joins its vertices. */
export type Topology = "triangles" | "wireframe" | "segments" | "strip" | "loop" | "points";

/** The primitives of a stretch of a geometry. They use the vertices from `first` up to `end`, and count from `first`. */
export interface Primitives {
  mode: Mesh["mode"];
  indices: Uint32Array;
  first: number;
  end: number;
}

/** For each topology: the primitives' kind, how many vertices each step goes on, and the corners that it joins. */
const PATTERNS: Record<Topology, [mode: Mesh["mode"], step: number, corners: number[]]> = {
  triangles: ["triangles", 3, [0, 1, 2]],
  wireframe: ["lines", 3, [0, 1, 1, 2, 2, 0]],
  segments: ["lines", 2, [0, 1]],
  strip: ["lines", 1, [0, 1]],
  loop: ["lines", 1, [0, 1]],
  points: ["points", 1, [0]],
};

/** A primitive with an index beyond the vertices is dropped, which is also how an index restarts a strip. */
export function primitivesOf(
  topology: Topology,
  index: ArrayLike<number> | undefined,
  start: number,
  count: number,
  vertices: number,
): Primitives {
  const [mode, step, corners] = PATTERNS[topology];
  const steps = topology === "strip" ? Math.max(count - 1, 0) : Math.floor(count / step);
  const indices = new Uint32Array(steps * corners.length);
  let [length, first, end] = [0, vertices, 0];
  for (let at = 0; at < steps * step; at += step) {
    let [low, high] = [first, end];
    for (let k = 0; k < corners.length; k++) {
      const place = start + ((at + corners[k]) % count);
      const vertex = index ? index[place] : place;
      indices[length + k] = vertex;
      low = Math.min(low, vertex);
      high = Math.max(high, vertex + 1);
    }
    if (high > vertices) continue;
    length += corners.length;
    first = low;
    end = high;
  }
  for (let at = 0; first > 0 && at < length; at++) indices[at] -= first;
  return { mode, indices: indices.subarray(0, length), first: Math.min(first, end), end };
}
