// Damages every fixture in seeded ways.

import { readdirSync } from "node:fs";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { loadModel, measureScene, ScanlightError } from "../../src/index.ts";
import { checkScene } from "../../src/scene/checks/check.ts";
import { isLongRun, sweep } from "../support/fuzz.ts";
import { OUTLINES, outlineObj } from "./outlines.ts";
import { FULL_PACKAGE, packageOf, stepText } from "./packages.ts";
import { fixture, fixtureBytes, named } from "./support.ts";

const { numRuns, seed } = sweep(400);

const WORDS =
  `0 -1 4294967295 2147483648 1e308 -1e308 1e-320 1e39 nan inf 1,5 / // \\ # " - . e v vt vn f l p s o usemtl newmtl
  map_Kd -s list double element property end_header solid facet vertex __proto__ constructor ../ % < > /> &x; pid="9" p1="7" objectid="2" #1 $ (`.split(
    /\s+/,
  );

const place = fc.nat(1 << 16).map((at) => (at * 40503) % 65537);
const insertion = fc.oneof(
  fc
    .constantFrom(...WORDS, " ", "\n", "\r", "\0")
    .chain((word) => fc.constantFrom(word, ` ${word} `))
    .map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 4 }),
  fc
    .constantFrom([255, 255, 255, 255], [255, 255, 127, 127], [0, 0, 0, 128], [0, 0, 0, 0])
    .map((bytes) => Uint8Array.from(bytes)),
);
const edit = fc.record({
  kind: fc.constantFrom("insert", "overwrite", "overwrite", "word", "word", "delete", "copy", "cut"),
  at: place,
  from: place,
  insertion,
});

function applyEdit(bytes, { kind, at: anywhere, from, insertion }) {
  const at = anywhere % (bytes.length + 1);
  const splice = (start, length, added) =>
    Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + length)]);
  if (kind === "cut") return bytes.subarray(0, at);
  if (kind === "delete") return splice(at, from % 20, Buffer.of());
  if (kind === "copy") return splice(at, 0, bytes.subarray(from % (bytes.length + 1)).subarray(0, 40));
  if (kind !== "word") return splice(at, kind === "insert" ? 0 : insertion.length, insertion);
  const start = bytes.subarray(0, at).findLastIndex((byte) => byte <= 32) + 1;
  return splice(
    start,
    Math.max(
      bytes.subarray(start).findIndex((byte) => byte <= 32),
      0,
    ),
    insertion,
  );
}

const folder = (name) =>
  readdirSync(fixture(name))
    .filter((file) => !/^maps$|\.(png|mtl)$/.test(file))
    .map((file) => [named(file, fixtureBytes(`${name}/${file}`))]);
const withMaterials = ["my materials.mtl", "materials.obj", "maps/Red over blue.png", "maps/left-clear.png"].map(
  (file) => named(file, fixtureBytes(`obj/${file}`)),
);
const zipped = (level) =>
  zipSync(Object.fromEntries(withMaterials.map(({ name, bytes }) => [name, bytes])), { level, mtime: "2020-01-01" });

function expectSound(scene) {
  checkScene(scene);
  expect(measureScene(scene).area).not.toBeNaN();
  for (const { mesh } of scene.objects) {
    for (const values of [mesh.normals, mesh.uvs, mesh.colors]) expect(values?.every(Number.isFinite)).not.toBe(false);
  }
}

/** The first file of each set is the one that is damaged. */
const SAMPLES = {
  obj: folder("obj"),
  "large faces": Object.values(OUTLINES).map((outline) => [named("face.obj", outlineObj(outline(120)))]),
  mtl: [withMaterials],
  stl: folder("stl"),
  ply: folder("ply"),
  zip: [zipped(0), zipped(6), fixtureBytes("zip64.zip"), packageOf(FULL_PACKAGE["3D/o.model"]).bytes].map((bytes) => [
    named("model.zip", bytes),
  ]),
};

/** `name` must be in the message of a refusal. Gives which way it went. */
async function loadDamaged(source, name) {
  const result = await loadModel(source).catch((error) => error);
  if (!(result instanceof Error)) {
    expectSound(result);
    return "loaded";
  }
  // A cause means that a stray error was caught on the way out, not that the reader saw the damage.
  if (!(result instanceof ScanlightError) || result.cause) throw result;
  expect(result.message).toMatch(/^\P{Cc}{1,400}$/u);
  expect(result.message).toContain(name);
  return "refused";
}

