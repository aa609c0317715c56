// The metallic-roughness material of glTF 2.0: a GGX microfacet lobe over a Lambertian base.
import { DIELECTRIC_REFLECTANCE, MIN_ROUGHNESS } from "../../frame/constants.ts";
import type { Lighting } from "../../frame/types.ts";
import type { Material } from "../../scene/types.ts";
import { emission } from "../emission.ts";
import { arrivingLight, towardsEye, unshadowed } from "../light.ts";
import { facingNormal, mappedNormal } from "../normal.ts";
import { studioRadiance } from "../studio.ts";
import { toneMap } from "../tone.ts";
import type { Fragment, Lookups } from "../types.ts";
import {
  add,
  clamp,
  dot,
  each,
  grey,
  mix,
  mixColors,
  multiply,
  normalize,
  reflect,
  scale,
  type Vec4,
  WHITE,
  withAlpha,
} from "../vector.ts";
import { distribution, schlick, visibility } from "./microfacets.ts";

export function pbr(material: Material, lighting: Lighting, fragment: Fragment, lookups: Lookups): Vec4 {
  const { color, position } = fragment;
  const n = material.normalTexture
    ? mappedNormal(fragment.texel("normalTexture"), material.normalScale, fragment)
    : facingNormal(fragment, fragment.turnedOver);
  const v = towardsEye(lighting, position);
  const nv = Math.abs(dot(n, v));
  const factors = fragment.texel("metallicRoughnessTexture");
  const roughness = clamp(material.roughness * factors[1], MIN_ROUGHNESS, 1);
  const metallic = material.metallic * factors[2];
  const occlusion = mix(1, fragment.texel("occlusionTexture")[0], material.occlusionStrength);
  const f0 = mixColors(grey(DIELECTRIC_REFLECTANCE), color, metallic);

  const irradiance = lighting.environment * studioRadiance(n, 1);
  const reflected = lighting.environment * studioRadiance(reflect(v, n), roughness ** 2);
  let sum = each((k) => {
    const fresnel = mix(f0[k], Math.max(1 - roughness, f0[k]), schlick(nv));
    return (
      occlusion * ((1 - metallic) * color[k] * ((1 - fresnel) * irradiance + lighting.ambient[k]) + fresnel * reflected)
    );
  });
  for (const source of lighting.lights) {
    const { toLight: l, light } = arrivingLight(source, position);
    const nl = dot(n, l);
    if (nl > 0) {
      const h = normalize(add(l, v));
      const lobe = distribution(dot(n, h), roughness ** 2) * visibility(nl, nv, roughness ** 2);
      const diffuse = ((1 - metallic) * (1 - mix(DIELECTRIC_REFLECTANCE, 1, schlick(dot(v, h))))) / Math.PI;
      const brdf = add(scale(color, diffuse), scale(mixColors(f0, WHITE, schlick(dot(v, h))), lobe));
      sum = add(sum, multiply(brdf, scale(light, nl * unshadowed(source, position, lookups))));
    }
  }
  return withAlpha(toneMap(add(sum, emission(material, fragment)), lighting), color[3]);
}
