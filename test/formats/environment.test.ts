import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadEnvironment, ScanlightError } from "../../src/index.ts";
import { near, refusal } from "../support/expect.ts";
import { sweep } from "../support/fuzz.ts";
import { png } from "./gltf/build.ts";

const load = (bytes, options) => loadEnvironment({ name: "sky", bytes }, options);
const radiance = (size, ...bytes) =>
  Buffer.concat([
    Buffer.from(`#?RADIANCE\n# made by hand\nFORMAT=32-bit_rle_rgbe\n\n${size}\n`),
    Buffer.from(bytes.flat()),
  ]);
const RUNS = radiance("-Y 1 +X 8", [2, 2, 0, 8], [136, 255], [2, 0, 51, 134, 102], [136, 0], [136, 130]);
const [ONE, FOUR] = [
  [255, 0, 0, 128],
  [0, 0, 255, 130],
];
const exr = (name) => readFileSync(`test/fixtures/environments/${name}`);
const EXRS = readdirSync("test/fixtures/environments").filter((name) => name.endsWith(".exr"));

describe("Radiance", () => {
  test.each([
    ["runs", RUNS, [4, 0, 0, 4, 0.8, 0, ...Array(6).fill([4, 1.6, 0]).flat()]],
    ["plain pixels", radiance("-Y 2 +X 1", ONE, FOUR), [1, 0, 0, 0, 0, 4]],
    ["rows from the bottom", radiance("+Y 2 +X 1", ONE, FOUR), [0, 0, 4, 1, 0, 0]],
    ["columns from the right", radiance("-Y 1 -X 2", ONE, FOUR), [0, 0, 4, 1, 0, 0]],
    ["old repeats", radiance("-Y 1 +X 3", ONE, [1, 1, 1, 2]), [1, 0, 0, 1, 0, 0, 1, 0, 0]],
  ])("%s", async (_, bytes, light) => {
    expect([...(await load(bytes)).data]).toEqual(near(light));
  });
});

test.each(EXRS)("%s", async (name) => {
  const { width, height, data } = await load(exr(name));
  const wanted = (x, y) => [1 + x / 16, 2 + y / 8, 100];
  const errors = [...data].map((level, at) =>
    Math.abs(level / wanted(Math.floor(at / 3) % 16, Math.floor(at / 48))[at % 3] - 1),
  );
  expect([width, height]).toEqual([16, 8]);
  expect(Math.max(...errors)).toBeLessThanOrEqual(/b44|dwa/.test(name) ? 0.05 : 0);
});

test("an ordinary image is decoded from sRGB", async () => {
  const { width, height, data } = await load(png([255, 0, 188, 255], [0, 0, 0, 0]));
  expect([width, height, data[0], data[1], data[2]]).toEqual([2, 1, 1, 0, expect.closeTo(0.503, 3)]);
});

test.each([
  ["sky: the file is empty", Buffer.alloc(0)],
  ["sky: not a Radiance .hdr, EXR, PNG", Buffer.from("v 0 0 0")],
  ["sky: cannot read this Radiance image: it is cut short", RUNS.subarray(0, -1)],
  ["does not end in a size", radiance("+X 1 -Y 1", ONE)],
  ["limits.texturePixels", radiance("-Y 60000 +X 60000", ONE)],
  ["sky: cannot read this EXR image", exr("piz.exr").subarray(0, 40)],
  ["sky: cannot read this EXR image", exr("zip.exr").subarray(0, -20)],
])("refused: %s", async (message, bytes) => {
  expect(await refusal(load(bytes))).toContain(message);
});

test("an EXR over the limit is refused", async () => {
  expect(await refusal(load(exr("zip.exr"), { limits: { texturePixels: 300 } }))).toContain("limits.texturePixels");
});

test("a damaged file gives finite light, or is refused by name", { timeout: 600_000 }, async () => {
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.integer({ min: -1, max: 255 })), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.asyncProperty(fc.constantFrom(RUNS, ...EXRS.map(exr)), edits, async (original, changes) => {
    let bytes = Buffer.from(original);
    for (const [at, byte] of changes) {
      if (byte < 0) bytes = bytes.subarray(0, 1 + (at % bytes.length));
      else bytes[at % bytes.length] = byte;
    }
    const map = await load(bytes, { limits: { texturePixels: 1e6 } }).catch((error) => error);
    if (map instanceof ScanlightError) return map.message.startsWith("sky: ");
    return map.data.length === 3 * map.width * map.height && map.data.every((level) => level >= 0 && level < Infinity);
  });
  await fc.assert(property, sweep(150));
});
