// A mesh that names a model file. Loaded on demand, as it brings the file formats with it.
import type { vec3 } from "gl-matrix";
import { poseScene } from "../animation/pose.ts";
import type { RiggedScene } from "../animation/types.ts";
import { readModel } from "../formats/model/read-model.ts";
import { primitiveCount } from "../scene/bounds.ts";
import { createScene } from "../scene/create.ts";
import type { SceneObject } from "../scene/types.ts";
import { type Loading, within } from "./loading.ts";
import type { FileMesh } from "./types.ts";

/** One instance of a model, posed. Its lights and cameras are left behind. */
export async function readFileMesh(
  source: FileMesh,
  path: string,
  loading: Loading,
): Promise<{ objects: SceneObject[]; up?: vec3 }> {
  const { up, ...parts } = await loading.readFile(
    `model ${JSON.stringify(source.variant)}`,
    source.file,
    path,
    async (bytes, context) => {
      const model = await readModel(bytes, { ...context, variant: source.variant ?? context.variant });
      for (const warning of model.warnings ?? []) context.warn(warning);
      return model;
    },
  );
  loading.spend("objects", parts.objects.length, path);
  for (const { mesh } of parts.objects) loading.spend("primitives", primitiveCount(mesh), path);
  if (source.animation === undefined && source.time === undefined) return { objects: parts.objects, up };

  const objects = await loading.once("pose", source, () =>
    within(`${path}.animation`, () => {
      // Each pose visits every node, also those that draw nothing.
      loading.spend("objects", (parts as Partial<RiggedScene>).rig?.nodes.length ?? 0, "nodes");
      const scene = createScene({
        ...parts,
        objects: parts.objects.map((object) => ({ ...object })),
      });
      return poseScene(scene, source.animation ?? 0, source.time).objects;
    }),
  );
  return { objects, up };
}
