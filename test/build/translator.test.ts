// Translated functions against their plain selves, on seeded numbers, and what the translator says to the rest.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { compile } from "../../src/build/assemble.ts";
import { Printer } from "../../src/build/translator/printer.ts";
import { isBlank } from "../../src/build/translator/statements.ts";
import { Translator } from "../../src/build/translator/translator.ts";
import { UniformRecord } from "../../src/build/translator/uniforms.ts";
import { Lanes } from "../../src/build/translator/values.ts";
import { random } from "../peers/geometry.mjs";

const SUBSET = "test/fixtures/translator/subset.ts";
const two = (x) => [x[0], x[1]];
const tone = (toneMapping) => (x) => [x.slice(0, 3), { toneMapping, exposure: 2 }];

/** A file, a function, and its arguments from eight numbers between 0.05 and 0.95. */
const CASES = [
  ...["earlyReturns", "assignments", "shadowing", "library", "powers"].map((name) => [SUBSET, name, two]),
  ["src/shading/studio.ts", "studioRadiance", (x) => [x.slice(0, 3), x[3]]],
  ["src/shading/toon.ts", "toonBand", (x) => [x.slice(0, 3), x.slice(3, 6), x.slice(5, 8)]],
  ["src/shading/tone.ts", "toneMap", tone("neutral")],
  ["src/shading/tone.ts", "toneMap", tone("aces")],
  ["src/shading/tone.ts", "undoToneMap", tone("neutral")],
  [
    "src/shading/normal.ts",
    "fromTangentSpace",
    (x) => [x.slice(0, 3), { normal: [x[3], x[4], 1], tangent: [1, x[5], 0, -1] }],
  ],
  ["src/shading/pbr/microfacets.ts", "distribution", two],
  ["src/shading/pbr/microfacets.ts", "visibility", (x) => x.slice(0, 3)],
  ["src/shading/pbr/microfacets.ts", "stretchedLobe", (x) => [x.slice(0, 3), x.slice(2, 5), x.slice(3, 6), x[6], x[7]]],
  ["src/shading/pbr/albedo.ts", "firstBounce", two],
  ["src/shading/pbr/albedo.ts", "sheenAlbedo", two],
  ["src/shading/pbr/sheen.ts", "sheenLobe", (x) => x.slice(0, 4)],
  ["src/shading/pbr/iridescence.ts", "filmReflectance", (x) => [x.slice(0, 3), x[3], 1.4, 350]],
  ["src/shading/pbr/refraction.ts", "refract", (x) => [{ normal: x.slice(0, 3), toEye: x.slice(3, 6) }, 1.5]],
].map(([file, name, argumentsOf], index) => ({ file: resolve(file), name, argumentsOf, index }));

describe("a translated function", () => {
  const [CONSTANTS, INPUTS, OUTPUTS] = [1024, 8192, 9216];
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  const floats = new Float32Array(memory.buffer);
  let kernel = {};

  beforeAll(async () => {
    const constants = new UniformRecord("constants");
    const inputs = Array.from({ length: 8 }, (_, k) => new Lanes(`v128.load(${INPUTS + 16 * k})`));
    const functions = CASES.map(({ file, name, argumentsOf, index }) => {
      const printer = new Printer(constants);
      const results = [new Translator(printer).topLevel(file, name)(...argumentsOf(inputs))].flat();
      const stores = results.map((result, k) => `v128.store(${OUTPUTS + 16 * k}, ${printer.number(result).text});`);
      return `export function case${index}(constants: usize): void {\n${[...printer.preamble, ...printer.lines, ...stores].join("\n")}\n}`;
    });
    const entry = "src/simd/kernel/cases.ts";
    const source = `import { atan2, cos, exp, log2, pow, sin } from "./functions";\n${functions.join("\n")}`;
    kernel = (await WebAssembly.instantiate(await compile(entry, "shared", { [entry]: source }), { env: { memory } }))
      .instance.exports;
    floats.set(new Function(`return ${constants.numbers()}`)(), CONSTANTS / 4);
  });

  test.each(CASES)("$name gives each lane what the plain one gives", async ({ file, name, argumentsOf, index }) => {
    const plain = (await import(file))[name];
    const next = random(index + 1);
    let worst = 0;
    for (let run = 0; run < 200; run++) {
      for (let k = 0; k < 32; k++) floats[INPUTS / 4 + k] = next(0.05, 0.95);
      kernel[`case${index}`](CONSTANTS);
      for (let lane = 0; lane < 4; lane++) {
        const numbers = Array.from({ length: 8 }, (_, k) => floats[INPUTS / 4 + 4 * k + lane]);
        for (const [k, wanted] of [plain(...argumentsOf(numbers))].flat().entries()) {
          worst = Math.max(worst, Math.abs(floats[OUTPUTS / 4 + 4 * k + lane] - wanted) / (1 + Math.abs(wanted)));
        }
      }
    }
    expect(worst).toBeLessThan(5e-4);
  });
});

