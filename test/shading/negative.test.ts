// Documents may hold colours with negative channels, which take light away.
import { expect, test } from "vitest";
import { BACKENDS, drawScene } from "../support/drawing.ts";
import { object, pane, sceneOf } from "./scenes.ts";

const SIZE = { width: 16, height: 16 };
const white = { shading: "phong", color: [1, 1, 1, 1], specular: [0, 0, 0] };
const ambient = [0.6, 0.6, 0.6];

test.each(BACKENDS)("%s: a negative emission darkens its channel", async (backend) => {
  const scene = sceneOf([object(pane(0), { ...white, emissive: [-0.2, 0, 0] })], { ambient });
  expect([...(await drawScene(scene, { ...SIZE, backend })).rgba(8, 8)]).toEqual([102, 153, 153, 255]);
});

test.each(BACKENDS)("%s: a negative light takes nothing from its own shadow", async (backend) => {
  // The light comes in at 45 degrees, so the small pane, which is out of view, shadows the middle.
  const lights = [{ type: "directional", direction: [-1, 0, -1], color: [-0.2 * Math.SQRT2, 0, 0], shadow: true }];
  const scene = sceneOf([object(pane(0), white), object(pane(2, 0.4, 2), white)], { ambient, lights });
  const frame = await drawScene(scene, { ...SIZE, backend });
  expect([frame.rgba(1, 1)[0], frame.rgba(8, 8)[0]]).toEqual([102, 153]);
});
