// Opens the lab in Chromium for its tests.
import { createRequire } from "node:module";
import { eventually, openViewer } from "./viewer-page.ts";

/** Runs in the page: for each canvas, a hash of its pixels and how many are the orange of the back panel. */
function readCanvases() {
  return [...document.querySelectorAll(".bench canvas")].map((canvas) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const pixels = new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    const count = (test) => pixels.reduce((sum, pixel) => sum + Number(test(pixel)), 0);
    const hash = pixels.reduce((sum, pixel) => (Math.imul(sum, 31) + pixel) | 0, 0);
    return { hash, covered: count((pixel) => pixel !== pixels[0]), orange: count((pixel) => pixel === 0xff3aa1f0) };
  });
}

/** `parameters` follow `#v=1&view=lab` in the address. */
export async function openCourse(parameters = "", context = {}) {
  const tools = await openViewer(`#v=1&view=lab${parameters}`, { viewport: { width: 1000, height: 700 }, ...context });
  const { page } = tools;
  await page.waitForSelector(".lab");
  return {
    ...tools,
    heading: () => page.locator(".lab h2").textContent(),
    /** Opens another link in the same page. */
    follow: (parameters) =>
      page.evaluate((hash) => Object.assign(location, { hash }) && 0, `#v=1&view=lab${parameters}`),
    /** Goes by the contents, as in `goTo("4. The camera")`. */
    async goTo(name) {
      const fold = page.locator(".contents .fold");
      if (await fold.isVisible()) await fold.click();
      await page.locator(".contents a", { hasText: name }).first().click();
    },
    async violations() {
      if (!(await page.evaluate(() => "axe" in window))) {
        await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
      }
      // A formula's spans are hidden from screen readers, and make up most of the page. Its MathML is checked.
      const { violations } = await page.evaluate(() =>
        axe.run({ exclude: [".katex-html"] }, { resultTypes: ["violations"] }),
      );
      return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html)}`);
    },
  };
}

/** The same for a page with a bench, whose pictures it waits for. */
export async function openLab(parameters = "", context = {}) {
  const tools = await openCourse(parameters, context);
  const { page } = tools;
  const bench = page.locator(".bench");
  const lab = {
    ...tools,
    radio: (name) => bench.or(page.locator(".header, .contents")).getByRole("radio", { name, exact: true }),
    button: (name) => bench.getByRole("button", { name, exact: true }),
    field: (name) => bench.getByLabel(name, { exact: true }),
    text: () => bench.innerText(),
    point: (space) => page.getByLabel(`In ${space} space`).textContent(),
    matrix: (name) => bench.locator(`table[aria-label="${name}"]`),
    entries: async (name) => (await lab.matrix(name).locator("td").allTextContents()).join(" "),
    async type(label, values, names = "xyz") {
      for (const [at, value] of values.entries()) await lab.field(`${label} ${names[at]}`).fill(String(value));
    },
    /** Waits until both pictures are finished. */
    async pictures() {
      await page.waitForFunction(() => document.querySelectorAll(".bench canvas[aria-busy=false]").length === 2);
      const [camera, second] = await page.evaluate(readCanvases);
      return { camera, second };
    },
    /** Does something, and waits for one of the pictures to come out different. */
    async expectChange(which, action) {
      const before = (await lab.pictures())[which].hash;
      await action();
      await eventually(async () => (await lab.pictures())[which].hash).not.toBe(before);
    },
  };
  await lab.pictures();
  return lab;
}
