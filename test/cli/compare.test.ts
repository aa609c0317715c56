import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { asPpm, rasterize } from "../compare/rasterizer.ts";
import { GREEN_PNG, texturedObj } from "../support/samples.ts";
import { workspace } from "./support.ts";

const graded = JSON.parse(readFileSync(new URL("../../public/graded/4-camera.json", import.meta.url), "utf8"));
const scene = { ...graded, width: 64, height: 48 };
const FILES = { "scene.json": JSON.stringify(scene), "mine.ppm": asPpm(rasterize(scene, ["upside-down"])) };

test("names the fault in a PPM, and marks where it differs", async () => {
  const { scanlight, picture } = workspace(FILES);
  const { status, stdout } = await scanlight("compare scene.json mine.ppm --json --diff where.png");
  const { same, likely, first } = JSON.parse(stdout);
  expect({ status, same, likely }).toEqual({ status: 0, same: false, likely: ["upside-down"] });
  expect(picture("where.png").at(first.x, first.y).slice(0, 3)).toEqual([220, 0, 0]);
  expect(await scanlight("compare scene.json mine.ppm --check")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Likely upside-down: "),
  });
});

test("finds its own PNG the same", async () => {
  const { scanlight } = workspace(FILES);
  await scanlight("render scene.json -o own.png");
  expect(await scanlight("compare scene.json own.png --check")).toMatchObject({ status: 0, stdout: "The same.\n" });
});

test.each([
  ["scene.json none.png", "none.png: no such file"],
  ["mine.ppm scene.json", "scene.json: is not a PNG, PPM"],
  ["scene.json mine.ppm --diff ./mine.ppm", "is an input"],
  ["scene.json mine.ppm --diff scene.json", "is an input"],
])("refuses %s", async (line, message) => {
  const { status, stderr } = await workspace(FILES).scanlight(`compare ${line}`);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(message) });
});

test("writes no difference over a file that the scene reads", async () => {
  const { scanlight, read } = workspace({ ...FILES, ...texturedObj("wall", "a.png"), "a.png": GREEN_PNG });
  expect((await scanlight("compare wall.obj mine.ppm --diff a.png")).stderr).toContain("a file that an input reads");
  expect([...read("a.png")]).toEqual([...GREEN_PNG]);
});
