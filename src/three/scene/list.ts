// What a camera sees of a scene graph, in the order in which three.js draws it. The items live on from frame to frame,
// so an unchanged scene is neither looked up nor sorted again.
import type * as THREE from "three";
import { type Pieces, piecesOf } from "../geometry/geometries.ts";
import type { Topology } from "../geometry/topology.ts";
import type { MaterialEntry } from "../materials/materials.ts";
import type { AnyMaterial } from "../materials/types.ts";

/** Any object that is drawn. Each kind has only some of these properties. */
export type Drawable = THREE.Object3D & {
  geometry: THREE.BufferGeometry;
  material: THREE.Material | THREE.Material[];
  morphTargetInfluences?: number[];
  boundingSphere?: THREE.Sphere | null;
  computeBoundingSphere?(): void;
};

/** What `render` is given: a Scene, or any other object. */
export type Root = THREE.Object3D & Partial<Omit<THREE.Scene, keyof THREE.Object3D>>;

export type Kind = "plain" | "skinned" | "instanced" | "batched" | "sprite" | "points";

/** One object with one of its materials. */
export class Item {
  readonly object: Drawable;
  readonly geometry: THREE.BufferGeometry;
  readonly material: AnyMaterial;
  readonly pieces: Pieces;
  readonly entry: MaterialEntry;
  readonly kind: Kind;
  readonly topology: Topology;
  group: THREE.GeometryGroup | undefined;
  /** 0 if opaque, 1 if it transmits light, 2 if transparent. */
  stage = 0;
  groupOrder = 0;
  renderOrder = 0;
  /** In clip space. Only what is not opaque has it. */
  z = 0;

  constructor(object: Drawable, material: AnyMaterial, entry: MaterialEntry) {
    this.object = object;
    this.geometry = object.geometry;
    this.material = material;
    this.pieces = piecesOf(object.geometry);
    this.entry = entry;
    this.kind = KINDS.find(([flag]) => flag in object)?.[1] ?? "plain";
    this.topology = TOPOLOGIES.find(([flag]) => flag in object)?.[1] ?? "triangles";
  }
}

const KINDS: [string, Kind][] = [
  ["isInstancedMesh", "instanced"],
  ["isBatchedMesh", "batched"],
  ["isSkinnedMesh", "skinned"],
  ["isSprite", "sprite"],
  ["isPoints", "points"],
];
const TOPOLOGIES: [string, Topology][] = [
  ["isLineSegments", "segments"],
  ["isLineLoop", "loop"],
  ["isLine", "strip"],
  ["isPoints", "points"],
];

type Flags = Partial<Record<"isMesh" | "isLine" | "isPoints" | "isSprite" | "isGroup" | "isLight" | "isLOD", boolean>>;

export class DrawList {
  readonly lights: THREE.Light[] = [];
  opaque: Item[] = [];
  /** What transmits light, then what is transparent. */
  rest: Item[] = [];
  private readonly items: Item[] = [];
  private readonly entryOf: (material: THREE.Material) => MaterialEntry;
  private count = 0;
  private isSorted = false;
  private sortsObjects = true;
  private override: THREE.Material | null = null;

  constructor(entryOf: (material: THREE.Material) => MaterialEntry) {
    this.entryOf = entryOf;
  }

  update(root: Root, camera: THREE.Camera, sortObjects: boolean): void {
    const { items } = this;
    this.count = this.lights.length = 0;
    this.override = root.overrideMaterial ?? null;
    this.visit(root, camera, 0);
    if (!this.isSorted || this.count !== items.length || sortObjects !== this.sortsObjects) {
      items.length = this.count;
      this.opaque = items.filter(({ stage }) => stage === 0);
      this.rest = items.filter(({ stage }) => stage === 1).concat(items.filter(({ stage }) => stage === 2));
      if (sortObjects) this.opaque.sort(byMaterial);
      this.isSorted = true;
      this.sortsObjects = sortObjects;
    }
    if (!sortObjects) return;
    for (const item of this.rest) item.z = depthOf(item.object, camera);
    this.rest.sort(farToNear);
  }

  private visit(object: THREE.Object3D & Flags, camera: THREE.Camera, inheritedOrder: number): void {
    if (!object.visible) return;
    let groupOrder = inheritedOrder;
    if (object.layers.mask & camera.layers.mask) {
      if (object.isMesh || object.isLine || object.isPoints || object.isSprite)
        this.add(object as Drawable, groupOrder);
      else if (object.isGroup) groupOrder = object.renderOrder;
      else if (object.isLight) this.lights.push(object as THREE.Light);
      else if (object.isLOD && (object as THREE.LOD).autoUpdate) (object as THREE.LOD).update(camera);
    }
    const { children } = object;
    for (let at = 0; at < children.length; at++) this.visit(children[at], camera, groupOrder);
  }

  private add(object: Drawable, groupOrder: number): void {
    const { material } = object;
    if (!Array.isArray(material)) this.addItem(object, material, undefined, groupOrder);
    else {
      for (const group of object.geometry.groups)
        this.addItem(object, material[group.materialIndex ?? 0], group, groupOrder);
    }
  }

  private addItem(object: Drawable, own: AnyMaterial | undefined, group: Item["group"], groupOrder: number): void {
    if (!own?.visible) return;
    const material = this.override && own.allowOverride !== false ? this.override : own;
    const stage = (own.transmission ?? 0) > 0 ? 1 : own.transparent ? 2 : 0;
    let item = this.items[this.count];
    if (!item || item.object !== object || item.material !== material || item.geometry !== object.geometry) {
      item = this.items[this.count] = new Item(object, material, this.entryOf(material));
      this.isSorted = false;
    }
    if (item.stage !== stage || item.groupOrder !== groupOrder || item.renderOrder !== object.renderOrder) {
      item.stage = stage;
      item.groupOrder = groupOrder;
      item.renderOrder = object.renderOrder;
      this.isSorted = false;
    }
    item.group = group;
    this.count++;
  }
}

function byOrder(a: Item, b: Item): number {
  return a.groupOrder - b.groupOrder || a.renderOrder - b.renderOrder;
}

function byMaterial(a: Item, b: Item): number {
  return byOrder(a, b) || Reflect.get(a.material, "id") - Reflect.get(b.material, "id") || a.object.id - b.object.id;
}

function farToNear(a: Item, b: Item): number {
  return a.stage - b.stage || byOrder(a, b) || b.z - a.z || a.object.id - b.object.id;
}

const ORIGIN = { x: 0, y: 0, z: 0 };

/** The clip-space z of the middle of the object's bounding sphere. */
function depthOf(object: Drawable, { matrixWorldInverse, projectionMatrix }: THREE.Camera): number {
  const holder = object.boundingSphere === undefined ? object.geometry : object;
  if (!holder.boundingSphere) holder.computeBoundingSphere?.();
  const { x, y, z } = holder.boundingSphere?.center ?? ORIGIN;
  const m = object.matrixWorld.elements;
  const view = matrixWorldInverse.elements;
  let alongZ = view[14];
  for (let k = 0; k < 3; k++) alongZ += view[4 * k + 2] * (m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k]);
  return projectionMatrix.elements[10] * alongZ;
}
