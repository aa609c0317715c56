// Whole materials in known light, through both back ends.
import { describe, expect, test } from "vitest";
import { random } from "../peers/geometry.mjs";
import { BACKENDS, drawScene } from "../support/drawing.ts";
import { BALL, environmentOf, object, pane, randomLayers, sceneOf } from "./scenes.ts";

const near = (actual, wanted, within = 1.5) => {
  for (const [k, level] of wanted.entries())
    expect(Math.abs(actual[k] - level), `${actual} for ${wanted}`).toBeLessThanOrEqual(within);
};
const colorLevels = ({ color }) => color.filter((_, at) => at % 4 < 3);
const unlit = (color) => ({ shading: "unlit", color });
const sun = (direction, intensity = 1) => ({ type: "directional", direction, color: [1, 1, 1], intensity });
const DARK = { environment: 0 };

describe.each(BACKENDS)("%s", (backend) => {
  const draw = (objects, more, size = 16) => drawScene(sceneOf(objects, more), { width: size, height: size, backend });
  const middle = async (objects, more) => (await draw(objects, more)).rgba(8, 8);

  describe("in a white furnace", () => {
    test.each([
      { metallic: 1, roughness: 0 },
      { metallic: 1, roughness: 0.6 },
      { metallic: 1, roughness: 1, anisotropy: 0.8 },
      { roughness: 0.1 },
      { roughness: 1, ior: 2.4, specularStrength: 0.5 },
      { roughness: 0.5, clearcoat: 1, clearcoatRoughness: 0.3, sheenColor: [1, 1, 1], sheenRoughness: 0.5 },
      { roughness: 0.3, transmission: 1, thickness: 0.5 },
      { roughness: 0.3, diffuseTransmission: 0.6 },
    ])("white %j vanishes", async (material) => {
      const levels = colorLevels(await draw([object(BALL, material)], { skybox: true }));
      near([Math.min(...levels), Math.max(...levels)], [128, 128], 1);
    });

    test("no material gives back more light than it gets", async () => {
      const next = random(13);
      for (let run = 0; run < 40; run++) {
        const material = randomLayers(next);
        const levels = colorLevels(await draw([object(BALL, material)], { skybox: true }, 12));
        expect(Math.max(...levels), JSON.stringify(material)).toBeLessThanOrEqual(129);
      }
    });

    test("black reflects what its index of refraction, its tint and its coat say", async () => {
      const black = (more) =>
        middle([object(pane(0), { color: [0, 0, 0, 1], roughness: 0, ...more })], { environment: 4 });
      near(await black({}), [512 * 0.04]);
      near(await black({ ior: 2.42 }), [512 * 0.1724]);
      near(await black({ specularStrength: 0.5, specularColor: [4, 1, 0] }), [512 * 0.08, 512 * 0.02, 0]);
      near(await black({ clearcoat: 1 }), [512 * (0.04 + 0.96 * 0.04)]);
      near(await black({ glossiness: 1, specular: [0.4, 0.2, 0.1] }), [512 * 0.4, 512 * 0.2, 512 * 0.1]);
    });
  });

  test("a leaf shows a light behind it, by Lambert's law and in its own colour", async () => {
    const leaf = { ior: 1, roughness: 1, diffuseTransmission: 0.5, diffuseTransmissionColor: [0, 1, 0.5] };
    near(await middle([object(pane(0), leaf)], { ...DARK, lights: [sun([0, 0, 1], Math.PI)] }), [0, 127.5, 64]);
  });

  test("sheen shows under a grazing light, and hardly under one from the eye", async () => {
    const velvet = [
      object(pane(0), { color: [0, 0, 0, 1], specularStrength: 0, sheenColor: [0, 0, 1], sheenRoughness: 0.7 }),
    ];
    near(await middle(velvet, { ...DARK, lights: [sun([0, 0, -1], 20)] }), [0, 0, 0]);
    expect((await middle(velvet, { ...DARK, lights: [sun([3, 0, -1], 20)] }))[2]).toBeGreaterThan(50);
  });

  test("anisotropy spreads a highlight along the tangent, and turns counter-clockwise", async () => {
    const brushed = async (anisotropyRotation, direction) =>
      (
        await middle([object(pane(0), { metallic: 1, roughness: 0.3, anisotropy: 0.8, anisotropyRotation })], {
          ...DARK,
          lights: [sun(direction, 0.5)],
        })
      )[0];
    expect(await brushed(0, [1, 0, -1])).toBeGreaterThan(20 * (await brushed(0, [0, 1, -1])) + 20);
    expect(await brushed(45, [1, 1, -1.41])).toBeGreaterThan(20 * (await brushed(45, [1, -1, -1.41])) + 20);
  });

  describe("glass", () => {
    const glass = { transmission: 1, roughness: 0 };
    const wall = object(pane(-2, 3), unlit([0.8, 0.8, 0.8, 1]));

    test("shows 96% of what is behind it, dimmed by Beer's law", async () => {
      const volume = { thickness: 2, attenuationDistance: 1, attenuationColor: [1, 0.5, 0.25] };
      near(await middle([object(pane(0), { ...glass, ...volume }), wall], DARK), [204 * 0.96, 204 * 0.24, 204 * 0.06]);
    });

    test("over nothing is see-through, and still has its depth", async () => {
      const frame = await draw([object(pane(0), glass)], { ...DARK, background: [0, 0, 0, 0] });
      near([frame.rgba(8, 8)[3]], [255 * 0.04]);
      expect(frame.z(8, 8)).toBeCloseTo(9 / 19, 5);
    });

    const halfWall = object(pane(-2, 3, 3), unlit([1, 1, 1, 1]));
    const rowOf = (frame, channel) => Array.from({ length: 64 }, (_, x) => frame.rgba(x, 32)[channel]);

    test("that is rough blurs an edge", async () => {
      const between = async (roughness) =>
        rowOf(await draw([object(pane(0), { ...glass, roughness }), halfWall], DARK, 64), 0).filter(
          (level) => level > 20 && level < 200,
        ).length;
      expect(await between(0)).toBe(0);
      expect(await between(0.8)).toBeGreaterThan(5);
    });

    test("that is tilted shifts an edge by Snell's law, and blue more than red", async () => {
      // 45 degrees in, 28.1 out: over a path of 1 the ray goes sin(16.9) = 0.29 aside, which is 9.3 pixels.
      const tilted = { ...pane(0), normals: Float32Array.from({ length: 12 }, (_, k) => (k % 3 === 1 ? 0 : 1)) };
      const frame = await draw([object(tilted, { ...glass, thickness: 1, dispersion: 16 }), halfWall], DARK, 64);
      const [red, green, blue] = [0, 1, 2].map((channel) => rowOf(frame, channel).findIndex((level) => level > 110));
      expect(green).toBe(41);
      expect([red < green, green < blue]).toEqual([true, true]);
    });
  });

  describe("an environment map", () => {
    const environmentMap = environmentOf((direction) => direction.map((k) => (k + 1) / 2), 128);
    const skyTowards = (target, more) => {
      const camera = {
        eye: [0, 0, 0],
        target,
        up: [0.001, 1, 0],
        projection: { type: "perspective", fovY: 1, near: 1, far: 9 },
      };
      return draw([], { environmentMap, skybox: true, camera, ...more });
    };

    test("has +y at its top, +x in its middle and +z three quarters across, and leaves no depth", async () => {
      near((await skyTowards([1, 0, 0])).rgba(8, 8), [255, 128, 128, 255]);
      near((await skyTowards([0, 0, 1])).rgba(8, 8), [128, 128, 255, 255]);
      near((await skyTowards([-0.6, 0.8, 0])).rgba(8, 8), [51, 230, 128, 255]);
      expect([...new Set((await skyTowards([1, 0, 0])).depth)]).toEqual([1]);
    });

    test("turns counter-clockwise from above, and is scaled by the exposure", async () => {
      near((await skyTowards([0, 0, -1], { environmentRotation: 90, exposure: 0.5 })).rgba(8, 8), [128, 64, 64]);
    });

    test("lights a matte surface by the cosine, which makes two thirds of a linear change", async () => {
      near(
        await middle([object(pane(0), { roughness: 1, specularStrength: 0 })], { environmentMap }),
        [127.5, 127.5, 212.5],
        3,
      );
    });
  });
});

