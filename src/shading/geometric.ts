// Shadings that need no lights: they show which way a surface faces, or how far away it is.
import type { Lighting } from "../frame/types.ts";
import { decodeSrgb } from "../srgb.ts";
import { towardsEye } from "./light.ts";
import { shadingNormal } from "./normal.ts";
import type { Context } from "./types.ts";
import { cross, dot, each, grey, mix, multiply, normalize, project, type Vec4, withAlpha } from "./vector.ts";

/** A little under a half, to stay off the ball's rim in its picture. */
const BALL_RADIUS = 0.495;

/** The colour of the place on a lit ball that faces the same way. Without a picture, the ball is lit from above. */
export function matcap(context: Context): Vec4 {
  const { material, lighting, fragment, lookups } = context;
  const n = shadingNormal(context);
  const toEye = towardsEye(lighting, fragment.position);
  const right = normalize(cross([0, 1, 0], toEye));
  const u = 0.5 + BALL_RADIUS * dot(n, right);
  const v = 0.5 - BALL_RADIUS * dot(n, cross(toEye, right));
  const ball = material.shadingTexture
    ? multiply(fragment.color, lookups.table(material.shadingTexture, u, v))
    : multiply(fragment.color, grey(mix(0.8, 0.2, v)));
  return withAlpha(ball, fragment.color[3]);
}

/** The light that the picture will hold as this level. */
function shownAs(level: number, lighting: Lighting): number {
  return lighting.encoding === "srgb" ? decodeSrgb(level) : level;
}

/** The picture's levels are the camera-space normal, as a normal map holds one. */
export function normalMap(context: Context): Vec4 {
  const n = shadingNormal(context);
  return withAlpha(
    each((k) => shownAs((n[k] + 1) / 2, context.lighting)),
    context.fragment.color[3],
  );
}

/** White at the near plane, and black at the far one. */
export function depth({ lighting, fragment }: Context): Vec4 {
  const z = project(lighting.clipFromCamera, fragment.position)[2];
  return withAlpha(grey(shownAs((1 - z) / 2, lighting)), fragment.color[3]);
}
