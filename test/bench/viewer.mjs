// The built viewer in Chromium: how many frames of each turning scene reach the canvas, and at what size.
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { preview } from "vite";
import { launchChromium } from "../support/chromium.mjs";
import { printTable } from "./race.mjs";
import { median } from "./timing.mjs";

const root = fileURLToPath(new URL("../../", import.meta.url));
const [WARM_UP_MS, MEASURED_MS] = [1500, 2000];

/** Runs in the page. */
async function countFrames([warmUp, measured]) {
  const widths = [];
  const { putImageData } = CanvasRenderingContext2D.prototype;
  const wait = (time) => new Promise((resolve) => setTimeout(resolve, time));
  await wait(warmUp);
  CanvasRenderingContext2D.prototype.putImageData = function (image, ...rest) {
    widths.push(image.width);
    putImageData.call(this, image, ...rest);
  };
  const start = performance.now();
  await wait(measured);
  return {
    rate: (1000 * widths.length) / (performance.now() - start),
    scale: Math.min(...widths) / (document.querySelector("canvas").clientWidth * devicePixelRatio),
    drawing: Number(/([\d.]+) ms/.exec(document.querySelector(".figures").textContent)[1]),
  };
}

async function measure(browser, url, deviceScaleFactor) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, deviceScaleFactor });
  await page.goto(url);
  await page.getByText(/ ms · /).waitFor();
  return page.evaluate(countFrames, [WARM_UP_MS, MEASURED_MS]).finally(() => page.close());
}

export async function benchmarkViewer({ rounds }) {
  execFileSync(process.execPath, ["src/build/build.mjs", "--if-changed", "site"], { cwd: root });
  const catalog = await readFile(`${root}src/app/scenes/catalog.ts`, "utf8");
  const scenes = [...catalog.matchAll(/^ {2}(\w+): \{/gm)].map(([, id]) => [id, 1]);
  const server = await preview({ root, logLevel: "error", preview: { host: "127.0.0.1", port: 0, open: false } });
  const browser = await launchChromium();
  const rows = [];
  try {
    for (const [scene, density] of [...scenes, ["teapot", 2]]) {
      const runs = [];
      const url = `${server.resolvedUrls.local[0]}#v=1&scene=${scene}`;
      while (runs.length < rounds) runs.push(await measure(browser, url, density));
      const [rate, scale, drawing] = ["rate", "scale", "drawing"].map((name) => median(runs.map((run) => run[name])));
      const name = density === 1 ? scene : `${scene}, dense screen`;
      rows.push([name, rate.toFixed(1), `${Math.round(100 * scale)}%`, drawing.toFixed(1)]);
    }
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
  printTable("The viewer at 1440 x 900", ["scene", "frames a second", "of full size", "ms to draw"], rows);
}
