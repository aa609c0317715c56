import type { Material as GltfMaterial, Texture as GltfTexture, TextureInfo } from "@gltf-transform/core";
import type { EmissiveStrength, PBRSpecularGlossiness } from "@gltf-transform/extensions";
import { createMaterial } from "../../scene/defaults.ts";
import type { Material, Mesh, Texture } from "../../scene/types.ts";
import { NEUTRAL_UNLIT, strokeFor } from "../model/materials.ts";
import type { ReadContext } from "../model/reader.ts";
import { EMISSIVE_STRENGTH, SPECULAR_GLOSSINESS, UNLIT } from "./extensions.ts";
import { fromSpecularGlossiness } from "./specular-glossiness.ts";
import { createTexture, type ImageReader, uvSetOf } from "./textures.ts";
import { nameOf } from "./types.ts";

export interface Look {
  material: Material;
  /** The file's numbers for the sets of texture coordinates that the material reads as 0 and 1. */
  uvSets: number[];
}

type Slot = [texture: GltfTexture | null, info: TextureInfo | null];

const ALPHA = { OPAQUE: "opaque", MASK: "mask", BLEND: "blend" } as const;

/** For a primitive that names no material. */
export function defaultLook(): Look {
  return { material: createMaterial({ shading: "pbr" }), uvSets: [0, 1] };
}

/** For lines or points. Without a material or colours they would be white, which is lost on a light background. */
export function strokeMaterial(material: Material, mesh: Mesh, isDefault: boolean): Material {
  const isBare = isDefault && !mesh.colors && !mesh.normals;
  return { ...material, ...strokeFor(mesh), ...(isBare && { color: [...NEUTRAL_UNLIT, 1] }) };
}

/** The colour, then the map that goes with it, then the normal, occlusion and emissive maps. */
function listSlots(source: GltfMaterial, glossy: PBRSpecularGlossiness | null): Slot[] {
  return [
    glossy
      ? [glossy.getDiffuseTexture(), glossy.getDiffuseTextureInfo()]
      : [source.getBaseColorTexture(), source.getBaseColorTextureInfo()],
    glossy
      ? [glossy.getSpecularGlossinessTexture(), glossy.getSpecularGlossinessTextureInfo()]
      : [source.getMetallicRoughnessTexture(), source.getMetallicRoughnessTextureInfo()],
    [source.getNormalTexture(), source.getNormalTextureInfo()],
    [source.getOcclusionTexture(), source.getOcclusionTextureInfo()],
    [source.getEmissiveTexture(), source.getEmissiveTextureInfo()],
  ];
}

/** A mesh has room for two sets. They keep their numbers, unless the material reads a higher one. */
function chooseUvSets(slots: Slot[]): number[] {
  const used = [...new Set(slots.flatMap(([, info]) => (info ? uvSetOf(info) : [])))];
  return used.every((set) => set < 2) ? [0, 1] : [used[0], used[1] ?? used[0]];
}

export async function readMaterial(
  source: GltfMaterial,
  readImage: ImageReader,
  place: string,
  context: ReadContext,
): Promise<Look> {
  const isUnlit = source.getExtension(UNLIT) !== null;
  const glossy = isUnlit ? null : source.getExtension<PBRSpecularGlossiness>(SPECULAR_GLOSSINESS);
  const slots = listSlots(source, glossy).slice(0, isUnlit ? 1 : undefined);
  const uvSets = chooseUvSets(slots);
  const maps: (Texture | undefined)[] = [];
  for (const [at, [texture, info]] of slots.entries()) {
    if (!texture || !info) continue;
    const uvSet = uvSets.indexOf(uvSetOf(info));
    if (uvSet < 0) context.warn(`${place}: a map that reads a third set of texture coordinates is left out`);
    const image = uvSet < 0 ? undefined : await readImage(texture);
    maps[at] = image && createTexture(image, info, uvSet as 0 | 1);
  }
  const [texture, metallicRoughnessTexture, normalTexture, occlusionTexture, emissiveTexture] = maps;

  if (source.getBaseColorFactor().some((level) => level > 2)) {
    context.warn(`${place}: baseColorFactor is above 1; colours run from 0 to 1`);
  }
  // Without its map, the factors would make all of a surface glow, or turn it to metal.
  const isLost = (at: number): boolean => Boolean(slots[at]?.[0]) && !maps[at];
  const strength = source.getExtension<EmissiveStrength>(EMISSIVE_STRENGTH)?.getEmissiveStrength() ?? 1;
  const material = createMaterial({
    name: nameOf({ name: source.getName() }),
    shading: isUnlit ? "unlit" : "pbr",
    color: [...source.getBaseColorFactor()],
    texture,
    metallic: isLost(1) ? 0 : source.getMetallicFactor(),
    roughness: source.getRoughnessFactor(),
    metallicRoughnessTexture,
    normalTexture,
    normalScale: source.getNormalScale(),
    occlusionTexture,
    occlusionStrength: source.getOcclusionStrength(),
    emissive: source
      .getEmissiveFactor()
      .map((level) => (isLost(4) ? 0 : Math.min(Math.max(level * strength, 0), 1e30))),
    emissiveTexture,
    alpha: ALPHA[source.getAlphaMode()],
    alphaCutoff: source.getAlphaCutoff(),
    cull: source.getDoubleSided() ? "none" : "back",
    twoSided: true,
    ...(glossy && fromSpecularGlossiness(glossy, texture, metallicRoughnessTexture, place, context)),
  });
  return { material, uvSets };
}
