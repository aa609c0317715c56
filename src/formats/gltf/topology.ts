// glTF's seven primitive modes as plain lists of points, lines and triangles.
import type { Mesh } from "../../scene/types.ts";

interface Topology {
  mode: Mesh["mode"];
  /** How many primitives so many corners make. */
  count(corners: number): number;
  /** Which of the corners is corner `k` of primitive `at`. Left out: they are a plain list already. */
  corner?(at: number, k: number, corners: number): number;
}

/** By glTF's number for the mode. */
export const TOPOLOGIES: Topology[] = [
  { mode: "points", count: (corners) => corners },
  { mode: "lines", count: (corners) => Math.floor(corners / 2) },
  // A loop, then a strip.
  { mode: "lines", count: (corners) => (corners > 1 ? corners : 0), corner: (at, k, corners) => (at + k) % corners },
  { mode: "lines", count: (corners) => Math.max(corners - 1, 0), corner: (at, k) => at + k },
  { mode: "triangles", count: (corners) => Math.floor(corners / 3) },
  // A strip, where every other triangle is turned round to face the same way, then a fan.
  {
    mode: "triangles",
    count: (corners) => Math.max(corners - 2, 0),
    corner: (at, k) => at + (at % 2 && k ? 3 - k : k),
  },
  { mode: "triangles", count: (corners) => Math.max(corners - 2, 0), corner: (at, k) => (k === 2 ? 0 : at + k + 1) },
];

/**
 * Renumbers `indices` to count only the vertices that they use, and gives those vertices' old numbers. Primitives may
 * share one large set of vertices, and each would otherwise cost as much as all of them.
 */
export function compact(indices: Uint32Array): number[] {
  const renumbered = new Map<number, number>();
  for (let at = 0; at < indices.length; at++) {
    const index = renumbered.get(indices[at]) ?? renumbered.size;
    renumbered.set(indices[at], index);
    indices[at] = index;
  }
  return [...renumbered.keys()];
}

/** Copies `size` numbers for each of `vertices` (left out: all). Where `values` has only `given` for each, `padding` follows. */
export function gather(
  values: Float32Array,
  given: number,
  size: number,
  vertices?: ArrayLike<number>,
  padding = 1,
): Float32Array {
  if (!vertices && given === size) return values;
  const count = vertices?.length ?? values.length / given;
  const gathered = new Float32Array(count * size);
  if (size > given) gathered.fill(padding);
  // Copied as bits, since unoptimized code allocates for each float that it reads.
  const [bits, out] = [
    new Int32Array(values.buffer, values.byteOffset, values.length),
    new Int32Array(gathered.buffer),
  ];
  const copied = Math.min(given, size);
  for (let vertex = 0; vertex < count; vertex++) {
    const from = given * (vertices ? vertices[vertex] : vertex);
    for (let k = 0; k < copied; k++) out[size * vertex + k] = bits[from + k];
  }
  return gathered;
}
