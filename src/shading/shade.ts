// Every built-in shading. The reference calls these functions, and the build translates them for the SIMD kernel.
import { needsFinish } from "../frame/atmosphere.ts";
import type { Draw, Lighting } from "../frame/types.ts";
import type { Material } from "../scene/types.ts";
import { flat, gouraud, phong } from "./classic.ts";
import { emission } from "./emission.ts";
import { finish } from "./finish.ts";
import { depth, matcap, normalMap } from "./geometric.ts";
import { contact, shadow } from "./ground.ts";
import { baked, banded, lambert } from "./lambert.ts";
import { facingNormal } from "./normal.ts";
import { pbr } from "./pbr/pbr.ts";
import { sky } from "./surroundings.ts";
import { toon } from "./toon.ts";
import type { Context, Fragment, Lookups, ShadingFunction } from "./types.ts";
import { each, type Vec4, withAlpha } from "./vector.ts";

export const SHADINGS: Record<Draw["shading"], ShadingFunction> = {
  unlit,
  glow,
  flat,
  gouraud,
  phong,
  pbr,
  toon,
  normals,
  shadow,
  contact,
  sky,
  lambert,
  banded,
  baked,
  matcap,
  normalMap,
  depth,
};

export function shade(
  shading: Draw["shading"],
  material: Material,
  lighting: Lighting,
  fragment: Fragment,
  lookups: Lookups,
): Vec4 {
  const context = { material, lighting, fragment, lookups };
  const color = SHADINGS[shading](context);
  return needsFinish(shading, material, lighting) ? finish(color, context) : color;
}

function unlit({ fragment }: Context): Vec4 {
  return fragment.color;
}

function glow({ material, fragment }: Context): Vec4 {
  const emitted = emission(material, fragment);
  return withAlpha(
    each((k) => fragment.color[k] + emitted[k]),
    fragment.color[3],
  );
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
