// Has the kernel cut a mesh into clusters, and tells how well they still suit it.
import { CORNERS_PER_PRIMITIVE, meshBounds, primitiveCount } from "../../scene/bounds.ts";
import type { Bounds, Mesh } from "../../scene/types.ts";
import { Cluster } from "../layout.ts";
import { AXIS_BITS, Cut, Entry } from "../mesh-layout.ts";
import type { Heap } from "./heap.ts";
import type { Workshop } from "./workshop.ts";

export interface StoredClusters {
  address: number;
  count: number;
  /** Whether they hold the vertices as they now are. */
  areFitted: boolean;
}

export interface StoredVertices {
  address: number;
  /** 12 bytes for positions alone, or 24 with a normal after each. */
  stride: number;
}

/** `mesh` has the positions that are at `vertices`, and the indices that are at `indices`. */
export function cutClusters(
  { heap, kernel, scratch }: Workshop,
  mesh: Mesh,
  indices: number,
  vertices: StoredVertices,
  keepsOrder: boolean,
): StoredClusters {
  const [count, corners] = [primitiveCount(mesh), CORNERS_PER_PRIMITIVE[mesh.mode]];
  const listBytes = 2 * count * Entry.SIZE;
  const cut = scratch.reserve(Cut.SIZE + listBytes + (2 * mesh.positions.length) / 3);
  const bounds = meshBounds(mesh);
  for (let k = 0; k < 3; k++) heap.setFloat(cut + Cut.GRID + 4 * k, corners * bounds.min[k]);
  heap.setFloat(cut + Cut.GRID + 12, (2 ** AXIS_BITS - 1) / longestSide(bounds) / corners);
  heap.setInt(cut + Cut.POSITIONS, vertices.address);
  heap.setInt(cut + Cut.STRIDE, vertices.stride);
  heap.setInt(cut + Cut.INDICES, indices);
  heap.setInt(cut + Cut.CORNERS, corners);
  heap.setInt(cut + Cut.PRIMITIVE_COUNT, count);
  heap.setInt(cut + Cut.ENTRIES, cut + Cut.SIZE);
  heap.setInt(cut + Cut.LOCAL_NUMBERS, cut + Cut.SIZE + listBytes);
  kernel.partition(cut, keepsOrder);
  const address = heap.allocate(kernel.layOutClusters(cut, 0) >>> 0);
  kernel.layOutClusters(cut, address);
  return { address, count: heap.ints[(cut + Cut.CLUSTER_COUNT) / 4], areFitted: false };
}

export function longestSide({ min, max }: Bounds): number {
  return Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
}

/** The sum of the clusters' radii. It grows, for a mesh of one size, as neighbours move apart. */
export function spreadOf({ floats }: Heap, { address, count }: StoredClusters): number {
  let sum = 0;
  for (let index = 0; index < count; index++) sum += floats[(address + index * Cluster.SIZE + Cluster.RADIUS) / 4];
  return sum;
}