const damage = fc.array(edit, { minLength: 1, maxLength: 3 });
const timeout = 60_000 + 50 * numRuns;

async function fuzz(kind, samples, edits, load, runs = numRuns) {
  const outcomes = { loaded: 0, refused: 0 };
  const property = fc.asyncProperty(fc.constantFrom(...samples), edits, async (sample, each) => {
    outcomes[await load(sample, each)]++;
  });
  await fc.assert(property, { seed, numRuns: runs });
  if (isLongRun) console.log(kind, outcomes);
  return outcomes;
}

test.each(Object.keys(SAMPLES))("damaged %s loads or is refused by name", { timeout }, async (kind) => {
  const { loaded } = await fuzz(kind, SAMPLES[kind], damage, ([first, ...others], edits) =>
    loadDamaged([named(first.name, edits.reduce(applyEdit, first.bytes)), ...others], kind === "zip" ? "" : first.name),
  );
  expect(loaded).toBeGreaterThan(0);
});

/** Most other damage stops at the XML parser or the grammar. This gets past them. */
const newValues = fc.array(
  fc.tuple(
    place,
    fc.constantFrom("", "0", "1", "2", "3", "5", "8", "9", "-1", "1e308", "1e39", "nan", "1 2", "../x", "4C3"),
  ),
  { minLength: 1, maxLength: 3 },
);
function replaceValue(pattern) {
  return (text, [anywhere, value]) => {
    const found = [...text.matchAll(pattern)];
    const { index, 0: old } = found[anywhere % found.length];
    return text.slice(0, index) + value + text.slice(index + old.length);
  };
}

test.each([
  ["text", damage, (text, edits) => edits.reduce(applyEdit, Buffer.from(text))],
  ["values", newValues, (text, edits) => edits.reduce(replaceValue(/(?<==")[^"]*|#\w{6}/g), text)],
])("a 3MF part with damaged %s loads or is refused by name", { timeout }, async (kind, edits, apply) => {
  const { loaded } = await fuzz(
    `3MF ${kind}`,
    Object.keys(FULL_PACKAGE),
    edits,
    (path, each) => {
      const { "3D/3dmodel.model": root, ...others } = { ...FULL_PACKAGE, [path]: apply(FULL_PACKAGE[path], each) };
      return loadDamaged(packageOf(root, { ...others, "3D/t.png": withMaterials[3].bytes }), "m.3mf");
    },
    numRuns / 4,
  );
  expect(loaded).toBeGreaterThan(0);
});

// Each run starts OpenCascade anew.
test("damaged STEP loads or is refused by name", { timeout }, async () => {
  const edits = fc.oneof(
    damage.map((each) => (text) => each.reduce(applyEdit, Buffer.from(text))),
    newValues.map((each) => (text) => each.reduce(replaceValue(/(?<=[(,]#?)-?\d+/g), text)),
  );
  await fuzz(
    "STEP",
    [stepText()],
    edits,
    (text, apply) => loadDamaged(named("a.step", apply(text)), "a.step"),
    Math.ceil(numRuns / 400),
  );
});

test("well-formed faces on extreme coordinates load", { timeout: 60_000 + 50 * numRuns }, async () => {
  const coordinate = fc.oneof({ weight: 9, arbitrary: fc.nat(3) }, { weight: 1, arbitrary: fc.double() });
  const vertices = fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 12, maxLength: 12 });
  const face = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 3, maxLength: 160, size: "max" });
  const faces = fc.array(fc.tuple(fc.constantFrom("", "s 1", "s off"), face), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(vertices, faces, async (points, groups) => {
    const lines = [
      ...points.map((point) => `v ${point.join(" ")}`),
      ...groups.map(([s, f]) => `${s}\nf ${f.join(" ")}`),
    ];
    const result = await loadModel(named("a.obj", lines.join("\n"))).catch((error) => error);
    if (result instanceof Error) expect(result.message).toMatch(/^a.obj: (the file holds no|a coordinate)/);
    else expectSound(result);
  });
  await fc.assert(property, { seed, numRuns: numRuns / 2 });
});
