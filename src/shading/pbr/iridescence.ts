// KHR_materials_iridescence: light that a thin film's two faces reflect interferes, which tints the reflection by the
// angle. This is Belcour and Barla's sum, which goes over all wavelengths at once.
import type { Context } from "../types.ts";
import { add, clamp, dot, each, largest, mix, mixColors, saturate, type Vec3 } from "../vector.ts";
import { headOnReflectance, schlick } from "./microfacets.ts";
import type { Reflectance } from "./surface.ts";

/** The eye's response to X, Y and Z as bell curves over the wavenumber, in 1 / nm. The last is X's second hump. */
const BELLS = [
  { height: 5.4856e-13, centre: 1.681e-3, variance: 4.3278e-9 },
  { height: 4.4201e-13, centre: 1.7953e-3, variance: 9.3046e-9 },
  { height: 5.2481e-13, centre: 2.2084e-3, variance: 6.6121e-9 },
  { height: 9.747e-14, centre: 2.2399e-3, variance: 4.5282e-9 },
];
/** Makes the area under Y's curve 1. */
const PER_AREA = 1e9 / 1.0685e-7;
const RGB_FROM_XYZ = [
  [3.2404542, -1.5371385, -0.4985314],
  [-0.969266, 1.8760108, 0.041556],
  [0.0556434, -0.2040259, 1.0572252],
];

/** The colour of the fringes between two waves whose paths differ by `path` nanometres. */
function fringes(path: number): Vec3 {
  const phase = 2 * Math.PI * path;
  const response = (index: number): number => {
    const { height, centre, variance } = BELLS[index];
    return (
      PER_AREA *
      height *
      Math.sqrt(2 * Math.PI * variance) *
      Math.cos(centre * phase) *
      Math.exp(-variance * phase ** 2)
    );
  };
  return each((k) => dot(RGB_FROM_XYZ[k], add(each(response), [response(3), 0, 0])));
}

/** The reflectance, at the cosine `nv`, of a film over a base whose head-on reflectance is `f0`. */
export function filmReflectance(f0: Vec3, nv: number, ior: number, thickness: number): Vec3 {
  const inside = Math.sqrt(saturate(1 - (1 - nv ** 2) / ior ** 2));
  const top = mix(headOnReflectance(ior, 1), 1, schlick(nv));
  const path = 2 * ior * thickness * inside;
  const [first, second] = [fringes(path), fringes(2 * path)];
  return each((k) => {
    const root = Math.sqrt(clamp(f0[k], 0, 0.9999));
    const baseIor = (1 + root) / (1 - root);
    const bottom = mix(headOnReflectance(baseIor, ior), 1, schlick(inside));
    const roundTrip = clamp(top * bottom, 1e-5, 0.9999);
    const fromInside = ((1 - top) ** 2 * bottom) / (1 - roundTrip);
    // A wave turns over where it meets a denser medium. On a round trip inside the film, only the base can be one.
    const step = Math.sqrt(roundTrip) * (baseIor < ior ? 1 : -1);
    return saturate(top + fromInside + 2 * (fromInside - (1 - top)) * (step * first[k] + step ** 2 * second[k]));
  });
}

/** The lobes stay as they are, with the head-on reflectance for which Schlick's term gives the film's at this angle. */
export function underThinFilm(bare: Reflectance, nv: number, { material, fragment }: Context): Reflectance {
  const { iridescence = 0, iridescenceIor = 1.3, iridescenceThickness = [100, 400] } = material;
  const thickness = mix(
    iridescenceThickness[0],
    iridescenceThickness[1],
    fragment.texel("iridescenceThicknessTexture")[1],
  );
  const strength = thickness > 0 ? saturate(iridescence * fragment.texel("iridescenceTexture")[0]) : 0;
  const film = filmReflectance(bare.f0, nv, Math.max(1, iridescenceIor), thickness);
  const f0 = each((k) => saturate((film[k] - schlick(nv)) / (1 - schlick(nv))));
  const dielectric = mix(bare.dielectric, largest(f0), strength);
  return { ...bare, f0: mixColors(bare.f0, f0, strength), f90: mix(bare.f90, 1, strength), dielectric };
}
