// <scanlight-viewer> in somebody's page, from one script tag.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.mjs";
import { CHECKOUT, SAMPLES } from "../support/samples.ts";

const BUILT = join(CHECKOUT, "dist/browser");
const SCRIPTS = Object.fromEntries(readdirSync(BUILT).map((name) => [name, readFileSync(join(BUILT, name))]));
const browser = await launchChromium();
afterAll(() => browser.close());

const eventually = (read) => expect.poll(read, { timeout: 90_000 });

async function serve(files, headers) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    const body = files[url.slice(1)];
    asked.push(url);
    const type = url === "/" ? "text/html" : url.endsWith(".js") ? "text/javascript" : "application/octet-stream";
    response.writeHead(body ? 200 : 404, { "Content-Type": type, ...headers }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, asked };
}

/** Runs in the page before its own scripts. */
function watchPage() {
  Object.assign(window, { shown: 0, contexts: new Set(), events: [] });
  const { getContext } = HTMLCanvasElement.prototype;
  const { putImageData } = CanvasRenderingContext2D.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind) {
    return contexts.add(kind) && getContext.call(this, kind);
  };
  CanvasRenderingContext2D.prototype.putImageData = function (image, x, y) {
    const hash = new Int32Array(image.data.buffer).reduce((sum, pixel) => (Math.imul(sum, 31) + pixel) | 0);
    const middle = 4 * ((image.height >> 1) * image.width + (image.width >> 1));
    window.picture = {
      hash,
      width: image.width,
      cornerAlpha: image.data[3],
      centre: [...image.data.slice(middle, middle + 4)],
    };
    window.shown++;
    putImageData.call(this, image, x, y);
  };
  for (const type of ["load", "error"]) {
    const note = ({ target, message }) => target.localName === "scanlight-viewer" && events.push(message ?? type);
    document.addEventListener(type, note, true);
  }
}

async function openPage(body, { script = "element.js", headers, ...context } = {}) {
  const html = `<!doctype html><script type="module" src="${script}"></script>${body}`;
  const site = await serve({ ...SCRIPTS, ...SAMPLES, "": html }, headers);
  const page = await browser.newPage({ viewport: { width: 336, height: 400 }, ...context });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  onTestFinished(() => page.close().then(() => expect(faults).toEqual([])));
  await page.addInitScript(watchPage);
  await page.goto(site.url);
  const read = (name) => () => page.evaluate(name);
  /** Waits until no more frames come, and gives the last. */
  async function atRest() {
    const restless = () =>
      page.evaluate(async () => {
        const before = shown;
        for (let count = 0; count < 30; count++) await new Promise(requestAnimationFrame);
        return before === 0 || shown !== before;
      });
    await eventually(restless).toBe(false);
    return page.evaluate("picture");
  }
  const set = (name, value) =>
    page.locator("scanlight-viewer").evaluate((element, pair) => element.setAttribute(...pair), [name, value]);
  return { page, asked: site.asked, read, atRest, set };
}

test("it loads when scrolled into view, turns in a worker without WebGL, and rests when out of view", async () => {
  const body = '<div style="height: 2000px"></div><scanlight-viewer src="model.glb">Loading</scanlight-viewer>';
  const { page, asked, read, atRest } = await openPage(body);
  await page.evaluate(() =>
    customElements.whenDefined("scanlight-viewer").then(() => new Promise(requestAnimationFrame)),
  );
  expect([asked.includes("/model.glb"), page.workers().length]).toEqual([false, 0]);

  await page.locator("scanlight-viewer").scrollIntoViewIfNeeded();
  await eventually(read("events")).toEqual(["load"]);
  const first = await page.evaluate("picture.hash");
  await eventually(read("picture.hash")).not.toBe(first);
  expect([page.workers().length, await page.evaluate("[...contexts]")]).toEqual([1, ["2d"]]);
  expect(await page.locator("slot").isVisible()).toBe(false);

  await page.evaluate(() => scrollTo(0, 0));
  await atRest();
  await page.locator("scanlight-viewer").evaluate((element) => element.remove());
  await eventually(() => page.workers().length).toBe(0);
});

test("attributes, the mouse and the keys change the picture, under a strict Content-Security-Policy", async () => {
  const headers = { "Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
  const { page, read, atRest, set } = await openPage(
    '<scanlight-viewer src="model.obj" auto-rotate="false" alt="A box">',
    { headers },
  );
  const first = await atRest();
  expect(first).toMatchObject({ width: 320, cornerAlpha: 0, centre: { 3: 255 } });
  const canvas = page.getByRole("img", { name: "A box" });
  const changes = [
    () => set("projection", "orthographic"),
    () => canvas.dragTo(canvas, { targetPosition: { x: 200, y: 140 } }),
    () => page.keyboard.press("ArrowLeft"),
    () => page.mouse.wheel(0, 200),
    () => set("src", "scene.json"),
  ];
  for (const change of changes) {
    const before = await atRest();
    await change();
    await eventually(read("picture.hash")).not.toBe(before.hash);
  }
  await set("background", "teal");
  expect(await canvas.evaluate((element) => getComputedStyle(element).backgroundColor)).toBe("rgb(0, 128, 128)");
  expect(await page.evaluate("events")).toEqual(["load", "load"]);
});

test("it works from another origin, as from a CDN, and stands still for reduced motion", async () => {
  const { url } = await serve(SCRIPTS, { "Access-Control-Allow-Origin": "*" });
  const options = { script: `${url}element.js`, reducedMotion: "reduce" };
  const { atRest } = await openPage('<scanlight-viewer src="model.obj"></scanlight-viewer>', options);
  expect(await atRest()).toMatchObject({ cornerAlpha: 0, centre: { 3: 255 } });
});

test("a model that cannot be opened is named, and the next one opens", async () => {
  const { page, read, set } = await openPage('<scanlight-viewer src="absent.glb"></scanlight-viewer>');
  await eventually(read("events")).toEqual([expect.stringMatching(/absent\.glb.*404/)]);
  expect(await page.getByRole("alert").textContent()).toContain("absent.glb");
  await set("src", "model.stl");
  await eventually(read("events.at(-1)")).toBe("load");
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("importing it on a server does no harm", async () => {
  expect(Object.keys(await import(join(CHECKOUT, "dist/node/element.js")))).toEqual(["ScanlightViewer"]);
});
