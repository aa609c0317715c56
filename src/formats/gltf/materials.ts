import type { GLTF } from "@gltf-transform/core";
import { createMaterial } from "../../scene/defaults.ts";
import type { Material, Mesh, TextureSlot } from "../../scene/types.ts";
import { degrees } from "../../viewing/matrices.ts";
import { NEUTRAL_UNLIT, strokeFor } from "../model/materials.ts";
import { UNLIT } from "./extensions.ts";
import { type Factor, GROUPS, type Kind, METALLIC_ROUGHNESS, SPECULAR_GLOSSINESS } from "./material-fields.ts";
import { createTexture, type ImageReader, uvSetOf } from "./textures.ts";
import { lookUp, nameOf, type Source } from "./types.ts";

export interface Look {
  material: Material;
  /** The file's numbers for the sets of texture coordinates that the material reads as 0 and 1. */
  uvSets: number[];
}

type Factors = Partial<Material> & { emissiveStrength?: number; thinnestFilm?: number; thickestFilm?: number };
type Maps = Map<TextureSlot, GLTF.ITextureInfo>;

const ALPHA = { OPAQUE: "opaque", MASK: "mask", BLEND: "blend" } as const;

/** Without these maps, their factors would make all of a surface glow, or turn it to metal or glass. */
const WITHOUT_MAP: Partial<Record<TextureSlot, Factors>> = {
  emissiveTexture: { emissiveStrength: 0 },
  metallicRoughnessTexture: { metallic: 0 },
  specularGlossinessTexture: { specular: [0.04, 0.04, 0.04], glossiness: 0.3 },
  transmissionTexture: { transmission: 0 },
};

/** For a primitive that names no material. */
export function defaultLook(): Look {
  return { material: createMaterial({ shading: "pbr" }), uvSets: [0, 1] };
}

/** For lines or points. Without a material or colours they would be white, which is lost on a light background. */
export function strokeMaterial(material: Material, mesh: Mesh, isDefault: boolean): Material {
  const isBare = isDefault && !mesh.colors && !mesh.normals;
  return { ...material, ...strokeFor(mesh), ...(isBare && { color: [...NEUTRAL_UNLIT, 1] }) };
}

function convert(value: number | number[], kind: Kind): number | number[] {
  if (typeof value !== "number") return [...value];
  return kind === "radians" ? degrees(value) : kind === "amount" ? Math.max(value, 0) : value;
}

/** Specular-glossiness stands in for metallic-roughness, and an unlit material has only a base colour. */
function readGroups(source: GLTF.IMaterial, isUnlit: boolean): { factors: Factors; maps: Maps } {
  const factors: Partial<Record<Factor, unknown>> = {};
  const maps: Maps = new Map();
  const isGlossy = !isUnlit && source.extensions?.[SPECULAR_GLOSSINESS] !== undefined;
  for (const [path, group] of GROUPS) {
    const part = lookUp(source, path);
    if (!part || (isGlossy && group === METALLIC_ROUGHNESS) || (isUnlit && path.startsWith("extensions"))) continue;
    Object.assign(factors, structuredClone(group.defaults));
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

/** Folds the factors that a material has no field for into those that it has. */
function foldFactors({ emissiveStrength = 1, thinnestFilm, thickestFilm, ...fields }: Factors): Partial<Material> {
  if (fields.emissive) {
    fields.emissive = Array.from(fields.emissive, (level) => Math.min(Math.max(level * emissiveStrength, 0), 1e30));
  }
  if ((thinnestFilm ?? thickestFilm) !== undefined) {
    fields.iridescenceThickness = [thinnestFilm ?? 100, thickestFilm ?? 400];
  }
  // Exporters write 0 where they mean that nothing is absorbed.
  if (fields.attenuationDistance === 0) fields.attenuationDistance = undefined;
  return fields;
}

/** A mesh has room for two sets. They keep their numbers, unless the material reads a higher one. */
function chooseUvSets(maps: Maps): number[] {
  const used = [...new Set([...maps.values()].map(uvSetOf))];
  return used.every((set) => set < 2) ? [0, 1] : [used[0], used[1] ?? used[0]];
}

export async function readMaterial({ json, context }: Source, index: number, readImage: ImageReader): Promise<Look> {
  const [source, place] = [json.materials[index], `materials[${index}]`];
  const isUnlit = source.extensions?.[UNLIT] !== undefined;
  const { factors, maps } = readGroups(source, isUnlit);
  const uvSets = chooseUvSets(maps);
  for (const [slot, info] of maps) {
    const uvSet = uvSets.indexOf(uvSetOf(info));
    if (uvSet < 0) context.warn(`${place}: a map that reads a third set of texture coordinates is left out`);
    const image = uvSet < 0 ? undefined : await readImage(info.index);
    if (image) factors[slot] = createTexture(json, image, info, uvSet as 0 | 1);
    else Object.assign(factors, structuredClone(WITHOUT_MAP[slot]));
  }
  if (Math.max(...(factors.color ?? [])) > 2) {
    context.warn(`${place}: baseColorFactor is above 1; colours run from 0 to 1`);
  }
  const material = createMaterial({
    name: nameOf(source),
    shading: isUnlit ? "unlit" : "pbr",
    alpha: ALPHA[source.alphaMode ?? "OPAQUE"],
    cull: source.doubleSided ? "none" : "back",
    twoSided: true,
    ...foldFactors(factors),
  });
  return { material, uvSets };
}
