// Opens a file as a model or as a scene document, whichever it is.
import { isSceneDocument } from "../formats/detect/detect.ts";
import { openSource } from "../formats/input/open.ts";
import { readModelScene } from "../formats/model/model-scene.ts";
import type { ModelOptions, ModelSource } from "../formats/options.ts";
import { parseJson } from "../formats/parsing/json.ts";
import type { Scene } from "../scene/types.ts";
import { buildScene } from "./build.ts";
import { Loading, within } from "./loading.ts";

export interface Opened {
  scene: Scene;
  isDocument: boolean;
}

export async function openFile(source: ModelSource, options: ModelOptions): Promise<Opened> {
  const { bytes, context } = await openSource(source, options);
  const isDocument = isSceneDocument(bytes, context.file);
  if (!isDocument) return { scene: await readModelScene(bytes, context, options.up), isDocument };
  const scene = await within(context.file, () => {
    const loading = new Loading(parseJson(bytes, context.limits), context.limits, async () => context);
    loading.files = context;
    return buildScene(loading);
  });
  return { scene, isDocument };
}
