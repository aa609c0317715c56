import fc from "fast-check";
import { vec3 } from "gl-matrix";
import { expect, test } from "vitest";
import { createEdges, createRenderer, explainPixel, flipWindowY, ScanlightError, unproject } from "../../src/index.ts";
import { ofSweep, sweep } from "../support/fuzz.ts";
import { facing, pixels, RIGHT_ANGLE, SIZE, scenes, square, triangle } from "./scenes.ts";

async function expectFrame(scene, samples, chosen = pixels(SIZE)) {
  const renderer = await createRenderer({ ...SIZE, samples, backend: "reference" });
  const frame = await renderer.render(scene);
  const all = [];
  for (const { x, y, at } of chosen) {
    const { color, depth, fragments } = await explainPixel(scene, { ...SIZE, x, y, samples });
    expect([...color, depth]).toEqual([...frame.color.subarray(4 * at, 4 * at + 4), frame.depth[at]]);
    const visible = fragments.filter(({ outcome }) => outcome === "visible");
    expect(visible.length).toBeLessThanOrEqual(samples);
    expect(Math.min(1, ...visible.map((fragment) => fragment.depth))).toBe(depth);
    expect(new Set(fragments.map((f) => `${f.object} ${f.kind} ${f.primitive}`)).size).toBe(fragments.length);
    expect(fragments.every(({ spans }) => spans.some((s) => s.y === y && s.start <= x && x < s.end))).toBe(true);
    all.push(...fragments);
  }
  await renderer.dispose();
  return all;
}

test("gives the reference frame's colour and depth, and each primitive once, for any scene and pixel", async () => {
  const seen = new Set();
  const property = fc.asyncProperty(scenes(), fc.constantFrom(1, 4), async (scene, samples) => {
    for (const { outcome, kind } of await expectFrame(scene, samples)) seen.add(outcome).add(kind);
  });
  await fc.assert(property, { seed: 4, numRuns: 40 });
  const outcomes = ["visible", "blended", "overdrawn", "hidden", "discarded", "culled"];
  expect(seen).toEqual(new Set([...outcomes, "triangle", "line", "point", "edge", "dashed-edge"]));
});

test("agrees with the frame in shadow, and lists the ground", async () => {
  const roof = triangle([-1, 0.5, -3, 1, 0.5, -3, 0, 0.8, -6], { shading: "phong", cull: "none" });
  const scene = facing([roof, square(-5, { shading: "phong" })], RIGHT_ANGLE);
  scene.lights = [{ type: "directional", direction: [0, -1, -0.3], color: [1, 1, 1], shadow: true }];
  scene.ground = { opacity: 0.5 };
  scene.background = [1, 1, 1, 1];
  const fragments = await expectFrame(
    scene,
    4,
    [...pixels(SIZE)].filter(({ x }) => x === 6),
  );
  expect(fragments.some(({ object, color }) => object === -1 && color[3] > 0)).toBe(true);
});

/** Möller and Trumbore's ray test in world space: where along the segment it hits, and with which weights. */
function castRay(from, to, [a, b, c]) {
  const [ray, ab, ac, start] = [
    [to, from],
    [b, a],
    [c, a],
    [from, a],
  ].map(([p, q]) => vec3.subtract([], p, q));
  const [p, q] = [vec3.cross([], ray, ac), vec3.cross([], start, ab)];
  const [u, v, t] = [vec3.dot(start, p), vec3.dot(ray, q), vec3.dot(ac, q)].map((n) => n / vec3.dot(ab, p));
  return { weights: [1 - u - v, u, v], hits: Math.min(1 - u - v, u, v, t, 1 - t) > 0 };
}

test("lists exactly the triangles that a ray through the pixel hits, with the ray's weights", async () => {
  let hits = 0;
  const property = fc.asyncProperty(scenes(["triangles"]), async (scene) => {
    const picture = { ...SIZE, viewport: scene.viewport };
    const area = scene.viewport ?? { x: 0, y: 0, ...SIZE };
    for (const object of scene.objects)
      object.material = { ...object.material, edges: undefined, interpolation: "perspective" };
    for (const { x, y } of pixels(SIZE)) {
      const { fragments } = await explainPixel(scene, { ...SIZE, x, y });
      const inViewport = x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
      // Vertices snap to 1/256 pixel, so a triangle is judged only if four rays round the centre agree with it.
      const rays = [
        [0, 0],
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ].map(([dx, dy]) =>
        [0, 1].map((z) => unproject(flipWindowY([x + dx / 128, y + dy / 128, z], SIZE.height), scene.camera, picture)),
      );
      scene.objects.forEach(({ mesh, matrix }, object) => {
        for (let primitive = 0; primitive < 4; primitive++) {
          const corners = [0, 3, 6].map((at) =>
            vec3.transformMat4([], mesh.positions.subarray(9 * primitive + at), matrix),
          );
          const [centre, ...around] = rays.map(([from, to]) => castRay(from, to, corners));
          if (around.some((other) => other.hits !== centre.hits)) continue;
          const listed = fragments.find((f) => f.object === object && f.primitive === primitive);
          expect(listed !== undefined).toBe(centre.hits && inViewport);
          if (!listed) continue;
          hits++;
          expect(vec3.distance(listed.weights, centre.weights)).toBeLessThan(1e-6);
        }
      });
    }
  });
  await fc.assert(property, sweep(20, 5));
  expect(hits).toBeGreaterThan(ofSweep(1000));
});

