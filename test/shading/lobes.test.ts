// Each lobe against what can be known of it: values from its specification, and sums over the hemisphere.
import { describe, expect, test } from "vitest";
import { firstBounce, sheenAlbedo } from "../../src/shading/pbr/albedo.ts";
import { filmReflectance } from "../../src/shading/pbr/iridescence.ts";
import {
  distribution,
  headOnReflectance,
  schlick,
  stretchedLobe,
  visibility,
} from "../../src/shading/pbr/microfacets.ts";
import { refract } from "../../src/shading/pbr/refraction.ts";
import { sheenLobe } from "../../src/shading/pbr/sheen.ts";
import { toneMap, undoToneMap } from "../../src/shading/tone.ts";
import { add, dot, grey, normalize } from "../../src/shading/vector.ts";

/** The integral over the directions above the plane z = 0. */
function integrate(term, steps = 160) {
  let sum = 0;
  for (let row = 0; row < steps; row++) {
    const tilt = ((row + 0.5) / steps) * (Math.PI / 2);
    for (let column = 0; column < steps; column++) {
      const turn = ((column + 0.5) / steps) * 2 * Math.PI;
      sum += term([Math.sin(tilt) * Math.cos(turn), Math.sin(tilt) * Math.sin(turn), Math.cos(tilt)]) * Math.sin(tilt);
    }
  }
  return (sum * Math.PI ** 2) / steps ** 2;
}

const eyeAt = (nv) => [Math.sqrt(1 - nv ** 2), 0, nv];
const GRID = [0.35, 0.6, 0.8, 1].flatMap((roughness) => [0.15, 0.4, 0.7, 1].map((nv) => [roughness, nv]));

describe("GGX", () => {
  test.each([0.1, 0.4, 1])("microfacets of alpha %d cover the surface once", (alpha) => {
    expect(integrate((h) => distribution(h[2], alpha) * h[2])).toBeCloseTo(1, 2);
  });

  test("at roughness 1, seen head-on, reflects 1 - ln 2", () => {
    expect(
      integrate((l) => distribution(normalize(add(l, [0, 0, 1]))[2], 1) * visibility(l[2], 1, 1) * l[2]),
    ).toBeCloseTo(1 - Math.LN2, 3);
  });

  test.each(GRID)("of roughness %d at n.v = %d reflects what the fit says", (roughness, nv) => {
    const sum = (share) =>
      integrate((l) => {
        const h = normalize(add(l, eyeAt(nv)));
        return (
          share(schlick(dot(l, h))) * distribution(h[2], roughness ** 2) * visibility(l[2], nv, roughness ** 2) * l[2]
        );
      });
    const [headOn, grazing] = firstBounce(nv, roughness);
    expect(Math.abs(headOn - sum((s) => 1 - s))).toBeLessThan(0.05);
    expect(Math.abs(grazing - sum((s) => s))).toBeLessThan(0.02);
  });

  test("stretched alike both ways is itself, and stretched one way spreads that way", () => {
    const [l, v] = [normalize([0.3, -0.5, 1]), eyeAt(0.8)];
    const h = normalize(add(l, v));
    expect(stretchedLobe(l, v, h, 0.3, 0.3)).toBeCloseTo(distribution(h[2], 0.3) * visibility(l[2], v[2], 0.3), 10);
    const towards = (light) => stretchedLobe(light, [0, 0, 1], normalize(add(light, [0, 0, 1])), 0.6, 0.1);
    expect(towards(normalize([1, 0, 1]))).toBeGreaterThan(20 * towards(normalize([0, 1, 1])));
    expect(integrate((light) => towards(light) * light[2])).toBeLessThan(1);
  });
});

test.each(GRID)("sheen of roughness %d at n.v = %d reflects what the fit says", (roughness, nv) => {
  const sum = integrate((l) => sheenLobe(l[2], nv, normalize(add(l, eyeAt(nv)))[2], roughness ** 2));
  expect(sum).toBeLessThan(1);
  expect(Math.abs(sheenAlbedo(nv, roughness) - sum)).toBeLessThan(0.035);
});

describe("a thin film", () => {
  const glass = grey(0.04);
  const ior = Math.sqrt(1.5);

  test("a quarter of a green wave thick, on glass, cancels the green reflection, and half a wave leaves it", () => {
    expect(filmReflectance(glass, 1, ior, 550 / 4 / ior)[1]).toBeLessThan(0.003);
    expect(filmReflectance(glass, 1, ior, 550 / 2 / ior)[1]).toBeCloseTo(0.04, 2);
  });

  test("that is thick has no colour, and reflects as two faces do", () => {
    const face = headOnReflectance(ior, 1);
    for (const level of filmReflectance(glass, 1, ior, 20000)) expect(level).toBeCloseTo((2 * face) / (1 + face), 5);
  });
});

test("glass, water and diamond reflect 4%, 2% and 17% head-on", () => {
  expect([1.5, 1.33, 2.42].map((ior) => Math.round(100 * headOnReflectance(ior, 1)))).toEqual([4, 2, 17]);
});

test("a ray that meets glass at 45 degrees goes on at 28.1", () => {
  const [x, y, z] = refract({ normal: [0, 0, 1], toEye: normalize([1, 0, 1]) }, 1.5);
  expect(Math.hypot(x, y, z)).toBeCloseTo(1, 10);
  expect((Math.atan2(-x, -z) * 180) / Math.PI).toBeCloseTo(28.1255, 3);
});

describe("tone mapping", () => {
  test("ACES shows middle grey as its curve says", () => {
    // 0.18 / 0.6 = 0.3, and (0.3 (0.3 + 0.0245786) - 0.000090537) / (0.3 (0.983729 x 0.3 + 0.432951) + 0.238081) = 0.2131.
    for (const level of toneMap(grey(0.18), { toneMapping: "aces", exposure: 1 })) expect(level).toBeCloseTo(0.2131, 3);
  });

  test.each(["neutral", "aces", "none"])("%s can be undone", (toneMapping) => {
    const lighting = { toneMapping, exposure: 1.5 };
    for (const color of [[0.7, 0.3, 0.1], [0.02, 0.3, 0.5], grey(0.01)]) {
      const again = toneMap(undoToneMap(color, lighting), lighting);
      for (let k = 0; k < 3; k++) expect(again[k]).toBeCloseTo(color[k], 4);
    }
  });
});
