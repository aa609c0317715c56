// A material, its textures and its edges may all change between frames, so they are checked before every one.
import { createMaterial } from "../defaults.ts";
import type { Material } from "../types.ts";
import { type Fault, type Rule, record, refined, typedArray, under } from "./rules.ts";
import {
  EDGES_FIELDS,
  MATERIAL_FIELDS,
  MOST_PIXELS,
  TEXTURE_FIELDS,
  TEXTURE_SLOTS,
  textureLengthFault,
} from "./scene-rules.ts";

const REQUIRED = Object.keys(createMaterial());
const materialRule = record(MATERIAL_FIELDS, REQUIRED);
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

/** Spares the usual material `materialRule`, which is many times slower. It must pass no required field that the rule refuses. */
function isPlainlyValid(material: Material): boolean {
  if (typeof material !== "object" || material === null) return false;
  const { shading, cull, alpha, interpolation } = material;
  return (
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
    isPixels(material.pointSize)
  );
}

const PART_RULES = new Map<string, Rule>([
  ["edges", edgesRule],
  ...TEXTURE_SLOTS.map((slot) => [slot, textureRule] as const),
]);

function optionalFault(name: string, value: unknown, seen: Set<unknown>): Fault {
  if (value === undefined) return undefined;
  const partRule = PART_RULES.get(name);
  if (!partRule) return Object.hasOwn(MATERIAL_FIELDS, name) ? MATERIAL_FIELDS[name](value) : undefined;
  if (seen.has(value)) return undefined;
  seen.add(value);
  return partRule(value);
}

/** `seen` gathers the textures and edges of one scene, so that each is checked once however many materials share it. */
export function materialFault(material: Material, seen: Set<unknown>): Fault {
  let fault = isPlainlyValid(material) ? undefined : materialRule(material);
  // Only the optional fields that it has are visited. The required ones mostly come first and in order, and are passed by.
  let at = 0;
  for (const name in material) {
    if (name !== REQUIRED[at++]) fault ??= under(name, optionalFault(name, material[name as keyof Material], seen));
  }
  return fault;
}
