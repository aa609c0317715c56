// Tone mapping brings light of any strength into the range that a screen shows.
import type { Lighting } from "../frame/types.ts";
import { grey, largest, mixColors, scale, subtract, type Triple, type Vec3 } from "./vector.ts";

export function toneMap(light: Triple, lighting: Lighting): Vec3 {
  const exposed = scale(light, lighting.exposure);
  if (lighting.toneMapping === "neutral") return neutral(exposed);
  return exposed;
}

const KNEE = 0.76;
const DESATURATION = 0.15;

/** Khronos PBR Neutral: base colours pass unchanged, and highlights roll off towards white. */
function neutral(light: Vec3): Vec3 {
  // Takes off the 4% that every non-metal reflects, less of it near black. The parabola reaches 0.04 at 0.08.
  const darkest = Math.min(0.08, light[0], light[1], light[2]);
  const color = subtract(light, grey(darkest - 6.25 * darkest ** 2));
  const peak = largest(color);
  if (peak < KNEE) return color;
  const newPeak = 1 - (1 - KNEE) ** 2 / (peak + 1 - 2 * KNEE);
  const whiteness = 1 - 1 / (DESATURATION * (peak - newPeak) + 1);
  return mixColors(scale(color, newPeak / peak), grey(newPeak), whiteness);
}
