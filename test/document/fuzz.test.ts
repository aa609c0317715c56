import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJson } from "../../src/formats/parsing/json.ts";
import { createRenderer, DEFAULT_LIMITS, loadScene, measureScene, ScanlightError } from "../../src/index.ts";
import { isLongRun, sweep } from "../support/fuzz.ts";
import { base, edited, paths, readFixture, valueAt } from "./fixture.ts";

const settings = sweep(300);
const options = { timeout: 120_000 + 100 * settings.numRuns };
const fixture = readFixture("version-1.json");
const allPaths = paths(fixture);

const extreme = fc.constantFrom(0, -0, -1, 1e-30, 1e-320, 1e9, 2 ** 32, 1e39, -1e300, Number.NaN, Infinity);
const value = fc.oneof(
  { arbitrary: fc.oneof(extreme, fc.double({ min: -4, max: 4 }), fc.nat(9)), weight: 6 },
  fc.constantFrom("__proto__", "constructor", "card", "white", undefined),
  fc.constantFrom(...allPaths).map((path) => valueAt(fixture, path)),
  fc.anything({ maxDepth: 2, withTypedArray: true, withBigInt: true, withMap: true, withSparseArray: true }),
);

test("a damaged document loads and draws, or throws a ScanlightError", options, async () => {
  const renderer = await createRenderer({ width: 13, height: 9 });
  const counts = { drawn: 0, refused: 0 };
  const edits = fc.array(fc.tuple(fc.constantFrom(...allPaths), value), { minLength: 1, maxLength: 2 });
  // A shadow map takes far longer to draw than the picture.
  const rarely = fc.integer({ min: 1, max: 20 }).map((n) => n === 10);
  const survives = async (framed, shadow, changes) => {
    let document = { ...fixture, camera: framed ? undefined : fixture.camera, viewport: undefined };
    document = edited(document, ["lights", 0, "shadow"], shadow);
    for (const [path, to] of changes) {
      if (
        valueAt(document, path.slice(0, -1)) instanceof Object &&
        !ArrayBuffer.isView(valueAt(document, path.slice(0, -1)))
      ) {
        document = edited(document, path, to);
      }
    }
    try {
      const scene = await loadScene(document, { base, limits: { primitives: 20_000 } });
      expect(measureScene(scene).triangles).toBeLessThanOrEqual(20_000);
      // With its shader the scene goes to the reference back end, and without it to the SIMD one.
      const objects = scene.objects.map((object) => ({
        ...object,
        material: { ...object.material, shader: undefined },
      }));
      for (const each of [scene, { ...scene, objects }]) {
        expect((await renderer.render(each)).depth.every((depth) => depth >= 0 && depth <= 1)).toBe(true);
      }
      counts.drawn++;
    } catch (error) {
      if (!(error instanceof ScanlightError)) throw error;
      counts.refused++;
    }
  };
  await fc.assert(fc.asyncProperty(fc.boolean(), rarely, edits, survives), settings).finally(() => renderer.dispose());
  if (isLongRun) console.log(counts);
  expect(Math.min(counts.drawn, counts.refused)).toBeGreaterThan(settings.numRuns / 20);
});

test("damaged JSON parses, or is refused at a place no earlier than the damage", options, () => {
  const lines = JSON.stringify(fixture, null, 1).split("\n");
  const noise = fc.string({ unit: fc.constantFrom(...'{}[]",:\\/ 0-.e\t\0é'), maxLength: 3 });
  const located = (line, column, cut, inserted) => {
    const damaged = lines[line].slice(0, column) + inserted + lines[line].slice(column + cut);
    const text = lines.with(line, damaged).join("\n");
    let parsed: unknown;
    try {
      parsed = parseJson(text, DEFAULT_LIMITS).document;
    } catch (error) {
      expect(() => JSON.parse(text)).toThrow();
      return void expect(Number(/^line (\d+), column \d+: /.exec(error.message)[1])).toBeGreaterThan(line);
    }
    expect(parsed).toEqual(JSON.parse(text));
  };
  fc.assert(fc.property(fc.nat(lines.length - 1), fc.nat(20), fc.nat(3), noise, located), settings);
});
