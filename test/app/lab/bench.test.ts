import fc from "fast-check";
import { expect, test } from "vitest";
import { matrixCards } from "../../../src/app/lab/chain/cards.ts";
import { journeyOf } from "../../../src/app/lab/chain/journey.ts";
import { stopsOf } from "../../../src/app/lab/chain/stops.ts";
import { changeSize } from "../../../src/app/lab/changes.ts";
import { Bench } from "../../../src/app/lab/engine/bench.ts";
import { morphAt } from "../../../src/app/lab/engine/morph.ts";
import { through } from "../../../src/app/lab/engine/sketch.ts";
import { fitMatrix, standardize } from "../../../src/app/lab/engine/subject.ts";
import { presetOf } from "../../../src/app/lab/presets.ts";
import { setupOf } from "../../../src/app/lab/setup.ts";
import { buildScene } from "../../../src/app/scenes/build.ts";
import { followVertex } from "../../../src/explain/vertex.ts";
import { createScene, identityMatrix, measureScene, transformPoint } from "../../../src/index.ts";
import { near } from "../../support/expect.ts";
import { sweep } from "../../support/fuzz.ts";
import { mostOf, parameterLists } from "./links.ts";

const { scene: cube } = await buildScene("cube");
const START = presetOf("explore");

test.each([[[1, 0, 0]], [[-1, 0, 0]], [[0, 1, 0]], [[0, -1, 0]], [[0, 0, 1]], [[0, 0, -1]]])(
  "up %j becomes y",
  (up) => {
    const objects = [{ ...cube.objects[0], matrix: identityMatrix() }];
    const { matrix } = standardize(createScene({ objects }, { up })).objects[0];
    expect(transformPoint(matrix, up).slice(0, 3)).toEqual(near([0, 1, 0]));
  },
);

test("a model of any size, place and up axis becomes upright and of the standard size", () => {
  const matrix = [1e4, 0, 0, 0, 0, 2e4, 0, 0, 0, 0, 2e4 / 4, 0, 5e8, 5e8, 0, 1];
  const { bounds } = measureScene(
    standardize(createScene({ objects: [{ ...cube.objects[0], matrix }] }, { up: [0, 0, 1] })),
  );
  const expected = [2, 1, 4].map((side) => (side * Math.sqrt(3)) / Math.sqrt(21));
  expect([...bounds.max, ...bounds.min]).toEqual(
    [...expected, ...expected.map((x) => -x)].map((x) => expect.closeTo(x, 6)),
  );
});

test("picking gives a vertex of the model in object space, wherever the model is", () => {
  const state = { ...START, angle: 40, translate: [0.3, 0, 0] };
  const pixel = followVertex([0.9, 0.9, 1], setupOf(state)).pixel.map(Math.round);
  expect(new Bench(cube).nearestVertex({ ...state, pixel })).toEqual([1, 1, 1]);
  expect(new Bench(cube).nearestVertex({ ...state, pixel: [0, 0] })).toBeUndefined();
});

test("the view volume morphs without a jump, into a cube and then a flat rectangle", () => {
  const cornersAt = (stage) => {
    const { shownFromWorld, corners } = morphAt({ ...START, stage }, setupOf(START), true);
    return through(shownFromWorld, ...corners);
  };
  const edges = (stage) =>
    [
      [0, 1],
      [0, 2],
      [0, 4],
      [6, 7],
    ].map(([a, b]) => Math.hypot(...cornersAt(stage)[a].map((x, k) => x - cornersAt(stage)[b][k])));
  for (const edge of edges(4)) expect(edge).toBeCloseTo(edges(4)[0], 9);
  const [width, height, depth] = edges(5);
  expect([width / height, depth / width]).toEqual([expect.closeTo(4 / 3, 9), expect.closeTo(0, 1)]);
  for (const stage of [1, 2, 3, 4]) {
    expect(cornersAt(stage + 1e-6).flat()).toEqual(
      cornersAt(stage - 1e-6)
        .flat()
        .map((x) => expect.closeTo(x, 4)),
    );
  }
});

