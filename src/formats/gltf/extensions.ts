// Which glTF extensions are read, and by whom.
import type { Extension } from "@gltf-transform/core";
import { quote, type ReadContext } from "../model/reader.ts";
import { MATERIAL_EXTENSIONS } from "./material-fields.ts";
import { fail, type Json } from "./types.ts";

export const DRACO = "KHR_draco_mesh_compression";
export const MESHOPT = ["KHR_meshopt_compression", "EXT_meshopt_compression"];
export const WEBP = "EXT_texture_webp";
export const INSTANCING = "EXT_mesh_gpu_instancing";
export const LIGHTS = "KHR_lights_punctual";
export const UNLIT = "KHR_materials_unlit";
export const TEXTURE_TRANSFORM = "KHR_texture_transform";

/** Dealt with before glTF-Transform sees the file, where each step can be held to the limits. */
const UNPACKED = [
  DRACO,
  ...MESHOPT,
  WEBP,
  "KHR_mesh_quantization",
  UNLIT,
  TEXTURE_TRANSFORM,
  ...Object.keys(MATERIAL_EXTENSIONS),
];
const PARSED = [INSTANCING, LIGHTS];

export function checkExtensions(
  { extensionsRequired = [], extensionsUsed = [] }: Pick<Json, "extensionsRequired" | "extensionsUsed">,
  context: ReadContext,
): void {
  const isUnknown = (name: string): boolean => !UNPACKED.includes(name) && !PARSED.includes(name);
  const missing = extensionsRequired.filter(isUnknown).slice(0, 10);
  if (missing.length > 0) {
    fail(context, "extensionsRequired", `the file needs ${missing.map(quote).join(" and ")}, which is not supported`);
  }
  for (const name of extensionsUsed.filter(isUnknown)) {
    context.warn(`the extension ${quote(name)} is not supported, so the model is drawn without it`);
  }
}

/** glTF-Transform's classes for the extensions that a file uses. Most use none, and are spared the import. */
export async function loadExtensions(json: Json): Promise<(typeof Extension)[]> {
  const used = PARSED.filter((name) => json.extensionsUsed?.includes(name) || json.extensionsRequired?.includes(name));
  if (used.length === 0) return [];
  const { EXTENSION_CLASSES } = await import("./extension-classes.ts");
  return EXTENSION_CLASSES.filter(({ EXTENSION_NAME }) => used.includes(EXTENSION_NAME));
}
