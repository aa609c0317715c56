// A material, its textures and its edges may all change between frames, so they are checked before every one.
import { createMaterial } from "../defaults.ts";
import type { Material } from "../types.ts";
import { type Fault, type Rule, record, refined, typedArray, under } from "./rules.ts";
import { EDGES_FIELDS, MATERIAL_FIELDS, MOST_PIXELS, TEXTURE_FIELDS, textureLengthFault } from "./scene-rules.ts";

const materialRule = record(MATERIAL_FIELDS, Object.keys(createMaterial()));
const edgesRule = record(EDGES_FIELDS, Object.keys(EDGES_FIELDS));
const textureFields = { ...TEXTURE_FIELDS, data: typedArray("Uint8Array", "Uint8ClampedArray") };
const textureRule = refined(record(textureFields, ["width", "height", "data", "filter", "wrap"]), textureLengthFault);

function isVector(v: ArrayLike<number>, length: 3 | 4): boolean {
  if (!Array.isArray(v) || v.length !== length) return false;
  return Number.isFinite(v[0]) && Number.isFinite(v[1]) && Number.isFinite(v[2]) && Number.isFinite(v[length - 1]);
}

function isPixels(size: number): boolean {
  return Number.isFinite(size) && size > 0 && size <= MOST_PIXELS;
}

/** Spares the usual material `materialRule`, which is many times slower. It must pass nothing that the rule refuses. */
function isPlainlyValid(material: Material): boolean {
  if (typeof material !== "object" || material === null) return false;
  const { name, shading, cull, alpha, interpolation } = material;
  return (
    (name === undefined || typeof name === "string") &&
    (shading === "phong" || shading === "pbr" || shading === "unlit" || !MATERIAL_FIELDS.shading(shading)) &&
    (cull === "back" || cull === "none" || cull === "front") &&
    (alpha === "opaque" || alpha === "mask" || alpha === "blend") &&
    (interpolation === "perspective" || interpolation === "screen") &&
    typeof material.twoSided === "boolean" &&
    typeof material.faceted === "boolean" &&
    isVector(material.color, 4) &&
    isVector(material.emissive, 3) &&
    isVector(material.specular, 3) &&
    Number.isFinite(material.shininess) &&
    material.shininess >= 0 &&
    Number.isFinite(material.metallic) &&
    Number.isFinite(material.roughness) &&
    Number.isFinite(material.normalScale) &&
    Number.isFinite(material.occlusionStrength) &&
    Number.isFinite(material.alphaCutoff) &&
    isPixels(material.lineWidth) &&
    isPixels(material.pointSize) &&
    material.shader === undefined
  );
}

function partFault(name: string, part: unknown, partRule: Rule, seen: Set<unknown>): Fault {
  if (part === undefined || seen.has(part)) return undefined;
  seen.add(part);
  return under(name, partRule(part));
}

/** `seen` gathers the textures and edges of one scene, so that each is checked once however many materials share it. */
export function materialFault(material: Material, seen: Set<unknown>): Fault {
  // Each part is named, as a loop over names is several times slower.
  return (
    (isPlainlyValid(material) ? undefined : materialRule(material)) ??
    partFault("texture", material.texture, textureRule, seen) ??
    partFault("metallicRoughnessTexture", material.metallicRoughnessTexture, textureRule, seen) ??
    partFault("normalTexture", material.normalTexture, textureRule, seen) ??
    partFault("occlusionTexture", material.occlusionTexture, textureRule, seen) ??
    partFault("emissiveTexture", material.emissiveTexture, textureRule, seen) ??
    partFault("edges", material.edges, edgesRule, seen)
  );
}
