// Light from behind a surface: scattered, as by a leaf (KHR_materials_diffuse_transmission), or let through, as by glass
// (KHR_materials_transmission), and dimmed on its way through the material (KHR_materials_volume).
import { MIN_ROUGHNESS } from "../../frame/constants.ts";
import { sumOverLights } from "../light.ts";
import { radiance } from "../surroundings.ts";
import type { Context } from "../types.ts";
import { add, BLACK, dot, each, mix, multiply, normalize, saturate, scale, type Vec3, WHITE } from "../vector.ts";
import { enteringShare } from "./base.ts";
import { distribution, visibility } from "./microfacets.ts";
import type { Layer } from "./pbr.ts";
import type { Surface } from "./surface.ts";

export function clearShare({ material, fragment }: Context): number {
  return saturate((material.transmission ?? 0) * fragment.texel("transmissionTexture")[0]);
}

/** Of the light that is not let through clear. */
export function scatteredShare({ material, fragment }: Context): number {
  return saturate((material.diffuseTransmission ?? 0) * fragment.texel("diffuseTransmissionTexture")[3]);
}

/** How far light travels inside. */
export function thicknessAt({ material, fragment }: Context): number {
  return (material.thickness ?? 0) * fragment.texel("thicknessTexture")[1] * fragment.objectScale;
}

/** The blur of what is seen through. It fades with the index of refraction: a surface that bends no light blurs none. */
export function blurAlpha({ roughness }: Surface, { material }: Context): number {
  return roughness ** 2 * saturate(2 * ((material.ior ?? 1.5) - 1));
}

/** Beer's law: each equal stretch of the way keeps the same share. */
function attenuation(context: Context): Vec3 {
  const { attenuationColor = WHITE, attenuationDistance = Infinity } = context.material;
  return each((k) => attenuationColor[k] ** (thicknessAt(context) / attenuationDistance));
}

/** A second face like the first. Of light that a rough face has scattered, only 1 / ior^2 is steep enough to get out. */
function leavingShare(surface: Surface, context: Context): Vec3 {
  const steep = 1 / Math.max(1, context.material.ior ?? 1.5) ** 2;
  return scale(multiply(surface.color, enteringShare(surface, context)), mix(1, steep, blurAlpha(surface, context)));
}

/** Its `through` is the share that shows of what lies behind the surface. */
export function transmission(surface: Surface, context: Context): Layer {
  const { material, lighting, fragment } = context;
  const { normal, toEye, nv } = surface;
  const entering = multiply(enteringShare(surface, context), attenuation(context));
  // Viewers take a volume's second face for granted, and so does an ordinary frame.
  const leaving = lighting.probes && (material.thickness ?? 0) > 0 ? leavingShare(surface, context) : WHITE;
  const clear = multiply(multiply(entering, leaving), scale(surface.color, clearShare(context)));
  const scatterColor = multiply(
    material.diffuseTransmissionColor ?? WHITE,
    fragment.texel("diffuseTransmissionColorTexture"),
  );
  const scattered = multiply(entering, scale(scatterColor, scatteredShare(context) * (1 - clearShare(context))));

  const alpha = Math.max(MIN_ROUGHNESS ** 2, blurAlpha(surface, context));
  const direct = sumOverLights(context, (toLight) => {
    const nl = -dot(normal, toLight);
    if (!(nl > 0)) return BLACK;
    // A thin wall spreads a light behind it as it would spread its mirror image in front.
    const halfway = normalize(add(add(toLight, scale(normal, 2 * nl)), toEye));
    const lobe = distribution(dot(normal, halfway), alpha) * visibility(nl, nv, alpha);
    return scale(add(scale(scattered, 1 / Math.PI), scale(clear, lobe)), nl);
  });
  const fromBehind = material.diffuseTransmission ? radiance(context, scale(normal, -1), 1) : BLACK;
  return { light: add(direct, multiply(scattered, fromBehind)), through: clear };
}
