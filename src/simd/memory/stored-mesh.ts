import type { mat4 } from "gl-matrix";
import { indicesOf, normalsOf } from "../../frame/attributes.ts";
import { CORNERS_PER_PRIMITIVE, meshBounds, primitiveCount } from "../../scene/bounds.ts";
import type { Mesh } from "../../scene/types.ts";
import { storeClusters } from "./clusters.ts";
import type { Heap } from "./heap.ts";
import { partitionInOrder, partitionInSpace } from "./partition.ts";

export interface StoredClusters {
  address: number;
  count: number;
}

/** A mesh in the shared memory. */
export class StoredMesh {
  readonly indices: number;
  /** Set if the stored positions were moved and scaled to suit Float32. */
  readonly objectFromStored: mat4 | undefined;
  private readonly heap: Heap;
  /** With the positions as they are stored. */
  private readonly mesh: Mesh;
  private readonly arrays = new Map<Float32Array, number>();
  private withNormals = 0;
  private inSpace: StoredClusters | undefined;
  private inOrder: StoredClusters | undefined;

  constructor(heap: Heap, original: Mesh) {
    const objectFromStored = comfortableFrame(original);
    this.heap = heap;
    this.objectFromStored = objectFromStored;
    this.mesh = objectFromStored
      ? { ...original, positions: intoFrame(original.positions, objectFromStored) }
      : original;
    this.indices = heap.store(indicesOf(this.mesh));
  }

  /** The address of a copy of one of the mesh's other arrays. */
  array(values: Float32Array): number {
    let address = this.arrays.get(values);
    if (address === undefined) {
      address = this.heap.store(values);
      this.arrays.set(values, address);
    }
    return address;
  }

  /** The address of the positions, each followed by its normal if that is asked for. */
  vertices(withNormals: boolean): number {
    const { positions } = this.mesh;
    if (!withNormals) return this.array(positions);
    if (!this.withNormals) {
      this.withNormals = this.heap.allocate(2 * positions.byteLength);
      interleave(
        new Float32Array(this.heap.memory.buffer, this.withNormals, 2 * positions.length),
        positions,
        normalsOf(this.mesh),
      );
    }
    return this.withNormals;
  }

  clusters(keepOrder: boolean): StoredClusters {
    if (keepOrder) this.inOrder ??= this.storeClusters(true);
    else this.inSpace ??= this.storeClusters(false);
    return (keepOrder ? this.inOrder : this.inSpace) as StoredClusters;
  }

  free(): void {
    const addresses = [
      this.withNormals,
      this.indices,
      this.inSpace?.address,
      this.inOrder?.address,
      ...this.arrays.values(),
    ];
    for (const address of addresses) if (address) this.heap.free(address);
  }

  private storeClusters(keepOrder: boolean): StoredClusters {
    const { mesh } = this;
    const { positions } = mesh;
    const [indices, corners] = [indicesOf(mesh), CORNERS_PER_PRIMITIVE[mesh.mode]];
    const partition = keepOrder
      ? partitionInOrder(primitiveCount(mesh))
      : partitionInSpace(positions, indices, corners, meshBounds(mesh));
    return {
      address: storeClusters(this.heap, { positions, indices, corners }, partition),
      count: partition.ends.length,
    };
  }
}

/**
 * Float32 arithmetic jitters on a mesh that is far from its origin, and squares overflow or vanish on a huge or tiny
 * one. Such a mesh is centred, and scaled by a power of two: both are exact. Others stay as they are, so that meshes
 * which share a seam round alike.
 */
function comfortableFrame(mesh: Mesh): mat4 | undefined {
  const { min, max } = meshBounds(mesh);
  const size = Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
  const centre = [0, 1, 2].map((axis) => Math.fround((min[axis] + max[axis]) / 2));
  const isFar = Math.max(...centre.map(Math.abs)) > 1000 * size;
  if (!isFar && size > 1e-2 && size < 1e6) return undefined;
  const [x, y, z] = isFar ? centre : [0, 0, 0];
  const scale = size > 0 ? nearestPowerOfTwo(size) : 1;
  return [scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, scale, 0, x, y, z, 1];
}

export function nearestPowerOfTwo(value: number): number {
  return 2 ** Math.round(Math.log2(value));
}

function intoFrame(positions: Float32Array, objectFromStored: mat4): Float32Array {
  return positions.map((value, at) => (value - objectFromStored[12 + (at % 3)]) / objectFromStored[0]);
}

function interleave(out: Float32Array, positions: Float32Array, normals: Float32Array): void {
  for (let at = 0; at < positions.length; at += 3) {
    for (let k = 0; k < 3; k++) {
      out[2 * at + k] = positions[at + k];
      out[2 * at + 3 + k] = normals[at + k];
    }
  }
}
