// The installed package outside a page: required, bundled into one file, in Jest, and in Cloudflare's workerd.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { Miniflare } from "miniflare";
import { expect, test } from "vitest";
import { run, succeed } from "../support/command.ts";
import { CHECKOUT, scratchFolder } from "../support/samples.ts";
import { appWith, inNode } from "./installed.ts";
import { BOXES, DRAW, FILES } from "./support.ts";

const REQUIRED = DRAW.replace(/^import (.*) from "scanlight"/, 'const $1 = require("scanlight")').replace(
  "export ",
  "",
);
const CALL = `drawAll(${JSON.stringify(BOXES)})`;
const PRINT = `${CALL}.then((drawn) => console.log(JSON.stringify(drawn)));`;
const MAINS = { "main.mjs": DRAW + PRINT, "main.cjs": REQUIRED + PRINT };

const printedBy = async (script, cwd) => JSON.parse(await succeed(process.execPath, [script], { cwd }));

test("require", async () => {
  expect(await printedBy("main.cjs", appWith(MAINS))).toEqual(inNode);
});

test.for([
  ["main.mjs", "esm", "server.mjs"],
  ["main.mjs", "cjs", "server.cjs"],
  ["main.cjs", "cjs", "server.cjs"],
])("%s, bundled by esbuild as %s, runs away from node_modules", async ([main, format, server], { onTestFinished }) => {
  const away = scratchFolder(onTestFinished, FILES);
  const options = { bundle: true, platform: "node", format, outfile: join(away, server) };
  expect((await build({ entryPoints: [join(appWith(MAINS), main)], ...options })).warnings).toEqual([]);
  expect(await printedBy(server, away)).toEqual(inNode);
});

test("Jest with no configuration, in Node and under jsdom", async () => {
  const body = (call) => `${REQUIRED}
    test("draws", async () => expect(await ${call}).toEqual(${JSON.stringify(inNode)}), 170_000);`;
  // In two pieces, or Vitest would take it for its own.
  const jsdom = ["/** @jest", "environment jsdom */"].join("-");
  const fromBytes = CALL.replace(/\)$/, ', require("node:fs").readFileSync)');
  const cwd = appWith({
    "package.json": "{}",
    "node.test.js": body(CALL),
    "jsdom.test.js": `${jsdom}\n${body(CALL)}`,
    "bytes.test.js": `${jsdom}\n${body(fromBytes)}`,
  });
  const jest = [join(CHECKOUT, "node_modules/jest/bin/jest.js"), "--runInBand", "--cacheDirectory", join(cwd, "cache")];
  const { status, stderr } = await run(process.execPath, jest, { cwd });
  expect(stderr).toMatch(/Tests: +3 passed/);
  expect(status).toBe(0);
});

test("workerd, on the SIMD back end", async ({ onTestFinished }) => {
  const app = appWith({
    "worker.js": `${DRAW}
      export default { async fetch(request) {
        const form = await request.formData();
        return Response.json(await drawAll([...form.keys()], (name) => form.get(name)));
      } };`.replace("export async", "async"),
  });
  // As Wrangler bundles: one script, and each .wasm file as a module beside it.
  const out = join(app, "out");
  const conditions = ["workerd", "worker", "browser"];
  const options = { bundle: true, format: "esm", conditions, loader: { ".wasm": "copy" }, outdir: out };
  await build({ entryPoints: [join(app, "worker.js")], ...options });
  const wasm = readdirSync(out).filter((name) => name.endsWith(".wasm"));
  const modules = [["worker.js", "ESModule"], ...wasm.map((name) => [name, "CompiledWasm"])];
  const miniflare = new Miniflare({
    modules: modules.map(([name, type]) => ({ type, path: join(out, name) })),
    modulesRoot: out,
    compatibilityDate: "2026-01-01",
    host: "127.0.0.1",
    cf: false,
    telemetry: { enabled: false },
  });
  onTestFinished(() => miniflare.dispose());

  const body = new FormData();
  for (const name of BOXES) body.append(name, new File([FILES[name]], name));
  const response = await fetch(await miniflare.ready, { method: "POST", body });
  const fallback = "one thread, because this host has no workers";
  const text = await response.text();
  expect(response.ok ? JSON.parse(text) : text).toEqual({ ...inNode, threads: 1, fallback });
});
