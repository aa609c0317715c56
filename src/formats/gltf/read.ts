// glTF 2.0, GLB and VRM. The file is checked against a schema and unpacked, and then becomes a scene.
import { vec3 } from "gl-matrix";
import { poseNodes } from "../../animation/nodes.ts";
import { poseObjects } from "../../animation/objects.ts";
import type { Attached, RiggedObject, RiggedScene, Skin } from "../../animation/types.ts";
import type { Mesh, SceneObject } from "../../scene/types.ts";
import type { Model, ReadContext } from "../model/reader.ts";
import { checkAccessors } from "./accessors.ts";
import { readViews } from "./buffers.ts";
import { readCameras } from "./cameras.ts";
import { checkJson } from "./check.ts";
import { openContainer } from "./container.ts";
import { DRACO } from "./extensions.ts";
import { readLighting } from "./lights.ts";
import { readObjects } from "./objects.ts";
import { movingNodes, readRig } from "./rig.ts";
import { readTree } from "./tree.ts";
import { fail, type Json, type Source } from "./types.ts";
import { applyVariant } from "./variants.ts";

const SAMPLES = 512;

/** Fetches and decompresses the data. `meshes` are the indices of those that will be drawn. */
async function unpack(
  json: Json,
  binary: Uint8Array | undefined,
  meshes: Set<number>,
  context: ReadContext,
): Promise<Source> {
  const { views, stored } = await readViews(json, binary, context);
  const source = { json, views, context, floats: new Map() };
  const ownViews = views.length;
  if ([...meshes].some((mesh) => json.meshes[mesh].primitives.some(({ extensions }) => extensions?.[DRACO]))) {
    await (await import("./draco.ts")).unpackDraco(source, meshes);
  }
  checkAccessors(
    source,
    views.slice(ownViews).reduce((sum, { length }) => sum + length, stored),
  );
  return source;
}

/** Vertices from all over the objects, in world space. */
function samplePoints(objects: SceneObject[]): vec3[] {
  return Array.from({ length: objects.length > 0 ? SAMPLES : 0 }, (_, sample) => {
    const place = ((sample + 0.5) / SAMPLES) * objects.length;
    const { mesh, matrix } = objects[Math.floor(place)];
    const at = 3 * Math.floor(((place % 1) * mesh.positions.length) / 3);
    return vec3.transformMat4([0, 0, 0], mesh.positions.subarray(at, at + 3), matrix);
  }).filter((point) => Number.isFinite(vec3.length(point)));
}

/** Bent meshes become plain data. What no clip moves is an ordinary object, which posing leaves alone. */
function settle(objects: RiggedObject[], moving: Set<number>): RiggedObject[] {
  const skins = new Set(objects.flatMap(({ deformation }) => deformation?.skin ?? []));
  const movingSkins = new Set<Skin | undefined>(
    [...skins].filter(({ joints }) => joints.some((node) => moving.has(node))),
  );
  const plain = new Map<Mesh, Mesh>();
  return objects.map((object) => {
    const { name, groups, matrix, material, node = -1, deformation, look } = object;
    if (deformation && !plain.has(object.mesh)) plain.set(object.mesh, { ...object.mesh });
    const mesh = plain.get(object.mesh) ?? object.mesh;
    if (moving.has(node) || movingSkins.has(deformation?.skin)) return { ...object, mesh };
    return look === undefined
      ? { name, groups, matrix, mesh, material }
      : { name, groups, matrix, mesh, material, look };
  });
}

function isSound(matrix: ArrayLike<number>): boolean {
  for (let at = 0; at < 16; at++) if (!Number.isFinite(matrix[at])) return false;
  return true;
}

export async function readGltf(bytes: Uint8Array, context: ReadContext): Promise<Model & Partial<RiggedScene>> {
  const container = openContainer(bytes, context);
  const json = await checkJson(container.json, context);
  const variants = applyVariant(json, context);
  const tree = readTree(json, context);
  const meshes = new Set(tree.shown.flatMap((node) => json.nodes[node].mesh ?? []));
  const source = await unpack(json, container.binary, meshes, context);
  await context.progress(0.3);

  const { rig, animations } = readRig(source, tree);
  const posed = poseNodes(rig, [], 0);
  const moving = movingNodes(rig);
  // A hidden node is kept only if a clip may show it. Hiding does not apply to cameras.
  const visible = tree.shown.filter((node) => posed[node].isVisible || moving.has(node));
  const objects = await readObjects(source, visible, rig);
  poseObjects(objects, posed);
  const broken =
    rig.order.find((node) => !isSound(posed[node].world)) ?? objects.find(({ matrix }) => !isSound(matrix))?.node;
  if (broken !== undefined) fail(context, `nodes[${broken}]`, "its transform comes to a NaN or infinite number");
  if (objects.every(({ hiddenMesh }) => hiddenMesh)) {
    const hint =
      json.scenes.length > 1 ? `; the file has ${json.scenes.length}, and scene (--scene) picks another` : "";
    const isHidden = tree.shown.some((node) => !posed[node].isVisible && json.nodes[node].mesh !== undefined);
    context.warn(`the scene has nothing to draw${isHidden ? ", as KHR_node_visibility hides it all" : ""}${hint}`);
  }

  const points = samplePoints(objects);
  const centre = points.reduce((sum, point) => vec3.scaleAndAdd(sum, sum, point, 1 / points.length), [0, 0, 0]);
  const detach = <T extends Attached>(item: T): T =>
    moving.has(item.node ?? -1) ? item : { ...item, node: undefined };
  const { lights, environment } = readLighting(source, visible, rig, posed, points);
  return {
    objects: settle(objects, moving),
    cameras: readCameras(source, tree.shown, rig, posed, centre).map(detach),
    lights: lights?.map(detach),
    environment,
    animations,
    ...(variants.length > 0 && { variants }),
    ...(animations.length > 0 && { rig }),
  };
}
