// ScanlightRenderer against WebGLRenderer in Chromium, and in pages with the libraries that take a renderer.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as THREE from "three";
import { build } from "vite";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { ScanlightRenderer } from "../../src/three/index.ts";
import { saveStrip, shareDiffering, shareUnmatched } from "../peers/pictures.mjs";
import { openThree } from "../peers/three.mjs";
import { cases, optionsOf } from "../three/cases/index.mjs";
import { HEIGHT, runCase, WIDTH } from "../three/kit.mjs";

const browser = await openThree();
afterAll(() => browser.close());

/** Levels of 255, and the share of pixels that may differ by more. */
const USUAL = [8, 0.006];
const LOOSER = {
  // The renderers place their samples, filter shadows and blur environments in their own ways.
  antialias: [16, 0.015],
  shadows: [16, 0.012],
  environment: [16, 0.015],
  capturedEnvironment: [16, 0.03],
  blurredBackground: [32, 0.01],
  // WebGL filters across the edges of a cube's faces.
  cubeBackground: [16, 0.06],
  "section.js": [16, 0.015],
  "terrain.js": [16, 0.02],
  "showroom.js": [24, 0.04],
  physical: [16, 0.03],
  toneMappings: [16, 0.006],
};

function expectAlike(name, ours, theirs, width) {
  const [levels, allowed] = LOOSER[name] ?? USUAL;
  const share =
    name === "lines"
      ? shareUnmatched(ours, theirs, width, levels, [...theirs.subarray(0, 3)])
      : shareDiffering(ours, theirs, levels);
  const saved = share > allowed && saveStrip(`three-${name}`, width, ours.length / 4 / width, [ours, theirs]);
  expect(share, `ours and WebGLRenderer's: ${saved}`).toBeLessThanOrEqual(allowed);
  expect(new Set(new Uint32Array(Uint8Array.from(theirs).buffer)).size).toBeGreaterThan(3);
}

test.each(Object.keys(cases))("in Node, %s is as WebGLRenderer draws it", async (name) => {
  const renderer = new ScanlightRenderer(optionsOf(name));
  onTestFinished(() => renderer.dispose());
  const { color } = await runCase(cases[name], THREE, renderer);
  const theirs = Buffer.from(await browser.call("/test/three/webgl.mjs", "drawCase", name), "base64");
  expectAlike(name, color, theirs, WIDTH);
  const alphas = (pixels) => pixels.map((_, at) => pixels[at | 3]);
  expect(shareDiffering(alphas(color), alphas(theirs), 2)).toBeLessThan(0.005);
  expect([color.length, renderer.warnings]).toEqual([4 * WIDTH * HEIGHT, []]);
});

async function open(program) {
  const page = await browser.newPage({ "/program.js": program });
  onTestFinished(() => page.close());
  // Animation frames come only when `step` is called, and all at one time.
  await page.evaluate(`{
    const waiting = [];
    window.requestAnimationFrame = (callback) => waiting.push(callback);
    window.step = async () => {
      for (const callback of waiting.splice(0)) callback(1000);
      while (waiting.length === 0) await new Promise((resolve) => setTimeout(resolve, 10));
    };
    import("/program.js").then(() => {});
  }`);
  return page;
}

/** One frame of the page's animation loop. A WebGL canvas can be read only in the task that drew it. */
async function nextPicture(page) {
  const base64 = await page.evaluate(`step().then(() => {
    const context = new OffscreenCanvas(320, 240).getContext("2d");
    context.drawImage(document.querySelector("canvas"), 0, 0);
    return btoa(Array.from(context.getImageData(0, 0, 320, 240).data, (byte) => String.fromCharCode(byte)).join(""));
  })`);
  return Buffer.from(base64, "base64");
}

const EXAMPLES = new URL("../three/examples/", import.meta.url);

function withBothRenderers(name) {
  const program = readFileSync(new URL(name, EXAMPLES), "utf8");
  const ours = program.replace("new THREE.WebGLRenderer(", 'new (await import("scanlight/three")).ScanlightRenderer(');
  expect(ours).not.toBe(program);
  return Promise.all([ours, program].map(open));
}

describe("in a page, with only the renderer's line changed", () => {
  test.each(readdirSync(EXAMPLES))("%s", async (name) => {
    const pages = await withBothRenderers(name);
    expectAlike(name, await nextPicture(pages[0]), await nextPicture(pages[1]), 320);
    expect([pages[0].faults, pages[0].warnings]).toEqual([[], []]);
    if (name !== "terrain.js") return;

    // This one has OrbitControls.
    const before = await nextPicture(pages[0]);
    const after = [];
    for (const page of pages) {
      await page.mouse.move(100, 100);
      await page.mouse.down();
      await page.mouse.move(220, 130);
      await page.mouse.up();
      after.push(await nextPicture(page));
    }
    expect(shareDiffering(before, after[0], 16)).toBeGreaterThan(0.1);
    expectAlike(name, after[0], after[1], 320);
  });
});

test("React Three Fiber draws with it, follows a click and a new size, and lets go of it", async () => {
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
    build: {
      write: false,
      minify: false,
      rolldownOptions: {
        input: fileURLToPath(new URL("../three/fiber.js", import.meta.url)),
        external: ["three", "scanlight/three"],
      },
    },
  });
  const page = await browser.newPage({ "/fiber.js": output[0].code });
  onTestFinished(() => page.close());
  await page.evaluate('import("/fiber.js").then(() => {})');
  const middle = () =>
    page.evaluate(() => {
      const canvas = document.querySelector("canvas");
      return canvas && [canvas.width, ...canvas.getContext("2d").getImageData(canvas.width / 2, 120, 1, 1).data];
    });
  const expectMiddle = (wanted) => expect.poll(middle, { timeout: 60_000 }).toEqual(wanted);
  await expectMiddle([320, 255, 0, 0, 255]);
  await page.mouse.click(160, 120);
  await page.setViewportSize({ width: 400, height: 240 });
  await expectMiddle([400, 0, 255, 0, 255]);
  await page.evaluate("unmount()");
  await expectMiddle(null);
  expect([page.faults, page.warnings]).toEqual([[], []]);
});
