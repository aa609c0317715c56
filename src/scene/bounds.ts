import { atRest, BENDS } from "./bends.ts";
import { growBox, markUsed } from "./bounds.loops.ts";
import type { Bounds, Mesh } from "./types.ts";

export const CORNERS_PER_PRIMITIVE = { triangles: 3, lines: 2, points: 1 } as const;

export function primitiveCount(mesh: Mesh): number {
  return Math.floor((mesh.indices?.length ?? atRest(mesh).positions.length / 3) / CORNERS_PER_PRIMITIVE[mesh.mode]);
}

/** Bounds that hold nothing: `min` is above `max`. */
export function emptyBounds(): Bounds {
  return { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
}

/** Grows `bounds` to hold a point, unless the point is NaN or infinite. */
export function includePoint({ min, max }: Bounds, x: number, y: number, z: number): void {
  if (!Number.isFinite(x + y + z)) return;
  if (x < min[0]) min[0] = x;
  if (x > max[0]) max[0] = x;
  if (y < min[1]) min[1] = y;
  if (y > max[1]) max[1] = y;
  if (z < min[2]) min[2] = z;
  if (z > max[2]) max[2] = z;
}

export type Vertices = Pick<Mesh, "positions" | "indices">;

export function cornerCount({ positions, indices }: Vertices): number {
  return indices?.length ?? positions.length / 3;
}

/** For a mesh, how many vertices its indices use if those are the first so many, and otherwise -1. */
const knownUse = new WeakMap<object, number>();
/** Too few to be worth the search. */
const FEW_CORNERS = 256;

function leadingVerticesUsed(indices: Uint32Array, vertices: number): number {
  const isUsed = new Uint8Array(vertices + 1);
  markUsed(isUsed, indices);
  const count = isUsed.indexOf(0);
  return isUsed.includes(1, count) ? -1 : count;
}

/** The vertices that a mesh's corners name. Corners name each about six times, and where it can, this names it once. */
export function usedVertices(mesh: Vertices): Vertices {
  const { positions, indices } = mesh;
  if (!indices || indices.length <= Math.max(positions.length / 3, FEW_CORNERS)) return { positions, indices };
  const count = knownUse.get(mesh) ?? leadingVerticesUsed(indices, positions.length / 3);
  knownUse.set(mesh, count);
  return count < 0 ? { positions, indices } : { positions: positions.subarray(0, 3 * count), indices: undefined };
}

/** For the loops, a box is six numbers in a row. */
export const EMPTY_BOX = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];

export function boundsOfBox(boxes: Float64Array, at = 0): Bounds {
  return { min: [boxes[at], boxes[at + 1], boxes[at + 2]], max: [boxes[at + 3], boxes[at + 4], boxes[at + 5]] };
}

interface Measured {
  bounds: Bounds;
  isFinite: boolean;
}

/** A function that is called often is optimized far better than one that is still running. */
const RUN = 16384;
const box = new Float64Array(6);

/** The box around the finite vertices at a range of a mesh's corners, and whether they all are. */
export function measureCorners(mesh: Vertices, start = 0, end = cornerCount(mesh)): Measured {
  const { positions, indices } = mesh;
  let others = 0;
  box.set(EMPTY_BOX);
  for (let from = start; from < end; from += RUN) {
    const to = Math.min(from + RUN, end);
    const own = indices ? positions : positions.subarray(3 * from, 3 * to);
    others += growBox(box, own, indices?.subarray(from, to), to - from);
  }
  return { bounds: boundsOfBox(box), isFinite: others === 0 };
}

const knownMeasures = new WeakMap<Mesh, Measured>();

function measureMesh(mesh: Mesh): Measured {
  let measured = knownMeasures.get(mesh);
  if (!measured) {
    measured = measureCorners(usedVertices(mesh));
    knownMeasures.set(mesh, measured);
  }
  return measured;
}

/** The object-space box around the finite vertices that a mesh's primitives use. */
export function meshBounds(mesh: Mesh): Bounds {
  return measureMesh(mesh).bounds;
}

/** Whether no primitive has a NaN or infinite coordinate. */
export function isFiniteMesh(mesh: Mesh): boolean {
  return measureMesh(mesh).isFinite;
}

/** `meshBounds`, or for a bent mesh a looser box that costs nothing to find. */
export function roughBounds(mesh: Mesh): Bounds {
  return BENDS.get(mesh)?.bounds ?? meshBounds(mesh);
}

/** Grows `bounds` to hold a box that an affine matrix has moved. */
export function includeBox(bounds: Bounds, { min, max }: Bounds, m: ArrayLike<number>): void {
  for (const end of ENDS) {
    includePoint(
      bounds,
      farthestAlong(0, end, min, max, m),
      farthestAlong(1, end, min, max, m),
      farthestAlong(2, end, min, max, m),
    );
  }
}

const ENDS = [Math.min, Math.max];

function farthestAlong(k: number, end: typeof Math.min, min: number[], max: number[], m: ArrayLike<number>): number {
  return (
    end(m[k] * min[0], m[k] * max[0]) +
    end(m[4 + k] * min[1], m[4 + k] * max[1]) +
    end(m[8 + k] * min[2], m[8 + k] * max[2]) +
    m[12 + k]
  );
}
