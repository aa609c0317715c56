import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { planExperiment } from "../../src/explain/experiment.ts";
import { drawExperiment } from "../../src/explain/frame.ts";
import { observe } from "../../src/explain/observe.ts";
import { tracePixel } from "../../src/explain/pixel.ts";
import { createRenderer, projectionMatrix } from "../../src/index.ts";
import { sweep } from "../support/fuzz.ts";
import { facing, pixels, RIGHT_ANGLE, SIZE, scenes, square, triangle, UNIT_BOX } from "./scenes.ts";

const PICTURE = { width: 16, height: 16, samples: 1 };
const RED = { color: [1, 0, 0, 1] };
const draw = (scene, switches = {}, stop = undefined) => drawExperiment(planExperiment(scene, PICTURE, switches), stop);
const colorAt = ({ color }, x, y) => [...color.subarray(4 * (16 * y + x), 4 * (16 * y + x) + 3)];
const painted = ({ color }) => color.filter((byte, at) => at % 4 === 0 && byte > 0).length;

test("with nothing switched off, the frame and its last step are the reference frame", async () => {
  const property = fc.asyncProperty(scenes(), fc.constantFrom(1, 4), async (scene, samples) => {
    const renderer = await createRenderer({ ...SIZE, samples, backend: "reference" });
    const { color, depth } = await renderer.render(scene);
    const experiment = planExperiment(scene, { ...SIZE, samples }, {});
    expect(drawExperiment(experiment)).toMatchObject({ color, depth });
    expect(drawExperiment(experiment, { primitive: 1e9, rows: null })).toMatchObject({ color, depth });
    await renderer.dispose();
  });
  await fc.assert(property, sweep(40, 6));
});

test("under any switches, a pixel's history agrees with the frame", () => {
  const flags = ["clipping", "divide", "depthTest", "culling", "correction"].map((name) => [name, fc.boolean()]);
  const switches = fc.record({
    ...Object.fromEntries(flags),
    format: fc.constantFrom("8", "24", "float32", "reversed"),
  });
  const property = fc.property(scenes(), switches, (scene, chosen) => {
    const experiment = planExperiment(scene, { ...SIZE, samples: 1 }, chosen);
    const frame = drawExperiment(experiment);
    const traced = [...pixels(SIZE)].flatMap(({ x, y }) => tracePixel(experiment, x, y).color);
    expect(traced).toEqual([...frame.color]);
  });
  fc.assert(property, sweep(30, 7));
});

describe("switched off", () => {
  test("clipping lets what is behind the eye through, upside down", () => {
    const scene = facing([triangle([0, 0, 2, 2, 0, 2, 0, 2, 2], { ...RED, cull: "none" })], RIGHT_ANGLE);
    expect(painted(draw(scene))).toBe(0);
    expect(colorAt(draw(scene, { clipping: false }), 6, 9)).toEqual([255, 0, 0]);
  });

  test("the divide leaves far things as large as at the target, and parallel projections as they are", () => {
    const far = facing([square(-8, RED, 2)], RIGHT_ANGLE);
    expect([painted(draw(far)), painted(draw(far, { divide: false }))]).toEqual([16, 64]);
    const parallel = facing([square(-5, RED, 0.5)]);
    expect(draw(parallel, { divide: false })).toEqual(draw(parallel));
  });

  test("the depth test lets the last surface win", () => {
    const scene = facing([square(-2), square(-5, RED)]);
    expect([colorAt(draw(scene), 3, 3), colorAt(draw(scene, { depthTest: false }), 3, 3)]).toEqual([
      [255, 255, 255],
      [255, 0, 0],
    ]);
  });

  test("culling draws both sides", () => {
    const scene = facing([square(-2, { cull: "front" })]);
    expect(draw(scene).work).toEqual({ primitives: 2, scanned: 0, fragments: 0, drawn: 0, gaveUp: false });
    expect(draw(scene, { culling: false }).work).toMatchObject({ scanned: 2, fragments: 256, drawn: 256 });
  });

  test("perspective correction leaves the weights of the picture", () => {
    const scene = facing([triangle([-2, -2, -2, 8, -8, -8, -2, 2, -2])], RIGHT_ANGLE);
    const weights = (switches) => tracePixel(planExperiment(scene, PICTURE, switches), 7, 15).fragments[0].weights;
    expect(weights({ correction: false })[1]).toBeCloseTo(7.5 / 16);
    expect(weights({})[1]).toBeCloseTo(7.5 / 8 / (7.5 / 8 + 8.5 / 2));
  });

  test("stages cannot make a frame endless", () => {
    const layers = triangle(Array.from({ length: 5000 }, () => [-1, -1, -5, 3, -1, -5, -1, 3, -5]).flat());
    const { work } = drawExperiment(
      planExperiment(facing([layers]), { width: 400, height: 400, samples: 1 }, { clipping: false }),
    );
    expect(work.gaveUp).toBe(true);
    expect(work.scanned).toBeLessThan(200);
  });
});

test("a step draws the primitives before it, and its own first rows", () => {
  const scene = facing([
    square(-5, RED, 0.5),
    square(-4, { cull: "front" }),
    triangle([0, 0, -1, 0.01, 0, -1, 0, 0.01, -1, 5, 5, -1, 6, 5, -1, 5, 6, -1]),
  ]);
  const counts = [0, 1, 2, 3, null].map((rows) => painted(draw(scene, {}, { primitive: 1, rows })));
  // The first triangle has 36 of the 64 pixels, with the diagonal. The second's rows have 7, 6, 5 and so on.
  expect(counts).toEqual([36, 43, 49, 54, 64]);
  const fates = [1, 2, 4, 5, 99].map((primitive) => draw(scene, {}, { primitive, rows: null }).step);
  expect(fates.map(({ position, fate }) => `${position} ${fate}`)).toEqual([
    "1 scanned",
    "2 culled",
    "4 missed",
    "5 outside",
    "5 outside",
  ]);
  expect(draw(facing([]), {}, { primitive: 3, rows: 1 }).step).toBeUndefined();
});

test("an observer sees what is outside the other camera's volume dimmed, to the pixel", () => {
  const rightHalf = projectionMatrix({ ...UNIT_BOX, left: 0 }, 1);
  const frame = observe(facing([square(-5, RED)]), facing([]), PICTURE, rightHalf);
  expect(colorAt(frame, 8, 4)).toEqual([255, 0, 0]);
  const [red, green, blue] = colorAt(frame, 7, 4);
  expect(red > 0 && red < 80 && red === green && red === blue).toBe(true);
});

test("a capped history still ends with the fragment that shows", () => {
  const scene = facing([-9, -8, -7, -9, -2, -5].map((z) => square(z)));
  const { fragments, total } = tracePixel(planExperiment(scene, PICTURE, {}), 3, 3, 2);
  expect(fragments.map(({ object, outcome }) => `${object} ${outcome}`)).toEqual([
    "0 overdrawn",
    "1 overdrawn",
    "4 visible",
  ]);
  expect(total).toBe(6);
});
