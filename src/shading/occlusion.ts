// What the model does to the light of its own surroundings: it hides some, and bounces some on. Only quality "best" knows.
// It has probes: a few directions, each with the light that comes from there and a shadow map drawn from there.
import { facingNormal } from "./normal.ts";
import type { Context } from "./types.ts";
import {
  add,
  BLACK,
  dot,
  each,
  grey,
  mix,
  multiply,
  scale,
  type Triple,
  transform,
  type Vec3,
  type Vec4,
} from "./vector.ts";

export interface Exposure {
  /** The share of a lobe's light that gets through. */
  visible: Vec3;
  /** The share of its directions in which there is a surface instead. */
  blocked: number;
}

/** `lobe` says how much a direction counts, if it is positive. */
export function exposureOf({ lighting, fragment, lookups }: Context, lobe: (toSky: Triple) => number): Exposure {
  // The start is a trace of open sky, for a lobe that no probe falls in.
  let all = grey(1e-9);
  let visible = grey(1e-9);
  let whole = 1e-9;
  let blocked = 0;
  for (const { toSky, light, solidAngle, map } of lighting.probes ?? []) {
    const weight = lobe(toSky);
    if (weight > 0) {
      const [column, row, depth] = transform(map.mapFromCamera, fragment.position, 1);
      const hidden = lookups.depth(map, column, row) < Math.min(1, depth) ? weight : 0;
      all = add(all, scale(light, weight));
      visible = add(visible, scale(light, weight - hidden));
      whole += solidAngle * weight;
      blocked += solidAngle * hidden;
    }
  }
  return { visible: each((k) => visible[k] / all[k]), blocked: blocked / whole };
}

/** The mean radiance of the surfaces that a point sees. */
export function bouncedLight({ lighting, fragment, lookups }: Context): Vec3 {
  if (!lighting.bounce) return BLACK;
  // The picture holds a grid's slices one under another, for each of the six ways that a surface can face.
  const { levels, cells, gridFromCamera } = lighting.bounce;
  const [x, y, z] = transform(gridFromCamera, fragment.position, 1);
  const normal = transform(gridFromCamera, facingNormal(fragment, fragment.turnedOver), 0);
  const slice = Math.floor(z - 0.5);
  const facing = (axis: number, slice: number, weight: number): Vec4 => {
    const side = 2 * axis + (normal[axis] < 0 ? 1 : 0);
    const sum = lookups.sample(levels, x / cells[0], (side + (slice + y / cells[1]) / cells[2]) / 6, 0);
    const share = weight * normal[axis] ** 2;
    return [sum[0] * share, sum[1] * share, sum[2] * share, sum[3] * share];
  };
  let sum = BLACK;
  let rays = 1e-9;
  for (const axis of [0, 1, 2]) {
    const [near, far] = [facing(axis, slice, slice + 1.5 - z), facing(axis, slice + 1, z - 0.5 - slice)];
    sum = add(sum, add(near, far));
    rays += near[3] + far[3];
  }
  return scale(sum, 1 / rays);
}

/** `open` is what a lobe would gather with nothing in the way. */
export function occluded(open: Vec3, bounced: Vec3, { visible, blocked }: Exposure): Vec3 {
  return add(multiply(open, visible), scale(bounced, blocked));
}

/** An occlusion map may know of creases that the mesh lacks. It counts only for what it hides beyond what probes do. */
export function beyondProbes(occlusion: number, { blocked }: Exposure): number {
  return occlusion < 1 - blocked ? occlusion / (1 - blocked) : 1;
}

export function diffuseExposure(context: Context, normal: Vec3): Exposure {
  return exposureOf(context, (toSky) => dot(normal, toSky));
}

/** For the reflection about a mirror direction. The lobe is GGX's, widened so that it always holds a few probes. */
export function glossyExposure(context: Context, normal: Vec3, mirror: Vec3, roughness: number): Exposure {
  const width = 0.02 + 2 * roughness ** 4;
  return exposureOf(context, (toSky) => dot(normal, toSky) / (width + 1 - dot(mirror, toSky)) ** 2);
}

/**
 * The classic shadings have no surroundings, but ambient light and lights that follow the camera stand for them. What
 * blocks those is taken to give back half as much as a surface of this colour would.
 */
export function fillOpenness(context: Context): Vec3 {
  const { lighting, fragment } = context;
  const { blocked } = diffuseExposure(context, facingNormal(fragment, fragment.turnedOver));
  return each((k) => mix(1, fragment.color[k] / 2, blocked * (lighting.fillShare ?? 0)));
}
