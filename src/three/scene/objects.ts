// Turns the items of a draw list into a scene's objects.
import { mat4 } from "gl-matrix";
import type * as THREE from "three";
import { cached } from "../../frame/cache.ts";
import { MOST_PIXELS } from "../../scene/checks/scene-rules.ts";
import type { Material, Mesh, SceneObject } from "../../scene/types.ts";
import { needsSquares, spriteMatrix, squaresOf } from "../geometry/billboards.ts";
import { deformed } from "../geometry/deform.ts";
import type { Piece } from "../geometry/geometries.ts";
import { bumpStrength, roughened } from "../materials/footprint.ts";
import type { Look } from "../materials/materials.ts";
import { batchOf, type Copy, instanceInfluences, instancesOf } from "./instances.ts";
import type { Item } from "./list.ts";

/** Where a frame is seen from, and how large. */
export interface Sight {
  camera: THREE.Camera;
  /** Of the viewport, in pixels. */
  width: number;
  height: number;
  pixelRatio: number;
  /** The height that `setSize` was given. */
  canvasHeight: number;
}

const faceted = cached((material: Material): Material => ({ ...material, faceted: true }));
const backs = cached((material: Material): Material => ({ ...material, cull: "front", castShadow: false }));
const fronts = cached((material: Material): Material => ({ ...material, cull: "back" }));

const [CASTS, RECEIVES] = [1, 2];
const withShadows = [0, 1, 2, 3].map((flags) =>
  cached(
    (material: Material): Material => ({
      ...material,
      castShadow: (flags & CASTS) > 0,
      receiveShadow: (flags & RECEIVES) > 0,
    }),
  ),
);

export class ObjectWriter {
  readonly objects: SceneObject[];
  private readonly sight: Sight;
  private count = 0;
  /** Given to each object. */
  order = 0;

  /** It writes over the objects that `objects` holds. */
  constructor(objects: SceneObject[], sight: Sight) {
    this.objects = objects;
    this.sight = sight;
  }

  finish(): SceneObject[] {
    this.objects.length = this.count;
    return this.objects;
  }

  add(item: Item, look: Look): void {
    if (item.kind === "batched") this.addBatch(item, look);
    else this.addRange(item, look);
  }

  private addRange(item: Item, look: Look): void {
    const { object, kind, group } = item;
    const { drawRange } = item.geometry;
    const start = Math.max(drawRange.start, group ? group.start : 0, 0);
    const end = Math.min(
      drawRange.start + drawRange.count,
      group ? group.start + group.count : Infinity,
      item.pieces.length,
    );
    if (!(end > start)) return;
    const piece = pieceOf(item, look, Math.floor(start), Math.floor(end - start));
    const material = this.materialOf(item, look, piece.mesh);
    const mesh = posed(item, item, look, piece, object.morphTargetInfluences);
    if (kind === "instanced") this.addInstances(item, look, piece, mesh, material);
    else if (kind === "points") this.addPoints(item, mesh, material);
    else if (kind === "sprite") this.put(item, spriteMatrix(object as THREE.Sprite, this.sight.camera), mesh, material);
    else this.put(item, object.matrixWorld.elements, mesh, material);
  }

  private materialOf({ object, kind, material: source }: Item, { material, bump }: Look, mesh: Mesh): Material {
    if (mesh.mode !== "triangles") return material;
    // three.js shades a geometry without normals flat.
    let shaded = mesh.normals || material.shading === "unlit" ? material : faceted(material);
    if (shaded.shading === "pbr" && kind !== "instanced")
      shaded = roughened(shaded, mesh, object.matrixWorld.elements, this.sight);
    if (!bump) return shaded;
    return {
      ...shaded,
      normalScale: (source.bumpScale ?? 1) * bumpStrength(mesh, bump, object.matrixWorld.elements, this.sight),
    };
  }

