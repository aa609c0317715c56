// What a material is like at one fragment: its factors times its maps, as the numbers that the lobes are written in.
import { MIN_ROUGHNESS } from "../../frame/constants.ts";
import { towardsEye } from "../light.ts";
import { shadingNormal } from "../normal.ts";
import { bouncedLight } from "../occlusion.ts";
import type { Context } from "../types.ts";
import {
  clamp,
  dot,
  each,
  largest,
  mix,
  mixColors,
  multiply,
  saturate,
  type Triple,
  type Vec3,
  WHITE,
} from "../vector.ts";
import { underThinFilm } from "./iridescence.ts";
import { headOnReflectance } from "./microfacets.ts";

export interface Reflectance {
  roughness: number;
  metallic: number;
  /** Of the glossy lobe: head-on, and at a grazing angle. */
  f0: Vec3;
  f90: number;
  /** The head-on reflectance of the part that is not metal. What that reflects never reaches the diffuse base. */
  dielectric: number;
}

export interface Surface extends Reflectance {
  color: Triple;
  /** Unit vectors, and the cosine between them. */
  normal: Vec3;
  toEye: Triple;
  nv: number;
  /** The share of the surrounding light that gets in, by the material's own map. */
  occlusion: number;
  /** What comes instead from where the model itself is in the way. */
  bounced: Vec3;
}

export function surfaceAt(context: Context): Surface {
  const { material, lighting, fragment } = context;
  const normal = shadingNormal(context);
  const toEye = towardsEye(lighting, fragment.position);
  const nv = Math.abs(dot(normal, toEye));
  const bare = material.glossiness === undefined ? metallicRoughness(context) : specularGlossiness(context);
  const occlusion = mix(1, fragment.texel("occlusionTexture")[0], material.occlusionStrength);
  return {
    ...(material.iridescence ? underThinFilm(bare, nv, context) : bare),
    color: fragment.color,
    normal,
    toEye,
    nv,
    occlusion,
    bounced: bouncedLight(context),
  };
}

/** With KHR_materials_ior and KHR_materials_specular. */
function metallicRoughness({ material, fragment }: Context): Reflectance {
  const { ior = 1.5, specularStrength = 1, specularColor = WHITE } = material;
  const factors = fragment.texel("metallicRoughnessTexture");
  const metallic = material.metallic * factors[2];
  const strength = specularStrength * fragment.texel("specularStrengthTexture")[3];
  const tint = multiply(specularColor, fragment.texel("specularColorTexture"));
  const dielectric = each((k) => Math.min(1, headOnReflectance(ior, 1) * tint[k]) * strength);
  return {
    roughness: clamp(material.roughness * factors[1], MIN_ROUGHNESS, 1),
    metallic,
    f0: mixColors(dielectric, fragment.color, metallic),
    f90: mix(strength, 1, metallic),
    dielectric: largest(dielectric),
  };
}

/** KHR_materials_pbrSpecularGlossiness states the reflectance itself. */
function specularGlossiness({ material, fragment }: Context): Reflectance {
  const texel = fragment.texel("specularGlossinessTexture");
  const f0 = each((k) => saturate(material.specular[k] * texel[k]));
  const roughness = clamp(1 - (material.glossiness ?? 1) * texel[3], MIN_ROUGHNESS, 1);
  return { roughness, metallic: 0, f0, f90: 1, dielectric: largest(f0) };
}
