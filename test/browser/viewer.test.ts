import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { eventually, openViewer, useBrowser } from "./viewer-page.ts";

useBrowser();

test("each scene and each display is another picture", async () => {
  const { radio, picture } = await openViewer();
  const hashes = new Set();
  const names = ["Teapot", "Cube", "Bunny", "Room", "Knot", "Street", "Shapes", "Wireframe", "Normals", "Depth"];
  for (const name of names) {
    await radio(name).check();
    const { hash, covered, width, height } = await picture();
    expect(covered / (width * height), name).toBeGreaterThan(0.05);
    hashes.add(hash);
  }
  expect(hashes.size).toBe(names.length);
  const [red, green, blue] = (await picture()).centre;
  expect([green, blue]).toEqual([red, red]);
});

test("the projections differ, but the subject keeps its size", async () => {
  const { radio, picture } = await openViewer("#v=1&shadows=0");
  const first = await picture();
  for (const name of ["Orthographic", "Oblique"]) {
    await radio(name).check();
    const { hash, covered } = await picture();
    expect(hash).not.toBe(first.hash);
    expect(Math.abs(Math.sqrt(covered / first.covered) - 1)).toBeLessThan(0.08);
  }
  await radio("Perspective").check();
  expect(await picture()).toEqual(first);
});

test("every option changes the picture", async () => {
  const { button, field, picture, figures } = await openViewer("#v=1&scene=shapes");
  await button("Options").click();
  const hashes = new Set([(await picture()).hash]);
  const steps = [
    () => field("Ground that catches them").uncheck(),
    () => field("Shadows").uncheck(),
    ...["unlit", "flat", "gouraud", "pbr", "toon"].map((shading) => () => field("Shading").selectOption(shading)),
    () => field("Edges").selectOption("wireframe"),
    () => field("Edges").selectOption("outline"),
    () => field("Shade the surfaces").uncheck(),
    () => field("Hidden lines").selectOption("dashed"),
    () => field("Hidden lines").selectOption("shown"),
    () => field("Line width").fill("3"),
    () => field("Smooth edges (4 samples)").uncheck(),
    () => field("Transparent background").check(),
  ];
  for (const step of steps) {
    await step();
    const { hash } = await picture();
    expect(hashes, String(step)).not.toContain(hash);
    hashes.add(hash);
  }
  expect((await picture()).corner[3]).toBe(0);
  await field("Shading").selectOption("own");
  for (const backend of ["Reference", "SIMD"]) {
    await field("Back end").selectOption({ label: backend });
    await eventually(figures).toContain(backend);
  }
});

test("the background can be chosen, and a line drawing shows on it", async () => {
  const { page, button, field, picture } = await openViewer("#v=1&scene=cube&display=wireframe&background=white");
  expect((await picture()).corner).toEqual([255, 255, 255, 255]);
  await button("Options").click();
  await field("Background").selectOption("black");
  await page.waitForURL(/background=black/);
  const { corner, covered } = await picture();
  expect(corner).toEqual([0, 0, 0, 255]);
  expect(covered).toBeGreaterThan(200);
});

test("the caption says how to read the normals and the depths", async () => {
  const { page, radio } = await openViewer("#v=1&scene=cube&display=normals");
  const caption = () => page.locator(".caption").textContent();
  expect(await caption()).toContain("red, green and blue");
  await radio("Depth").check();
  expect(await caption()).toContain("The farther");
});

test("the mouse orbits, pans and zooms, and the view can be reset", async () => {
  const { page, button, picture } = await openViewer("#v=1&scene=cube&projection=orthographic");
  async function drag(button) {
    await page.mouse.move(240, 200);
    await page.mouse.down({ button });
    await page.mouse.move(280, 200, { steps: 2 });
    await page.mouse.up({ button });
    return picture();
  }
  const home = await picture();
  expect(Math.abs((await drag("right")).left - home.left - 40)).toBeLessThan(2);
  await button("Reset view").click();
  expect(await picture()).toEqual(home);
  expect((await drag("left")).centre).not.toEqual(home.centre);
  await page.mouse.wheel(0, 300);
  await eventually(async () => (await picture()).covered).toBeLessThan(home.covered * 0.6);
});

test("one finger orbits, and two pan and zoom", async () => {
  const { page, picture } = await openViewer("#v=1&scene=cube", { hasTouch: true });
  const devtools = await page.context().newCDPSession(page);
  async function swipe(from, to) {
    for (const [type, xs] of [
      ["touchStart", from],
      ["touchMove", to],
      ["touchEnd", []],
    ]) {
      await devtools.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x, id) => ({ x, y: 220, id })) });
    }
  }
  const home = await picture();
  await swipe([200], [260]);
  await eventually(async () => (await picture()).centre).not.toEqual(home.centre);
  await swipe([140, 340], [190, 290]);
  await eventually(async () => (await picture()).covered).toBeLessThan(home.covered * 0.4);
  const { left } = await picture();
  await swipe([140, 340], [200, 400]);
  await eventually(async () => (await picture()).left).toBeGreaterThan(left + 40);
});

