// With `reuseBuffers`, depths are written only once somebody reads them. They must be those of any other renderer.
import { expect, onTestFinished, test, vi } from "vitest";
import { createRenderer, loadScene } from "../../src/index.ts";
import { PassRunner } from "../../src/simd/pass-runner.ts";
import { drawScene, pixelCamera, rectangle, sameBytes, unlit } from "../support/drawing.ts";
import { seedsOf } from "../support/fuzz.ts";
import { randomScene } from "../support/random-scene.ts";

async function reusing(options) {
  const renderer = await createRenderer({ backend: "simd", ...options, reuseBuffers: true });
  onTestFinished(() => renderer.dispose());
  return renderer;
}

const SIZE = { width: 16, height: 16 };
const squareAt = (depth, more) =>
  loadScene({
    version: 1,
    camera: pixelCamera(16, 16),
    objects: [{ mesh: rectangle(0, 0, 8, 16, depth), material: unlit([1, 0, 0, 1], more) }],
  });

test.each(seedsOf(30))("random scene %i has the same depths", async (seed) => {
  const { scene, picture } = randomScene(seed);
  const wanted = await drawScene(scene, { ...picture, backend: "simd" });
  const frame = await (await reusing({ ...picture, threads: 2 })).render(scene);
  expect(sameBytes(frame.color, wanted.color)).toBe(true);
  frame.color.fill(7);
  expect(sameBytes(frame.depth, wanted.depth)).toBe(true);
  expect(frame.color.every((level) => level === 7)).toBe(true);
});

test("only the first frame whose depths are read is scanned twice", async () => {
  const [renderer, finishes] = [await reusing(SIZE), vi.spyOn(PassRunner.prototype, "finishDepths")];
  onTestFinished(() => finishes.mockRestore());
  await renderer.render(await squareAt(0.1));
  for (const depth of [0.2, 0.3, 0.4]) {
    const frame = await renderer.render(await squareAt(depth));
    expect([frame.depth[0], frame.depth[15]]).toEqual([expect.closeTo(depth), 1]);
  }
  expect(finishes).toHaveBeenCalledTimes(1);
});

test("they are the frame's own after the scene has changed and the renderer is gone", async () => {
  const [renderer, scene] = [await reusing(SIZE), await squareAt(0.25)];
  const frame = await renderer.render(scene);
  scene.objects[0].matrix[14] = -3;
  await renderer.dispose();
  expect({ ...frame }.depth[0]).toBeCloseTo(0.25);
});

test("a frame that another is waiting behind keeps its own", async () => {
  const [renderer, near, far] = [await reusing(SIZE), await squareAt(0.25), await squareAt(0.75)];
  const frames = await Promise.all([renderer.render(near), renderer.render(far)]);
  expect(frames.map(({ depth }) => depth[0])).toEqual([expect.closeTo(0.25), expect.closeTo(0.75)]);
});

test("reading those of an old frame does not disturb the latest", async () => {
  const renderer = await reusing(SIZE);
  const [old, latest] = [await renderer.render(await squareAt(0.25)), await renderer.render(await squareAt(0.75))];
  expect(old.depth).toHaveLength(256);
  expect(latest.depth[0]).toBeCloseTo(0.75);
});

test("a blended surface that writes depth is among them", async () => {
  const frame = await (await reusing(SIZE)).render(await squareAt(0.25, { alpha: "blend", depthWrite: true }));
  expect(frame.depth[0]).toBeCloseTo(0.25);
});

test("the field can be frozen or set like any other", async () => {
  expect(Object.freeze(await (await reusing(SIZE)).render(await squareAt(0.25))).depth[0]).toBeCloseTo(0.25);
  const [frame, own] = [await (await reusing(SIZE)).render(await squareAt(0.25)), new Float32Array(1)];
  frame.depth = own;
  expect(frame.depth).toBe(own);
});
