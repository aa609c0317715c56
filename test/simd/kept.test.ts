// What the kernel builds only when it is read, or keeps from the last frame, must look as if it were all made anew.
import { afterAll, describe, expect, test, vi } from "vitest";
import {
  createMaterial,
  createRenderer,
  createScene,
  createShape,
  loadScene,
  scalingMatrix,
  translationMatrix,
} from "../../src/index.ts";
import { ShadowRunner } from "../../src/simd/shadow-runner.ts";
import { random } from "../peers/geometry.mjs";
import { drawScene, pixelCamera, rectangle, sameBytes, unlit } from "../support/drawing.ts";

const SIZE = { width: 96, height: 96, backend: "simd", threads: 1 };
const renderer = await createRenderer(SIZE);
afterAll(() => renderer.dispose());

describe("a shadow map", async () => {
  const runs = vi.spyOn(ShadowRunner.prototype, "run");
  const [ball, cube] = await Promise.all([createShape("sphere"), createShape("cube")]);
  const halfClear = (...alphas) => ({
    width: 2,
    height: 1,
    data: Uint8Array.from(alphas.flatMap((a) => [255, 255, 255, a])),
  });
  const stage = (material = {}) =>
    createScene({
      camera: {
        eye: [1, 6, 6],
        target: [0, 0, 0],
        up: [0, 1, 0],
        projection: { type: "perspective", fovY: 50, near: 1, far: 30 },
      },
      lights: [{ type: "directional", direction: [0.4, -1, 0.2], color: [1, 1, 1], shadow: true }],
      objects: [
        { mesh: cube, matrix: scalingMatrix([6, 0.1, 6]), material: createMaterial() },
        { mesh: ball, matrix: translationMatrix([0, 1.5, 0]), material: createMaterial(material) },
      ],
    });

  /** Tells how many maps the frame after the change drew. */
  async function mapsDrawnAfter(scene, change) {
    const before = await renderer.render(scene);
    change(scene);
    runs.mockClear();
    const after = await renderer.render(scene);
    const drawn = runs.mock.calls.length;
    expect(sameBytes(after.color, before.color)).toBe(false);
    expect(sameBytes(after.color, (await drawScene(scene, SIZE)).color)).toBe(true);
    return drawn;
  }

  test("is kept while only the camera moves", async () => {
    expect(await mapsDrawnAfter(stage(), ({ camera }) => (camera.eye = [-4, 5, 5]))).toBe(0);
  });

  test("is kept when the camera's move brings an object into view", async () => {
    const scene = stage();
    scene.objects.push({ mesh: ball, matrix: translationMatrix([9, 1, 0]), material: createMaterial() });
    expect(await mapsDrawnAfter(scene, ({ camera }) => (camera.eye = [1, 16, 16]))).toBe(0);
  });

  test.each([
    ["its light turns", ({ lights }) => (lights[0].direction = [-0.4, -1, 0])],
    ["an object moves", ({ objects }) => (objects[1].matrix[12] = 0.5)],
    ["an object goes", ({ objects }) => objects.pop()],
    ["vertices move", ({ objects }) => (objects[1].mesh = { ...ball, positions: ball.positions.map((k) => k ** 3) })],
  ])("is drawn again when %s", async (_, change) => {
    expect(await mapsDrawnAfter(stage(), change)).toBe(1);
  });

  test("is drawn again when a mask changes", async () => {
    const look = (texture) => ({ alpha: "mask", texture: { ...texture, filter: "nearest", wrap: "repeat" } });
    const change = ({ objects }) => (objects[1].material = createMaterial(look(halfClear(0, 255))));
    expect(await mapsDrawnAfter(stage(look(halfClear(255, 0))), change)).toBe(1);
  });
});

describe("a mipmap that is built in patches", () => {
  const next = random(5);
  // The first has squares of whole texels on each level, and ends just at the end of a strip and of a patch. The
  // border of the third fills its strip and starts a patch, and the last is narrower than a strip.
  const images = [
    [512, 128],
    [601, 75],
    [63, 71],
    [5, 300],
  ].map(([width, height]) => ({ width, height, data: new Uint8Array(4 * width * height).map(() => next(0, 256)) }));
  const cases = images.flatMap((image) => ["repeat", "clamp", "mirror"].map((wrap) => ({ ...image, wrap })));

  /** So many texels to a pixel, around a texel of the first level. */
  function windowOn(texture, [x, y], density) {
    const mesh = rectangle(0, 0, 96, 96);
    mesh.uvs = mesh.uvs.map(
      (k, at) => ((at & 1 ? y : x) + (k - 0.5) * 96 * density) / (at & 1 ? texture.height : texture.width),
    );
    const material = unlit([1, 1, 1, 1], { texture: { ...texture, filter: "trilinear" } });
    return loadScene({ version: 1, encoding: "srgb", camera: pixelCamera(96, 96), objects: [{ mesh, material }] });
  }

  test("of one texel is the mean of all 6 x 6", async () => {
    const data = new Uint8Array(4 * 36).map((_, at) => (at >= 4 * 24 || at % 4 === 3 ? 255 : 0));
    const { rgba } = await drawScene(await windowOn({ width: 6, height: 6, data, wrap: "repeat" }, [0, 0], 20), SIZE);
    // A third of white's light.
    expect(rgba(48, 48)).toEqual([156, 156, 156, 255]);
  });

  test.each(cases)("of $width x $height, with $wrap, is the reference's at its seams and edges", async (texture) => {
    for (const density of [0.3, 1.4, 2.8, 5]) {
      for (const centre of [
        [256, 32],
        [0, 0],
        [texture.width, texture.height],
      ]) {
        const scene = await windowOn(texture, centre, density);
        const [simd, reference] = [
          await drawScene(scene, SIZE),
          await drawScene(scene, { ...SIZE, backend: "reference" }),
        ];
        expect(reference.color.every((level, at) => Math.abs(level - simd.color[at]) <= 2)).toBe(true);
      }
    }
  });
});
