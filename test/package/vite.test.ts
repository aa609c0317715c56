// The installed package inside someone else's Vite app. The only configuration is the isolation headers, for threads.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { startServer, succeed } from "../support/command.ts";
import { CHECKOUT, writeFiles } from "../support/samples.ts";
import { appWith, inNode } from "./installed.ts";
import { html, MAIN, visit } from "./pages.ts";
import { FILES } from "./support.ts";

const VITE = join(CHECKOUT, "node_modules/vite/bin/vite.js");
const NOT_ISOLATED = { threads: 1, fallback: "one thread, because the page is not cross-origin isolated" };

const app = appWith({
  "index.html": html("main.js"),
  "main.js": MAIN,
  "small/index.html": html("document.js"),
  "small/document.js": readFileSync(join(CHECKOUT, "test/package/app/document.js")),
  "isolated.js": `export default { server: { headers: {
    "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" } } };`,
});
writeFiles(join(app, "public"), FILES);
await succeed(process.execPath, [VITE, "build"], { cwd: app });

async function visitVite(args) {
  const { url, stop } = await startServer([VITE, ...args, "--host", "127.0.0.1", "--port", "0"], app);
  onTestFinished(stop);
  const { faults, ...rest } = await visit(url);
  expect(faults).toEqual([]);
  return rest;
}

test.each([
  ["dev --config isolated.js", {}],
  ["preview --config isolated.js", {}],
  ["preview", NOT_ISOLATED],
])("vite %s opens every format, and gives the PNG bytes of Node", async (command, differences) => {
  expect((await visitVite(command.split(" "))).drawn).toEqual({ ...inNode, ...differences });
});

test("rendering a document fetches under 70 kB gzipped, with SIMD and threads", async ({ annotate }) => {
  await succeed(process.execPath, [VITE, "build", "small"], { cwd: app });
  const { drawn, fetched } = await visitVite(["preview", "small", "--config", "isolated.js"]);
  expect(drawn).toEqual({ backend: "simd", threads: 2, hit: true });
  const files = fetched.map((url) => join(app, "small/dist", new URL(url).pathname.slice(1) || "index.html"));
  const size = files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  await annotate(`${size} bytes gzipped in ${files.length} files`);
  expect(size).toBeLessThan(70_000);
});
