// Which glTF extensions are read, and what becomes of the others.
import { quote, type ReadContext } from "../model/reader.ts";
import { guessGltf } from "./guesses.ts";
import { MATERIAL_EXTENSIONS } from "./material-fields.ts";
import { fail, type Json, LISTS } from "./types.ts";

export const DRACO = "KHR_draco_mesh_compression";
export const MESHOPT = ["KHR_meshopt_compression", "EXT_meshopt_compression"];
/** Each gives a texture another image, which is taken over its fallback. */
export const IMAGE_SOURCES = ["EXT_texture_webp", "KHR_texture_basisu"];
export const INSTANCING = "EXT_mesh_gpu_instancing";
export const LIGHTS = "KHR_lights_punctual";
export const UNLIT = "KHR_materials_unlit";
export const TEXTURE_TRANSFORM = "KHR_texture_transform";
export const VARIANTS = "KHR_materials_variants";
export const VISIBILITY = "KHR_node_visibility";
export const POINTER = "KHR_animation_pointer";

const READ = new Set([
  ...[DRACO, ...MESHOPT, "KHR_mesh_quantization", INSTANCING, ...IMAGE_SOURCES, TEXTURE_TRANSFORM],
  ...[UNLIT, ...Object.keys(MATERIAL_EXTENSIONS), VARIANTS, LIGHTS, VISIBILITY, POINTER],
]);

/** Extensions that cannot change the picture, by what they are about. */
const UNSEEN = Object.values({
  placeOnEarth: /^(CESIUM_RTC|EXT_georeference|EXT_geospatial_crs|3DTILES_\w+)$/,
  metadata: /_(xmp|xmp_json_ld|metadata|features|feature_ids|manifold|bim4d|asset_metadata)$/,
  sound: /_(audio|sound)(_|$)/,
  physics: /^OMI_|_(physics|rigid_bodies|collision_shapes|implicit_shapes)(_|$)/,
  interaction: /^(KHR_(interactivity|node_selectability|node_hoverability)|AGI_\w+|MOZ_hubs_components)$/,
  coarserCopies: /^MSFT_lod$/,
  avatars: /^(VRM|VRMC_(vrm|vrm_animation|springBone\w*|node_constraint))$/,
});

/** The extensions that the file's main parts have, whether it declares them or not. */
function listPresent(json: Json): string[] {
  const present = new Set(Object.keys(json.extensions ?? {}));
  const note = ({ extensions }: { extensions?: object }): void => {
    if (typeof extensions === "object") for (const name in extensions) present.add(name);
  };
  for (const list of LISTS) json[list].forEach(note);
  for (const { primitives } of json.meshes) primitives.forEach(note);
  return [...present];
}

export function checkRequired(
  { extensionsRequired = [] }: Pick<Json, "extensionsRequired">,
  context: ReadContext,
): void {
  const needed = extensionsRequired.filter((name) => {
    const isUnseen = UNSEEN.some((kind) => kind.test(name));
    return !READ.has(name) && !guessGltf("needless-extension", { name, isUnseen }, context);
  });
  if (needed.length === 0) return;
  const names = needed.slice(0, 10).map(quote).join(" and ");
  const hint = 'the guess "needless-extension" opens it all the same';
  fail(context, "extensionsRequired", `the file needs ${names}, which is not supported; ${hint}`);
}

export function warnOfUnread(json: Json, context: ReadContext): void {
  for (const name of new Set([
    ...(json.extensionsUsed ?? []),
    ...(json.extensionsRequired ?? []),
    ...listPresent(json),
  ])) {
    if (READ.has(name) || UNSEEN.some((kind) => kind.test(name))) continue;
    context.warn(`the extension ${quote(name)} is not supported, so the model is drawn without it`);
  }
}
