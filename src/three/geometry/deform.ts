// Displacement, morph targets and skinning.
import { mat4 } from "gl-matrix";
import type { BufferGeometry, SkinnedMesh } from "three";
import { bendMesh } from "../../animation/bend.ts";
import type { Influences, Shape } from "../../scene/bends.ts";
import type { Mesh, Texture } from "../../scene/types.ts";
import { sampleTexture } from "../textures/sample.ts";
import { derivedByOwner } from "../watch.ts";
import { type Attribute, floatsOf, watchAttribute } from "./attributes.ts";
import type { Piece } from "./geometries.ts";

/** Moves each vertex along its normal, by the map's red times `scale`, plus `bias`. */
export interface Displacement {
  map: Texture;
  scale: number;
  bias: number;
}

export interface Deformation {
  geometry: BufferGeometry;
  /** Of the morph targets. */
  weights?: ArrayLike<number>;
  displacement?: Displacement;
  skinned?: SkinnedMesh;
}

interface Rig {
  targets: Partial<Shape>[];
  influences: Influences[];
}

const displacements = derivedByOwner<Mesh>();
const rigs = derivedByOwner<Rig>();
const poses = derivedByOwner<Mesh>();

/** The result is kept for `owner` until the pose changes. */
export function deformed(
  owner: object,
  piece: Piece,
  { geometry, weights = [], displacement, skinned }: Deformation,
): Mesh {
  const rest = displacement ? displaced(owner, piece.mesh, displacement) : piece.mesh;
  const rig = rigOf(piece, geometry);
  const palette = skinned?.skeleton && rig.influences.length > 0 ? paletteOf(skinned) : undefined;
  if (!palette && rig.targets.length === 0) return rest;
  const derived = poses(owner);
  derived.thing(rest);
  derived.thing(rig);
  derived.list(weights);
  derived.list(palette ?? []);
  return derived.get(() =>
    bendMesh(rest, { ...rig, palette, plainNormals: true, weights: rig.targets.map((_, k) => weights[k] || 0) }),
  );
}

/** The piece's part of the geometry's morph targets, as offsets, and of its skin. */
function rigOf(piece: Piece, geometry: BufferGeometry): Rig {
  const { position = [], normal = [], color = [] } = geometry.morphAttributes;
  const { skinIndex, skinWeight } = geometry.attributes;
  const { mesh, first } = piece;
  const derived = rigs(piece);
  for (const attribute of [position, normal, color].flat()) watchAttribute(derived, attribute);
  derived.number(+geometry.morphTargetsRelative);
  const part = (attribute: Attribute, size: 3 | 4): Float32Array =>
    floatsOf(attribute, size, geometry.attributes.position.count).subarray(
      size * first,
      size * (first + mesh.positions.length / 3),
    );
  function offsets(
    target: Attribute | undefined,
    base: Float32Array | undefined,
    size: 3 | 4,
  ): Float32Array | undefined {
    if (!target || !base) return undefined;
    const baseShare = geometry.morphTargetsRelative ? 0 : 1;
    return part(target, size).map((value, at) => (at % size < target.itemSize ? value - baseShare * base[at] : 0));
  }
  return derived.get(() => ({
    targets: Array.from({ length: Math.max(position.length, normal.length, color.length) }, (_, k) => ({
      positions: offsets(position[k], mesh.positions, 3),
      normals: offsets(normal[k], mesh.normals, 3),
      colors: offsets(color[k], mesh.colors, 4),
    })),
    influences: skinIndex && skinWeight ? [{ joints: part(skinIndex, 4), weights: part(skinWeight, 4) }] : [],
  }));
}

/** What each bone does to a vertex, in the mesh's own space. */
function paletteOf({ skeleton, bindMatrix, bindMatrixInverse }: SkinnedMesh): Float64Array {
  const palette = new Float64Array(16 * skeleton.bones.length);
  for (const [k, bone] of skeleton.bones.entries()) {
    const joint = mat4.multiply([], skeleton.boneInverses[k].elements, bindMatrix.elements);
    if (bone) mat4.multiply(joint, bone.matrixWorld.elements, joint);
    palette.set(mat4.multiply(joint, bindMatrixInverse.elements, joint), 16 * k);
  }
  return palette;
}

function displaced(owner: object, mesh: Mesh, displacement: Displacement): Mesh {
  const { map, scale, bias } = displacement;
  const { normals } = mesh;
  const uvs = map.uvSet ? mesh.uvs1 : mesh.uvs;
  if (!normals) return mesh;
  const derived = displacements(owner);
  derived.thing(mesh);
  derived.thing(displacement);
  return derived.get(() => {
    const positions = mesh.positions.slice();
    for (let vertex = 0, at = 0; at < positions.length; vertex++, at += 3) {
      const height = sampleTexture(map, uvs?.[2 * vertex] ?? 0, uvs?.[2 * vertex + 1] ?? 0) * scale + bias;
      const step = height / (Math.hypot(normals[at], normals[at + 1], normals[at + 2]) || 1);
      for (let k = at; k < at + 3; k++) positions[k] += step * normals[k];
    }
    return { ...mesh, positions };
  });
}
