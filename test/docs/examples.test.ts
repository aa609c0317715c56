// Runs the examples of the README and docs/ against the built package, each page's in a folder of sample models.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.mjs";
import { CLI, run, startServer, succeed } from "../support/command.ts";
import { CHECKOUT, SAMPLES, scratchFolder, writeFiles } from "../support/samples.ts";
import { serveSite } from "../support/site.ts";
import { PAGES } from "./pages.ts";

const browser = await launchChromium();
afterAll(() => browser.close());

function project(files) {
  const folder = scratchFolder(onTestFinished, { ...SAMPLES, "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(CHECKOUT, join(folder, "node_modules/scanlight"), "junction");
  for (const name of ["vitest", "gl-matrix", "three"]) {
    symlinkSync(join(CHECKOUT, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
  return folder;
}

async function runInNode(code) {
  const cwd = project({ "example.js": code });
  expect(await run(process.execPath, ["example.js"], { cwd })).toMatchObject({ status: 0 });
}

/** The first run writes the snapshot, and the second has to match it. */
async function runInVitest(code) {
  const cwd = project({ "example.test.js": code });
  const vitest = [join(CHECKOUT, "node_modules/vitest/vitest.mjs"), "run"];
  await succeed(process.execPath, [...vitest, "--update"], { cwd });
  expect(await succeed(process.execPath, vitest, { cwd })).toContain("passed");
}

async function runInPage(code) {
  const built = join(CHECKOUT, "dist/browser");
  const library = readdirSync(built, { recursive: true }).filter((name) => name.endsWith(".js"));
  const files = {
    ...SAMPLES,
    ...Object.fromEntries(library.map((name) => [`scanlight/${name}`, readFileSync(join(built, name))])),
    "example.js": code,
    "example.html": `<script type="importmap">{ "imports": { "scanlight": "./scanlight/index.js" } }</script><canvas></canvas>`,
  };
  const site = await serveSite({ files });
  onTestFinished(() => site.close());
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const faults = [];
  page.on("pageerror", (error) => faults.push(error));
  await page.goto(`${site.url}example.html`);
  // An example that animates may never finish loading, so it is the picture that is waited for.
  const finished = page.evaluate('import("./example.js").then(() => {})').catch((error) => faults.push(error));
  const hasPicture = () =>
    page.evaluate(() =>
      [...document.querySelectorAll("canvas")].some((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return new Set(new Uint32Array(data.buffer)).size > 1;
      }),
    );
  if (!code.includes("drawFrame(")) await finished;
  else await expect.poll(async () => faults.length > 0 || hasPicture(), { timeout: 60_000 }).toBe(true);
  expect(faults).toEqual([]);
}

/** The `scanlight` lines of a block. They may use a module that the page shows under a comment with its file name. */
async function runCommands(code, page) {
  const cwd = project({ "models/box.glb": SAMPLES["model.glb"], "models/part.stl": SAMPLES["model.stl"] });
  for (const block of page.blocks) {
    const [, name] = /^\/\/ ([\w-]+\.m?js)\n/.exec(block.code) ?? [];
    if (name && !existsSync(join(cwd, name))) writeFiles(cwd, { [name]: block.code });
  }
  for (const rest of commandsIn(code)) {
    if (rest.startsWith("view")) {
      const { url, stop } = await startServer([CLI, ...rest.replace(/ +#.*/, "").split(/ +/), "--port", "0"], cwd);
      onTestFinished(stop);
      expect((await fetch(url)).status).toBe(200);
    } else {
      const result = await run(`"${process.execPath}" "${CLI}" ${rest}`, [], { cwd, shell: true });
      expect(result, rest).toMatchObject({ status: 0, stderr: expect.not.stringContaining("error") });
    }
  }
}

function commandsIn(code) {
  return [...code.replaceAll("\\\n", " ").matchAll(/^ *(?:npx )?scanlight (.*)/gm)].map(([, rest]) => rest);
}

const RUNNERS = { js: runInNode, "js browser": runInPage, "js vitest": runInVitest, sh: runCommands };
const isExample = ({ kind, code }) => (kind === "sh" ? commandsIn(code).length > 0 : /^(js|javascript)\b/.test(kind));

describe.each(PAGES.filter(({ blocks }) => blocks.some(isExample)))("$name", (page) => {
  test.each(page.blocks.filter(isExample))("$kind at $place", async ({ kind, code }) => {
    expect(Object.keys(RUNNERS)).toContain(kind);
    await RUNNERS[kind](code, page);
  });
});
