// Meshes that are bent in the kernel, or that take over another's clusters, must look as if they were new and still.
import { afterAll, describe, expect, test, vi } from "vitest";
import { bendMesh } from "../../src/animation/bend.ts";
import {
  createMaterial,
  createRenderer,
  createScene,
  createShape,
  matrixProduct,
  rotationMatrix,
  scalingMatrix,
  translationMatrix,
} from "../../src/index.ts";
import { meshBounds, roughBounds } from "../../src/scene/bounds.ts";
import * as clusters from "../../src/simd/memory/clusters.ts";

const SIZE = { width: 96, height: 96, backend: "simd", threads: 1 };
const renderer = await createRenderer(SIZE);
afterAll(() => renderer.dispose());
const cuts = vi.spyOn(clusters, "cutClusters");

const ball = await createShape("sphere", { segments: 72 });
const count = ball.positions.length / 3;
const perVertex = (make) =>
  Float32Array.from(
    Array.from({ length: count }, (_, at) => make(...ball.positions.subarray(3 * at, 3 * at + 3))).flat(),
  );
const bumps = { width: 1, height: 1, data: Uint8Array.of(200, 100, 220, 255), filter: "nearest", wrap: "repeat" };
const camera = {
  eye: [1, 1, 5],
  target: [0, 0, 0],
  up: [0, 1, 0],
  projection: { type: "perspective", fovY: 45, near: 1, far: 9 },
};

function sceneOf(mesh, material, scale = 1) {
  const object = { mesh, matrix: scalingMatrix([scale, scale, scale]), material: createMaterial(material) };
  return createScene({ camera, objects: [object] });
}

async function drawAnew(scene) {
  const fresh = await createRenderer(SIZE);
  return fresh.render(scene).finally(() => fresh.dispose());
}

/** How many bytes are more than two levels apart. */
const countApart = (a, b) => a.color.filter((level, at) => Math.abs(level - b.color[at]) > 2).length;

describe("a bent mesh", () => {
  const targets = [
    {
      positions: perVertex((x) => [0, x * x, 0]),
      normals: perVertex((x) => [-x, 0, 0]),
      colors: perVertex(() => [-1, 0, 0, 0]),
    },
  ];
  // Two sets, whose weights do not add up to 1, and are all 0 at the bottom.
  const influences = [0, 1].map((set) => ({
    joints: perVertex(() => [set, 2, 0, 0]),
    weights: perVertex((x, y) => (y < -0.9 ? [0, 0, 0, 0] : [set ? 1 + y : 1 - y, Math.abs(x) / 4, 0, 0])),
  }));
  const paletteAt = (time, size) =>
    Float64Array.from(
      [
        rotationMatrix([0, 0, 1], 10 * time),
        translationMatrix([0.2 * time, 0, 0]),
        scalingMatrix([1, 0.5, 1 + time]),
      ].flatMap((joint) => matrixProduct(scalingMatrix([size, size, size]), joint)),
    );
  const rest = { ...ball, colors: perVertex(() => [1, 1, 1, 1]), tangents: perVertex((x, _, z) => [z, 0.01, -x, -1]) };

  test.each([
    ["skinned", rest, {}, 1],
    ["only morphed", rest, {}, 0],
    ["without normals", { ...rest, normals: undefined }, {}, 1],
    ["with a normal map", rest, { shading: "pbr", metallic: 0, normalTexture: bumps }, 1],
    ["blended", rest, { alpha: "blend", color: [1, 1, 1, 0.5] }, 1],
    ["tiny", rest, {}, 1e-6],
  ])("%s is cut once, and drawn as its vertices say", async (_, mesh, material, size) => {
    const own = { ...mesh };
    const poses = [0.5, 2, 1].map((time) =>
      bendMesh(own, { targets, weights: [time / 3], influences, palette: size ? paletteAt(time, size) : undefined }),
    );
    cuts.mockClear();
    const frames = [];
    for (const pose of poses) frames.push(await renderer.render(sceneOf(pose, material, 1 / (size || 1))));
    expect(cuts).toHaveBeenCalledTimes(1);
    for (const [at, pose] of poses.entries()) {
      expect(countApart(frames[at], await drawAnew(sceneOf({ ...pose }, material, 1 / (size || 1))))).toBeLessThan(20);
      const [rough, exact] = [roughBounds(pose), meshBounds(pose)];
      expect([0, 1, 2].filter((k) => rough.min[k] > exact.min[k] || rough.max[k] < exact.max[k])).toEqual([]);
    }
    expect(countApart(frames[0], frames[1])).toBeGreaterThan(1000);
  });
});

describe("a new mesh with the old one's indices", () => {
  async function expectAsNew(mesh, wantedCuts) {
    cuts.mockClear();
    const frame = await renderer.render(sceneOf(mesh));
    expect(cuts).toHaveBeenCalledTimes(wantedCuts);
    expect(countApart(frame, await drawAnew(sceneOf(mesh)))).toBe(0);
  }
  const copy = () => ({ ...structuredClone(ball), normals: undefined, colors: perVertex(() => [1, 1, 1, 1]) });

  test("keeps the clusters, whether its arrays are new or were written to", async () => {
    const mesh = copy();
    await renderer.render(sceneOf(mesh));
    await expectAsNew({ ...mesh, positions: perVertex((x, y, z) => [y > 0.5 ? Number.NaN : x, y, z]) }, 0);
    mesh.positions.set(perVertex((x, y, z) => [-z, 1.3 * y, x]));
    mesh.colors.fill(0.5);
    await expectAsNew({ ...mesh }, 0);
  });

  test("is cut anew if the indices were written to, or once its neighbours are scattered", async () => {
    const mesh = copy();
    await renderer.render(sceneOf(mesh));
    mesh.indices.reverse();
    await expectAsNew({ ...mesh }, 1);
    const scattered = { ...mesh, positions: mesh.positions.map((_, at) => Math.sin(at * at)) };
    for (const wantedCuts of [0, 1, 0]) await expectAsNew(scattered, wantedCuts);
  });
});
