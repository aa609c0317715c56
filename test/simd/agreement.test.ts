import { expect, test } from "vitest";
import { drawScene, sameBytes } from "../support/drawing.ts";
import { seedsOf } from "../support/fuzz.ts";
import { randomScene } from "../support/random-scene.ts";

const seeds = seedsOf(60);

/** Colour counts by its alpha: where a pixel is nearly transparent, its colour is ill-conditioned and unseen. */
function shareDiffering({ color: a }, { color: b }, levels) {
  let count = 0;
  for (let at = 0; at < a.length; at += 4) {
    const colorGap = Math.max(...[0, 1, 2].map((k) => Math.abs(a[at + k] - b[at + k]))) * (a[at + 3] / 255);
    if (Math.max(colorGap, Math.abs(a[at + 3] - b[at + 3])) > levels) count++;
  }
  return (4 * count) / a.length;
}

/** Wide, shiny lines and points, which few seeds have. */
const SHINY_SEEDS = [515, 670];

test.each([...seeds, ...SHINY_SEEDS])("the back ends agree on random scene %i", async (seed) => {
  const { scene, picture } = randomScene(seed);
  const reference = await drawScene(scene, { ...picture, backend: "reference" });
  const simd = await drawScene(scene, { ...picture, backend: "simd" });
  // With four samples, a pixel where surfaces meet may be shaded at a different one of its samples. In a long
  // run, about one scene in 150 exceeds the limit that way: a fine mesh under a texture of noise.
  expect(shareDiffering(reference, simd, picture.samples === 1 ? 2 : 12)).toBeLessThan(
    picture.samples === 1 ? 0.003 : 0.01,
  );
  const depthsOff = reference.depth.filter((z, at) => !(Math.abs(z - simd.depth[at]) < 2e-4)).length;
  expect(depthsOff / reference.depth.length).toBeLessThan(0.003);
});

test.each(seeds.filter((seed) => seed % 4 === 0))(
  "any number of threads gives the same bytes for scene %i",
  async (seed) => {
    const { scene, picture } = randomScene(seed);
    const options = { ...picture, width: 3 * picture.width, height: 4 * picture.height, backend: "simd" };
    const alone = await drawScene(scene, options);
    const shared = await drawScene(scene, { ...options, threads: 2 + (seed % 7) });
    expect(sameBytes(shared.color, alone.color)).toBe(true);
    expect(sameBytes(shared.depth, alone.depth)).toBe(true);
  },
);
