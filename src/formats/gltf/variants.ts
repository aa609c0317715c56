// KHR_materials_variants: named sets of materials, such as the fabrics that a sofa comes in.
import { choose } from "../../animation/pose.ts";
import type { ReadContext } from "../model/reader.ts";
import { VARIANTS } from "./extensions.ts";
import { type Json, lookUp, nameOf } from "./types.ts";

interface Mapping {
  material: number;
  variants: number[];
}

/** Gives the variants' names, and gives the primitives the materials of the one that the caller chose. */
export function applyVariant(json: Json, context: ReadContext): string[] {
  const variants = lookUp<object[]>(json, `extensions/${VARIANTS}/variants`) ?? [];
  const names = variants.map((variant, index) => nameOf(variant) ?? `Variant ${index}`);
  if (context.variant === undefined) return names;
  const chosen = choose(names, context.variant, "variant", context.file);
  for (const primitive of json.meshes.flatMap(({ primitives }) => primitives)) {
    const mappings = lookUp<Mapping[]>(primitive, `extensions/${VARIANTS}/mappings`);
    primitive.material = mappings?.find(({ variants }) => variants.includes(chosen))?.material ?? primitive.material;
  }
  return names;
}
