import { towardsEye } from "./light.ts";
import type { Context } from "./types.ts";
import { dot, normalize, scale, type Triple, type Vec4, withAlpha } from "./vector.ts";

/** All three are unit vectors. */
export function toonBand(normal: Triple, toEye: Triple, toLight: Triple): number {
  const facing = dot(normal, toEye);
  if (Math.abs(facing) < 0.25) return 0.03;
  const lit = facing < 0 ? -dot(normal, toLight) : dot(normal, toLight);
  return lit > 0.75 ? 1 : lit > 0.25 ? 0.6 : 0.3;
}

export function toon({ lighting, fragment: { color, normal, position } }: Context): Vec4 {
  const band = toonBand(normalize(normal), towardsEye(lighting, position), lighting.toKeyLight);
  return withAlpha(scale(color, band), color[3]);
}
