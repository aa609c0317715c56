// The copies in an InstancedMesh or a BatchedMesh. Each becomes an object, and they share their meshes.
import { mat4 } from "gl-matrix";
import * as THREE from "three";
import type { Material } from "../../scene/types.ts";
import { watchAttribute } from "../geometry/attributes.ts";
import { derivedByOwner } from "../watch.ts";

export interface Copy {
  matrix: mat4;
  material: Material;
  /** The stretch of a batch's geometry that it draws. */
  start: number;
  count: number;
}

const copies = derivedByOwner<Copy[]>();

function tinted(material: Material, r: number, g: number, b: number, a = 1): Material {
  const { color } = material;
  return { ...material, color: [color[0] * r, color[1] * g, color[2] * b, color[3] * a] };
}

/** They are kept for `owner` until something about them changes. */
export function instancesOf(owner: object, mesh: THREE.InstancedMesh, material: Material): Copy[] {
  const { instanceMatrix, instanceColor: colors, matrixWorld } = mesh;
  const length = Math.min(mesh.count, instanceMatrix.count);
  const derived = copies(owner);
  watchAttribute(derived, instanceMatrix);
  watchAttribute(derived, colors);
  derived.thing(material);
  derived.number(length);
  derived.list(matrixWorld.elements);
  return derived.get(() =>
    Array.from({ length }, (_, k) => ({
      matrix: mat4.multiply([], matrixWorld.elements, instanceMatrix.array.subarray(16 * k, 16 * k + 16)),
      material: colors ? tinted(material, colors.getX(k), colors.getY(k), colors.getZ(k)) : material,
      start: 0,
      count: 0,
    })),
  );
}

/** The morph target weights of one instance. The first number of its row is the base mesh's. */
export function instanceInfluences({ morphTexture }: THREE.InstancedMesh, instance: number): Float32Array | undefined {
  if (!morphTexture) return undefined;
  const { data, width } = morphTexture.image;
  return (data as Float32Array).subarray(width * instance + 1, width * (instance + 1));
}

/** three.js has no public way to list a batch's instances, and has renamed the private ones. */
interface BatchInternals {
  _instanceInfo?: BatchedInstance[];
  _drawInfo?: BatchedInstance[];
  _geometryInfo?: { start: number; count: number }[];
  _drawRanges?: { start: number; count: number }[];
  _active?: boolean[];
  _visibility?: boolean[];
  _matricesTexture: THREE.Texture;
  _colorsTexture?: THREE.DataTexture | null;
}

interface BatchedInstance {
  active: boolean;
  visible: boolean;
  geometryIndex: number;
}

export function batchOf(owner: object, mesh: THREE.BatchedMesh, material: Material): Copy[] {
  const batch = mesh as unknown as BatchInternals;
  const ranges = batch._geometryInfo ?? batch._drawRanges ?? [];
  const instances =
    batch._instanceInfo ??
    batch._drawInfo ??
    ranges.map((_, k) => ({ active: batch._active?.[k], visible: batch._visibility?.[k], geometryIndex: k }));
  const derived = copies(owner);
  for (const texture of [batch._matricesTexture, batch._colorsTexture]) {
    derived.thing(texture);
    derived.number(texture?.version ?? 0);
  }
  for (const { active, visible, geometryIndex } of instances) derived.number(active && visible ? geometryIndex : -1);
  for (const { start, count } of ranges) derived.list([start, count]);
  derived.thing(material);
  derived.list(mesh.matrixWorld.elements);
  return derived.get(() => {
    const matrix = new THREE.Matrix4();
    const colors = batch._colorsTexture?.image.data;
    return instances.flatMap(({ active, visible, geometryIndex }, k) => {
      if (!active || !visible) return [];
      mesh.getMatrixAt(k, matrix);
      return {
        matrix: mat4.multiply([], mesh.matrixWorld.elements, matrix.elements),
        material: colors
          ? tinted(material, colors[4 * k], colors[4 * k + 1], colors[4 * k + 2], colors[4 * k + 3])
          : material,
        start: ranges[geometryIndex].start,
        count: ranges[geometryIndex].count,
      };
    });
  });
}
