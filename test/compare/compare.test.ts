import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { comparePicture } from "../../src/compare/compare.ts";
import { loadScene } from "../../src/index.ts";
import { drawScene } from "../support/drawing.ts";
import { rasterize } from "./rasterizer.ts";

const FOLDER = new URL("../../public/graded/", import.meta.url);
const SIZE = { width: 64, height: 48 };
const GRADED = readdirSync(FOLDER).map((file) => file.replace(".json", ""));
const graded = (name) => ({ ...JSON.parse(readFileSync(new URL(`${name}.json`, FOLDER), "utf8")), ...SIZE });

async function compare(name, faults, spoil = (_picture) => {}) {
  const picture = rasterize(graded(name), faults);
  spoil(picture);
  return (await comparePicture(await loadScene(graded(name)), picture)).comparison;
}

test.each(GRADED)("another rasterizer's right picture of %s is the same", async (name) => {
  expect(await compare(name, [])).toMatchObject({ same: true, likely: [] });
});

test.each([
  ["1-triangles", "upside-down"],
  ["1-triangles", "mirrored"],
  ["1-triangles", "half-pixel"],
  ["1-triangles", "culling-reversed"],
  ["2-colors", "no-gamma"],
  ["2-colors", "red-blue-swapped"],
  ["3-depth", "no-depth-test"],
  ["3-depth", "depth-reversed"],
  ["4-camera", "culling-reversed"],
  ["4-camera", "wrong-aspect"],
  ["5-texture", "no-perspective-correction"],
  ["7-lighting", "no-gamma"],
  ["5-texture", "texture-upside-down"],
  ["7-lighting", "half-pixel"],
  ["7-lighting", "no-specular"],
])("%s shows %s", async (name, fault) => {
  const { same, likely } = await compare(name, [fault]);
  expect({ same, best: likely[0] }).toEqual({ same: false, best: fault });
});

test.each([
  ["4-camera", ["upside-down", "culling-reversed"]],
  ["2-colors", ["upside-down", "mirrored", "no-gamma"]],
  ["3-depth", ["half-pixel", "no-depth-test"]],
])("%s shows %j together", async (name, faults) => {
  expect((await compare(name, faults)).likely.toSorted()).toEqual(faults.toSorted());
});

test("a fault that is not known is not named, and its place is given", async () => {
  const blot = ({ data }) => {
    for (let y = 20; y < 24; y++) data.fill(128, 4 * (64 * y + 30), 4 * (64 * y + 35));
  };
  const comparison = await compare("3-depth", [], blot);
  expect(comparison).toMatchObject({
    same: false,
    likely: [],
    differing: 20,
    box: { x: 30, y: 20, width: 5, height: 4 },
  });
  expect(comparison.summary).toContain("None of the known faults fits.");
});

test("an empty picture is called that", async () => {
  expect((await compare("4-camera", [], ({ data }) => data.fill(0))).likely).toEqual(["nothing-drawn"]);
});

test("where a scene leaves the samples open, an antialiased picture is right too", async () => {
  const { samples: _, ...document } = graded("4-camera");
  const scene = await loadScene(document);
  const { color } = await drawScene(scene, { ...SIZE, samples: 4 });
  const { comparison } = await comparePicture(scene, { ...SIZE, data: Uint8Array.from(color) });
  expect(comparison).toMatchObject({ same: true, samples: 4, differing: 0 });
});
