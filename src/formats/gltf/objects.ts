// One object for each primitive of each instance of each node.
import { vec4 } from "gl-matrix";
import type { Deformation, Rig, RiggedObject } from "../../animation/types.ts";
import { countPrimitives } from "./geometry.ts";
import { countInstances, readInstances } from "./instances.ts";
import { type Part, PartReader } from "./parts.ts";
import { readSkins } from "./rig.ts";
import { fail, nameOf, type Source } from "./types.ts";

const MOST_GROUPS = 32;
/** Until the objects are posed. */
const UNPLACED: number[] = [];

/** For each node, the names of those above it. Siblings share their list. */
function listGroups({ json }: Source, { nodes, order }: Rig): (string[] | undefined)[] {
  const [above, within] = [
    new Array<string[] | undefined>(nodes.length),
    new Map<number | undefined, string[] | undefined>(),
  ];
  for (const node of order) {
    const groups = within.get(nodes[node].parent);
    above[node] = groups;
    if (!json.nodes[node].children) continue;
    const name = nameOf(json.nodes[node]);
    within.set(node, name && (groups?.length ?? 0) < MOST_GROUPS ? [...(groups ?? []), name] : groups);
  }
  return above;
}

/** The objects of the nodes `shown`, each attached to its node and not yet posed. */
export async function readObjects(source: Source, shown: number[], rig: Rig): Promise<RiggedObject[]> {
  const { json, context } = source;
  const skins = readSkins(source);
  const groups = listGroups(source, rig);
  const parts = new PartReader(source);
  const drawn = shown.filter((node) => json.nodes[node].mesh !== undefined);

  for (const node of drawn) {
    const { primitives } = json.meshes[json.nodes[node].mesh as number];
    const instances = Math.max(countInstances(source, node), 1);
    const place = `${context.file}: nodes[${node}]`;
    context.spend("objects", instances * primitives.length, place);
    for (const primitive of primitives) {
      const count = countPrimitives(source, primitive);
      context.spend("primitives", instances * count, place);
      if (count > 0) parts.prepare(primitive);
    }
  }
  await parts.images.filesRead();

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
    const painted = (["colors", "uvs", "uvs1"] as const).filter((name) => targets.some((target) => target[name]));
    const rest = { positions, normals, tangents, ...Object.fromEntries(painted.map((name) => [name, mesh[name]])) };
    return { rest, targets, skin, influences };
  }

  const objects: RiggedObject[] = [];
  for (const [done, node] of drawn.entries()) {
    const meshIndex = json.nodes[node].mesh as number;
    const name = nameOf(json.nodes[node]) ?? nameOf(json.meshes[meshIndex]);
    const instances = readInstances(source, node);
    for (const [index, primitive] of json.meshes[meshIndex].primitives.entries()) {
      const place = `meshes[${meshIndex}].primitives[${index}]`;
      if (countPrimitives(source, primitive) === 0) {
        context.warn(`${place} is left out: it has no POSITION, or too few vertices to draw`);
        continue;
      }
      const part = await parts.read(primitive, place);
      const deformation = deform(part, node, place);
      const look =
        primitive.material !== undefined && rig.properties.materials[primitive.material]
          ? primitive.material
          : undefined;
      for (const { matrix: instance, tint } of instances) {
        const color = tint && vec4.multiply([], part.material.color, [tint[0], tint[1], tint[2], tint[3] ?? 1]);
        const material = color ? parts.vary(part.material, { color }) : part.material;
        objects.push({
          name,
          groups: groups[node],
          matrix: UNPLACED,
          mesh: part.mesh,
          material,
          node,
          instance,
          deformation,
          look,
        });
      }
    }
    if (done % 256 === 0) await context.progress(0.3 + (0.3 * done) / drawn.length);
  }
  await parts.addMaps();
  return objects;
}
