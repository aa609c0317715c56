// Seeded fuzzing of both back ends with extreme coordinates and sizes.

import { mat4 } from "gl-matrix";
import { describe, expect, test } from "vitest";
import { createRenderer, loadScene } from "../../src/index.ts";
import { knot, random, times } from "../peers/geometry.mjs";
import { BACKENDS, drawDocument, drawScene, inPixels, rectangle, sameBytes, unlit } from "../support/drawing.ts";
import { seedsOf } from "../support/fuzz.ts";
import { randomScene } from "../support/random-scene.ts";

/** These overflow Float32 in the divide, which few seeds do. */
const OVERFLOWING_SEEDS = [354, 3820];
const EXTREMES = [0, -0, 1, -1, 1e-45, 1e-38, 1e-20, 1e-7, 1e7, 1e19, 1e30, 3.4e38, Infinity, Number.NaN];
const SIZES = [
  [1, 1],
  [1, 300],
  [3, 2],
  [5, 7],
  [127, 9],
  [129, 131],
  [8192, 2],
  [2, 8192],
  [16384, 1],
  [61, 47],
];

/** A random scene with some of its numbers made extreme. */
function damagedScene(seed) {
  const next = random(seed + 1e6);
  const pick = (choices) => choices[Math.floor(next(0, choices.length)) % choices.length];
  const extreme = () => pick(EXTREMES) * pick([1, -1]);
  const finite = () => [extreme()].find(Number.isFinite) ?? 0;
  const { scene, picture } = randomScene(seed);
  for (const { mesh, matrix, material } of scene.objects) {
    for (const values of [mesh.positions, mesh.normals, mesh.uvs, mesh.colors]) {
      const share = pick([0, 0.02, 0.3]);
      for (let at = 0; at < (values?.length ?? 0); at++) if (next() < share) values[at] = extreme();
    }
    if (next() < 0.3) matrix[Math.floor(next(0, 15.99))] = finite();
    if (next() < 0.1) mat4.scale(matrix, matrix, times(3, finite));
    if (next() < 0.2) material[pick(["shininess", "roughness", "metallic", "normalScale"])] = Math.abs(finite());
    if (next() < 0.1) material.lineWidth = material.pointSize = pick([1e-9, 0.3, 1024]);
    if (next() < 0.1 && material.texture) material.texture.transform = times(6, finite);
  }
  if (next() < 0.2) Object.assign(scene.camera.projection, { near: pick([1e-30, 1e-6, 1]), far: pick([2, 1e9, 1e30]) });
  if (next() < 0.7) scene.lights[0].shadow = false;
  const [width, height] = pick(SIZES);
  for (const { mesh } of scene.objects) {
    if (mesh.indices && next() < 0.1) mesh.indices = pick([new Uint32Array(0), mesh.indices.map((k) => k % 2)]);
  }
  return { scene, width, height, samples: picture.samples };
}

test.each(BACKENDS)("%s survives extreme scenes, and then draws as it did before", { timeout: 0 }, async (backend) => {
  const renderers = {
    1: await createRenderer({ width: 1, height: 1, backend }),
    4: await createRenderer({ width: 1, height: 1, backend, samples: 4 }),
  };
  const witness = randomScene(2).scene;
  const drawWitness = async (renderer) => {
    renderer.resize(40, 30);
    return (await renderer.render(witness)).color.slice();
  };
  const before = { 1: await drawWitness(renderers[1]), 4: await drawWitness(renderers[4]) };
  for (const seed of [...seedsOf(150), ...OVERFLOWING_SEEDS]) {
    const { scene, width, height, samples } = damagedScene(seed);
    const renderer = renderers[samples];
    renderer.resize(width, height);
    const { depth } = await renderer
      .render(scene)
      .catch((error) => Promise.reject(new Error(`seed ${seed}`, { cause: error })));
    expect(
      depth.every((z) => z >= 0 && z <= 1),
      `depths of seed ${seed}`,
    ).toBe(true);
    expect(sameBytes(await drawWitness(renderer), before[samples]), `the frame after seed ${seed}`).toBe(true);
  }
  await Promise.all([renderers[1].dispose(), renderers[4].dispose()]);
});

