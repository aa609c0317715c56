// The metallic-roughness material of glTF 2.0: a glossy GGX lobe over a diffuse Lambertian one.
import { ambientLight } from "../ambient.ts";
import { sumOverLights } from "../light.ts";
import { beyondProbes, diffuseExposure, glossyExposure, occluded } from "../occlusion.ts";
import { radiance, reflection } from "../surroundings.ts";
import type { Context } from "../types.ts";
import {
  add,
  BLACK,
  dot,
  each,
  grey,
  mix,
  mixColors,
  multiply,
  normalize,
  reflect,
  scale,
  subtract,
  type Triple,
  type Vec3,
  WHITE,
} from "../vector.ts";
import { firstBounce, glossyAlbedo } from "./albedo.ts";
import { type Grain, grainAt, grainLobe, grainNormal } from "./anisotropy.ts";
import { distribution, schlick, visibility } from "./microfacets.ts";
import type { Surface } from "./surface.ts";

const NO_GRAIN: Grain = { strength: 0, bitangent: BLACK };

/** The share of the surroundings' light that gets under the glossy lobe, and is not lost in metal. */
export function enteringShare(
  { color, metallic, dielectric, f90, nv, roughness }: Surface,
  { lighting }: Context,
): Vec3 {
  // In the studio, a surface that is partly metal reflects as one. Elsewhere it is a mosaic of the two.
  const f0 = lighting.environmentMap ? grey(dielectric) : mixColors(grey(dielectric), color, metallic);
  return scale(subtract(WHITE, glossyAlbedo(lighting, f0, f90, nv, roughness)), 1 - metallic);
}

/** What a white diffuse surface reflects of its surroundings. */
export function irradiance({ normal, occlusion, bounced }: Surface, context: Context): Vec3 {
  const open = radiance(context, normal, 1);
  if (!context.lighting.probes) return scale(open, occlusion);
  const exposure = diffuseExposure(context, normal);
  return scale(occluded(open, bounced, exposure), beyondProbes(occlusion, exposure));
}

/** What a perfect mirror of some roughness reflects of its surroundings. */
export function mirrorImage(
  { toEye, occlusion, bounced }: Surface,
  normal: Vec3,
  roughness: number,
  context: Context,
): Vec3 {
  const mirror = reflect(toEye, normal);
  const open = reflection(context, normal, mirror, roughness);
  if (!context.lighting.probes) return scale(open, occlusion);
  return occluded(open, bounced, glossyExposure(context, normal, mirror, roughness));
}

const UNCOMPENSATED = { entering: 1, gain: WHITE };

/** The share of ambient light that gets under the lobe, and Turquin's gain for the bounces that the lobe leaves out. */
function compensation({ nv, roughness, f0, f90, dielectric }: Surface): { entering: number; gain: Vec3 } {
  const [headOn, grazing] = firstBounce(nv, roughness);
  return {
    entering: 1 - dielectric * headOn - f90 * grazing,
    gain: each((k) => 1 + f0[k] * (1 / (headOn + grazing) - 1)),
  };
}

/** `diffuseColor` is the surface's colour, less what goes on through it. `surrounding` is its `irradiance`. */
export function baseLight(surface: Surface, diffuseColor: Vec3, surrounding: Vec3, context: Context): Vec3 {
  const { material, lighting } = context;
  const { normal, f0, f90, nv, roughness, metallic, occlusion } = surface;
  const grain = material.anisotropy ? grainAt(surface, context) : NO_GRAIN;
  const image = mirrorImage(surface, material.anisotropy ? grainNormal(surface, grain) : normal, roughness, context);
  const glossy = multiply(glossyAlbedo(lighting, f0, f90, nv, roughness), image);
  const { entering, gain } = material.brdf === "realtime" ? compensation(surface) : UNCOMPENSATED;
  const diffuse = add(
    multiply(enteringShare(surface, context), surrounding),
    scale(ambientLight(normal, context), (1 - metallic) * occlusion * entering),
  );
  const direct = sumOverLights(context, (toLight) => brdf(surface, diffuseColor, grain, gain, toLight, context));
  return add(add(glossy, multiply(diffuseColor, diffuse)), direct);
}

/** Times the cosine at which the light falls. */
function brdf(
  surface: Surface,
  diffuseColor: Vec3,
  grain: Grain,
  gain: Vec3,
  toLight: Triple,
  { material }: Context,
): Vec3 {
  const { normal, toEye, nv, roughness, metallic, f0, f90, dielectric } = surface;
  const nl = dot(normal, toLight);
  if (!(nl > 0)) return BLACK;
  const halfway = normalize(add(toLight, toEye));
  const grazing = schlick(dot(toEye, halfway));
  const lobe = material.anisotropy
    ? grainLobe(surface, grain, toLight, halfway)
    : distribution(dot(normal, halfway), roughness ** 2) * visibility(nl, nv, roughness ** 2);
  const diffuse = ((1 - metallic) * (1 - mix(dielectric, f90, grazing))) / Math.PI;
  return each((k) => nl * (diffuse * diffuseColor[k] + mix(f0[k], f90, grazing) * lobe * gain[k]));
}
