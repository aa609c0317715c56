// How much of the surroundings the model hides from its own surface. Only quality "best" has the probes for it: a few
// directions, each with the light that comes from there and a shadow map drawn from there.
import { facingNormal } from "./normal.ts";
import type { Context } from "./types.ts";
import {
  add,
  dot,
  each,
  grey,
  mix,
  mixColors,
  saturate,
  scale,
  type Triple,
  transform,
  type Vec3,
  WHITE,
} from "./vector.ts";

/** Of the light in a lobe: the share that gets through, and what the blocked directions would add if they were average. */
export interface Exposure {
  visible: Vec3;
  blocked: Vec3;
}

/** `lobe` says how much a direction counts, if it is positive. */
export function exposureOf({ lighting, fragment, lookups }: Context, lobe: (toSky: Triple) => number): Exposure {
  // The start is a trace of open sky, for a lobe that no probe falls in.
  let all = grey(1e-9);
  let visible = grey(1e-9);
  let blocked = 0;
  for (const { toSky, light, solidAngle, map } of lighting.probes) {
    const weight = lobe(toSky);
    if (weight > 0) {
      const [column, row, depth] = transform(map.mapFromCamera, fragment.position, 1);
      const hidden = lookups.depth(map, column, row) < Math.min(1, depth) ? weight : 0;
      all = add(all, scale(light, weight));
      visible = add(visible, scale(light, weight - hidden));
      blocked += solidAngle * hidden;
    }
  }
  return { visible: each((k) => visible[k] / all[k]), blocked: each((k) => blocked / all[k]) };
}

/**
 * What blocks the light also bounces some on. Nothing is known of it, so it is taken to be coloured much like this
 * surface, and to be half as hidden. What hides it bounces light too, and so on: a geometric series.
 */
function withBounce({ visible, blocked }: Exposure, { fragment }: Context): Vec3 {
  return each((k) => {
    const albedo = mix(saturate(fragment.color[k]), 0.5, 0.3);
    const hidden = (1 - visible[k]) / 2;
    return Math.min(1, visible[k] + (blocked[k] * albedo * (1 - hidden)) / (1 - albedo * hidden));
  });
}

/** For diffuse light on a surface with a unit normal. */
export function diffuseOpenness(context: Context, normal: Vec3): Vec3 {
  return withBounce(
    exposureOf(context, (toSky) => dot(normal, toSky)),
    context,
  );
}

/** For the reflection about a mirror direction. The lobe is GGX's, widened so that it always holds a few probes. */
export function glossyOpenness(context: Context, normal: Vec3, mirror: Vec3, roughness: number): Vec3 {
  const width = 0.02 + 2 * roughness ** 4;
  return withBounce(
    exposureOf(context, (toSky) => dot(normal, toSky) / (width + 1 - dot(mirror, toSky)) ** 2),
    context,
  );
}

/** The classic shadings have no surroundings, but ambient light and lights that follow the camera stand for them. */
export function fillOpenness(context: Context): Vec3 {
  const { lighting, fragment } = context;
  return mixColors(WHITE, diffuseOpenness(context, facingNormal(fragment, fragment.turnedOver)), lighting.fillShare);
}