const PIXEL = { width: 8, height: 8, x: 6, y: 5 };

test("says why each fragment won or lost", async () => {
  const scene = facing([
    square(-1, { alpha: "blend", color: [0, 0, 1, 0.2] }),
    square(-7.5, { color: [0, 1, 0, 1] }),
    square(-5, { color: [1, 0, 0, 1] }),
    square(-5),
    square(-2.5, { cull: "front" }),
    square(-2.5, { alpha: "mask", color: [1, 1, 1, 0.2] }),
    square(-11),
  ]);
  const { color, depth, fragments } = await explainPixel(scene, PIXEL);
  expect([color, depth]).toEqual([[204, 0, 51, 255], 0.5]);
  expect(fragments.map((f) => [f.object, f.primitive, f.depth, f.outcome, f.lostTo, f.color])).toEqual([
    [1, 0, 0.75, "overdrawn", 1, [0, 255, 0, 255]],
    [2, 0, 0.5, "visible", undefined, [255, 0, 0, 255]],
    [3, 0, 0.5, "hidden", 1, [255, 255, 255, 255]],
    [4, 0, 0.25, "culled", undefined, [255, 255, 255, 255]],
    [5, 0, 0.25, "discarded", undefined, [255, 255, 255, 51]],
    [0, 0, Math.fround(0.1), "blended", undefined, [0, 0, 255, 51]],
  ]);
});

test("gives a triangle before and after clipping, with its spans", async () => {
  const scene = facing([triangle([0, -1, -5, 2, -1, -5, 0, 1, -5])]);
  const [{ corners, clipped, spans, weights }] = (await explainPixel(scene, PIXEL)).fragments;
  expect(corners).toEqual([
    [0, -1, 0, 1],
    [2, -1, 0, 1],
    [0, 1, 0, 1],
  ]);
  expect(clipped.map(({ clip }) => clip)).toEqual([
    [0, -1, 0, 1],
    [1, -1, 0, 1],
    [1, 0, 0, 1],
    [0, 1, 0, 1],
  ]);
  expect(clipped[2].weights).toEqual([0, 0.5, 0.5]);
  expect(clipped[2].window).toEqual([7.5, 3.5, 0.5]);
  expect(spans).toEqual([1, 2, 3, 4, 5, 6, 7].map((y) => ({ y, start: 4, end: Math.min(4 + y, 8) })));
  expect(weights).toEqual([0.375, 0.3125, 0.3125]);
});

test("tells an object's edges from its surface", async () => {
  const scene = facing([square(-5, { edges: createEdges({ width: 3 }) }, 0.6)]);
  const { fragments } = await explainPixel(scene, { ...PIXEL, x: 5, y: 4 });
  expect(fragments.map(({ kind, outcome }) => `${kind} ${outcome}`)).toEqual(["triangle overdrawn", "edge visible"]);
});

test("explains the scene as it is at the call, in a picture of the largest size", async () => {
  const scene = facing([square(-5)]);
  const pending = explainPixel(scene, { width: 16384, height: 16384, x: 16383, y: 16383, samples: 4 });
  scene.objects = [];
  expect((await pending).depth).toBe(0.5);
});

test.each([
  [undefined, /^pixel: is missing/],
  [{ ...PIXEL, x: 8 }, /^pixel.x: must be a whole number from 0 to 7, not 8/],
  [{ ...PIXEL, y: 0.5 }, /^pixel.y: /],
  [{ ...PIXEL, y: undefined }, /^pixel.y: is missing/],
  [{ ...PIXEL, width: 0 }, /^pixel.width: /],
  [{ ...PIXEL, height: 1e9 }, /^pixel.height: /],
  [{ ...PIXEL, samples: 2 }, /^pixel.samples: /],
  [{ ...PIXEL, sample: 4 }, /did you mean "samples"/],
])("refuses %j by name", async (pixel, message) => {
  const error = await explainPixel(facing([]), pixel).catch((error) => error);
  expect(error).toBeInstanceOf(ScanlightError);
  expect(error.message).toMatch(message);
});

test("refuses what is not a scene", async () => {
  await expect(explainPixel({ version: 1, objects: [] }, PIXEL)).rejects.toThrow(/^scene: /);
});
