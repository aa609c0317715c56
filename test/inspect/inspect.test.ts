import { describe, expect, test } from "vitest";
import {
  createRenderer,
  describeCamera,
  frameParts,
  listParts,
  perspectiveDivide,
  project,
  renderSheet,
  selectParts,
  transformPoint,
} from "../../src/index.ts";
import { box, sceneOf } from "./solids.ts";

const traced = ({ worldFromPixel, width }, depth, x, y) =>
  perspectiveDivide(transformPoint(worldFromPixel, [x, y, depth[y * width + x]]));

describe("parts", () => {
  const scene = sceneOf(
    box("Base", [0, 0, 0], [100, 1, 100]),
    box("screw 1", [0, 1, 0], [1, 2, 1], { groups: ["lid"] }),
    box("screw 2", [2, 1, 0], [3, 2, 1], { groups: ["lid"] }),
    box("screw 1", [4, 1, 0], [5, 2, 1], { groups: ["in/out"] }),
    box(undefined, [6, 1, 0], [7, 2, 1]),
  );
  const chosen = async (choice) =>
    (await selectParts(scene, choice)).objects.map((object) => scene.objects.indexOf(object));

  test("are listed with their groups and measures", async () => {
    const parts = await listParts(scene);
    expect(parts.map(({ path }) => path.join(" > "))).toEqual([
      "Base",
      "lid",
      "lid > screw 1",
      "lid > screw 2",
      "in/out",
      "in/out > screw 1",
      "#4",
    ]);
    expect(parts[1]).toMatchObject({
      objects: [1, 2],
      triangles: 24,
      area: 12,
      bounds: { min: [0, 1, 0], max: [3, 2, 1] },
    });
  });

  test.each([
    [{ show: ["lid"] }, [1, 2]],
    [{ show: ["screw 1"] }, [1, 3]],
    [{ show: ["lid/screw 1"] }, [1]],
    [{ show: ["in/out", "#4"] }, [3, 4]],
    [{ hide: ["base"] }, [1, 2, 3, 4]],
    [{ show: ["s*w*"], hide: ["*2"] }, [1, 3]],
  ])("%j keeps %j", async (choice, kept) => expect(await chosen(choice)).toEqual(kept));

  test("a name that finds none lists those that there are", () =>
    expect(chosen({ hide: ["nut"] })).rejects.toThrow('hide: there is no part "nut"; there are "Base", "lid"'));

  test("a framed part fills the picture, and the rest is not cut off behind it", async () => {
    const camera = await frameParts(scene, ["screw 2"], { view: "back", projection: "orthographic" });
    const at = (point) => project(point, camera, { width: 100, height: 100 });
    expect(at([2, 1, 0])[0] - at([3, 1, 0])[0]).toBeCloseTo(100 / 1.12);
    expect(at([2, 1, 100])[2]).toBeLessThan(1);
  });
});

test("a camera's JSON traces a pixel back to the surface", async () => {
  const scene = sceneOf(box("a", [10, 20, 30], [12, 22, 32]));
  const renderer = await createRenderer({ width: 90, height: 60, threads: 1 });
  const { depth } = await renderer.render(scene);
  await renderer.dispose();
  const json = JSON.parse(JSON.stringify(await describeCamera(scene.camera, { width: 90, height: 60 })));
  const [x, y] = perspectiveDivide(transformPoint(json.pixelFromWorld, [10.5, 21.5, 32])).map(Math.round);
  const point = traced(json, depth, x, y);
  expect(point[2]).toBeCloseTo(32, 3);
  expect(Math.hypot(point[0] - 10.5, point[1] - 21.5)).toBeLessThan(0.05);
});

describe("a sheet", () => {
  const scene = { ...sceneOf(box("a", [0, 0, 0], [40, 20, 10])), background: [1, 1, 1, 1] };

  test("shows every view at one scale", async () => {
    const sheet = await renderSheet(scene, { width: 600, height: 400, samples: 1, threads: 1 });
    expect(sheet.size).toEqual([40, 20, 10]);
    expect(sheet.views.map(({ name }) => name)).toEqual(["top", "isometric", "front", "right"]);
    const areas = sheet.views.map(({ viewport: { x, y, width, height } }) => {
      const rows = Array.from({ length: height }, (_, row) => [
        ...sheet.depth.subarray(600 * (y + row) + x).subarray(0, width),
      ]);
      return rows.flat().filter((depth) => depth < 1).length * sheet.unitsPerPixel ** 2;
    });
    for (const [index, area] of [400, 1400 / Math.sqrt(3), 800, 200].entries())
      expect(areas[index] / area).toBeCloseTo(1, 1);
    expect(traced(sheet.views[3], sheet.depth, 450, 290)[0]).toBeCloseTo(40, 3);
    // The overall size is written along the foot.
    expect(sheet.color.subarray(4 * 600 * 385).filter((level) => level === 0).length).toBeGreaterThan(100);
  });

  test("refuses what it cannot draw", async () => {
    await expect(renderSheet(scene, { width: 64, height: 64 })).rejects.toThrow("too small for a sheet of 4 views");
    await expect(renderSheet(scene, { width: 600, height: 400, views: ["side"] })).rejects.toThrow("view");
  });
});
