import type { Material } from "../scene/types.ts";
import type { Fragment } from "./types.ts";
import { multiply, type Triple } from "./vector.ts";

/** The light that a surface gives off by itself. */
export function emission(material: Material, fragment: Fragment): Triple {
  return material.emissiveTexture ? multiply(material.emissive, fragment.texel("emissiveTexture")) : material.emissive;
}
