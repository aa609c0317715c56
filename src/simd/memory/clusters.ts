// Writes a mesh's clusters in the kernel's layout: a Cluster record for each, then each one's vertices and primitives.
import { faceNormal } from "../../frame/attributes.ts";
import { CLUSTER_SIZE, Cluster, PrimitiveBlock, VERTEX_BYTES, VertexBlock } from "../layout.ts";
import type { Heap } from "./heap.ts";
import type { Partition } from "./partition.ts";

export interface ClusterSource {
  positions: Float32Array;
  indices: Uint32Array;
  corners: number;
}

/** A cone sine that never culls. */
const NO_CONE = 2;

const blockBytes = (count: number, size: number): number => Math.ceil(count / 4) * size;

/** Gives the address of the first Cluster, which is also the block to free. */
export function storeClusters(heap: Heap, source: ClusterSource, { order, ends }: Partition): number {
  const clusters = ends.map((end, index) => order.subarray(ends[index - 1] ?? 0, end));
  const numbering = new LocalNumbering(source);
  let bytes = clusters.length * Cluster.SIZE;
  for (const primitives of clusters) {
    bytes += blockBytes(numbering.number(primitives), VertexBlock.SIZE) + primitiveBytes(primitives.length);
  }

  const first = heap.allocate(bytes);
  let data = first + clusters.length * Cluster.SIZE;
  clusters.forEach((primitives, index) => {
    const cluster = first + index * Cluster.SIZE;
    const vertexCount = numbering.number(primitives);
    heap.setInt(cluster + Cluster.VERTEX_COUNT, vertexCount);
    heap.setInt(cluster + Cluster.VERTICES, data - cluster);
    writeVertices(heap, cluster, data, source.positions, numbering.vertices.subarray(0, vertexCount));
    data += blockBytes(vertexCount, VertexBlock.SIZE);
    heap.setInt(cluster + Cluster.PRIMITIVE_COUNT, primitives.length);
    heap.setInt(cluster + Cluster.PRIMITIVES, data - cluster);
    writePrimitives(heap, data, primitives, source, numbering);
    data += primitiveBytes(primitives.length);
    writeCone(heap, cluster, primitives, source);
  });
  return first;
}

/** Rounded up, so that the vertices which follow are aligned. */
function primitiveBytes(count: number): number {
  return 16 * Math.ceil(blockBytes(count, PrimitiveBlock.SIZE) / 16);
}

/** Numbers the vertices of one cluster from 0. */
class LocalNumbering {
  /** The mesh's vertex for each local number, and the local number of each of those vertices. */
  readonly vertices = new Uint32Array(3 * CLUSTER_SIZE);
  readonly locals: Uint16Array;
  private readonly source: ClusterSource;

  constructor(source: ClusterSource) {
    this.source = source;
    this.locals = new Uint16Array(source.positions.length / 3);
  }

  /** Gives the number of vertices. `locals` is never cleared: an entry counts only if `vertices` points back to it. */
  number(primitives: Uint32Array): number {
    const { vertices, locals } = this;
    const { indices, corners } = this.source;
    let count = 0;
    for (let at = 0; at < primitives.length; at++) {
      for (let corner = 0; corner < corners; corner++) {
        const vertex = indices[corners * primitives[at] + corner];
        if (locals[vertex] < count && vertices[locals[vertex]] === vertex) continue;
        locals[vertex] = count;
        vertices[count++] = vertex;
      }
    }
    return count;
  }
}

function isFiniteVertex(p: Float32Array, vertex: number): boolean {
  return Number.isFinite(p[3 * vertex] + p[3 * vertex + 1] + p[3 * vertex + 2]);
}

/** Writes the box around them too. The last block is filled up with copies. */
function writeVertices(heap: Heap, cluster: number, address: number, p: Float32Array, vertices: Uint32Array): void {
  const { floats } = heap;
  let squaredRadius = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let local = 0; local < ((vertices.length + 3) & ~3); local++) {
      const value = p[3 * vertices[Math.min(local, vertices.length - 1)] + axis];
      floats[(address + (local >> 2) * VertexBlock.SIZE + axis * VertexBlock.Y) / 4 + (local & 3)] = value;
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
    if (low > high) low = high = 0;
    // The margin covers the rounding of the centre to Float32.
    const half = (high - low) / 2 + 2e-7 * Math.max(-low, high);
    heap.setFloat(cluster + Cluster.CENTRE + 4 * axis, (low + high) / 2);
    heap.setFloat(cluster + Cluster.HALF_SIZE + 4 * axis, half);
    squaredRadius += half * half;
  }
  heap.setFloat(cluster + Cluster.RADIUS, Math.sqrt(squaredRadius));
}

/** A primitive with a NaN or infinite coordinate is marked as absent. */
function writePrimitives(
  heap: Heap,
  address: number,
  primitives: Uint32Array,
  source: ClusterSource,
  { locals }: LocalNumbering,
): void {
  const { positions, indices, corners } = source;
  const offsets = new Uint16Array(heap.memory.buffer, address, primitiveBytes(primitives.length) / 2).fill(0);
  for (let at = 0; at < ((primitives.length + 3) & ~3); at++) {
    const block = (at >> 2) * PrimitiveBlock.SIZE;
    let isPresent = at < primitives.length;
    for (let corner = 0; corner < corners && isPresent; corner++) {
      const vertex = indices[corners * primitives[at] + corner];
      offsets[(block + PrimitiveBlock.FIRST_CORNERS) / 2 + 4 * corner + (at & 3)] = locals[vertex] * VERTEX_BYTES;
      isPresent = isFiniteVertex(positions, vertex);
    }
    heap.setInt(address + block + PrimitiveBlock.INDICES + 4 * (at & 3), isPresent ? primitives[at] : -1);
  }
}

const normal = new Float64Array(3);
const normals = new Float64Array(3 * CLUSTER_SIZE);

/** The cone about the mean normal that holds all the normals. */
function writeCone(
  heap: Heap,
  cluster: number,
  primitives: Uint32Array,
  { positions, indices, corners }: ClusterSource,
): void {
  const axis = [0, 0, 0];
  let end = 0;
  for (let at = 0; corners === 3 && at < primitives.length; at++) {
    faceNormal(normal, positions, indices, primitives[at]);
    const scale = 1 / Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
    if (!(scale > 0 && scale < Infinity)) continue;
    for (let k = 0; k < 3; k++, end++) {
      normals[end] = normal[k] * scale;
      axis[k] += normals[end];
    }
  }
  const length = Math.sqrt(axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2]);
  const [x, y, z] = axis.map((k) => k / (length || 1));
  let cosine = end > 0 ? 1 : 0;
  for (let at = 0; at < end; at += 3)
    cosine = Math.min(cosine, x * normals[at] + y * normals[at + 1] + z * normals[at + 2]);
  heap.setFloats(cluster + Cluster.CONE_AXIS, [x, y, z]);
  heap.setFloat(cluster + Cluster.CONE_SINE, cosine > 0 ? Math.sqrt(Math.max(1 - cosine * cosine, 0)) + 1e-3 : NO_CONE);
}
