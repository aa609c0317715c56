// How much of the surroundings the model hides from its own surface. Only quality "best" has the probes for it: a few
// directions, each with the light that comes from there and a shadow map drawn from there.
import { facingNormal } from "./normal.ts";
import type { Context } from "./types.ts";
import { add, dot, each, grey, mix, mixColors, scale, type Triple, transform, type Vec3, WHITE } from "./vector.ts";

/** The share of a lobe's light that gets through. `lobe` says how much a direction counts, if it is positive. */
export function visibleShare({ lighting, fragment, lookups }: Context, lobe: (toSky: Triple) => number): Vec3 {
  // The start is a trace of open sky, for a lobe that no probe falls in.
  let all = grey(1e-9);
  let visible = grey(1e-9);
  for (const { toSky, light, map } of lighting.probes) {
    const weight = lobe(toSky);
    if (weight > 0) {
      const [column, row, depth] = transform(map.mapFromCamera, fragment.position, 1);
      all = add(all, scale(light, weight));
      visible = add(visible, scale(light, lookups.depth(map, column, row) < Math.min(1, depth) ? 0 : weight));
    }
  }
  return each((k) => visible[k] / all[k]);
}

/**
 * What blocks the light also bounces some on. Nothing is known of it, so it is taken to be coloured much like this
 * surface, and lit halfway between this point and an open one.
 */
function withBounce(visible: Vec3, { fragment }: Context): Vec3 {
  return each((k) => mix(mix(fragment.color[k], 0.4, 0.3) * mix(visible[k], 1, 0.5), 1, visible[k]));
}

/** For diffuse light on a surface with a unit normal. */
export function diffuseOpenness(context: Context, normal: Vec3): Vec3 {
  return withBounce(
    visibleShare(context, (toSky) => dot(normal, toSky)),
    context,
  );
}

/** For the reflection about a mirror direction. The lobe is GGX's, widened so that it always holds a few probes. */
export function glossyOpenness(context: Context, normal: Vec3, mirror: Vec3, roughness: number): Vec3 {
  const width = 0.02 + 2 * roughness ** 4;
  return withBounce(
    visibleShare(context, (toSky) => dot(normal, toSky) / (width + 1 - dot(mirror, toSky)) ** 2),
    context,
  );
}

/** The classic shadings have no surroundings, but ambient light and lights that follow the camera stand for them. */
export function fillOpenness(context: Context): Vec3 {
  const { lighting, fragment } = context;
  return mixColors(WHITE, diffuseOpenness(context, facingNormal(fragment, fragment.turnedOver)), lighting.fillShare);
}
