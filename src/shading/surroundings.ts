// The light that comes from all round: an environment map, or else the studio.
import { ENVIRONMENT_LEVELS } from "../frame/constants.ts";
import { towardsEye } from "./light.ts";
import { studioRadiance } from "./studio.ts";
import { toneMap } from "./tone.ts";
import type { Context } from "./types.ts";
import { grey, mixColors, scale, type Triple, transform, type Vec3, type Vec4, withAlpha } from "./vector.ts";

/** The mean radiance in a lobe about a unit direction. Roughness 1 is the cosine lobe, which diffuse surfaces gather. */
export function radiance({ material, lighting, lookups }: Context, direction: Triple, roughness: number): Vec3 {
  const { environmentMap } = lighting;
  const environment = lighting.environment * (material.environmentStrength ?? 1);
  if (!environmentMap) return grey(environment * studioRadiance(direction, roughness ** 2));
  const [u, v] = placeOnMap(transform(environmentMap.mapFromCamera, direction, 0));
  // Each level of the map is blurred for one roughness.
  return scale(lookups.sample(environmentMap.levels, u, v, roughness * (ENVIRONMENT_LEVELS - 1)), environment);
}

/** Longitude and latitude, from 0 to 1. */
export function placeOnMap(direction: Triple): [number, number] {
  const [x, y, z] = [direction[0], direction[1], direction[2]];
  return [0.5 + Math.atan2(z, x) / (2 * Math.PI), Math.atan2(Math.sqrt(x ** 2 + z ** 2), y) / Math.PI];
}

/** What a glossy surface reflects. A map is blurred as if seen head-on, so a rough lobe is leant towards the normal. */
export function reflection(context: Context, normal: Vec3, mirror: Vec3, roughness: number): Vec3 {
  return radiance(
    context,
    context.lighting.environmentMap ? mixColors(mirror, normal, roughness ** 3) : mirror,
    roughness,
  );
}

/** The environment map, as the background. */
export function sky(context: Context): Vec4 {
  const { lighting, fragment } = context;
  return withAlpha(toneMap(radiance(context, scale(towardsEye(lighting, fragment.position), -1), 0), lighting), 1);
}
