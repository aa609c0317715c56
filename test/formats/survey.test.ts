// Surfaces that touch, and what a model's camera does not frame.
import { describe, expect, test } from "vitest";
import { createRenderer, encodePng, frameScene, loadModel, project, scalingMatrix } from "../../src/index.ts";
import { build } from "./gltf/build.ts";
import { loadText, named } from "./support.ts";

const MATERIALS = named(
  "a.mtl",
  "newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\nnewmtl blue\nKd 0 0 1\nnewmtl clear\nd 0\nnewmtl leaf\nmap_Kd t.png",
);
const load = (text, ...others) =>
  loadModel([named("a.obj", `mtllib a.mtl\nvt 0.1 0.5\n${text}`), MATERIALS, ...others]);

/** A square in a tilted plane, `lift` above it. */
function square(material, half, order = "-4 -3 -2 -1", [x0, lift] = [0, 0]) {
  const places = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => `v ${x0 + x * half} ${y * half} ${0.3 * x * half + 0.1 * y * half + lift}\n`);
  return `${places.join("")}usemtl ${material}\nf ${order.replace(/\S+/g, "$&/1")}\n`;
}

/** A rectangle in the same plane. */
function patch(material, [left, bottom, right, top], order = "-4 -3 -2 -1") {
  const places = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ].map(([x, y]) => `v ${x} ${y} ${0.3 * x + 0.1 * y}\n`);
  return `${places.join("")}usemtl ${material}\nf ${order}\n`;
}

/** How many pixels are red, green and blue. */
async function count(scene, options, backend = "simd") {
  const renderer = await createRenderer({ width: 96, height: 96, threads: 1, backend });
  const { color } = await renderer.render({ ...scene, camera: frameScene(scene, options) });
  await renderer.dispose();
  return [0, 1, 2].map((channel) => color.filter((level, at) => at % 4 === channel && level > 0).length);
}

describe.each(["simd", "reference"])("on the %s back end", (backend) => {
  test.each(["-1 -2 -3 -4", "-4 -1 -2 -3"])(
    "of two faces back to back, the one towards the eye shows (%s)",
    async (order) => {
      const scene = await load(square("blue", 1, order) + square("red", 1));
      expect((await count(scene, { view: "three-quarter" }, backend)).map(Boolean)).toEqual([true, false, false]);
      expect((await count(scene, { view: "back" }, backend)).map(Boolean)).toEqual([false, false, true]);
    },
  );

  test("opaque decals show whole, the smallest on top, in any order", async () => {
    const sizes = { green: 0.6, red: 0.3, blue: 1 };
    const touching = await load(
      Object.entries(sizes)
        .map(([name, half]) => square(name, half))
        .join(""),
    );
    const alone = await count(
      {
        ...touching,
        objects: touching.objects.map((object, at) => ({
          ...object,
          contact: undefined,
          matrix: object.matrix.with(14, [0.002, 0.004, 0][at]),
        })),
      },
      { view: "front", projection: "orthographic" },
      backend,
    );
    const counted = await count(touching, { view: "front", projection: "orthographic" }, backend);
    for (const channel of [0, 1, 2]) expect(counted[channel] / alone[channel]).toBeCloseTo(1, 2);
  });
});

const BACKWARDS = "-1 -2 -3 -4";
const SIDE_WALL = "v 0 0 -1\nf -1 -4 -5\n";

test.each([
  ["a decal that hangs over the edge", patch("red", [0.9, 0, 2, 0.3]), [1]],
  ["a decal that is wound the other way", patch("red", [-0.5, -0.5, 0.5, 0.5], BACKWARDS), [1]],
  ["roads that cross", patch("red", [-1, -0.1, 1, 0.1]) + patch("green", [0.5, -0.9, 0.6, 0.9]), [1, 2]],
  ["an inlay that ends flush with the surface", patch("red", [0, 0, 0.5, 0.5]) + SIDE_WALL, [1]],
  ["no solid that merely stands on it", patch("red", [0, 0, 0.5, 0.5], BACKWARDS) + SIDE_WALL, [undefined]],
  ["no part that looks the same", `o other\n${patch("blue", [0, 0, 0.5, 0.5])}`, [undefined]],
])("over a surface shows %s", async (_, text, layers) => {
  const { objects } = await load(patch("blue", [-1, -1, 1, 1]) + text);
  expect(objects.map(({ contact }) => contact)).toEqual([undefined, ...layers.map((layer) => layer && { layer })]);
});

test("faces lie back to back though they share no edge", async () => {
  const quarters = [
    [-1, -1, 0, 0],
    [0, -1, 1, 0],
    [-1, 0, 0, 1],
    [0, 0, 1, 1],
  ].map((corners) => patch("blue", corners, BACKWARDS));
  const scene = await load(quarters.join("") + patch("red", [-1, -1, 1, 1]));
  expect(scene.objects.map(({ contact }) => contact)).toEqual(Array(2).fill({ layer: 0, hasTwin: true }));
});

