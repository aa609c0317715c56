// Mipmaps and anisotropic filtering, against answers worked out by hand.
import { describe, expect, test } from "vitest";
import { createRenderer, loadScene } from "../../src/index.ts";
import { random, times } from "../peers/geometry.mjs";
import { BACKENDS, drawDocument, drawScene, pixelCamera, rectangle, sameBytes, unlit } from "../support/drawing.ts";

const grey = (width, height, level) => ({
  width,
  height,
  data: times(width * height, (at) => [...times(3, () => level(at % width, Math.floor(at / width))), 255]).flat(),
});
const over = (size, texture) => [{ mesh: rectangle(0, 0, size, size), material: unlit([1, 1, 1, 1], { texture }) }];

describe.each(BACKENDS)("%s", (backend) => {
  const draw = (texture) => drawDocument(backend, { objects: over(16, texture) });

  test("anisotropic filtering averages along a squeezed side, and leaves the other sharp", async () => {
    const stripes = grey(128, 8, (x, y) => 200 * (y % 2) + (40 * (x >> 3)) / 16);
    const column = async (more) => {
      const { rgba } = await draw({ ...stripes, data: stripes.data.map(Math.floor), ...more });
      return times(4, (y) => rgba(8, y)[0]);
    };
    expect(await column({ maxAnisotropy: 8 })).toEqual([70, 70, 170, 170]);
    expect(await column({ maxAnisotropy: 4 })).toEqual([120, 120, 120, 120]);
    expect(await column({})).toEqual([120, 120, 120, 120]);
  });

  test("its taps cover the whole footprint", async () => {
    const { rgba } = await draw({ ...grey(96, 8, (x) => (x % 6 < 3 ? 200 : 0)), maxAnisotropy: 16 });
    expect(rgba(5, 5)[0]).toBe(100);
  });

  // A check of single texels is grey from the second level on. The level is log2(size / 16).
  test.each([
    ["nearest", "nearest", 20, [0, 200]],
    ["nearest", "nearest", 24, [100]],
    ["bilinear", "nearest", 24, [100]],
    ["nearest", "linear", 20, [32, 168]],
    ["nearest", "none", 48, [0, 200]],
  ])("%s with %s mipmaps, %i texels on 16 pixels", async (filter, mipmaps, size, levels) => {
    const { color } = await draw({ ...grey(size, size, (x, y) => 200 * ((x + y) % 2)), filter, mipmaps });
    expect(new Set(color.filter((_, at) => at % 4 === 0))).toEqual(new Set(levels));
  });

  test.each([
    [7, 5],
    [300, 3],
    [1, 37],
    [258, 130],
    [64, 32],
  ])("the last mipmap of %i x %i is the mean of all texels", async (width, height) => {
    const next = random(width);
    const levels = times(width * height, (at) => Math.floor(next(0, at % width < 2 ? 50 : 256)));
    const texture = { ...grey(width, height, (x, y) => levels[y * width + x]), transform: [999, 0, 0, 999, 0, 0] };
    const mean = levels.reduce((sum, level) => sum + level) / levels.length;
    expect(Math.abs((await draw(texture)).rgba(4, 9)[0] - mean)).toBeLessThan(0.52);
  });
});

test("the texels that earlier frames had built change no byte", async () => {
  const next = random(1);
  const noise = { ...grey(260, 203, () => Math.floor(next(0, 256))), maxAnisotropy: 16 };
  const scene = await loadScene({ version: 1, camera: pixelCamera(300, 300), objects: over(300, noise) });
  const options = { width: 300, height: 300, backend: "simd" };
  const renderer = await createRenderer({ ...options, threads: 2 });
  for (const [scale, shift] of [
    [0.1, 0.4],
    [20, 0],
    [0.2, 0.9],
    [5, 0],
    [1, 0],
    [2.5, 0],
  ]) {
    scene.objects[0].material.texture.transform = [scale, 0, 0, 0.6 * scale, 0, shift];
    const { color } = await renderer.render(scene);
    expect(sameBytes(color, (await drawScene(scene, options)).color)).toBe(true);
  }
  await renderer.dispose();
});