test.each(Array.from({ length: 12 }, (_, seed) => seed))("the back ends agree on layered material %i", async (seed) => {
  const next = random(seed + 1);
  const texture = () => {
    const data = Uint8Array.from({ length: 36 }, () => next(150, 256));
    return next() < 0.5 ? undefined : { width: 3, height: 3, data, filter: "bilinear", wrap: "repeat" };
  };
  const environmentMap = seed % 3 ? environmentOf(([x, y, z]) => [1 + x, 2 * y * y, Math.abs(z)]) : undefined;
  const lamp = { type: "point", position: [2, 1, -1], color: [3, 2, 1] };
  const objects = [
    object(BALL, { color: [next(), next(), next(), 1], ...randomLayers(next, texture) }),
    object(pane(-2), { metallic: 1 }),
  ];
  const scene = sceneOf(objects, {
    environmentMap,
    encoding: "srgb",
    toneMapping: seed % 2 ? "aces" : "neutral",
    lights: [sun([1, -1, -1]), lamp],
  });
  const [reference, simd] = await Promise.all(
    BACKENDS.map((backend) => drawScene(scene, { width: 32, height: 32, backend })),
  );
  expect(reference.color.filter((level, at) => Math.abs(level - simd.color[at]) > 2).length).toBeLessThan(20);
});
