// The ground is invisible: all that shows of it is the light that it lacks.
import { unshadowed } from "./light.ts";
import { exposureOf } from "./occlusion.ts";
import type { Context } from "./types.ts";
import { dot, largest, normalize, type Vec4, withAlpha } from "./vector.ts";

/** As opaque as the lights' shadow on it is deep. */
export function shadow(context: Context): Vec4 {
  const { color } = context.fragment;
  let lit = 1;
  for (const light of context.lighting.lights) lit *= unshadowed(light, context);
  return withAlpha(color, color[3] * (1 - lit));
}

/** As opaque as the share of the surroundings that the model hides from it. */
export function contact(context: Context): Vec4 {
  const { color, normal } = context.fragment;
  const { visible } = exposureOf(context, (toSky) => dot(normalize(normal), toSky));
  return withAlpha(color, color[3] * (1 - largest(visible)));
}
