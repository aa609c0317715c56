// KHR_materials_anisotropy: a surface that is rougher along one direction, as brushed metal is.
import { fromTangentSpace } from "../normal.ts";
import type { Context } from "../types.ts";
import { cross, dot, mix, mixColors, normalize, saturate, type Triple, type Vec3 } from "../vector.ts";
import { stretchedLobe } from "./microfacets.ts";
import type { Surface } from "./surface.ts";

export interface Grain {
  strength: number;
  /** The unit vector across the rough direction, in the surface. */
  bitangent: Vec3;
}

export function grainAt({ normal }: Surface, { material, fragment }: Context): Grain {
  const texel = fragment.texel("anisotropyTexture");
  const [x, y] = material.anisotropyTexture ? [2 * texel[0] - 1, 2 * texel[1] - 1] : [1, 0];
  const angle = ((material.anisotropyRotation ?? 0) * Math.PI) / 180;
  const along = fromTangentSpace(
    [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle), 0],
    fragment,
  );
  return { strength: saturate((material.anisotropy ?? 0) * texel[2]), bitangent: normalize(cross(normal, along)) };
}

export function grainLobe(
  { normal, toEye, roughness }: Surface,
  { strength, bitangent }: Grain,
  toLight: Triple,
  halfway: Vec3,
): number {
  const local = (v: Triple): Vec3 => [dot(cross(bitangent, normal), v), dot(bitangent, v), dot(normal, v)];
  return stretchedLobe(
    local(toLight),
    local(toEye),
    local(halfway),
    mix(roughness ** 2, 1, strength ** 2),
    roughness ** 2,
  );
}

/** The surroundings are blurred alike in all directions, so the normal is bent to that of a tiny cylinder instead. */
export function grainNormal({ normal, toEye, roughness }: Surface, { strength, bitangent }: Grain): Vec3 {
  const ofCylinder = normalize(cross(cross(bitangent, toEye), bitangent));
  return normalize(mixColors(ofCylinder, normal, (1 - strength * (1 - roughness)) ** 4));
}
