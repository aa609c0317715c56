import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, onTestFinished } from "vitest";
import { launchChromium } from "../support/chromium.mjs";
import { serveSite } from "../support/site.ts";
import { BOXES } from "./support.ts";

export const html = (script) => `<link rel="icon" href="data:,"><script type="module" src="./${script}"></script>`;

export const MAIN = `import { drawAll } from "./draw.js";
  drawAll(${JSON.stringify(BOXES)}).then((drawn) => (window.drawn = drawn));`;

const browser = await launchChromium();
afterAll(() => browser.close());

/** What the page leaves in `window.drawn`, what it complained of, and the URLs that it and its workers asked for. */
export async function visit(url) {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const [fetched, faults, workers] = [new Set(), [], []];
  context.on("request", (request) => fetched.add(request.url()));
  const page = await context.newPage();
  page.on("worker", (worker) => workers.push(worker.url()));
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  const crashed = new Promise((_, reject) => page.on("pageerror", reject));
  const drawing = () =>
    new Promise((resolve) => {
      setInterval(() => window.drawn && resolve(window.drawn), 50);
    });
  const drawn = await Promise.race([page.goto(url).then(() => page.evaluate(drawing)), crashed]);
  return { drawn, faults, workers, fetched: [...fetched].filter((address) => address.startsWith("http")) };
}

/** The files under a folder, by their paths from it. */
export function filesIn(folder, prefix = "") {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(
    names.map((name) => [prefix + name.replaceAll("\\", "/"), readFileSync(join(folder, name))]),
  );
}

/** Visits page.html among `files`, on a static host. */
export async function visitFiles(files, options = {}) {
  const site = await serveSite({ files, ...options });
  onTestFinished(() => site.close());
  return visit(`${site.url}page.html`);
}
