import { expect, test } from "vitest";
import { createRenderer, encodePng, frameScene, loadModel, ScanlightError } from "../../src/index.ts";
import { renderPicture } from "../../src/service/index.ts";
import { succeed } from "../support/command.ts";
import { CHECKOUT, GREEN_PNG, SAMPLES, texturedObj } from "../support/samples.ts";

const bytesOf = (text) => new TextEncoder().encode(text);
const BOX = bytesOf(SAMPLES["model.obj"]);
/** Minutes of blending. */
const VEILS = { mesh: { shape: "cube" }, material: { alpha: "blend", color: [1, 1, 1, 0.1] } };
const ENDLESS = bytesOf(JSON.stringify({ version: 1, width: 2048, height: 2048, objects: Array(5000).fill(VEILS) }));

test("gives the bytes that the separate calls give", async () => {
  const scene = await loadModel(SAMPLES["model.glb"]);
  Object.assign(scene, { background: [0, 0, 0, 0], camera: frameScene(scene, { view: "top", still: true }) });
  await using renderer = await createRenderer({ width: 48, height: 32, samples: 4 });
  expect(await renderPicture(SAMPLES["model.glb"], { width: 48, height: 32, framing: { view: "top" } })).toEqual({
    bytes: await encodePng(await renderer.render(scene)),
    type: "image/png",
    width: 48,
    height: 32,
    warnings: [],
  });
});

test("takes Files with their names, and a document's own size", async () => {
  const files = Object.entries({ ...texturedObj("wall", "a.png"), "a.png": GREEN_PNG });
  const wall = await renderPicture(
    files.map(([name, content]) => new File([content], name)),
    { format: "jpeg" },
  );
  expect(wall).toMatchObject({ type: "image/jpeg", width: 512, height: 512, warnings: [] });
  expect(await renderPicture(new Blob([SAMPLES["scene.json"]]))).toMatchObject({ width: 96, height: 64 });
});

test("a document's viewport keeps its share of a smaller picture", async () => {
  const draw = (side, options) => {
    const viewport = { x: side / 2, y: side / 2, width: side / 2, height: side / 2 };
    const document = { version: 1, width: side, height: side, viewport, objects: [{ mesh: { shape: "sphere" } }] };
    return renderPicture(bytesOf(JSON.stringify(document)), options);
  };
  expect(await draw(200, { width: 32 })).toEqual(await draw(32));
});

test("a blank picture says why", async () => {
  const clear = { mesh: { shape: "cube" }, material: { alpha: "blend", color: [1, 1, 1, 0] } };
  const { warnings } = await renderPicture(bytesOf(JSON.stringify({ version: 1, objects: [clear] })), { width: 8 });
  expect(warnings).toEqual(["nothing shows in the picture: everything is fully transparent or masked out"]);
});

test.each([
  [bytesOf("glTF broken"), {}, "invalid-input", /model/],
  [undefined, {}, "invalid-input", /^source/],
  ["absent.glb", {}, "unavailable", /not found/],
  [BOX, { size: 3 }, "invalid-input", /^size: unknown option/],
  [BOX, { load: { onProgress() {} } }, "invalid-input", /^load/],
  [BOX, { background: "white" }, "invalid-input", /^background/],
  [BOX, { limits: { primitives: 3 } }, "over-limit", /primitives/],
])("an error keeps its class and code: %#", async (source, options, code, message) => {
  const error = await renderPicture(source, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ScanlightError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
});

test("work that runs out of time, or is aborted, costs only itself", async () => {
  const controller = new AbortController();
  const endless = (options) => renderPicture(ENDLESS, options).catch((error) => error.code ?? error);
  const results = [
    endless({ timeout: 200 }),
    ...Array.from({ length: 4 }, () => endless({ signal: controller.signal })),
    renderPicture(BOX, { width: 8 }).then(({ width }) => width),
  ];
  await results[0];
  controller.abort("hung up");
  expect(await Promise.all(results)).toEqual(["timeout", "hung up", "hung up", "hung up", "hung up", 8]);
});

test("a program waits for its pictures, and then ends by itself", async () => {
  const program = `import { renderPicture } from "scanlight/service";
    for (const width of [4, 5]) console.log((await renderPicture(Buffer.from(${JSON.stringify(SAMPLES["scene.json"])}), { width })).width);`;
  const printed = await succeed(process.execPath, ["--input-type=module", "-e", program], {
    cwd: CHECKOUT,
    timeout: 15_000,
  });
  expect(printed).toBe("4\n5\n");
});
