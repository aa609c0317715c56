import type { GLTF } from "@gltf-transform/core";
import { type Factors, foldFactors } from "../../animation/properties.ts";
import { createMaterial } from "../../scene/defaults.ts";
import type { Material, TextureSlot } from "../../scene/types.ts";
import { degrees } from "../../viewing/matrices.ts";
import { readColorFactor } from "./colors.ts";
import { UNLIT } from "./extensions.ts";
import { type Factor, GROUPS, type Kind, METALLIC_ROUGHNESS, SPECULAR_GLOSSINESS } from "./material-fields.ts";
import { createTexture, type ImageReader, uvSetOf } from "./textures.ts";
import { lookUp, nameOf, type Source } from "./types.ts";

type Maps = Map<TextureSlot, GLTF.ITextureInfo>;

/** A material before its images are read. */
export interface Look {
  material: Material;
  maps: Maps;
  /** The file's numbers for the sets of texture coordinates that the material reads as 0 and 1. */
  uvSets: number[];
  /** The attributes that hold them. */
  uvNames: string[];
}

const ALPHA = { OPAQUE: "opaque", MASK: "mask", BLEND: "blend" } as const;

/** Without these maps, their factors would make all of a surface glow, or turn it to metal or glass. */
const WITHOUT_MAP: Partial<Record<TextureSlot, Partial<Material>>> = {
  emissiveTexture: { emissive: [0, 0, 0] },
  metallicRoughnessTexture: { metallic: 0 },
  specularGlossinessTexture: { specular: [0.04, 0.04, 0.04], glossiness: 0.3 },
  transmissionTexture: { transmission: 0 },
};

function convert(value: number | number[], kind: Kind): number | number[] {
  if (typeof value !== "number") return [...value];
  return kind === "radians" ? degrees(value) : kind === "amount" ? Math.max(value, 0) : value;
}

/** Specular-glossiness stands in for metallic-roughness, and an unlit material has only a base colour. */
export function readGroups(source: GLTF.IMaterial): { factors: Factors; maps: Maps } {
  const isUnlit = source.extensions?.[UNLIT] !== undefined;
  const factors: Partial<Record<Factor, unknown>> = {};
  const maps: Maps = new Map();
  const isGlossy = !isUnlit && source.extensions?.[SPECULAR_GLOSSINESS] !== undefined;
  for (const [path, group] of GROUPS) {
    const part = lookUp(source, path);
    if (!part || (isGlossy && group === METALLIC_ROUGHNESS) || (isUnlit && path.startsWith("extensions"))) continue;
    if (group.defaults) Object.assign(factors, structuredClone(group.defaults));
    for (const [key, [field, kind]] of Object.entries(group.factors)) {
      const value = lookUp<number | number[]>(part, key);
      if (value !== undefined) factors[field] = convert(value, kind);
    }
    for (const [key, slot] of Object.entries(group.maps ?? {})) {
      const info = lookUp<GLTF.ITextureInfo>(part, key);
      if (info && (slot === "texture" || !isUnlit)) maps.set(slot, info);
    }
  }
  return { factors: factors as Factors, maps };
}

/** A mesh has room for two sets. They keep their numbers, unless the material reads a higher one. */
function chooseUvSets(maps: Maps): number[] {
  const used = [...new Set([...maps.values()].map(uvSetOf))];
  return used.every((set) => set < 2) ? [0, 1] : [used[0], used[1] ?? used[0]];
}

/** Without an index: glTF's default material. */
export function readLook(source: Source, index?: number): Look {
  const { json, context } = source;
  const [given = {}, place] = [json.materials[index ?? -1], `materials[${index}]`];
  const { factors, maps } = readGroups(given);
  const uvSets = chooseUvSets(maps);
  if ([...maps.values()].some((info) => !uvSets.includes(uvSetOf(info)))) {
    context.warn(`${place}: a map that reads a third set of texture coordinates is left out`);
  }
  if (factors.color) factors.color = readColorFactor(source, factors.color as number[]);
  if (Math.max(...(factors.color ?? [])) > 2)
    context.warn(`${place}: baseColorFactor is above 1; colours run from 0 to 1`);
  const material = createMaterial({
    name: nameOf(given),
    shading: given.extensions?.[UNLIT] ? "unlit" : "pbr",
    alpha: ALPHA[given.alphaMode ?? "OPAQUE"],
    cull: given.doubleSided ? "none" : "back",
    twoSided: true,
    ...foldFactors(factors),
  });
  // For whatever goes by the usual pair of factors.
  if (material.glossiness !== undefined)
    material.roughness = maps.has("specularGlossinessTexture") ? 0.6 : Math.max(1 - material.glossiness, 0);
  return { material, maps, uvSets, uvNames: uvSets.map((set) => `TEXCOORD_${set}`) };
}

/** The map whose coordinates the tangents follow, if the material needs any. */
export function tangentMapOf({ material, maps }: Look): GLTF.ITextureInfo | undefined {
  const brushed = material.anisotropy ? (maps.get("anisotropyTexture") ?? { index: -1 }) : undefined;
  return maps.get("normalTexture") ?? maps.get("clearcoatNormalTexture") ?? brushed;
}

/** What the images add to a material. */
export async function readMaps(
  { json }: Source,
  { maps, uvSets }: Look,
  images: ImageReader,
): Promise<Partial<Material>> {
  const fields: Partial<Material> = {};
  for (const [slot, info] of maps) {
    const uvSet = uvSets.indexOf(uvSetOf(info));
    const image = uvSet < 0 ? undefined : await images.read(info.index);
    if (image) fields[slot] = createTexture(json, image, info, uvSet as 0 | 1);
    else Object.assign(fields, structuredClone(WITHOUT_MAP[slot]));
  }
  return fields;
}
