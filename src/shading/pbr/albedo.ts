// How much a lobe reflects in all, of light that comes evenly from everywhere. These integrals have no closed form, so
// they are ratios of polynomials, fitted by least squares. test/shading/lobes.test.ts holds them against the sums.
import type { Lighting } from "../../frame/types.ts";
import { dot, each, mix, saturate, type Triple, type Vec3 } from "../vector.ts";
import { schlick } from "./microfacets.ts";

/** Row j holds the coefficients of y^j times 1, x and x^2. */
type Polynomial = readonly [Vec3, Vec3, Vec3];

function evaluate(rows: Polynomial, x: number, y: number): number {
  return dot(
    each((j) => dot(rows[j], [1, x, x ** 2])),
    [1, y, y ** 2],
  );
}

// GGX, in n.v and alpha: what it reflects for each unit of head-on reflectance, and of grazing reflectance.
const HEAD_ON: Polynomial = [
  [0.000239, 0.08415, 0.286656],
  [0.321096, -0.834313, 0.5532],
  [-0.288214, 1.090785, -0.912538],
];
const GRAZING: Polynomial = [
  [0.026782, -0.063372, 0.036909],
  [-0.052903, 0.139435, -0.086504],
  [0.029313, -0.080926, 0.050684],
];
const GGX_BELOW: Polynomial = [
  [0.028694, 0.010388, 0.333174],
  [0.294576, -0.548237, 0.241488],
  [-0.287403, 1.047704, -0.120384],
];

// Sheen, in n.v and roughness.
const SHEEN: Polynomial = [
  [0.03945, -0.171307, 0.15178],
  [0.003112, 0.372561, -0.538597],
  [0.18413, -0.159265, 0.284189],
];
const SHEEN_BELOW: Polynomial = [
  [0, 0.177453, 0.778131],
  [0.187999, 0.255176, -1.836579],
  [0.038834, 0.347139, 1.051847],
];

/** The share of the light that leaves after meeting one microfacet is f0 times the first, plus f90 times the second. */
export function firstBounce(nv: number, roughness: number): [number, number] {
  const part = (above: Polynomial): number =>
    evaluate(above, nv, roughness ** 2) * (1 / evaluate(GGX_BELOW, nv, roughness ** 2));
  const headOn = saturate(part(HEAD_ON));
  return [headOn, Math.min(1 - headOn, saturate(part(GRAZING)))];
}

/** The share of its surroundings that a glossy surface reflects, for its reflectances head-on and at a grazing angle. */
export function glossyAlbedo(lighting: Lighting, f0: Triple, f90: number, nv: number, roughness: number): Vec3 {
  // The studio is no measured light, so Schlick's term will do, held down where a surface is too rough to turn mirror.
  if (!lighting.environmentMap) return each((k) => mix(f0[k], Math.max(f90 * (1 - roughness), f0[k]), schlick(nv)));
  const [headOn, grazing] = firstBounce(nv, roughness);
  // The rest meets microfacet after microfacet, and keeps its mean reflectance at each: a geometric series.
  const rest = 1 - headOn - grazing;
  return each((k) => (f0[k] * headOn + f90 * grazing) / (1 - rest * mix(f0[k], f90, 1 / 21)));
}

export function sheenAlbedo(nv: number, roughness: number): number {
  return saturate(evaluate(SHEEN, nv, roughness) / evaluate(SHEEN_BELOW, nv, roughness));
}
