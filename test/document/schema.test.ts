import Ajv from "ajv";
import { expect, test } from "vitest";
import schema from "../../public/scene.schema.json";
import { documentRule } from "../../src/document/rules.ts";
import { loadScene } from "../../src/index.ts";
import { base, edited, paths, readFixture } from "./fixture.ts";

const validate = new Ajv({ strictTypes: false }).compile(schema);
const fixtures = ["version-1.json", "framed.json", "layers.json", "effects.json", "fog.json"].map(readFixture);

const collect = (node, pick) =>
  typeof node === "object" ? [...pick(node), ...Object.values(node).flatMap((child) => collect(child, pick))] : [];

/** What the loader checks and a schema cannot say: one field against another. */
const BEYOND_SCHEMA =
  /must differ|less than far|not be above|is singular|only one light|there is no|has \d+|out of range/;

test("the fixtures are valid, and between them use every field of the schema", () => {
  for (const fixture of fixtures) expect(validate(fixture), JSON.stringify(validate.errors)).toBe(true);
  const used = new Set(fixtures.flatMap(paths).flat());
  expect(collect(schema, (node) => Object.keys(node.properties ?? {})).filter((name) => !used.has(name))).toEqual([]);
});

test("the schema and the loader agree on every change of one field", async () => {
  const words = new Set(
    collect(schema, (node) => node.enum ?? [node.const]).filter((word) => typeof word === "string"),
  );
  const numbers = [-1, 0, 0.5, 1, 2, 3, 4, 90, 91, 180, 181, 256, 1025];
  const values = [undefined, null, true, "x", [], [0, 0, 0], [1, 1, 1, 1], {}, { extra: 1 }];
  const disagreements = [];
  for (const fixture of fixtures) {
    for (const path of paths(fixture)) {
      const kind = typeof path.reduce((part, key) => part[key], fixture);
      for (const value of [...values, ...({ string: words, number: numbers }[kind] ?? [])]) {
        const document = edited(fixture, path, value);
        const valid = validate(document);
        // The outline is quick to check. The items of long arrays are checked only by loading.
        const loaded = () => loadScene(document, { base }).then(() => undefined, String);
        const fault = documentRule(document) ?? (valid ? undefined : await loaded());
        if (valid ? fault && !BEYOND_SCHEMA.test(fault) : !fault) disagreements.push([path.join("."), value, fault]);
      }
    }
  }
  expect(disagreements).toEqual([]);
});
