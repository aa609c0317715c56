import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  createRenderer,
  createShape,
  frameScene,
  matrixProduct,
  measureScene,
  rotationMatrix,
  scalingMatrix,
  sectionScene,
  translationMatrix,
} from "../../src/index.ts";
import { box, boxCorners, sceneOf, solid } from "./solids.ts";

const CUBE = boxCorners([0, 0, 0], [2, 2, 2]);
const CAVITY = boxCorners([0.5, 0.5, 0.5], [1.5, 1.5, 1.5]).toReversed();
const ACROSS = { normal: [0, 0, 1], point: [0, 0, 1] };

describe("a section has the known area", () => {
  test.each([
    ["a cube", [solid("a", CUBE)], ACROSS, 4],
    ["a cube's regular hexagon", [solid("a", CUBE)], { normal: [1, 1, 1] }, 3 * Math.sqrt(3)],
    ["through two of its edges", [solid("a", CUBE)], { normal: [1, 1, 0] }, 4 * Math.SQRT2],
    ["through three of its corners", [solid("a", CUBE)], { normal: [1, 1, 1], point: [2, 0, 0] }, 2 * Math.sqrt(3)],
    ["along its top", [solid("a", CUBE)], { normal: [0, 0, 1], point: [0, 0, 2] }, 4],
    ["inside out", [solid("a", CUBE.toReversed())], ACROSS, 4],
    ["with one face wound the wrong way", [solid("a", [...CUBE.slice(0, 30), ...CUBE.slice(30).reverse()])], ACROSS, 4],
    ["written once for each side", [solid("a", [...CUBE, ...CUBE.toReversed()])], ACROSS, 4],
    ["spread over two names", [solid("a", CUBE.slice(0, 24)), solid("b", CUBE.slice(24))], ACROSS, 4],
    ["hollow", [solid("a", [...CUBE, ...CAVITY])], ACROSS, 3],
    ["with a cavity of another name", [solid("a", CUBE), solid("b", CAVITY)], ACROSS, 3],
    [
      "with a body in the cavity",
      [solid("a", [...CUBE, ...CAVITY, ...boxCorners([0.75, 0.75, 0.75], [1.25, 1.25, 1.25])])],
      ACROSS,
      3.25,
    ],
    ["with a body lost inside it", [solid("a", [...CUBE, ...CAVITY.toReversed()])], ACROSS, 4],
    ["two that touch in one mesh", [solid("a", [...CUBE, ...boxCorners([2, 0, 0], [3, 2, 2])])], ACROSS, 6],
    ["mirrored", [solid("a", [...CUBE, ...CAVITY], { matrix: scalingMatrix([-2, 1, 1]) })], ACROSS, 6],
    ["far from the origin", [solid("a", CUBE, { matrix: translationMatrix([5e6, 4e6, 0]) })], ACROSS, 4],
  ])("%s", async (_, objects, plane, area) => {
    const section = await sectionScene(sceneOf(...objects), plane);
    expect(section.area).toBeCloseTo(area, 6);
    expect(section.scene.warnings).toEqual([]);
    const caps = section.scene.objects.filter(({ material }) => material.edges);
    expect(measureScene({ objects: caps }).area).toBeCloseTo(area, 5);
  });

  test("a sphere, in any direction and at any depth", async () => {
    const ball = sceneOf(solid("ball", [], { mesh: await createShape("sphere", { radius: 1, segments: 96 }) }));
    const angle = fc.integer({ min: -180, max: 180 });
    const property = fc.asyncProperty(angle, angle, fc.integer({ min: -8, max: 8 }), async (a, b, tenths) => {
      const normal = matrixProduct(rotationMatrix([0, 1, 0], a), rotationMatrix([1, 0, 0], b)).slice(8, 11);
      const { area, scene } = await sectionScene(ball, { normal, point: normal.map((part) => (part * tenths) / 10) });
      expect(Math.abs(area - Math.PI * (1 - (tenths / 10) ** 2))).toBeLessThan(0.01);
      expect(scene.warnings).toEqual([]);
    });
    return fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

test("each part has a cap of its own, and what is left is behind the plane", async () => {
  const scene = sceneOf(box("a", [0, 0, 0], [2, 2, 2]), box("b", [2, 0, 0], [3, 2, 2]), box("c", [0, 0, 2], [1, 1, 3]));
  const section = await sectionScene(scene, ACROSS);
  expect(section.caps).toEqual([
    { name: "a", area: 4 },
    { name: "b", area: 2 },
  ]);
  expect(measureScene(section.scene).bounds).toEqual({ min: [0, 0, 0], max: [3, 2, 1] });
  expect(measureScene(section.scene).area).toBeCloseTo(16 + 10, 5);
});

test("of caps that overlap, the larger gives way, and neither stands out of the plane", async () => {
  const { scene } = await sectionScene(
    sceneOf(box("a", [0, 0, 0], [2, 2, 2]), box("b", [1, 1, 0], [2.5, 2.5, 2])),
    ACROSS,
  );
  const [larger, smaller] = scene.objects.filter(({ material }) => material.edges).map(({ matrix }) => matrix[14]);
  expect([larger < smaller, smaller]).toEqual([true, 1]);
});

test("a cap is hatched, and a hole in it is not", async () => {
  const { scene } = await sectionScene(sceneOf(solid("a", [...CUBE, ...CAVITY])), ACROSS);
  const renderer = await createRenderer({ width: 400, height: 400, threads: 1 });
  const { color } = await renderer.render({
    ...scene,
    camera: frameScene(scene, { view: "front", projection: "orthographic" }),
  });
  await renderer.dispose();
  const levels = (row, from, to) =>
    new Set(Array.from({ length: to - from }, (_, x) => color[4 * (400 * row + from + x)]));
  expect([...levels(60, 40, 360)].map((level) => level > 128).sort()).toEqual([false, true]);
  expect(levels(200, 130, 270).size).toBe(1);
});

test("an open surface shows its inside, with a warning", async () => {
  const { area, scene } = await sectionScene(sceneOf(solid("tray", CUBE.slice(0, 30))), ACROSS);
  expect(area).toBe(0);
  expect(scene.objects[0].material.cull).toBe("none");
  expect(scene.warnings).toEqual(['the section has no cap where a surface is not closed: "tray"']);
});

test("lines and colours are cut too", async () => {
  const mesh = {
    mode: "lines",
    positions: Float32Array.of(0, 0, 4, 0, 0, 0),
    colors: Float32Array.of(1, 0, 0, 1, 0, 0, 1, 1),
  };
  const cut = (await sectionScene(sceneOf(solid("a", [], { mesh })), ACROSS)).scene.objects[0].mesh;
  expect([...cut.indices]).toEqual([1, 2]);
  expect([...cut.positions.slice(6), ...cut.colors.slice(8)]).toEqual([0, 0, 1, 0.25, 0, 0.75, 1]);
});

test("a plane that misses says so, and a bad one is refused", async () => {
  const scene = sceneOf(solid("a", CUBE));
  const warningsAt = async (z) => (await sectionScene(scene, { normal: [0, 0, 1], point: [0, 0, z] })).scene.warnings;
  expect(await warningsAt(5)).toEqual(["the section's plane cuts nothing away"]);
  expect(await warningsAt(-5)).toEqual(["the section's plane cuts everything away"]);
  await expect(sectionScene(scene, { normal: [0, 0, 0] })).rejects.toThrow("plane.normal");
});
