// Cuts a mesh into clusters of neighbouring primitives, which are culled, ordered and sent to tiles as wholes.
import type { Bounds } from "../../scene/types.ts";
import { CLUSTER_SIZE } from "../layout.ts";

export interface Partition {
  /** Primitive indices, cluster by cluster. */
  order: Uint32Array;
  /** Where each cluster ends in `order`. */
  ends: number[];
}

/** Keeps the mesh's own order, which blending needs. */
export function partitionInOrder(count: number): Partition {
  const order = new Uint32Array(count);
  for (let index = 0; index < count; index++) order[index] = index;
  const ends: number[] = [];
  for (let start = 0; start < count; start += CLUSTER_SIZE) ends.push(Math.min(start + CLUSTER_SIZE, count));
  return { order, ends };
}

/** Sorts the primitives along a Morton curve, and halves the cells of that curve until each holds few enough. */
export function partitionInSpace(
  positions: Float32Array,
  indices: Uint32Array,
  corners: number,
  bounds: Bounds,
): Partition {
  const count = Math.floor(indices.length / corners);
  const partition = partitionInOrder(count);
  if (count <= CLUSTER_SIZE) return partition;
  const { codes, order } = sortByCode(mortonCodes(positions, indices, corners, bounds), partition.order);
  const ends: number[] = [];
  const split = (start: number, end: number): void => {
    if (end - start <= CLUSTER_SIZE) {
      ends.push(end);
      return;
    }
    const middle =
      codes[start] === codes[end - 1]
        ? start + CLUSTER_SIZE * Math.ceil((end - start) / CLUSTER_SIZE / 2)
        : secondHalf(codes, start, end);
    split(start, middle);
    split(middle, end);
  };
  split(0, count);
  return { order, ends };
}

const AXIS_BITS = 10;

/** Interleaves the bits of each primitive's cell on a cubic grid over the mesh. */
function mortonCodes(p: Float32Array, indices: Uint32Array, corners: number, { min, max }: Bounds): Uint32Array {
  const codes = new Uint32Array(Math.floor(indices.length / corners));
  const scale = (2 ** AXIS_BITS - 1) / Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]) / corners;
  const [startX, startY, startZ] = min.map((low) => corners * low);
  for (let index = 0, corner = 0; index < codes.length; index++) {
    let x = -startX;
    let y = -startY;
    let z = -startZ;
    for (const end = corner + corners; corner < end; corner++) {
      const at = 3 * indices[corner];
      x += p[at];
      y += p[at + 1];
      z += p[at + 2];
    }
    codes[index] = spreadBits(x * scale) | (spreadBits(y * scale) << 1) | (spreadBits(z * scale) << 2);
  }
  return codes;
}

/** Puts two zero bits between each two of the low ten. */
function spreadBits(cell: number): number {
  let bits = cell & 0x3ff;
  bits = (bits | (bits << 16)) & 0x030000ff;
  bits = (bits | (bits << 8)) & 0x0300f00f;
  bits = (bits | (bits << 4)) & 0x030c30c3;
  return (bits | (bits << 2)) & 0x09249249;
}

/** A radix sort, in three rounds of ten bits. */
function sortByCode(codes: Uint32Array, order: Uint32Array): { codes: Uint32Array; order: Uint32Array } {
  let from = { codes, order };
  let to: typeof from = { codes: new Uint32Array(codes.length), order: new Uint32Array(codes.length) };
  for (let shift = 0; shift < 3 * AXIS_BITS; shift += AXIS_BITS) {
    sortByDigit(from.codes, from.order, to.codes, to.order, shift);
    [from, to] = [to, from];
  }
  return from;
}

function sortByDigit(
  codes: Uint32Array,
  order: Uint32Array,
  newCodes: Uint32Array,
  newOrder: Uint32Array,
  shift: number,
): void {
  const mask = 2 ** AXIS_BITS - 1;
  const starts = new Uint32Array(mask + 2);
  for (let at = 0; at < codes.length; at++) starts[((codes[at] >> shift) & mask) + 1]++;
  for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
  for (let at = 0; at < codes.length; at++) {
    const to = starts[(codes[at] >> shift) & mask]++;
    newCodes[to] = codes[at];
    newOrder[to] = order[at];
  }
}

/** Where the highest bit in which the range's codes differ turns to 1. */
function secondHalf(codes: Uint32Array, start: number, end: number): number {
  const bit = 1 << (31 - Math.clz32(codes[start] ^ codes[end - 1]));
  let [low, high] = [start, end - 1];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (codes[middle] & bit) high = middle;
    else low = middle;
  }
  return high;
}