describe("the translator", () => {
  const folder = mkdtempSync(join(tmpdir(), "scanlight-translator-"));
  afterAll(() => rmSync(folder, { recursive: true }));

  function translate(source) {
    writeFileSync(join(folder, "term.ts"), source);
    const [printer, material] = [new Printer(new UniformRecord("constants")), new UniformRecord("material")];
    new Translator(printer).topLevel(join(folder, "term.ts"), "term")(new Lanes("x"), material.root());
    return { text: [...printer.preamble, ...printer.lines].join("\n"), material };
  }

  test.each([
    ["while (x > 1) x = 0;", "WhileStatement is outside the subset"],
    ["return x % 2;", "the operator % is outside the subset"],
    ["return Math.random();", '"random" is not known here'],
    ["return [1, 2][x];", "an index must be known while translating"],
    ["return counter;", '"counter" can change between calls'],
    ["return term(x);", "calls are inlined, so they cannot recur without end"],
    ["return x ? 1 : 2;", "a condition is needed here"],
    ["return new Float32Array(3);", "NewExpression is outside the subset"],
    ["material.color[0] = x;", "material.color[0] is not a variable of this function"],
    ["let sum = 0; const add = () => { sum += x; }; return add();", "sum is not a variable of this function"],
    ["for (const light of material.lights) return 1;", "only an if may hold a return"],
  ])("stops at %s with the file, the line and the reason", (statement, reason) => {
    const source = `let counter = 0;\nfunction term(x, material) {\n  ${statement}\n}`;
    expect(() => translate(source)).toThrow(`term.ts:3: cannot be translated: ${reason}`);
  });

  test("a loop's flag that starts out false is not taken for a blank, which a stage may drop", () => {
    const { text } = translate(
      "function term(x, { lights }) { let any = false; for (const { level } of lights) any = x > level || any; return any; }",
    );
    const declared = text.split("\n").filter((line) => line.startsWith("let "));
    expect(declared.map(isBlank)).toEqual([false]);
  });

  test("folds constants, and works an expression out once", () => {
    const { text } = translate("function term(x) { return Math.sqrt(x + 2 * 3) * Math.sqrt(x + 6) * (4 / 4); }");
    expect(text.match(/f32x4\.\w+/g)).toEqual(["f32x4.add", "f32x4.sqrt", "f32x4.mul"]);
  });

  test("branches on the material, and selects by the pixel", () => {
    const onMaterial = translate("function term(x, material) { return material.on ? x * x : 0; }").text;
    const onPixel = translate("function term(x) { return x > 1 ? x * x : 0; }").text;
    expect([/else/.test(onMaterial), /bitselect/.test(onMaterial)]).toEqual([true, false]);
    expect([/else/.test(onPixel), /bitselect/.test(onPixel)]).toEqual([false, true]);
  });

  test("writes the fields that are read, with their defaults", () => {
    const { material } = translate("function term(x, { ior = 1.5, coat }) { return x * ior * coat.color[1]; }");
    const written = [];
    const store = { float: (at, value) => written.push([at, value]) };
    new Function(`return ${material.layout()}`)().write(store, 0, { coat: { color: [7, 8, 9] }, unread: 1 });
    expect(written).toEqual([
      [0, 1.5],
      [4, 8],
    ]);
  });
});
