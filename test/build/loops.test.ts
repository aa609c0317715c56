// In Node, the functions of *.loops.ts files run as WebAssembly to begin with. That must never show in a result.
import { readdirSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { random } from "../peers/geometry.mjs";

const next = random(1);
const list = (Type, length, value) => Type.from({ length }, value);
const ODD = [Number.NaN, Infinity, -Infinity, -0, 3e38, 1e-42];
const number = () => (next() < 0.01 ? ODD[Math.floor(next() * ODD.length)] : 20 * next() - 10);

const VERTICES = 900;
const positions = (Type = Float32Array) => list(Type, 3 * VERTICES, number);
const indices = (Type = Uint32Array) => list(Type, VERTICES, () => next() * VERTICES);
const maybeIndices = () => (next() < 0.5 ? indices() : undefined);
const doubles = (length) => list(Float64Array, length, () => 2 * next() - 1);
const boxes = (count) => list(Float64Array, 6 * count, (_, at) => (at % 6 < 3 ? Infinity : -Infinity));
const words = (length, mask = -1) => list(Int32Array, length, () => ((next(0, 65536) << 16) | next(0, 65536)) & mask);
const either = (a, b) => (next() < 0.5 ? a : b);

/** Arguments for each function of each file. */
const CALLS = {
  "scene/bounds.loops.ts": {
    findStrayIndex: () => [indices(), VERTICES - either(0, 5)],
    markUsed: () => [new Uint8Array(VERTICES), indices()],
    growBox: () => [boxes(1), positions(), maybeIndices(), VERTICES],
  },
  "scene/framing/framing.loops.ts": {
    growSlices: () => [boxes(16), 12, positions(), maybeIndices(), doubles(16)],
    sampleNormals: () => [
      new Float64Array(3 * either(300, 70)),
      positions(),
      maybeIndices(),
      300,
      ...either([3, 1], [1, 300]),
    ],
    addAreasSeen: () => [doubles(4), doubles(12), positions(Float64Array), doubles(9), number(), either(1, 2)],
    greatestRatio: () => [doubles(300), ...doubles(6)],
  },
  "formats/geometry/origin.loops.ts": {
    growBoxByEvery: () => [boxes(1), positions(Float64Array), either(indices(Int32Array), undefined), either(1, 7)],
  },
  "formats/model/textures.loops.ts": {
    flipV: () => [new Float32Array(3 * VERTICES), positions(Float64Array).map((value) => value * 2)],
  },
  "formats/survey/survey.loops.ts": {
    listInPlane: () => [new Int32Array(VERTICES / 3), positions(), maybeIndices(), doubles(4), 1],
    findHeights: () => [new Float32Array(VERTICES), positions(), doubles(4)],
    listEdges: () => [
      new Int32Array(VERTICES),
      words(VERTICES),
      maybeIndices(),
      list(Uint8Array, 2 ** 16, () => 2 * next()),
    ],
  },
  "encode/png.loops.ts": {
    filterRows: () => [
      new Uint8Array(30 * 121),
      words(31 * 30, either(-1, 0x03030303)),
      30,
      either(3, 4),
      either(1, 4),
    ],
  },
};

afterEach(() => vi.restoreAllMocks());

/** Both forms of a file, anew, and a count of the calls that the compiled one has finished. */
async function load(file) {
  vi.resetModules();
  const counted = { calls: 0 };
  const { Instance } = WebAssembly;
  // biome-ignore lint/complexity/useArrowFunction: it is called with `new`.
  vi.spyOn(WebAssembly, "Instance").mockImplementation(function (module, imports) {
    const counting =
      (run) =>
      (...values) =>
        [run(...values), counted.calls++][0];
    const exported = Object.entries(new Instance(module, imports).exports);
    return { exports: Object.fromEntries(exported.map(([name, run]) => [name, counting(run)])) };
  });
  const path = `../../src/${file}`;
  return { compiled: await import(path), plain: await import(`${path}?plain`), counted };
}

test("every file of loops is tried here", () => {
  const files = readdirSync(new URL("../../src", import.meta.url), { recursive: true });
  const found = files.map((file) => file.replaceAll("\\", "/")).filter((file) => file.endsWith(".loops.ts"));
  expect(found.sort()).toEqual(Object.keys(CALLS).sort());
});

test.each(Object.keys(CALLS))("%s gives the same numbers compiled as written", async (file) => {
  const { compiled, plain, counted } = await load(file);
  expect(Object.keys(compiled).sort()).toEqual(Object.keys(CALLS[file]).sort());
  for (const [name, make] of Object.entries(CALLS[file])) {
    counted.calls = 0;
    for (let run = 0; run < 12; run++) {
      const values = make();
      const copies = structuredClone(values);
      expect([name, compiled[name](...values), ...values]).toEqual([name, plain[name](...copies), ...copies]);
    }
    expect([name, counted.calls]).toEqual([name, 12]);
  }
});

test.each([
  ["a plain array", () => [[...indices(), 0.5], VERTICES], VERTICES],
  ["another kind of typed array", () => [Float32Array.of(...indices(), 0.5), VERTICES], VERTICES],
  ["an index that arithmetic could overflow", () => [Uint32Array.of(...indices(), 2 ** 32 - 1), VERTICES], VERTICES],
  ["a count that is no 32-bit integer", () => [indices(), 2 ** 32], -1],
  ["a few indices", () => [Uint32Array.of(0, 9), 3], 1],
])("given %s, a loop runs as it is written", async (_, make, wanted) => {
  const { compiled, counted } = await load("scene/bounds.loops.ts");
  expect([compiled.findStrayIndex(...make()), counted.calls]).toEqual([wanted, 0]);
});

test("a read outside an array leaves no half-done result", async () => {
  const { compiled, counted } = await load("scene/bounds.loops.ts");
  const [box, corners] = [boxes(1), list(Uint32Array, 600, (_, at) => (at === 500 ? 7 : at % 2))];
  expect(compiled.growBox(box, Float32Array.of(1, 2, 3, 4, 5, 6), corners, 600)).toBe(1);
  expect([[...box], counted.calls]).toEqual([[1, 2, 3, 4, 5, 6], 0]);
});

test("a loop that has done much work is left to the engine", async () => {
  const { compiled, counted } = await load("scene/bounds.loops.ts");
  const megabyte = new Uint32Array(2 ** 18);
  for (let run = 0; run < 20; run++) expect(compiled.findStrayIndex(megabyte, 1)).toBe(-1);
  expect(counted.calls).toBe(16);
});
