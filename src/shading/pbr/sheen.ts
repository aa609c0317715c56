// KHR_materials_sheen: the glow of fibres that stand up from cloth, in Conty and Kulla's "Charlie" model.
import { ambientLight } from "../ambient.ts";
import { sumOverLights } from "../light.ts";
import type { Context } from "../types.ts";
import {
  add,
  BLACK,
  clamp,
  dot,
  grey,
  largest,
  mix,
  multiply,
  normalize,
  saturate,
  scale,
  type Vec3,
} from "../vector.ts";
import { sheenAlbedo } from "./albedo.ts";
import type { Layer } from "./pbr.ts";
import type { Surface } from "./surface.ts";

/** Below this, the model gives back more light than it gets at a grazing angle. */
const SMOOTHEST = 0.2;

/** The authors' fit of how much the fibres hide each other from a direction. */
function hiding(cosine: number, alpha: number): number {
  const t = (1 - alpha) ** 2;
  const curve = (x: number): number =>
    mix(21.5473, 25.3245, t) / (1 + mix(3.82987, 3.32435, t) * x ** mix(0.19823, 0.16801, t)) +
    mix(-1.9776, -1.27393, t) * x +
    mix(-4.32054, -4.85967, t);
  const nearer = curve(Math.max(0, Math.min(cosine, 1 - cosine)));
  return Math.exp(cosine < 0.5 ? nearer : 2 * curve(0.5) - nearer);
}

/** The BRDF times the cosine at which the light falls. */
export function sheenLobe(nl: number, nv: number, nh: number, alpha: number, isRealtime?: boolean): number {
  const density = ((2 + 1 / alpha) * saturate(1 - nh ** 2) ** (0.5 / alpha)) / (2 * Math.PI);
  // Neubelt and Pettineo's simpler term for what the fibres hide.
  if (isRealtime) return density * nl * saturate(0.25 / (nl + nv - nl * nv));
  return density / (4 * Math.max(1e-3, nv) * (1 + hiding(nv, alpha) + hiding(nl, alpha)));
}

/** `surrounding` is the surface's irradiance: the lobe is about as wide as the diffuse one. */
export function sheen({ normal, toEye, nv }: Surface, surrounding: Vec3, context: Context): Layer {
  const { material, fragment } = context;
  const color = multiply(material.sheenColor ?? BLACK, fragment.texel("sheenColorTexture"));
  const roughness = clamp((material.sheenRoughness ?? 0) * fragment.texel("sheenRoughnessTexture")[3], SMOOTHEST, 1);
  const albedo = sheenAlbedo(nv, roughness);
  const isRealtime = material.brdf === "realtime";
  const around = isRealtime ? add(surrounding, ambientLight(normal, context)) : surrounding;
  const direct = sumOverLights(context, (toLight) => {
    const nl = dot(normal, toLight);
    return grey(
      nl > 0 ? sheenLobe(nl, nv, dot(normal, normalize(add(toLight, toEye))), roughness ** 2, isRealtime) : 0,
    );
  });
  return {
    light: multiply(color, add(direct, scale(around, albedo))),
    through: grey(saturate(1 - largest(color) * albedo)),
  };
}
