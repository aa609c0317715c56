// What shows through glass. The frame is first drawn without its glass, and that picture is the backdrop.
import { WIDEST_BLUR } from "../../frame/constants.ts";
import type { Lighting } from "../../frame/types.ts";
import { radiance } from "../surroundings.ts";
import { toneMap, undoToneMap } from "../tone.ts";
import type { Context } from "../types.ts";
import {
  add,
  clamp,
  dot,
  each,
  largest,
  multiply,
  project,
  saturate,
  scale,
  smallest,
  subtract,
  type Vec3,
  type Vec4,
  withAlpha,
} from "../vector.ts";
import type { Layer } from "./pbr.ts";
import type { Surface } from "./surface.ts";
import { blurAlpha, thicknessAt } from "./transmission.ts";

/** The backdrop is tone mapped already. Up to this level that can be undone, and the rest is shown as it is. */
const BRIGHTEST_UNDONE = 0.8;

/** Snell's law, for the ray from the eye as it enters. An index of 0 stands for an infinite one. */
export function refract({ normal, toEye }: Pick<Surface, "normal" | "toEye">, ior: number): Vec3 {
  const ratio = ior > 0 ? 1 / Math.max(1, ior) : 0;
  const cosine = dot(normal, toEye);
  const inside = Math.sqrt(Math.max(0, 1 - ratio ** 2 * (1 - cosine ** 2)));
  return subtract(scale(normal, ratio * cosine - (cosine < 0 ? -inside : inside)), scale(toEye, ratio));
}

/** The backdrop where the ray leaves the material, with its colour times its alpha. */
function behind(surface: Surface, ior: number, context: Context): Vec4 {
  const { lighting, fragment, lookups } = context;
  const { backdrop } = lighting;
  if (!backdrop) return withAlpha(toneMap(radiance(context, refract(surface, ior), surface.roughness), lighting), 1);
  const exit = add(fragment.position, scale(refract(surface, ior), thicknessAt(context)));
  const [u, v] = project(backdrop.pictureFromCamera, exit);
  // Each level is twice as blurred as the one before.
  return lookups.sample(
    backdrop.levels,
    u,
    v,
    Math.log2(Math.max(1, WIDEST_BLUR * backdrop.rows * blurAlpha(surface, context))),
  );
}

/** KHR_materials_dispersion: blue bends more than red. */
function dispersed(surface: Surface, context: Context): Vec4 {
  const { ior = 1.5, dispersion = 0 } = context.material;
  const green = behind(surface, ior, context);
  if (!context.material.dispersion) return green;
  const spread = ((ior - 1) * dispersion) / 40;
  return [behind(surface, ior - spread, context)[0], green[1], behind(surface, ior + spread, context)[2], green[3]];
}

/** The tone mapped colour of glass, and its alpha, which is below 1 where there is nothing behind it. */
export function overBackdrop({ light, through }: Layer, surface: Surface, context: Context): Vec4 {
  const { lighting } = context;
  const seen = dispersed(surface, context);
  const covered = seen[3];
  const undone = each((k) => clamp(seen[k] / covered, 0, BRIGHTEST_UNDONE));
  const lit = toneMap(add(light, multiply(through, scale(undoToneMap(undone, lighting), covered))), lighting);
  const color = each((k) => lit[k] + through[k] * (seen[k] - covered * undone[k]));
  return covered < 1 ? seeThrough(color, through, 1 - covered, lighting) : withAlpha(color, 1);
}

/**
 * Glass with the share `empty` of nothing behind it. A page will mix the picture with its own background by encoded
 * levels, which are about square roots. One alpha cannot tint, so it lets through what all channels do, and the colour
 * holds the rest as a white page would give it.
 */
function seeThrough(color: Vec3, through: Vec3, empty: number, { encoding }: Lighting): Vec4 {
  const level = (light: number): number => (encoding === "srgb" ? Math.sqrt(saturate(light)) : saturate(light));
  const open = empty * level(smallest(through));
  const shown = each((k) => level(color[k]) + empty * level(through[k]) - open);
  const alpha = clamp(largest(shown), 1 - open, 1);
  const straight = scale(shown, 1 / Math.max(1e-6, alpha));
  return withAlpha(encoding === "srgb" ? multiply(straight, straight) : straight, alpha);
}