  private addInstances(item: Item, look: Look, piece: Piece, shared: Mesh, material: Material): void {
    const object = item.object as THREE.InstancedMesh;
    const copies = instancesOf(item, object, material);
    for (let k = 0; k < copies.length; k++) {
      const influences = instanceInfluences(object, k);
      this.putCopy(item, look, copies[k], influences ? posed(copies[k], item, look, piece, influences) : shared);
    }
  }

  private addBatch(item: Item, look: Look): void {
    const batch = item.object as THREE.BatchedMesh;
    let copies = batchOf(item, batch, item.geometry.attributes.normal ? look.material : faceted(look.material));
    if (item.stage > 0 && batch.sortObjects) {
      const view = this.sight.camera.matrixWorldInverse.elements;
      const zOf = ({ matrix: m }: Copy): number => view[2] * m[12] + view[6] * m[13] + view[10] * m[14];
      copies = copies.toSorted((a, b) => zOf(a) - zOf(b));
    }
    for (const copy of copies) this.putCopy(item, look, copy, pieceOf(item, look, copy.start, copy.count).mesh);
  }

  private putCopy(item: Item, look: Look, { matrix, material }: Copy, mesh: Mesh): void {
    this.put(item, matrix, mesh, material);
    if (!look.isSolid) this.order++;
  }

  private addPoints(item: Item, points: Mesh, material: Material): void {
    const { camera, width, height, pixelRatio, canvasHeight } = this.sight;
    const source = item.material as THREE.PointsMaterial;
    const size = (source.size ?? 1) * pixelRatio;
    const world = item.object.matrixWorld.elements;
    if (!needsSquares(source, camera)) {
      this.put(item, world, points, { ...material, pointSize: Math.min(Math.max(size, 1), MOST_PIXELS) });
      return;
    }
    const sizing = { size, reach: source.sizeAttenuation ? canvasHeight / 2 : 0, width, height };
    const worldFromCamera = mat4.invert([], camera.matrixWorldInverse.elements);
    if (worldFromCamera) this.put(item, worldFromCamera, squaresOf(item, points, world, camera, sizing), material);
  }

  private put({ object, material: source, stage, kind }: Item, matrix: mat4, mesh: Mesh, given: Material): void {
    // WebGL draws nothing of an object that is nowhere.
    if (!Number.isFinite(matrix[0] + matrix[5] + matrix[10] + matrix[12] + matrix[13] + matrix[14])) return;
    const isFacing = kind === "sprite" || kind === "points";
    const flags = isFacing ? 0 : (object.castShadow ? CASTS : 0) | (object.receiveShadow ? RECEIVES : 0);
    const material = flags ? withShadows[flags](given) : given;
    if (stage === 2 && material.cull === "none" && !source.forceSinglePass && mesh.mode === "triangles" && !isFacing) {
      this.write(matrix, mesh, backs(material));
      this.order++;
      this.write(matrix, mesh, fronts(material));
    } else this.write(matrix, mesh, material);
  }

  write(matrix: mat4, mesh: Mesh, material: Material): void {
    const { order } = this;
    const object = this.objects[this.count++];
    if (!object) {
      this.objects.push({ matrix, mesh, material, order });
      return;
    }
    object.matrix = matrix;
    object.mesh = mesh;
    object.material = material;
    object.order = order;
  }
}

function pieceOf({ pieces, topology, material }: Item, { needs }: Look, start: number, count: number): Piece {
  return pieces.get(topology === "triangles" && material.wireframe ? "wireframe" : topology, start, count, needs);
}

function posed(owner: object, item: Item, { displacement }: Look, piece: Piece, weights?: ArrayLike<number>): Mesh {
  const skinned = item.kind === "skinned" ? (item.object as THREE.SkinnedMesh) : undefined;
  if (!weights && !displacement && !skinned) return piece.mesh;
  return deformed(owner, piece, { geometry: item.geometry, weights, displacement, skinned });
}