test("a file's vertices keep their own coordinates, fitted to the view or not", () => {
  const matrix = [0.5, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 0.5, 0, 0.5, 0.5, -0.5, 1];
  const file = createScene({ objects: [{ ...cube.objects[0], matrix }] });
  for (const fitted of [true, false]) {
    const state = { ...START, fitted, fileFit: fitMatrix(file), point: [0.05, 0.05, 0] };
    const { pixel, spaces } = journeyOf(state, setupOf(state));
    expect(spaces.world).toEqual(near(fitted ? [-0.9, -0.9, 1, 1] : [0.05, 0.05, 0, 1]));
    expect(new Bench(file).nearestVertex({ ...state, pixel: pixel.map(Math.round) })).toEqual([0, 0, 0]);
  }
});

test.each([
  ["model", "object S R world camera clip canonical window"],
  ["camera", "object world T camera clip canonical window"],
  ["orthographic", "object world camera T clip canonical window"],
  ["perspective", "object world camera P T canonical window"],
  ["frustum", "object world camera H S clip canonical window"],
  ["oblique", "object world camera H T clip canonical window"],
])("the morph of the lesson %s stops after each factor, and never jumps", (lesson, names) => {
  const state = presetOf(lesson);
  const stops = stopsOf(state, setupOf(state));
  expect(stops.map(({ space, after }) => space ?? after.name).join(" ")).toBe(names);
  const cornersAt = (stage) => {
    const { shownFromWorld, corners } = morphAt({ ...state, stage }, setupOf(state), true);
    return through(shownFromWorld, ...corners).flat();
  };
  for (const { stage } of stops.slice(1, -1)) {
    expect(cornersAt(stage + 1e-7)).toEqual(cornersAt(stage - 1e-7).map((x) => expect.closeTo(x, 4)));
    expect(cornersAt(stage)).toHaveLength(24);
  }
});

test("with the divide off, the cards, the picture and the observer put a corner in one place", () => {
  const state = { ...START, divide: false, stage: 5, point: [0.9, 0.9, 1] };
  const setup = setupOf(state);
  const { pixel, spaces } = journeyOf(state, setup);
  const report = new Bench(cube).explain({ ...state, pixel: pixel.map(Math.round) }, false);
  const { corners, clipped } = report.fragments.find(({ outcome }) => outcome === "visible");
  const corner = journeyOf({ ...state, point: [1, 1, 1] }, setup);
  expect(clipped.map(({ window }) => window)).toContainEqual(
    [...corner.pixel, corner.spaces.window[2]].map((x) => expect.closeTo(x, 2)),
  );
  expect(new Set(corners.map(([, , , w]) => w.toFixed(5))).size).toBe(1);
  const { shownFromWorld, shownFromSpace } = morphAt(state, setup, true);
  expect(through(shownFromWorld, state.point)[0]).toEqual(near(through(shownFromSpace, spaces.window)[0]));
});

test("whatever a link can say is drawn and explained, also for an empty scene", () => {
  const benches = [new Bench(cube), new Bench(createScene({ objects: [] }))];
  const property = fc.property(parameterLists, fc.constantFrom(0, 0, 0, 1), (parameters, which) => {
    const linked = mostOf(parameters);
    const state = { ...linked, ...changeSize(linked, "40x30") };
    const bench = benches[which];
    const { color } = bench.camera(state, false);
    const report = bench.explain(state, false);
    const at = 4 * (40 * state.pixel[1] + state.pixel[0]);
    if (state.tool !== "step") expect(report.color).toEqual([...color.subarray(at, at + 4)]);
    const request = { width: 24, height: 18, density: 1, samples: 1, dark: true, marked: report.fragments[0] };
    expect(bench.observer(state, request).notes.every((note) => note.at.every(Number.isFinite))).toBe(true);
    expect(matrixCards(state, setupOf(state)).every(({ matrix }) => matrix.every(Number.isFinite))).toBe(true);
    expect(journeyOf(state, setupOf(state)).spaces.clip.every(Number.isFinite)).toBe(true);
  });
  fc.assert(property, sweep(300, 9));
});
