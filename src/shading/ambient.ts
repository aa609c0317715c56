// The light that comes from no one place.
import type { Lighting } from "../frame/types.ts";
import type { Context } from "./types.ts";
import { add, dot, mix, mixColors, scale, type Vec3 } from "./vector.ts";

/** The scene's ambient light and its hemisphere lights, on a surface with the unit normal `n`. */
export function skyLight(lighting: Lighting, n: Vec3): Vec3 {
  let sum: Vec3 = [lighting.ambient[0], lighting.ambient[1], lighting.ambient[2]];
  for (const { toSky, sky, ground } of lighting.hemispheres)
    sum = add(sum, mixColors(ground, sky, (1 + dot(n, toSky)) / 2));
  return sum;
}

export function bakedLight({ material, fragment }: Context): Vec3 {
  return scale(fragment.texel("lightTexture"), material.lightStrength ?? 1);
}

export function ambientLight(n: Vec3, context: Context): Vec3 {
  const sky = skyLight(context.lighting, n);
  return context.material.lightTexture ? add(sky, bakedLight(context)) : sky;
}

/** The share of that light which the material's map lets reach the surface. */
export function occlusionOf({ material, fragment }: Context): number {
  return mix(1, fragment.texel("occlusionTexture")[0], material.occlusionStrength);
}
