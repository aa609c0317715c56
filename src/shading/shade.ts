// Every built-in shading. The reference calls these functions, and the build translates them for the SIMD kernel.
import type { Draw, Lighting } from "../frame/types.ts";
import type { Material } from "../scene/types.ts";
import { flat, gouraud, phong } from "./classic.ts";
import { contact, shadow } from "./ground.ts";
import { facingNormal } from "./normal.ts";
import { pbr } from "./pbr/pbr.ts";
import { sky } from "./surroundings.ts";
import { toon } from "./toon.ts";
import type { Context, Fragment, Lookups, ShadingFunction } from "./types.ts";
import { each, type Vec4, withAlpha } from "./vector.ts";

export const SHADINGS: Record<Draw["shading"], ShadingFunction> = {
  unlit,
  flat,
  gouraud,
  phong,
  pbr,
  toon,
  normals,
  shadow,
  contact,
  sky,
};

export function shade(
  shading: Draw["shading"],
  material: Material,
  lighting: Lighting,
  fragment: Fragment,
  lookups: Lookups,
): Vec4 {
  return SHADINGS[shading]({ material, lighting, fragment, lookups });
}

function unlit({ fragment }: Context): Vec4 {
  return fragment.color;
}

/** -1 to 1 becomes 0 to 1. Squaring roughly undoes sRGB encoding, which would wash the familiar colours out. */
function normals({ lighting, fragment }: Context): Vec4 {
  const normal = facingNormal(fragment, fragment.turnedOver);
  const level = (k: number): number => normal[k] / 2 + 1 / 2;
  return withAlpha(
    each((k) => (lighting.encoding === "srgb" ? level(k) ** 2 : level(k))),
    fragment.color[3],
  );
}
