// A rough surface as many tiny mirrors (glTF 2.0, appendix B). `alpha` is the roughness squared, and a name such as
// `nh` is a cosine: between the normal, the light, the eye (v) and the vector halfway between those two.
import { mix, type Vec3 } from "../vector.ts";

/** GGX: the density of microfacets that face along the halfway vector. */
export function distribution(nh: number, alpha: number): number {
  return alpha ** 2 / (Math.PI * mix(Math.max(0, 1 - nh ** 2), 1, alpha ** 2) ** 2);
}

/** Smith's height-correlated share of microfacets that both light and eye see, over 4 (n.l) (n.v). */
export function visibility(nl: number, nv: number, alpha: number): number {
  return 0.5 / (nv * Math.sqrt(mix(nl ** 2, 1, alpha ** 2)) + nl * Math.sqrt(mix(nv ** 2, 1, alpha ** 2)));
}

/** Fresnel's head-on reflectance between two indices of refraction. */
export function headOnReflectance(ior: number, outside: number): number {
  return ((ior - outside) / (ior + outside)) ** 2;
}

/** Schlick: how far reflectance has gone from its head-on value to its grazing one. */
export function schlick(cosine: number): number {
  return (1 - cosine) ** 5;
}

/** Both terms for a surface that is rougher one way. Vectors are given along the tangent, bitangent and normal. */
export function stretchedLobe(l: Vec3, v: Vec3, h: Vec3, alongTangent: number, across: number): number {
  const stretched = ([x, y, z]: Vec3): number => Math.sqrt((alongTangent * x) ** 2 + (across * y) ** 2 + z ** 2);
  const density =
    1 / (Math.PI * alongTangent * across * ((h[0] / alongTangent) ** 2 + (h[1] / across) ** 2 + h[2] ** 2) ** 2);
  return (density * 0.5) / (Math.abs(v[2]) * stretched(l) + l[2] * stretched(v));
}
