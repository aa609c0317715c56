// The glTF material, as a stack of layers. A material pays only for those that it has.
import { emission } from "../emission.ts";
import { toneMap } from "../tone.ts";
import type { Context } from "../types.ts";
import { add, BLACK, multiply, scale, type Vec3, type Vec4, withAlpha } from "../vector.ts";
import { baseLight, irradiance } from "./base.ts";
import { clearcoat } from "./clearcoat.ts";
import { overBackdrop } from "./refraction.ts";
import { sheen } from "./sheen.ts";
import { surfaceAt } from "./surface.ts";
import { clearShare, scatteredShare, transmission } from "./transmission.ts";

export interface Layer {
  /** What it sends to the eye itself. */
  light: Vec3;
  /** The share that it lets through of the light from under it. */
  through: Vec3;
}

const OPAQUE: Layer = { light: BLACK, through: BLACK };

function over(top: Layer, under: Layer): Layer {
  return { light: add(top.light, multiply(top.through, under.light)), through: multiply(top.through, under.through) };
}

function brightened({ light, through }: Layer, more: Vec3): Layer {
  return { light: add(light, more), through };
}

export function pbr(context: Context): Vec4 {
  const { material, lighting, fragment } = context;
  const surface = surfaceAt(context);
  const surrounding = irradiance(surface, context);
  const transmits = (material.transmission ?? 0) + (material.diffuseTransmission ?? 0) > 0;
  const diffuseShare = transmits ? (1 - clearShare(context)) * (1 - scatteredShare(context)) : 1;

  const base = baseLight(surface, scale(surface.color, diffuseShare), surrounding, context);
  let stack = brightened(transmits ? transmission(surface, context) : OPAQUE, base);
  if (material.sheenColor) stack = over(sheen(surface, surrounding, context), stack);
  stack = brightened(stack, emission(material, fragment));
  if (material.clearcoat) stack = over(clearcoat(surface, context), stack);

  if (!material.transmission)
    return withAlpha(material.toneMapped === false ? stack.light : toneMap(stack.light, lighting), fragment.color[3]);
  const glass = overBackdrop(stack, surface, context);
  return withAlpha(glass, glass[3] * (material.alpha === "blend" ? fragment.color[3] : 1));
}
