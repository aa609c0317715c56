// The kernel that reads OBJ's plain lines, finds normals and welds corners.
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { OBJ_WINDOW } from "../../src/formats/kernels/meshes/layout.ts";
import { refusal } from "../support/expect.ts";
import { close, corners, loadText, named, TRIANGLE } from "./support.ts";

const VERTICES = 9;

const number = fc.oneof(
  fc.integer({ min: -3, max: 3 }).map(String),
  fc.tuple(fc.double({ min: -9, max: 9, noNaN: true }), fc.nat(18)).map(([value, digits]) => value.toFixed(digits)),
  fc.tuple(fc.double({ min: -9, max: 9, noNaN: true }), fc.nat(9)).map(([x, digits]) => x.toExponential(digits)),
  fc.constantFrom("-0", ".5", "5.", "1E+1", "+2"),
);
const lines = (keyword, count) =>
  fc.array(
    fc.array(number, { minLength: count, maxLength: count }).map((numbers) => [keyword, ...numbers]),
    { minLength: VERTICES, maxLength: VERTICES },
  );
const index = fc.oneof(fc.integer({ min: 1, max: VERTICES }), fc.integer({ min: -VERTICES, max: -1 }));
const corner = fc
  .tuple(index, index, index, fc.nat(3))
  .map(([v, t, n, kind]) => [`${v}`, `${v}/${t}`, `${v}//${n}`, `${v}/${t}/${n}`][kind]);
const face = fc.array(corner, { minLength: 3, maxLength: 5 }).map((all) => ["f", ...all]);
const setting = fc.constantFrom(["s", "1"], ["s", "2"], ["s", "off"], ["g", "a"], ["g", "b"]);
const file = fc
  .tuple(
    fc.oneof(lines("v", 3), lines("v", 6)),
    fc.oneof(lines("vt", 2), lines("vt", 3)),
    lines("vn", 3),
    fc.tuple(face),
    fc.array(fc.oneof({ arbitrary: face, weight: 9 }, { arbitrary: setting, weight: 1 }), { size: "+1" }),
  )
  .map((sections) => sections.flat());

const meshesOf = ({ objects }) => objects.map(({ mesh, name }) => ({ mesh, name }));

test("plain lines give what they give with a comment, which the kernel leaves to the general parser", async () => {
  const blanks = fc.constantFrom(" ", "\t", "  ");
  const ends = fc.constantFrom("\n", "\r\n", "\r", " \n\n");
  const property = fc.asyncProperty(file, blanks, ends, async (words, blank, end) => {
    const load = (comment) => loadText("a.obj", words.map((line) => line.join(blank) + comment + end).join(""));
    expect(meshesOf(await load(""))).toEqual(meshesOf(await load(" # remark")));
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a line keeps its values and its number wherever the kernel's window cuts it", async () => {
  const cut = "v 0 0 125\r\n";
  const filler = "v 0 0 0\r\n".repeat(Math.floor((OBJ_WINDOW - 40) / 9));
  for (let before = 0; before <= cut.length; before++) {
    const start = `v 1 0 0${" ".repeat(OBJ_WINDOW - before - filler.length - 9)}\r\n${filler}${cut}`;
    const [{ mesh }] = (await loadText("a.obj", `${start}f 1 2 -1\r\n`)).objects;
    expect([...mesh.positions]).toEqual([1, 0, 0, 0, 0, 0, 0, 0, 125]);
    expect(await refusal(loadText("a.obj", `${start}v x`))).toContain(`line ${filler.length / 9 + 3}:`);
  }
});

test("at the tip of a cone of many faces, each smoothing group has one normal", async () => {
  const sides = 80;
  const rim = Array.from({ length: sides }, (_, at) => (2 * Math.PI * at) / sides);
  const faces = rim.map((_, at) => `s ${at < sides / 2 ? 1 : 2}\nf 1 ${2 + at} ${2 + ((at + 1) % sides)}`);
  const text = ["v 0 0 1", ...rim.map((angle) => `v ${Math.cos(angle)} ${Math.sin(angle)} 0`), ...faces].join("\n");
  const [{ mesh }] = (await loadText("a.obj", text)).objects;
  // The mean of (cos t, sin t, 1) over half a turn is (0, 2 / pi, 1).
  const length = Math.hypot(2 / Math.PI, 1);
  const halves = rim.map((_, at) => close([0, ((at < sides / 2 ? 1 : -1) * 2) / Math.PI / length, 1 / length]));
  expect(corners(mesh, "normals").filter((_, at) => at % 3 === 0)).toEqual(halves);
});

test("loads that overlap do not share a memory", async () => {
  const texts = [1, 2, 3].map((count) => TRIANGLE.repeat(40_000 * count));
  const scenes = await Promise.all(texts.map((text) => loadText("a.obj", text)));
  expect(scenes.map(({ objects }) => objects[0].mesh.indices.length)).toEqual([120_000, 240_000, 360_000]);
});

test("without WebAssembly, the kernel as JavaScript gives the same meshes", async () => {
  const texts = fc
    .sample(file, { seed: 2, numRuns: 40 })
    .map((words) => words.map((line) => line.join(" ")).join("\n"));
  const expected = await Promise.all(texts.map(async (text) => meshesOf(await loadText("a.obj", text))));
  onTestFinished(() => {
    vi.restoreAllMocks();
    vi.resetModules();
  });
  vi.resetModules();
  const refused = vi.spyOn(WebAssembly, "Module").mockImplementation(
    class {
      constructor() {
        throw new WebAssembly.CompileError("forbidden");
      }
    },
  );
  const { loadModel } = await import("../../src/index.ts");
  for (const [at, text] of texts.entries())
    expect(meshesOf(await loadModel(named("a.obj", text)))).toEqual(expected[at]);
  expect(refused).toHaveBeenCalled();
});
