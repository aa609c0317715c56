// glTF 2.0 and GLB. The file is checked and unpacked, glTF-Transform reads it, and the result becomes a scene.
import { vec3 } from "gl-matrix";
import { poseNodes } from "../../animation/nodes.ts";
import { poseObjects } from "../../animation/objects.ts";
import type { Attached, RiggedObject, RiggedScene, Skin } from "../../animation/types.ts";
import type { SceneObject } from "../../scene/types.ts";
import type { Model, ReadContext } from "../model/reader.ts";
import { readCameras } from "./cameras.ts";
import { checkJson } from "./check.ts";
import { openContainer } from "./container.ts";
import { openDocument } from "./document.ts";
import { readLighting } from "./lights.ts";
import { readObjects } from "./objects.ts";
import { movingNodes, readRig } from "./rig.ts";
import { readTree } from "./tree.ts";
import { fail } from "./types.ts";

const SAMPLES = 512;

/** Vertices from all over the objects, in world space. */
function samplePoints(objects: SceneObject[]): vec3[] {
  return Array.from({ length: objects.length > 0 ? SAMPLES : 0 }, (_, sample) => {
    const place = ((sample + 0.5) / SAMPLES) * objects.length;
    const { mesh, matrix } = objects[Math.floor(place)];
    const at = 3 * Math.floor(((place % 1) * mesh.positions.length) / 3);
    return vec3.transformMat4([0, 0, 0], mesh.positions.subarray(at, at + 3), matrix);
  }).filter((point) => Number.isFinite(vec3.length(point)));
}

/** What no clip moves is an ordinary object, which posing leaves alone. */
function detachStill(objects: RiggedObject[], moving: Set<number>): RiggedObject[] {
  const skins = new Set(objects.flatMap(({ deformation }) => deformation?.skin ?? []));
  const movingSkins = new Set<Skin | undefined>(
    [...skins].filter(({ joints }) => joints.some((node) => moving.has(node))),
  );
  return objects.map((object) => {
    const { name, matrix, mesh, material, node = -1, deformation } = object;
    return moving.has(node) || movingSkins.has(deformation?.skin) ? object : { name, matrix, mesh, material };
  });
}

export async function readGltf(bytes: Uint8Array, context: ReadContext): Promise<Model & Partial<RiggedScene>> {
  const container = openContainer(bytes, context);
  const json = checkJson(container.json, context);
  const tree = readTree(json, context);
  const meshes = new Set(tree.shown.flatMap((node) => json.nodes[node].mesh ?? []));
  const gltf = await openDocument(json, container.binary, meshes, context);
  await context.progress(0.3);

  const { rig, animations } = readRig(gltf, tree);
  const posed = poseNodes(rig, [], 0);
  const objects = await readObjects(gltf, tree.shown, rig);
  poseObjects(objects, posed);
  const isSound = (matrix: ArrayLike<number>): boolean => Array.from(matrix).every(Number.isFinite);
  const broken =
    rig.order.find((node) => !isSound(posed[node].world)) ?? objects.find(({ matrix }) => !isSound(matrix))?.node;
  if (broken !== undefined) fail(context, `nodes[${broken}]`, "its transform comes to a NaN or infinite number");
  const hint = json.scenes.length > 1 ? `; the file has ${json.scenes.length}, and scene (--scene) picks another` : "";
  if (objects.length === 0) context.warn(`the scene has nothing to draw${hint}`);

  const points = samplePoints(objects);
  const centre = points.reduce((sum, point) => vec3.scaleAndAdd(sum, sum, point, 1 / points.length), [0, 0, 0]);
  const moving = movingNodes(rig);
  const detach = <T extends Attached>(item: T): T =>
    moving.has(item.node ?? -1) ? item : { ...item, node: undefined };
  const { lights, environment } = readLighting(gltf, tree.shown, posed, points);
  return {
    objects: detachStill(objects, moving),
    cameras: readCameras(gltf, tree.shown, posed, centre).map(detach),
    lights: lights?.map(detach),
    environment,
    animations,
    ...(animations.length > 0 && { rig }),
  };
}
