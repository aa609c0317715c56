import type { mat4 } from "gl-matrix";
import { indicesOf, tangentsOf } from "../../frame/attributes.ts";
import { atRest, BENDS, type Bend } from "../../scene/bends.ts";
import { CORNERS_PER_PRIMITIVE, meshBounds, primitiveCount, roughBounds } from "../../scene/bounds.ts";
import type { Mesh, Texture } from "../../scene/types.ts";
import { Cluster } from "../layout.ts";
import { Attributes, Chore, Shape } from "../mesh-layout.ts";
import { cutClusters, longestSide, type StoredClusters, type StoredVertices, spreadOf } from "./clusters.ts";
import { comfortableFrame, intoFrame } from "./stored-frame.ts";
import { writePose } from "./stored-pose.ts";
import { isSame } from "./words.ts";
import type { Unfinished, Workshop } from "./workshop.ts";

const VERTICES_PER_TASK = 2048;
const CLUSTERS_PER_TASK = 16;
/** Clusters are cut anew once changes to their mesh have spread them this many times as wide. */
const MOST_SPREAD = 3;

/** A mesh in the shared memory. It can pass to another mesh with the same indices, which keeps its clusters. */
export class StoredMesh implements Unfinished {
  readonly indices: number;
  /** Set if the stored positions were moved and scaled to suit Float32. */
  objectFromStored: mat4 | undefined;
  /** The clusters no longer suit the mesh, so all this is to be made anew. */
  isWorn = false;
  private readonly workshop: Workshop;
  private mesh!: Mesh;
  private bend: Bend | undefined;
  private arrays: Map<Float32Array, number> | undefined;
  private plain: StoredVertices | undefined;
  private withNormals: StoredVertices | undefined;
  private wantsNormals = false;
  private lacksNormals = false;
  /** Of a bent mesh: the tangents at rest, and room for the bent ones. */
  private restTangents: Float32Array | undefined;
  private bentTangents = 0;
  private inSpace: StoredClusters | undefined;
  private inOrder: StoredClusters | undefined;
  private firstSpread: number | undefined;

  constructor(workshop: Workshop, mesh: Mesh) {
    this.workshop = workshop;
    this.indices = workshop.heap.store(indicesOf(mesh));
    this.take(mesh);
  }

  /** `mesh` is of the same kin as the last. False if its indices turn out to differ. */
  passTo(mesh: Mesh): boolean {
    const { heap } = this.workshop;
    if (this.bend) {
      // Morphed colours and coordinates belong to one pose. All else lasts.
      const { mesh: old, bend } = this;
      for (const name of ["colors", "uvs", "uvs1"] as const) if (old[name] !== bend.rest[name]) this.drop(old[name]);
    } else {
      // A program may have written into any of the arrays.
      if (!isSame(indicesOf(mesh), new Uint32Array(heap.memory.buffer, this.indices))) return false;
      this.freeAttributes();
    }
    this.take(mesh);
    return true;
  }

  get kin(): Mesh | string {
    return kinOf(this.mesh);
  }

  /** The address of a copy of one of the mesh's other arrays. */
  array(values: Float32Array): number {
    this.arrays ??= new Map();
    if (!this.arrays.has(values)) this.arrays.set(values, this.workshop.heap.store(values));
    return this.arrays.get(values) as number;
  }

  tangents(map: Texture): number {
    if (!this.bend) return this.array(tangentsOf(this.mesh, map));
    const atRest = tangentsOf(this.bend.rest, map);
    if (atRest !== this.restTangents) this.workshop.unfinished.add(this);
    this.restTangents = atRest;
    this.bentTangents ||= this.workshop.heap.allocate(atRest.byteLength);
    return this.bentTangents;
  }

  vertices(needsNormals: boolean): StoredVertices {
    if (needsNormals && !this.wantsNormals) {
      this.wantsNormals = true;
      this.lacksNormals = !atRest(this.mesh).normals;
      if (this.lacksNormals) this.workshop.unfinished.add(this);
    }
    if (this.withNormals) return this.withNormals;
    if (!needsNormals && !this.bend) {
      this.plain ??= { address: this.workshop.heap.store(this.mesh.positions), stride: 12 };
      return this.plain;
    }
    const { heap, kernel, scratch } = this.workshop;
    const { positions, normals } = atRest(this.mesh);
    this.withNormals = { address: heap.allocate(2 * positions.byteLength), stride: 24 };
    if (this.bend) return this.withNormals;

    const first = scratch.reserve(2 * positions.byteLength);
    heap.floats.set(positions, first / 4);
    // Missing ones are found later, over whatever is copied now.
    if (normals) heap.floats.set(normals, first / 4 + positions.length);
    kernel.interleave(this.withNormals.address, first, positions.byteLength);
    return this.withNormals;
  }

