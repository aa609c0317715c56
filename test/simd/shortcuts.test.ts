// The places where the kernel shades less often than the reference, and must not show it.
import { expect, test } from "vitest";
import { times } from "../peers/geometry.mjs";
import { BACKENDS, drawDocument, inPixels, unlit } from "../support/drawing.ts";

const drawBoth = (document) => Promise.all(BACKENDS.map((backend) => drawDocument(backend, document)));

const worstDifference = (a, b) =>
  a.color.reduce((worst, level, at) => Math.max(worst, Math.abs(level - b.color[at])), 0);

test.each([4, 30, 120, 400, 1500])(
  "a highlight of shininess %i on a flat face is the reference's",
  async (shininess) => {
    const mesh = { positions: [-9, -9, 0, 9, -9, 0, 0, 9, 0], uvs: [0, 0, 1, 0, 0, 1] };
    const texture = { width: 1, height: 1, data: [40, 90, 0, 255] };
    for (const pattern of [{}, { texture }]) {
      const [reference, simd] = await drawBoth({
        width: 96,
        height: 96,
        encoding: "srgb",
        camera: { eye: [0, 0, 5], projection: { type: "perspective", fovY: 8, near: 1, far: 9 } },
        lights: [{ type: "directional", direction: [0.25, 0.1, -1] }],
        objects: [{ mesh, material: { color: [0.1, 0, 0.2, 1], specular: [0.8, 0.8, 0.8], shininess, ...pattern } }],
      });
      expect(reference.rgba(0, 95)).not.toEqual(reference.rgba(95, 0));
      expect(worstDifference(reference, simd)).toBeLessThanOrEqual(1);
    }
  },
);

test("sectors that share only their tip keep smooth edges between them", async () => {
  const rim = (k) => [8 + 7.5 * Math.cos(0.3 + (k * Math.PI) / 3), 8 + 7.5 * Math.sin(0.3 + (k * Math.PI) / 3)];
  const mesh = {
    positions: inPixels([8, 8], ...times(6, (k) => [rim(k), rim(k + 1)]).flat()),
    colors: [0, 0, 0, 1, ...times(12, (k) => [k & 2 ? 1 : 0, 0, 0, 1]).flat()],
    indices: times(6, (k) => [0, 2 * k + 1, 2 * k + 2]).flat(),
  };
  const objects = [{ mesh, material: unlit([1, 1, 1, 1]) }];
  const [reference, simd] = await drawBoth({ objects, samples: 4 });
  expect(worstDifference(reference, simd)).toBeLessThanOrEqual(2);
});

test("a floor's mipmap levels, which blocks interpolate, are the reference's from magnified to far away", async () => {
  const data = times(64 * 64, (at) => [(at ^ (at >> 6)) & 4 ? 255 : 60, 4 * (at & 63), 128, 255]).flat();
  const mesh = { positions: [-90, 0, 9, 90, 0, 9, 0, 0, -60], uvs: [-30, 3, 30, 3, 0, -20] };
  const material = unlit([1, 1, 1, 1], { texture: { width: 64, height: 64, data, filter: "trilinear" } });
  const camera = { eye: [0, 2, 4], projection: { type: "perspective", fovY: 50, near: 0.1, far: 99 } };
  const [reference, simd] = await drawBoth({ width: 256, height: 256, camera, objects: [{ mesh, material }] });
  expect(reference.rgba(128, 250)).not.toEqual(reference.rgba(128, 20));
  expect(worstDifference(reference, simd)).toBeLessThanOrEqual(1);
});

test.each(["none", "neutral", "aces", "agx", "reinhard", "cineon"])(
  "the usual glTF material has the reference's colours under the curve %s",
  async (toneMapping) => {
    const [reference, simd] = await drawBoth({
      width: 32,
      height: 32,
      encoding: "srgb",
      toneMapping,
      camera: { eye: [0, 0, 5], projection: { type: "perspective", fovY: 8, near: 1, far: 9 } },
      lights: times(3, (k) => ({ type: "directional", direction: [k - 1, 0.3, -1], color: [1, 0.5 + k, 0.3] })),
      objects: [{ mesh: { shape: "sphere" }, material: { shading: "pbr", metallic: 0.3, roughness: 0.5 } }],
    });
    expect(new Set(reference.color).size).toBeGreaterThan(10);
    expect(worstDifference(reference, simd)).toBeLessThanOrEqual(1);
  },
);
