// One object for each primitive of each instance of each node.
import type { Primitive } from "@gltf-transform/core";
import type { Deformation, Influences, Rig, RiggedObject } from "../../animation/types.ts";
import type { Material } from "../../scene/types.ts";
import { identityMatrix } from "../../viewing/matrices.ts";
import type { Gltf } from "./document.ts";
import { countPrimitives, type Geometry, readGeometry } from "./geometry.ts";
import { countInstances, readInstances } from "./instances.ts";
import { defaultLook, type Look, readMaterial, strokeMaterial } from "./materials.ts";
import { readSkins } from "./rig.ts";
import { createImageReader } from "./textures.ts";
import { fail, nameOf } from "./types.ts";

interface Part extends Geometry {
  material: Material;
  /** The highest joint that pulls on a vertex. */
  lastJoint: number;
}

/** Infinity if a joint is not a whole number of 0 or more. */
function findLastJoint(influences: Influences[]): number {
  let last = 0;
  for (const { joints, weights } of influences) {
    for (let at = 0; at < joints.length; at++) {
      if (weights[at] !== 0) last = Math.max(last, joints[at] >>> 0 === joints[at] ? joints[at] : Infinity);
    }
  }
  return last;
}

/** Reads each primitive and material once, when it is first asked for. */
function createPartReader(gltf: Gltf): (primitive: Primitive, place: string, index?: number) => Promise<Part> {
  const { context } = gltf;
  const readImage = createImageReader(gltf);
  const looks = new Map<number | undefined, Look & { faceted: Material }>();
  const parts = new Map<Primitive, Part>();

  async function readLook(index?: number): Promise<Look & { faceted: Material }> {
    const look = index !== undefined ? await readMaterial(gltf, index, readImage) : defaultLook();
    return { ...look, faceted: { ...look.material, faceted: true } };
  }

  return async (primitive, place, index) => {
    const known = parts.get(primitive);
    if (known) return known;
    const look = looks.get(index) ?? (await readLook(index));
    looks.set(index, look);
    const geometry = readGeometry(primitive, look.uvSets, place, context);
    const { mesh } = geometry;
    const surface = mesh.normals ? look.material : look.faceted;
    const material = mesh.mode === "triangles" ? surface : strokeMaterial(surface, mesh, index === undefined);
    const part = { ...geometry, material, lastJoint: findLastJoint(geometry.influences) };
    parts.set(primitive, part);
    return part;
  };
}

/** The objects of the nodes `shown`, each attached to its node and not yet posed. */
export async function readObjects(gltf: Gltf, shown: number[], rig: Rig): Promise<RiggedObject[]> {
  const { json, context, root } = gltf;
  const nodes = root.listNodes();
  const skins = readSkins(gltf);
  const readPart = createPartReader(gltf);
  const meshes = root.listMeshes().map((mesh) => mesh.listPrimitives());
  const drawn = shown.filter((node) => meshes[json.nodes[node].mesh ?? -1]?.length > 0);

  for (const node of drawn) {
    const primitives = meshes[json.nodes[node].mesh as number];
    const instances = countInstances(nodes[node]);
    const place = `${context.file}: nodes[${node}]`;
    context.spend("objects", Math.max(instances, 1) * primitives.length, place);
    for (const primitive of primitives)
      context.spend("primitives", Math.max(instances, 1) * countPrimitives(primitive), place);
  }

  function deform(
    { mesh, targets, influences, lastJoint }: Part,
    node: number,
    place: string,
  ): Deformation | undefined {
    const skinIndex = json.nodes[node].skin ?? -1;
    const skin = influences.length > 0 ? skins[skinIndex] : undefined;
    if (skin && lastJoint >= skin.joints.length) {
      fail(
        context,
        place,
        `joint ${lastJoint} is out of range; the joint count of skins[${skinIndex}] is ${skin.joints.length}`,
      );
    }
    if (!skin && targets.length === 0) return undefined;
    const { positions, normals, tangents } = mesh;
    const steps =
      targets.filter((_, target) => rig.nodes[node].weights[target]).length + (skin ? influences.length : 0);
    // Each node gets a bent copy of the mesh, and has a weight for each target.
    context.spend(
      "unpackedBytes",
      steps * positions.byteLength + 8 * targets.length,
      `${context.file}: nodes[${node}]`,
    );
    return { rest: { positions, normals, tangents }, targets, skin, influences };
  }

  const objects: RiggedObject[] = [];
  for (const node of drawn) {
    const meshIndex = json.nodes[node].mesh as number;
    const name = nameOf(json.nodes[node]) ?? nameOf(json.meshes[meshIndex]);
    const instances = readInstances(nodes[node], `nodes[${node}]`, context);
    for (const [index, primitive] of meshes[meshIndex].entries()) {
      const place = `meshes[${meshIndex}].primitives[${index}]`;
      if (countPrimitives(primitive) === 0) {
        context.warn(`${place} is left out: it has no POSITION, or too few vertices to draw`);
        continue;
      }
      const part = await readPart(primitive, place, json.meshes[meshIndex].primitives[index].material);
      const deformation = deform(part, node, place);
      for (const instance of instances) {
        const { mesh, material } = part;
        objects.push({ name, matrix: identityMatrix(), mesh, material, node, instance, deformation });
      }
    }
  }
  return objects;
}
