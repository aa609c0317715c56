// The installed package in a page: by webpack, without a bundler, and under a Content-Security-Policy.
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import webpack from "webpack";
import { appWith, inNode, project } from "./installed.ts";
import { filesIn, html, MAIN, visitFiles } from "./pages.ts";
import { DRAW, FILES } from "./support.ts";

test("webpack with its defaults", async () => {
  const app = appWith({ "src/index.js": MAIN, "src/draw.js": DRAW });
  const stats = await promisify(webpack)({ context: app, mode: "production", output: { path: join(app, "dist") } });
  const { errors, warnings } = stats.toJson();
  // It warns of any file over 244 KiB, also of one that loads on demand.
  expect([...errors, ...warnings].filter(({ message }) => !/size limit|performance/.test(message))).toEqual([]);
  const page = '<link rel="icon" href="data:,"><script src="main.js"></script>';
  const { drawn, faults } = await visitFiles({ ...FILES, ...filesIn(join(app, "dist")), "page.html": page });
  expect([drawn, faults]).toEqual([inNode, []]);
});

describe("without a bundler", () => {
  const library = "node_modules/scanlight/dist/browser";
  const files = {
    ...FILES,
    ...filesIn(join(project, library), `${library}/`),
    ...filesIn(join(project, "node_modules/bunny"), "node_modules/bunny/"),
    "draw.js": DRAW.replace('"scanlight"', `"./${library}/index.js"`),
    "main.js": MAIN,
    "page.html": html("main.js"),
  };
  const under = (policy) => ({
    headers: { "Content-Security-Policy": `default-src 'self'; img-src data:; ${policy}` },
  });
  const WASM = "script-src 'self' 'wasm-unsafe-eval'";

  test("a policy needs only 'wasm-unsafe-eval'", async () => {
    const { drawn, faults, workers } = await visitFiles(files, under(WASM));
    expect([drawn, faults]).toEqual([inNode, []]);
    // One for the lean kernel, and one for the full.
    expect(workers).toEqual(Array(2).fill(expect.stringMatching(/^http.*threads-worker\.js$/)));
  });

  test("workers start from a blob where their file is missing", async () => {
    const { drawn, workers } = await visitFiles({ ...files, [`${library}/threads-worker.js`]: undefined });
    expect([drawn, workers.at(-1)]).toEqual([inNode, expect.stringMatching(/^blob:/)]);
  });

  test("where workers are forbidden, the renderer says so", async () => {
    const { drawn } = await visitFiles(files, under(`${WASM}; worker-src 'none'`));
    expect(drawn).toEqual({ ...inNode, threads: 1, fallback: expect.stringMatching(/^one thread.*worker-src/) });
  });

  test("where WebAssembly is forbidden, the renderer says so, PNG maps work, and a JPEG map is an error", async () => {
    const main = `import { drawAll } from "./draw.js";
      const jpeg = await drawAll(["jpeg.glb"]).catch(({ code, message }) => ({ code, message }));
      window.drawn = { ...(await drawAll(["model.glb"])), jpeg };`;
    const { drawn } = await visitFiles({ ...files, "main.js": main }, under(""));
    expect(drawn).toMatchObject({
      backend: "reference",
      fallback: expect.stringMatching(/^the reference back end.*wasm-unsafe-eval/),
      pictures: { files: { "model.glb": { texture: inNode.pictures.files["model.glb"].texture } } },
      jpeg: { code: "unsupported", message: expect.stringContaining("the JPEG decoder cannot start") },
    });
  });
});
