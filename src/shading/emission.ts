import type { Material } from "../scene/types.ts";
import type { Fragment } from "./types.ts";
import { multiply, type Vec3 } from "./vector.ts";

/** The light that a surface gives off by itself. */
export function emission(material: Material, fragment: Fragment): Vec3 {
  return multiply(material.emissive, fragment.texel("emissiveTexture"));
}
