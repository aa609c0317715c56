// KHR_materials_clearcoat: a thin varnish, with its own roughness and normal.
import { DIELECTRIC_REFLECTANCE, MIN_ROUGHNESS } from "../../frame/constants.ts";
import { sumOverLights } from "../light.ts";
import { facingNormal, mappedNormal } from "../normal.ts";
import type { Context } from "../types.ts";
import { add, BLACK, clamp, dot, grey, mix, normalize, saturate, scale } from "../vector.ts";
import { glossyAlbedo } from "./albedo.ts";
import { mirrorImage } from "./base.ts";
import { distribution, schlick, visibility } from "./microfacets.ts";
import type { Layer } from "./pbr.ts";
import type { Surface } from "./surface.ts";

export function clearcoat(surface: Surface, context: Context): Layer {
  const { material, lighting, fragment } = context;
  const { clearcoat = 0, clearcoatRoughness = 0, clearcoatNormalScale = 1 } = material;
  const strength = saturate(clearcoat * fragment.texel("clearcoatTexture")[0]);
  const roughness = clamp(clearcoatRoughness * fragment.texel("clearcoatRoughnessTexture")[1], MIN_ROUGHNESS, 1);
  const normal = material.clearcoatNormalTexture
    ? mappedNormal(fragment.texel("clearcoatNormalTexture"), clearcoatNormalScale, context)
    : facingNormal(fragment, fragment.turnedOver);
  const nv = Math.abs(dot(normal, surface.toEye));
  const [albedo] = glossyAlbedo(lighting, grey(DIELECTRIC_REFLECTANCE), 1, nv, roughness);
  const direct = sumOverLights(context, (toLight) => {
    const nl = dot(normal, toLight);
    if (!(nl > 0)) return BLACK;
    const halfway = normalize(add(toLight, surface.toEye));
    const fresnel = mix(DIELECTRIC_REFLECTANCE, 1, schlick(dot(surface.toEye, halfway)));
    return grey(nl * fresnel * distribution(dot(normal, halfway), roughness ** 2) * visibility(nl, nv, roughness ** 2));
  });
  const reflected = add(direct, scale(mirrorImage(surface, normal, roughness, context), albedo));
  const kept = material.brdf === "realtime" ? mix(DIELECTRIC_REFLECTANCE, 1, schlick(nv)) : albedo;
  return { light: scale(reflected, strength), through: grey(1 - strength * kept) };
}
