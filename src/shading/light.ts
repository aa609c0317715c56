// How much of a light reaches a point, from where, and where the eye is.
import type { FrameLight, Lighting } from "../frame/types.ts";
import type { Lookups } from "./types.ts";
import { dot, normalize, saturate, scale, subtract, type Triple, type Vec3 } from "./vector.ts";

export interface Arrival {
  /** Of unit length. */
  toLight: Triple;
  /** On a surface that faces the light squarely, with nothing in the way. */
  light: Triple;
}

export function arrivingLight(light: FrameLight, position: Vec3): Arrival {
  if (!light.position) return { toLight: light.toLight, light: light.color };
  // A lamp falls off with the square of the distance. Its range and its cone fade it as in KHR_lights_punctual.
  const toLamp = subtract(light.position, position);
  const toLight = normalize(toLamp);
  const squaredDistance = dot(toLamp, toLamp);
  const inRange = saturate(1 - (squaredDistance / light.range ** 2) ** 2);
  const inCone = saturate(dot(toLight, light.toLight) * light.coneScale + light.coneOffset);
  return { toLight, light: scale(light.color, (inRange * inCone ** 2) / squaredDistance) };
}

/** The share of a light that nothing blocks. */
export function unshadowed(light: FrameLight, position: Vec3, lookups: Lookups): number {
  return light.castsShadow ? lookups.shadow(position) : 1;
}

/** The eye is the origin, unless the projection's rays are parallel. */
export function towardsEye(lighting: Lighting, position: Vec3): Triple {
  return lighting.parallelToEye ? lighting.parallelToEye : normalize(scale(position, -1));
}