describe.each(BACKENDS)("%s", (backend) => {
  test.each(SIZES)("a rectangle over a picture of %i x %i fills all of it", async (width, height) => {
    for (const samples of [1, 4]) {
      const objects = [{ mesh: rectangle(0, 0, width, height), material: unlit([1, 1, 1, 1]) }];
      const { color } = await drawDocument(backend, { width, height, samples, objects });
      expect(color.every((level) => level === 255)).toBe(true);
    }
  });

  test("primitives with NaN, infinite or coinciding corners are skipped, and their neighbours drawn", async () => {
    const good = [
      [0, 0],
      [0, 40],
      [40, 0],
    ];
    const positions = inPixels(
      ...good.with(0, [Number.NaN, 0, 0.1]),
      ...good.with(1, [0, Infinity, 0.1]),
      [3, 3, 0.1],
      [9, 9, 0.1],
      [6, 6, 0.1],
      ...good,
    );
    const { depth } = await drawDocument(backend, {
      objects: [{ mesh: { positions }, material: unlit([1, 1, 1, 1]) }],
    });
    expect(new Set(depth)).toEqual(new Set([0.5]));
  });

  test("a wireframe without any edge leaves the other objects as they are", async () => {
    const square = { mesh: rectangle(0, 0, 16, 16), material: unlit([1, 0, 0, 1]) };
    const collapsed = {
      mesh: { positions: inPixels([3, 3], [3, 3], [3, 3]) },
      material: { edges: { show: "wireframe" } },
    };
    const { rgba } = await drawDocument(backend, { objects: [collapsed, square] });
    expect(rgba(8, 8)).toEqual([255, 0, 0, 255]);
  });

  test("a matrix that flattens an object leaves it lit as a plane", async () => {
    const flat = { mesh: rectangle(0, 0, 16, 16), matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, -5, 1] };
    const nothing = { mesh: rectangle(0, 0, 16, 16), matrix: Array(16).fill(0) };
    const lights = [{ type: "directional", direction: [0, 0, -1], color: [1, 1, 1] }];
    expect((await drawDocument(backend, { objects: [nothing, flat], lights, ambient: [0, 0, 0] })).rgba(8, 8)).toEqual([
      255, 255, 255, 255,
    ]);
  });

  test.each([
    [2 ** -60, 0],
    [2 ** -20, 0],
    [2 ** 50, 0],
    [1, 2 ** 32],
  ])("a scene scaled by %f and moved by %f looks the same", async (scale, offset) => {
    const draw = async (k, move) => {
      const mesh = knot(60, 10);
      const scene = await loadScene({
        version: 1,
        camera: {
          eye: [move, k, 8 * k],
          target: [move, 0, 0],
          up: [0, 1, 0],
          projection: { type: "perspective", fovY: 50, near: k, far: 20 * k },
        },
        lights: [
          { type: "point", position: [move + 4 * k, 4 * k, 4 * k], color: [1, 1, 1], intensity: 20 * k * k },
          { type: "directional", direction: [1, -2, -1], color: [0.4, 0.4, 0.4], shadow: true },
        ],
        objects: [
          {
            mesh: { ...mesh, positions: mesh.positions.map((x) => x * k) },
            matrix: mat4.fromTranslation([], [move, 0, 0]),
            material: { faceted: true, specular: [0.3, 0.3, 0.3] },
          },
        ],
      });
      return (await drawScene(scene, { width: 80, height: 80, backend })).color;
    };
    const [plain, extreme] = [await draw(1, 0), await draw(scale, offset)];
    expect(plain.filter((level, at) => Math.abs(level - extreme[at]) > 2).length).toBeLessThan(12);
    expect(new Set(plain).size).toBeGreaterThan(100);
  });
});
