// The built-in surroundings, in camera space: a bright ceiling over a darker floor, and three round soft boxes. It is a
// formula, so it needs no download, and blurring it for a rough surface needs no prefiltered image.
import { clamp, dot, mix, normalize, type Triple } from "./vector.ts";

const FLOOR = 0.22;
const CEILING = 0.62;

/** `size` is 1 minus the cosine of a soft box's angular radius. */
const SOFT_BOXES = [
  { direction: normalize([-0.55, 0.65, 0.55]), size: 0.075, radiance: 5.5 },
  { direction: normalize([0.85, 0.15, 0.5]), size: 0.05, radiance: 2.5 },
  { direction: normalize([0.3, 0.6, -0.75]), size: 0.06, radiance: 3.5 },
];

/** The mean radiance in a lobe about a unit direction. `alpha` is 0 for a mirror, and 1 for a cosine lobe. */
export function studioRadiance(direction: Triple, alpha: number): number {
  const above = softStep(direction[1] / (0.1 + alpha));
  // Bright just over the horizon and dark just under it, which is what makes polished metal read as metal.
  const contrast = 1.8 * (1 - alpha) ** 2 * (2 * above - 1) * (0.5 - Math.abs(direction[1]));
  let radiance = mix(FLOOR, CEILING, above) * (1 + contrast);
  // How much the lobe widens a source, in units of 1 - cosine: 2 alpha^2 when it is narrow, and 1/2 for a cosine lobe.
  const blur = (2 * alpha ** 2) / (1 + 3 * alpha ** 2);
  for (const box of SOFT_BOXES) {
    // The box grows and dims by the same factor, so it gives the same light in all.
    const size = box.size + blur;
    const inside = size - 1 + dot(direction, box.direction);
    radiance += ((box.radiance * box.size) / size) * softStep(inside / (0.6 * box.size + blur));
  }
  return radiance;
}

/** Rises smoothly from 0 at -1 to 1 at 1. */
function softStep(x: number): number {
  const t = clamp(x, -1, 1);
  return 0.5 + t * (0.75 - 0.25 * t ** 2);
}
