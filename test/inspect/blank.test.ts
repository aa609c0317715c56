import { afterAll, expect, test } from "vitest";
import { createMaterial, createRenderer, explainBlank, scalingMatrix } from "../../src/index.ts";
import { sceneOf, solid } from "./solids.ts";

const renderer = await createRenderer({ width: 8, height: 8, threads: 1 });
afterAll(() => renderer.dispose());

const TRIANGLE = [
  [-1, -1, 0],
  [1, -1, 0],
  [0, 1, 0],
];
const camera = (eye, target = [0, 0, 0], near = 1, far = 100) => ({
  camera: { eye, target, up: [0, 1, 0], projection: { type: "perspective", fovY: 40, near, far } },
});
const changed = (changes) => ({ objects: [solid("a", TRIANGLE, changes)] });

test.each([
  [{}, undefined],
  [camera([0, 0, 0.1], [0, 0, 0], 0.01), undefined],
  [{ objects: [] }, "no objects"],
  [camera([0, 0, 5], [0, 0, 9]), "behind the camera"],
  [camera([0, 0, 5], [5, 0, 0]), "to the side"],
  [camera([0, 0, 5], [0, 0, 0], 6), "near plane"],
  [camera([0, 0, 5], [0, 0, 0], 1, 4), "far plane"],
  [camera([0, 0, -5]), "face away"],
  [camera([5, 0, 0]), "edge-on"],
  [camera([0, 0, 90]), "smaller than a pixel"],
  [changed({ matrix: scalingMatrix([0, 0, 0]) }), "no triangle has any area"],
  [changed({ material: createMaterial({ alpha: "mask", color: [1, 1, 1, 0.2] }) }), "masked out"],
  [{ lights: [], ambient: [0, 0, 0] }, "no light"],
])("a blank picture says why (%#)", async (changes, reason) => {
  const scene = { ...sceneOf(solid("a", TRIANGLE)), ...camera([0, 0, 5]), ...changes };
  expect(await explainBlank(scene, await renderer.render(scene))).toEqual(reason && expect.stringContaining(reason));
});
