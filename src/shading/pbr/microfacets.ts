// A rough surface as many tiny mirrors (glTF 2.0, appendix B). `alpha` is the roughness squared, and a name such as
// `nh` is a cosine: between the normal, the light, the eye (v) and the vector halfway between those two.
import { mix } from "../vector.ts";

/** GGX: the density of microfacets that face along the halfway vector. */
export function distribution(nh: number, alpha: number): number {
  return alpha ** 2 / (Math.PI * mix(Math.max(0, 1 - nh ** 2), 1, alpha ** 2) ** 2);
}

/** Smith's height-correlated share of microfacets that both light and eye see, over 4 (n.l) (n.v). */
export function visibility(nl: number, nv: number, alpha: number): number {
  return 0.5 / (nv * Math.sqrt(mix(nl ** 2, 1, alpha ** 2)) + nl * Math.sqrt(mix(nv ** 2, 1, alpha ** 2)));
}

/** Schlick: how far reflectance has gone from its head-on value to its grazing one. */
export function schlick(cosine: number): number {
  return (1 - cosine) ** 5;
}