test("surfaces that only meet, or lie apart, are left alone", async () => {
  const scene = await load(
    square("red", 1) + square("blue", 1, undefined, [2, 0.6]) + square("green", 0.5, undefined, [0, 0.01]),
  );
  expect(scene.objects.map(({ contact }) => contact)).toEqual([undefined, undefined, undefined]);
});

test("a still picture parts a layer of 1/100,000 of the model", async () => {
  const scene = await load(square("blue", 1) + square("red", 1, undefined, [0, 0.00002]));
  scene.objects = scene.objects.map((object) => ({ ...object, contact: undefined }));
  const { near, far } = frameScene(scene, { still: true }).projection;
  expect(far / near).toBeLessThan(3);
  const [red, , blue] = await count(scene, { view: "front", still: true });
  expect(blue / red).toBeLessThan(0.02);
});

describe("the camera frames", () => {
  const span = ({ camera }) =>
    Math.abs(
      project([0, 1, 0], camera, { width: 100, height: 100 })[1] -
        project([0, -1, 0], camera, { width: 100, height: 100 })[1],
    );
  const cloud = (count, x0) =>
    Array.from(
      { length: count },
      (_, at) => `v ${x0 + Math.sin(at)} ${Math.cos(1.7 * at)} ${Math.sin(2.3 * at)}\n`,
    ).join("");

  test("the bulk of a cloud, unless told otherwise", async () => {
    const text = `${cloud(500, 0)}v 900 0 0\nv 0 -70 0\n`;
    const scene = await loadText("a.obj", text);
    expect(span(scene)).toBeGreaterThan(40);
    expect(scene.warnings).toContain(
      'a.obj: strays that lie far from the rest are not framed; there are 2 (guess "strays")',
    );
    expect(span(await loadText("a.obj", text, { guesses: { strays: false } }))).toBeLessThan(2);
  });

  test.each([
    ["points at the origin, however many", cloud(500, 300) + "v 0 0 0\n".repeat(400)],
    ["points at the greatest float", `${cloud(500, 0)}v 3.40282e38 3.40282e38 -3.40282e38\n`],
  ])("a cloud without %s", async (_, text) => {
    const scene = await loadText("a.obj", text);
    expect(Math.hypot(...scene.camera.eye.map((place, k) => place - scene.camera.target[k]))).toBeCloseTo(4.5, -1);
    expect(scene.warnings.join()).toMatch(/strays|infinite/);
  });

  test.each([
    ["a clear part", { scale: [50, 50, 50] }, 0, false],
    ["a speck", { scale: [0.001, 0.001, 0.001], translation: [200, 0, 0] }, 1, false],
    ["a speck that the clip moves", { scale: [0.001, 0.001, 0.001], translation: [200, 0, 0] }, 1, true],
  ])("a model with a clip, and %s", async (_, placement, alpha, isMoved) => {
    const scene = await build((file) => {
      const look = { alphaMode: "BLEND", pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, alpha] } };
      const bulk = file.node({ mesh: file.mesh() });
      const other = file.node({ mesh: file.mesh({ material: file.add("materials", look) }), ...placement });
      file.animate(isMoved ? other : bulk, "translation", [0, 1], [0, 0, 0, 0, 1, 0]);
    }).load();
    expect(span(scene) < 20).toBe(isMoved);
  });

  test("both of two distant clouds or parts", async () => {
    expect(span(await loadText("a.obj", cloud(500, 0) + cloud(60, 200)))).toBeLessThan(5);
    expect(span(await load(square("red", 1) + square("blue", 0.2, undefined, [200, 0])))).toBeLessThan(5);
  });

  test.each([
    ["a speck", square("blue", 0.001, undefined, [200, 0])],
    ["a loose point", "v 900 0 0\np -1\n"],
    ["a triangle without area that reaches far out", "v 900 0 0\nf 1 -1 -1\n"],
    ["a clear part", square("clear", 50)],
    ["a part on the clear half of its map", square("leaf", 50)],
  ])("no room for %s", async (_, text) => {
    const map = await encodePng({ width: 2, height: 1, color: Uint8ClampedArray.of(0, 0, 0, 0, 9, 9, 9, 255) });
    expect(span(await load(square("red", 1) + text, { name: "t.png", bytes: map }))).toBeGreaterThan(60);
  });

  test("no room for a part that is scaled to nothing", async () => {
    const scene = await load(square("red", 1) + square("blue", 1, undefined, [0, 1]));
    scene.objects[1].matrix = scalingMatrix([0, 0, 0]).with(12, 200);
    expect(span({ camera: frameScene(scene) })).toBeGreaterThan(60);
  });
});
