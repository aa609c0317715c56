// Matte surfaces in the units of "pbr": a white one gives back 1 / π of the light that falls on it.
import { ambientLight, bakedLight, occlusionOf } from "./ambient.ts";
import { emission } from "./emission.ts";
import { sumOverLights, towardsEye } from "./light.ts";
import { shadingNormal } from "./normal.ts";
import { schlick } from "./pbr/microfacets.ts";
import { radiance } from "./surroundings.ts";
import type { Context } from "./types.ts";
import {
  add,
  BLACK,
  dot,
  grey,
  largest,
  mixColors,
  multiply,
  normalize,
  reflect,
  scale,
  type Triple,
  type Vec3,
  type Vec4,
  WHITE,
  withAlpha,
} from "./vector.ts";

/** Lambert's law, and a highlight if the material has a specular colour. */
export function lambert(context: Context): Vec4 {
  const { material, lighting, fragment } = context;
  const n = shadingNormal(context);
  const v = towardsEye(lighting, fragment.position);
  const direct = sumOverLights(context, (l) =>
    scale(add(fragment.color, highlight(n, v, l, context)), Math.max(0, dot(n, l)) / Math.PI),
  );
  // A surface that mirrors its surroundings is not also lit by them.
  const isLitAround = !material.reflectivity && lighting.environment * (material.environmentStrength ?? 1) > 0;
  const around = isLitAround ? radiance(context, n, 1) : BLACK;
  const indirect = scale(add(ambientLight(n, context), around), occlusionOf(context));
  const own = add(add(direct, multiply(fragment.color, indirect)), emission(material, fragment));
  return withAlpha(withMirror(own, n, context), fragment.color[3]);
}

/** π times Blinn's lobe, scaled to hold the same light at any shininess, with Fresnel's rise at grazing angles. */
function highlight(n: Vec3, v: Triple, l: Triple, { material, fragment }: Context): Vec3 {
  if (!(largest(material.specular) > 0)) return BLACK;
  const h = normalize(add(l, v));
  const lobe = ((material.shininess + 2) / 8) * Math.max(0, dot(n, h)) ** material.shininess;
  return scale(
    mixColors(material.specular, WHITE, schlick(dot(v, h))),
    lobe * fragment.texel("specularStrengthTexture")[3],
  );
}

/** All of its light is in its maps. */
export function baked(context: Context): Vec4 {
  const { material, fragment } = context;
  const light = scale(material.lightTexture ? bakedLight(context) : WHITE, occlusionOf(context));
  return withAlpha(withMirror(multiply(fragment.color, light), shadingNormal(context), context), fragment.color[3]);
}

function withMirror(own: Vec3, n: Vec3, context: Context): Vec3 {
  const { material, lighting, fragment } = context;
  if (!material.reflectivity) return own;
  const image = radiance(context, reflect(towardsEye(lighting, fragment.position), n), 0);
  const joined =
    material.reflectionBlend === "mix"
      ? image
      : material.reflectionBlend === "add"
        ? add(own, image)
        : multiply(own, image);
  return mixColors(own, joined, material.reflectivity * fragment.texel("specularStrengthTexture")[3]);
}

/** Each light falls in steps, which a ramp may give. Left out, they are 0.7 and, from n.l = 0.4 on, 1. */
export function banded(context: Context): Vec4 {
  const { material, fragment, lookups } = context;
  const { shadingTexture: ramp } = material;
  const n = shadingNormal(context);
  const band = (nl: number): number => {
    if (!ramp) return nl < 0.4 ? 0.7 : 1;
    const u = (nl + 1) / 2;
    const isStepped = ramp.magnify === "nearest" || (!ramp.magnify && ramp.filter === "nearest");
    return lookups.table(ramp, isStepped ? (Math.floor(u * ramp.width) + 0.5) / ramp.width : u, 0)[0];
  };
  const direct = sumOverLights(context, (l) => grey(band(dot(n, l)) / Math.PI));
  const light = add(direct, scale(ambientLight(n, context), occlusionOf(context)));
  return withAlpha(add(multiply(fragment.color, light), emission(material, fragment)), fragment.color[3]);
}
