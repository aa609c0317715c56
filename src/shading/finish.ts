// What happens to a fragment's colour after its shading: tone mapping, unless that has done its own, and fog.
import type { FrameFog } from "../frame/atmosphere.ts";
import { decodeSrgb, encodeSrgb } from "../srgb.ts";
import { toneMap } from "./tone.ts";
import type { Context } from "./types.ts";
import { each, mix, mixColors, smoothstep, type Vec3, type Vec4, withAlpha } from "./vector.ts";

export function finish(shaded: Vec4, { material, lighting, fragment }: Context): Vec4 {
  const own: Vec3 = [shaded[0], shaded[1], shaded[2]];
  const color = material.toneMapped && material.shading !== "pbr" ? toneMap(own, lighting) : own;
  const { fog } = lighting;
  if (!fog || material.fog === false) return withAlpha(color, shaded[3]);
  const share = fogShare(fog, -fragment.position[2]);
  if (!fog.mixesEncoded) return withAlpha(mixColors(color, fog.color, share), shaded[3]);
  return withAlpha(
    each((k) => decodeSrgb(mix(encodeSrgb(color[k]), fog.color[k], share))),
    shaded[3],
  );
}

function fogShare({ density, near, far }: FrameFog, distance: number): number {
  return far === Infinity ? 1 - Math.exp(-((density * distance) ** 2)) : smoothstep((distance - near) / (far - near));
}
