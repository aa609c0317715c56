// Moves, bends and hides objects to fit their posed nodes.
import { atRest, BENDS } from "../scene/bends.ts";
import type { Mesh } from "../scene/types.ts";
import { matrixProduct } from "../viewing/matrices.ts";
import { bendMesh } from "./bend.ts";
import type { PosedNode } from "./nodes.ts";
import { type PosedJoints, type PosedSkin, placeSkin, poseJoints } from "./skin.ts";
import type { Deformation, RiggedObject, Skin } from "./types.ts";

const NOTHING: Mesh = { mode: "triangles", positions: new Float32Array(0) };

const knownRests = new WeakMap<Mesh, Mesh>();

/** A program may have given the object a copy of its mesh, with other colours or without normals. That is kept. */
function restOf(mesh: Mesh, { rest }: Deformation): Mesh {
  if (BENDS.has(mesh)) return atRest(mesh);
  const kept = Object.entries(rest).filter(([name]) => mesh[name as keyof Mesh]);
  if (!knownRests.has(mesh)) knownRests.set(mesh, { ...mesh, ...Object.fromEntries(kept) });
  return knownRests.get(mesh) as Mesh;
}

/** Gives objects new matrices and meshes. The old ones are not written to, as copies of the objects share them. */
export function poseObjects(objects: RiggedObject[], nodes: PosedNode[]): void {
  const joints = new Map<Skin, PosedJoints>();
  // Instances go on sharing one mesh.
  const bent = new Map<Deformation, { before: Mesh; after: Mesh; skin?: PosedSkin }>();

  function poseSkin(skin: Skin, { influences }: Deformation): PosedSkin {
    const posed = joints.get(skin) ?? poseJoints(skin, nodes);
    joints.set(skin, posed);
    return placeSkin(posed, influences);
  }

  function bend(mesh: Mesh, deformation: Deformation, weights: number[]): { after: Mesh; skin?: PosedSkin } {
    const known = bent.get(deformation);
    if (known?.before === mesh) return known;
    const { targets, influences } = deformation;
    const skin = deformation.skin && poseSkin(deformation.skin, deformation);
    const after = bendMesh(restOf(mesh, deformation), { targets, weights, influences, palette: skin?.palette });
    bent.set(deformation, { before: mesh, after, skin });
    return { after, skin };
  }

  for (const object of objects) {
    const { node, instance, deformation } = object;
    if (node === undefined || !nodes[node]) continue;
    const { weights, isVisible } = nodes[node];
    const own = object.hiddenMesh ?? object.mesh;
    const { after = own, skin } = deformation ? bend(own, deformation, weights) : {};
    const world = skin?.matrix ?? nodes[node].world;
    object.matrix = instance ? matrixProduct(world, instance) : (world as number[]).slice();
    object.mesh = isVisible ? after : NOTHING;
    if (object.hiddenMesh || !isVisible) object.hiddenMesh = isVisible ? undefined : after;
  }
}
