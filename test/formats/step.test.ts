import { expect, test } from "vitest";
import { measureScene } from "../../src/index.ts";
import { meshStep } from "../../src/platform/browser/step.ts";
import { stepText } from "./packages.ts";
import { close, loadText } from "./support.ts";

test("a solid keeps its name and the colours of its faces, in millimetres", async () => {
  const scene = await loadText("wedge", Buffer.from(`\ufeff${stepText(".CENTI.")}`, "utf16le"));
  expect(measureScene(scene)).toMatchObject({
    triangles: 4,
    bounds: { min: close([0, 0, 0]), max: close([60, 60, 60]) },
  });
  expect(scene.objects.map(({ name, material }) => [name, material.color])).toEqual([
    ["Wedge", close([1, 0, 0, 1])],
    ["Wedge", close([0, 0, 0.214, 1])],
  ]);
  expect(scene).toMatchObject({ unit: "mm", warnings: [], camera: { up: [0, 0, 1] } });
});

test.each([
  [stepText().slice(0, -40), {}, "it is cut short"],
  [stepText().replace("AUTOMOTIVE_DESIGN", "IFC4"), {}, "IFC format"],
  ["ISO-10303-21;\nnonsense\nEND-ISO-10303-21;", {}, "the STEP data is damaged"],
  [stepText(), { limits: { primitives: 3 } }, "limits.primitives"],
  [
    stepText().replace("DATA;", `DATA;/*${" ".repeat(40e6)}*/`),
    { limits: { unpackedBytes: 1e6 } },
    "limits.unpackedBytes",
  ],
])("refuses case %#", (text, options, message) => expect(loadText("a.step", text, options)).rejects.toThrow(message));

test("a signal stops it while it works", async () => {
  const stop = new AbortController();
  const onProgress = ({ stage, fraction }) => stage === "parse" && fraction > 0 && stop.abort(new Error("stopped"));
  await expect(loadText("a.stp", stepText(), { signal: stop.signal, onProgress })).rejects.toThrow("stopped");
});

test("a page without the library is told how to get it", async () => {
  expect(await meshStep({ bytes: new Uint8Array() })).toEqual({
    status: "missing",
    advice: expect.stringContaining("npm install occt-import-js"),
  });
});
