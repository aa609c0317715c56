// A material's maps, and what they need of a mesh.
import * as THREE from "three";
import type { Material, Texture, TextureSlot } from "../../scene/types.ts";
import type { Displacement } from "../geometry/deform.ts";
import type { Needs } from "../geometry/geometries.ts";
import type { MapFrame } from "../geometry/tangents.ts";
import { dashes, packedMetalAndRoughness, redAsAlpha, slopesOf, upsideDown } from "../textures/derived.ts";
import { isFlipped } from "../textures/pixels.ts";
import type { Textures } from "../textures/textures.ts";
import type { Warnings } from "../warnings.ts";
import type { Watch } from "../watch.ts";
import { strengthOf } from "./shading.ts";
import type { AnyMaterial, MapName } from "./types.ts";

/** The maps that mean the same in both libraries. */
const SLOTS: Partial<Record<MapName, TextureSlot>> = {
  map: "texture",
  alphaMap: "alphaTexture",
  aoMap: "occlusionTexture",
  lightMap: "lightTexture",
  emissiveMap: "emissiveTexture",
  normalMap: "normalTexture",
  specularIntensityMap: "specularStrengthTexture",
  specularColorMap: "specularColorTexture",
  clearcoatMap: "clearcoatTexture",
  clearcoatRoughnessMap: "clearcoatRoughnessTexture",
  clearcoatNormalMap: "clearcoatNormalTexture",
  sheenColorMap: "sheenColorTexture",
  sheenRoughnessMap: "sheenRoughnessTexture",
  transmissionMap: "transmissionTexture",
  thicknessMap: "thicknessTexture",
  iridescenceMap: "iridescenceTexture",
  iridescenceThicknessMap: "iridescenceThicknessTexture",
  anisotropyMap: "anisotropyTexture",
};

const OTHER_MAPS = [
  "matcap",
  "gradientMap",
  "metalnessMap",
  "roughnessMap",
  "specularMap",
  "bumpMap",
  "displacementMap",
];
const MAP_NAMES = [...Object.keys(SLOTS), ...OTHER_MAPS] as MapName[];

export interface Maps {
  fields: Partial<Material>;
  needs: Needs;
  displacement?: Displacement;
  /** The bump map, as the normal map in `fields`, still to be scaled for each object. */
  bump?: Texture;
}

/** Adding or removing a map takes `needsUpdate` in three.js, so the names are looked for again only after that. */
export function mapNamesOf(material: AnyMaterial): MapName[] | undefined {
  const names = MAP_NAMES.filter((name) => material[name] && name !== "map");
  return names.length > 0 ? names : undefined;
}

/** Covers everything that `mapsOf` reads. */
export function watchMaps(watch: Watch, material: AnyMaterial, names: MapName[] | undefined, textures: Textures): void {
  watch.number(+material.vertexColors);
  if (material.dashSize !== undefined) watch.list([material.dashSize, material.gapSize ?? 0, material.scale ?? 1]);
  if (material.map) watch.thing(textures.get(material.map));
  if (!names) return;
  for (const name of names) watch.thing(material[name] && textures.get(material[name]));
  watch.list([material.normalScale?.x ?? 1, material.normalScale?.y ?? 1, material.bumpScale ?? 1]);
  watch.list([material.aoMapIntensity ?? 1, material.lightMapIntensity ?? 1]);
  watch.list([material.displacementScale ?? 1, material.displacementBias ?? 0]);
}

export function mapsOf(material: AnyMaterial, textures: Textures, warnings: Warnings): Maps {
  const uvNames: string[] = [];
  const onAttribute = (texture: Texture, name: string): Texture => {
    if (!uvNames.includes(name)) uvNames.push(name);
    if (uvNames.length > 2) warnings.ignored("A third set of texture coordinates in one material");
    return { ...texture, uvSet: uvNames[1] === name ? 1 : 0 };
  };
  const take = (name: MapName): Texture | undefined => {
    const map = material[name];
    return map ? onAttribute(textures.get(map), `uv${map.channel || ""}`) : undefined;
  };

  const fields: Partial<Material> = {};
  for (const [name, slot] of Object.entries(SLOTS)) if (material[name as MapName]) fields[slot] = take(name as MapName);
  if (material.aoMap) fields.occlusionStrength = material.aoMapIntensity;
  if (material.lightMap) fields.lightStrength = (material.lightMapIntensity ?? 1) / Math.PI;
  const [metal, rough, specular, heights] = (
    ["metalnessMap", "roughnessMap", "specularMap", "displacementMap"] as const
  ).map(take);
  if (metal || rough) fields.metallicRoughnessTexture = packedMetalAndRoughness(metal, rough);
  if (specular) fields.specularStrengthTexture = redAsAlpha(specular);
  const table = material.matcap ?? material.gradientMap;
  if (table) fields.shadingTexture = isFlipped(table) ? textures.get(table) : upsideDown(textures.get(table));
  if (material.dashSize !== undefined) {
    fields.alphaTexture = onAttribute(
      dashes(material.dashSize, material.gapSize ?? 0, material.scale ?? 1),
      "lineDistance",
    );
  }
  if (material.normalMap && material.normalMapType === THREE.ObjectSpaceNormalMap) {
    warnings.ignored("An object-space normal map");
    fields.normalTexture = undefined;
  }

  const bumpMap = fields.normalTexture ? undefined : take("bumpMap");
  const bump = bumpMap && slopesOf(bumpMap);
  if (fields.normalTexture && material.normalScale) fields.normalScale = strengthOf(material.normalScale);
  else if (bump) Object.assign(fields, { normalTexture: bump, normalScale: material.bumpScale });
  const frame = frameOf(material, fields, bump);
  if (frame) fields.stretchedTangents = true;
  return {
    fields,
    needs: needsOf(Boolean(material.vertexColors), uvNames, frame),
    displacement: heights && {
      map: heights,
      scale: material.displacementScale ?? 1,
      bias: material.displacementBias ?? 0,
    },
    bump,
  };
}

/** Without a frame there are few, and materials share them, which makes them quick to compare. */
const PLAIN_NEEDS = new Map<string, Needs>();

function needsOf(colors: boolean, uvNames: string[], frame: MapFrame | undefined): Needs {
  const key = JSON.stringify([colors, uvNames, frame]);
  const needs = PLAIN_NEEDS.get(key) ?? { colors, uvNames, frame, key };
  if (!frame) PLAIN_NEEDS.set(key, needs);
  return needs;
}

function frameOf(material: AnyMaterial, fields: Partial<Material>, bump: Texture | undefined): MapFrame | undefined {
  if (bump?.transform) {
    const [a, b, c, d] = bump.transform;
    // Slopes are for each texel, and along the image's own rows and columns.
    const aspect = bump.height / bump.width;
    return { uvSet: bump.uvSet ?? 0, axes: [a, b * aspect, c, d * aspect], greenScale: 1, ignoresTangents: true };
  }
  const [map, scale] = fields.normalTexture
    ? [material.normalMap, material.normalScale]
    : [material.clearcoatNormalMap, material.clearcoatNormalScale];
  if (!map || !scale) return undefined;
  const [a, b, , c, d] = map.matrix.elements;
  const uvSet = (fields.normalTexture ?? fields.clearcoatNormalTexture)?.uvSet ?? 0;
  return { uvSet, axes: [a, b, c, d], greenScale: scale.y / (scale.x || 1e-6) };
}
