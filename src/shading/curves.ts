// More tone curves. Each takes exposed light to linear light from 0 to 1.
import { dot, each, saturate, type Vec3 } from "./vector.ts";

export function reinhard(light: Vec3): Vec3 {
  return each((k) => light[k] / (1 + light[k]));
}

/** Hejl and Burgess-Dawson's fit of Cineon film. It includes a display's gamma of 2.2, which is taken out again. */
export function cineon(light: Vec3): Vec3 {
  return each((k) => {
    const x = Math.max(0, light[k] - 0.004);
    return ((x * (6.2 * x + 0.5)) / (x * (6.2 * x + 1.7) + 0.06)) ** 2.2;
  });
}

// Troy Sobotka's AgX, as Filament has it: primaries that are drawn in towards white, a logarithm, and an S-curve.
// It works in Rec. 2020, which the first matrix also converts to.
const INTO_AGX: readonly Vec3[] = [
  [0.544812, 0.373797, 0.081381],
  [0.140419, 0.754108, 0.105397],
  [0.088817, 0.17886, 0.732315],
];
const OUT_OF_AGX: readonly Vec3[] = [
  [1.127101, -0.110607, -0.016494],
  [-0.14133, 1.157824, -0.016494],
  [-0.14133, -0.110607, 1.251936],
];
const FROM_REC_2020: readonly Vec3[] = [
  [1.6605, -0.5876, -0.0728],
  [-0.1246, 1.1329, -0.0083],
  [-0.0182, -0.1006, 1.1187],
];
const DARKEST_STOP = -12.47393;
const STOPS = 16.5;

export function agx(light: Vec3): Vec3 {
  const curved = each((k) => {
    const x = saturate((Math.log2(Math.max(1e-10, dot(INTO_AGX[k], light))) - DARKEST_STOP) / STOPS);
    return -0.00232 + x * (0.1191 + x * (0.4298 + x * (-6.868 + x * (31.96 + x * (-40.14 + x * 15.5)))));
  });
  const linear = each((k) => Math.max(0, dot(OUT_OF_AGX[k], curved)) ** 2.2);
  return each((k) => dot(FROM_REC_2020[k], linear));
}
