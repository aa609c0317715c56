// Surfaces that touch, and what a model's camera does not frame.
import { describe, expect, test } from "vitest";
import { createRenderer, encodePng, frameScene, loadModel, project, scalingMatrix } from "../../src/index.ts";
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

  test("both of two distant clouds or parts", async () => {
    expect(span(await loadText("a.obj", cloud(500, 0) + cloud(60, 200)))).toBeLessThan(5);
    expect(span(await load(square("red", 1) + square("blue", 0.2, undefined, [200, 0])))).toBeLessThan(5);
  });

  test.each([
    ["a speck", square("blue", 0.001, undefined, [200, 0])],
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