test("the keyboard reaches and works everything", async () => {
  const { page, radio, picture } = await openViewer("#v=1&scene=cube");
  const home = await picture();
  const focused = () => page.evaluate(() => (document.activeElement.labels?.[0] ?? document.activeElement).textContent);
  const stops = [];
  for (let count = 0; count < 11; count++) {
    await page.keyboard.press("Tab");
    stops.push(await focused());
  }
  expect(stops.join()).toBe("Viewer,Cube,Open file,Open folder,,Pause,Reset view,Perspective,Shaded,Save PNG,Options");
  const after = async (key) => {
    await page.locator("canvas").press(key);
    return picture();
  };
  const panned = await after("Shift+ArrowRight");
  expect(panned.left).toBeGreaterThan(home.left);
  const zoomed = await after("-");
  expect(zoomed.covered).toBeLessThan(panned.covered);
  expect((await after("ArrowUp")).hash).not.toBe(zoomed.hash);
  await radio("Perspective").press("ArrowRight");
  expect(await radio("Orthographic").isChecked()).toBe(true);
});

test("the picture has the screen's own pixels, also after a resize, and follows the theme", async () => {
  const { page, picture } = await openViewer("#v=1&scene=cube", { deviceScaleFactor: 2 });
  for (const width of [480, 391]) {
    await page.setViewportSize({ width, height: 500 });
    await picture();
    const box = await page.locator("canvas").boundingBox();
    await eventually(picture).toMatchObject({ width: Math.round(2 * box.width), height: Math.round(2 * box.height) });
  }
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const stage = await page.locator(".picture").evaluate((element) => getComputedStyle(element).backgroundColor);
    await eventually(async () => `rgb(${(await picture()).corner.slice(0, 3).join(", ")})`).toBe(stage);
  }
});

test.each([
  [1440, "light"],
  [1440, "dark"],
  [390, "light"],
  [390, "dark"],
])("at %d pixels, %s, nothing overflows and axe finds nothing serious", async (width, colorScheme) => {
  const viewer = await openViewer("#v=1&scene=cube&edges=outline", { viewport: { width, height: 800 }, colorScheme });
  expect((await viewer.picture()).height).toBeGreaterThan(480);
  await viewer.button("Options").click();
  expect(await viewer.page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  expect(await viewer.seriousViolations()).toEqual([]);
});

test("the saved PNG is the picture", async () => {
  const { page, button, picture } = await openViewer("#v=1&scene=cube");
  const { width, height, centre } = await picture();
  const [download] = await Promise.all([page.waitForEvent("download"), button("Save PNG").click()]);
  const png = decode(await buffer(await download.createReadStream()));
  const at = png.channels * ((height >> 1) * width + (width >> 1));
  expect([download.suggestedFilename(), png.width, png.height]).toEqual(["Cube.png", width, height]);
  expect([...png.data.subarray(at, at + 3)]).toEqual(centre.slice(0, 3));
});

test("the address restores the view", async () => {
  const { page, radio, picture } = await openViewer();
  await radio("Room").check();
  await radio("Oblique").check();
  await picture();
  await page.locator("canvas").press("ArrowLeft");
  const before = await picture();
  await page.waitForURL(/#v=1&scene=room&projection=oblique&orbit=/);
  await page.reload();
  expect(await picture()).toEqual(before);
});

test("the version 1 link opens", async () => {
  const link = readFileSync("test/fixtures/links/version-1.txt", "utf8").trim();
  const { page, radio, picture, figures } = await openViewer(link);
  expect((await picture()).covered).toBeGreaterThan(1000);
  for (const name of ["Street", "Oblique", "Normals"]) expect(await radio(name).isChecked()).toBe(true);
  expect(await figures()).toContain("Reference");
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a damaged link opens the default with a message, in which its text stays text", async () => {
  const { page, radio, picture } = await openViewer("#v=1&projection=oblique&scene=<b id=markup>x</b>");
  expect(await page.getByRole("alert").textContent()).toContain("damaged: scene cannot be “<b id=markup>x</b>”");
  expect((await picture()).covered).toBeGreaterThan(1000);
  expect([await radio("Teapot").isChecked(), await radio("Perspective").isChecked()]).toEqual([true, true]);
  expect(await page.locator("#markup").count()).toBe(0);
  await page.evaluate(() => location.assign("#v=1&scene=knot"));
  await eventually(() => radio("Knot").isChecked()).toBe(true);
  expect(await page.getByRole("alert").count()).toBe(0);
});
