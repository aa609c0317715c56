// How much of a light reaches a point, from where, and where the eye is.

import { SHADOW_RADIUS } from "../frame/constants.ts";
import type { FrameLight, Lighting } from "../frame/types.ts";
import type { Context } from "./types.ts";
import {
  add,
  BLACK,
  dot,
  length,
  multiply,
  normalize,
  project,
  saturate,
  scale,
  smoothstep,
  subtract,
  type Triple,
  transform,
  type Vec3,
} from "./vector.ts";

export interface Arrival {
  /** Of unit length. */
  toLight: Triple;
  /** On a surface that faces the light squarely, with nothing in the way. */
  light: Triple;
}

export function arrivingLight(light: FrameLight, position: Vec3): Arrival {
  if (!light.position) return { toLight: light.toLight, light: light.color };
  // A lamp falls off with a power of the distance: in nature, the square. Its range and its cone fade it out.
  const toLamp = subtract(light.position, position);
  const toLight = normalize(toLamp);
  const squaredDistance = dot(toLamp, toLamp);
  const inRange = saturate(1 - (squaredDistance / light.range ** 2) ** 2);
  const inCone = saturate(dot(toLight, light.toLight) * light.coneScale + light.coneOffset);
  const fade = light.fadesSmoothly ? inRange ** 2 * smoothstep(inCone) : inRange * inCone ** 2;
  const falloff = light.decay === 2 ? squaredDistance : squaredDistance ** (light.decay / 2);
  return { toLight, light: scale(light.color, fade / falloff) };
}

/** The share of a light that nothing blocks. A point is in shadow if the light sees something nearer there. */
export function unshadowed(light: FrameLight, { material, fragment, lookups }: Context): number {
  if (light.shadowMaps.length === 0 || material.receiveShadow === false) return 1;
  let share = 1;
  // A lamp that shines all round has six maps, and a point is in view of one.
  for (const map of light.shadowMaps) {
    const w = transform(map.mapFromCamera, fragment.position, 1)[3];
    const [column, row, depth] = project(map.mapFromCamera, fragment.position);
    if (w > 0 && Math.min(column, row) >= SHADOW_RADIUS && Math.max(column, row) <= map.size - 1 - SHADOW_RADIUS) {
      share = lookups.shadow(map, column, row, Math.min(1, depth));
    }
  }
  return share;
}

/** Adds up what the lights send to the eye. `reflectance` is the BRDF times the cosine at which the light falls. */
export function sumOverLights(context: Context, reflectance: (toLight: Triple) => Vec3): Vec3 {
  let sum = BLACK;
  for (const source of context.lighting.lights) {
    const { toLight, light } = arrivingLight(source, context.fragment.position);
    sum = add(sum, multiply(reflectance(toLight), scale(light, unshadowed(source, context))));
  }
  return sum;
}

/** The eye is the origin, unless the projection's rays are parallel. */
export function towardsEye(lighting: Lighting, position: Vec3): Triple {
  return lighting.parallelToEye ? lighting.parallelToEye : scale(position, -1 / length(position));
}
