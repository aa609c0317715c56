import { checkOptions } from "../formats/check-options.ts";
import type { FileContext } from "../formats/input/context.ts";
import type { ModelOptions, ModelSource } from "../formats/options.ts";
import { resolveLimits } from "../limits.ts";
import type { Scene } from "../scene/types.ts";
import { buildScene } from "./build.ts";
import { Loading } from "./loading.ts";
import type { DocumentOptions, SceneDocument } from "./types.ts";

function asJson(source: unknown): string | Uint8Array | undefined {
  if (typeof source === "string") return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  return Object(source)[Symbol.toStringTag] === "ArrayBuffer" ? new Uint8Array(source as ArrayBuffer) : undefined;
}

/**
 * Checks a scene document and fills in its defaults. Takes an object, whose arrays may be typed or plain, or JSON as
 * text or bytes. The document is not changed, and changing it afterwards does not change the scene.
 *
 * @example const scene = await loadScene({ version: 1, objects: [{ mesh: { shape: "teapot" } }] });
 * @throws ScanlightError that names the field, or the line and column.
 */
export async function loadScene(
  document: SceneDocument | string | Uint8Array | ArrayBuffer,
  options: DocumentOptions = {},
): Promise<Scene> {
  checkOptions(options, ["base"]);
  const limits = resolveLimits(options.limits);
  const json = asJson(document);
  const parsed =
    json === undefined
      ? { document, warnings: [] }
      : (await import("../formats/parsing/json.ts")).parseJson(json, limits);
  const openFiles = async (): Promise<FileContext> =>
    (await import("../formats/input/open.ts")).openFolder(options.base, options);
  return buildScene(new Loading(parsed, limits, openFiles));
}

/**
 * Opens whatever `loadModel` does, and also a scene document together with the files that it names.
 *
 * @example const scene = await loadFile("scene.json");
 * @throws ScanlightError that names the file, and the place in it.
 */
export async function loadFile(source: ModelSource, options: ModelOptions = {}): Promise<Scene> {
  const { openFile } = await import("./file.ts");
  return (await openFile(source, options)).scene;
}