  clusters(keepsOrder: boolean): StoredClusters {
    const clusters = (keepsOrder ? this.inOrder : this.inSpace) ?? this.cut(keepsOrder);
    if (!clusters.areFitted) this.workshop.unfinished.add(this);
    return clusters;
  }

  addTasks(workshop: Workshop): void {
    const { heap, arena } = workshop;
    const { bend, mesh } = this;
    this.vertices(false);
    const shape = arena.take(Shape.SIZE);
    this.writeShape(shape);
    if (bend) {
      const store = (values?: Float32Array): number => (values ? this.array(values) : 0);
      heap.setInt(shape + Shape.REST + Attributes.POSITIONS, store(bend.rest.positions));
      heap.setInt(shape + Shape.REST + Attributes.NORMALS, store(bend.rest.normals));
      heap.setInt(shape + Shape.REST + Attributes.TANGENTS, store(this.restTangents));
      heap.setInt(shape + Shape.TANGENTS, this.bentTangents);
      writePose(workshop, shape, bend, this.objectFromStored, store);
      workshop.add(Chore.BEND, shape, 0, bend.rest.positions.length / 3, VERTICES_PER_TASK);
    }
    if (this.lacksNormals && mesh.mode === "triangles")
      workshop.add(Chore.FIND_NORMALS, shape, 0, primitiveCount(mesh), Infinity);
    for (const clusters of [this.inSpace, this.inOrder]) {
      if (!clusters || clusters.areFitted) continue;
      const { address, count } = clusters;
      workshop.add(Chore.FIT, shape, address, address + count * Cluster.SIZE, CLUSTERS_PER_TASK * Cluster.SIZE);
    }
  }

  finish(): void {
    const { inSpace, inOrder, bend } = this;
    if (inOrder) inOrder.areFitted = true;
    if (inSpace) inSpace.areFitted = true;
    if (bend) return;
    this.lacksNormals = false;
    if (!inSpace) return;
    const spread = spreadOf(this.workshop.heap, inSpace) / longestSide(meshBounds(this.mesh)) || 0;
    this.firstSpread ??= spread;
    this.isWorn = inSpace.count > 1 && spread > MOST_SPREAD * this.firstSpread;
  }

  free(): void {
    this.freeAttributes();
    for (const address of [this.indices, this.bentTangents, this.inSpace?.address, this.inOrder?.address]) {
      if (address) this.workshop.heap.free(address);
    }
  }

  private take(mesh: Mesh): void {
    const frame = comfortableFrame(roughBounds(mesh));
    this.objectFromStored = frame;
    this.bend = BENDS.get(mesh);
    this.mesh = frame && !this.bend ? { ...mesh, positions: intoFrame(mesh.positions, frame) } : mesh;
    if (this.inSpace) this.inSpace.areFitted = false;
    if (this.inOrder) this.inOrder.areFitted = false;
  }

  /** A bent mesh is cut as it is at rest. */
  private cut(keepsOrder: boolean): StoredClusters {
    const { bend } = this;
    const vertices = bend ? { address: this.array(bend.rest.positions), stride: 12 } : this.vertices(false);
    const clusters = cutClusters(this.workshop, atRest(this.mesh), this.indices, vertices, keepsOrder);
    this[keepsOrder ? "inOrder" : "inSpace"] = clusters;
    return clusters;
  }

  private writeShape(shape: number): void {
    const { heap } = this.workshop;
    const { address, stride } = (this.withNormals ?? this.plain) as StoredVertices;
    heap.ints.fill(0, shape / 4, (shape + Shape.SIZE) / 4);
    heap.setInt(shape + Shape.VERTICES, address);
    heap.setInt(shape + Shape.STRIDE, stride);
    heap.setInt(shape + Shape.VERTEX_COUNT, atRest(this.mesh).positions.length / 3);
    heap.setInt(shape + Shape.INDICES, this.indices);
    heap.setInt(shape + Shape.CORNERS, CORNERS_PER_PRIMITIVE[this.mesh.mode]);
  }

  private drop(values?: Float32Array): void {
    const address = values && this.arrays?.get(values);
    if (!address) return;
    this.workshop.heap.free(address);
    this.arrays?.delete(values);
  }

  private freeAttributes(): void {
    for (const values of this.arrays?.keys() ?? []) this.drop(values);
    for (const vertices of [this.plain, this.withNormals]) if (vertices) this.workshop.heap.free(vertices.address);
    this.plain = this.withNormals = undefined;
    this.wantsNormals = this.lacksNormals = false;
    this.workshop.unfinished.delete(this);
  }
}

/** What meshes must share for one to take over what is stored of another. */
export function kinOf(mesh: Mesh): Mesh | string {
  return BENDS.get(mesh)?.rest ?? `${mesh.mode} ${mesh.positions.length} ${mesh.indices?.length}`;
}
