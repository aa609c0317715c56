import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { serveSite } from "../support/site.ts";
import { eventually, openViewer, useBrowser } from "./viewer-page.ts";

useBrowser();

/** A red panel, four units wide and two tall. Its material is in another folder. */
const PANEL = {
  "panel.obj": "mtllib paint/red.mtl\nusemtl red\nv -2 -1 0\nv 2 -1 0\nv 2 1 0\nv -2 1 0\nf 1 2 3 4\n",
  "paint/red.mtl": "newmtl red\nKd 1 0 0\nKs 0 0 0\n",
};

/** A triangle that slides four units to the right in two seconds, and a camera. */
function slidingTriangle() {
  const floats = new Float32Array([-1, -1, 0, 1, -1, 0, 0, 1, 0, 0, 2, 0, 0, 0, 4, 0, 0]);
  const accessor = (byteOffset, count, type, range) => ({
    bufferView: 0,
    componentType: 5126,
    byteOffset,
    count,
    type,
    ...range,
  });
  return JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0, 1] }],
    nodes: [{ mesh: 0 }, { camera: 0, name: "Fixed", translation: [0, 0, 9] }],
    cameras: [{ name: "Fixed", type: "orthographic", orthographic: { xmag: 4, ymag: 4, znear: 1, zfar: 20 } }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    animations: [
      {
        name: "<i id=markup>Slide</i>",
        samplers: [{ input: 1, output: 2 }],
        channels: [{ sampler: 0, target: { node: 0, path: "translation" } }],
      },
    ],
    accessors: [
      accessor(0, 3, "VEC3", { min: [-1, -1, 0], max: [1, 1, 0] }),
      accessor(36, 2, "SCALAR", { min: [0], max: [2] }),
      accessor(44, 2, "VEC3"),
    ],
    bufferViews: [{ buffer: 0, byteLength: floats.byteLength }],
    buffers: [
      {
        byteLength: floats.byteLength,
        uri: `data:application/octet-stream;base64,${Buffer.from(floats.buffer).toString("base64")}`,
      },
    ],
  });
}

async function pick({ page, button }, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Open file").click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, data]) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(data),
    })),
  );
}

async function shown({ radio, picture }, name) {
  await eventually(() => radio(name).isChecked()).toBe(true);
  return picture();
}

function expectRed({ centre: [red, green] }) {
  expect(red).toBeGreaterThan(green + 80);
}

function zipOf(files) {
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
}

function writeFolder(files) {
  const root = mkdtempSync(join(tmpdir(), "scanlight-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, "kit", name)), { recursive: true });
    writeFileSync(join(root, "kit", name), text);
  }
  return join(root, "kit");
}

test("several files open together, and so does a zip of them", async () => {
  const viewer = await openViewer("#v=1&scene=cube");
  await pick(viewer, { "red.mtl": PANEL["paint/red.mtl"], "panel.obj": PANEL["panel.obj"] });
  const picture = await shown(viewer, "panel.obj");
  expectRed(picture);
  expect(await viewer.figures()).toMatch(/^2 triangles/);
  await pick(viewer, { "kit.zip": zipOf(PANEL) });
  expect(await shown(viewer, "kit.zip")).toEqual(picture);
  await viewer.radio("Cube").check();
  expect((await viewer.picture()).hash).not.toBe(picture.hash);
  await viewer.radio("kit.zip").click();
  expect(await shown(viewer, "kit.zip")).toEqual(picture);
});

test("a folder can be picked", async () => {
  const viewer = await openViewer("#v=1&scene=cube");
  const [chooser] = await Promise.all([viewer.page.waitForEvent("filechooser"), viewer.button("Open folder").click()]);
  await chooser.setFiles(writeFolder(PANEL));
  expectRed(await shown(viewer, "kit"));
});

test("a folder or a file can be dropped", async () => {
  const viewer = await openViewer("#v=1&scene=cube");
  await viewer.picture();
  const folder = writeFolder(PANEL);
  const devtools = await viewer.page.context().newCDPSession(viewer.page);
  async function drop(path) {
    const drag = { x: 200, y: 200, data: { items: [], files: [path], dragOperationsMask: 1 } };
    for (const type of ["dragEnter", "dragOver"]) await devtools.send("Input.dispatchDragEvent", { type, ...drag });
    await viewer.page.getByText("Drop to open").waitFor();
    await devtools.send("Input.dispatchDragEvent", { type: "drop", ...drag });
  }
  await drop(folder);
  expectRed(await shown(viewer, "kit"));
  await drop(join(folder, "panel.obj"));
  await shown(viewer, "panel.obj");
  expect(await viewer.page.getByRole("listitem").first().textContent()).toContain("red.mtl");
  expect(await viewer.seriousViolations()).toEqual([]);
});

test("a file that cannot be read gives its cause, as text, and the scene stays", async () => {
  const viewer = await openViewer("#v=1&scene=cube");
  const before = await viewer.picture();
  await pick(viewer, { "<b id=markup>.json": '{ "version": 1, "objects": [], "camra": {} }' });
  expect(await viewer.page.getByRole("alert").textContent()).toMatch(/<b id=markup>\.json.*camra/);
  expect(await shown(viewer, "Cube")).toEqual(before);
  expect(await viewer.page.locator("#markup").count()).toBe(0);
  expect(await viewer.seriousViolations()).toEqual([]);
  await viewer.radio("Oblique").check();
  expect((await viewer.picture()).hash).not.toBe(before.hash);
});

test("a scene document opens through its own camera, on its own background", async () => {
  const viewer = await openViewer("#v=1&scene=cube");
  const projection = { type: "orthographic", left: -4, right: 4, bottom: -4, top: 4, near: 1, far: 9 };
  const document = {
    version: 1,
    background: [0, 0, 1, 1],
    camera: { eye: [0, 0, 5], target: [0, 0, 0], up: [0, 1, 0], projection },
    objects: [{ mesh: { mode: "points", positions: [0, 2, 0, 0, -2, 0] }, material: { pointSize: 2 } }],
  };
  await pick(viewer, { "scene.json": JSON.stringify(document) });
  const { corner, top, height } = await shown(viewer, "scene.json");
  expect(corner).toEqual([0, 0, 255, 255]);
  expect(Math.abs(top - height / 4)).toBeLessThan(3);
  expect(await viewer.radio("Orthographic").isChecked()).toBe(true);
  await viewer.button("Options").click();
  await viewer.field("Point size").fill("10");
  const { left, right } = await viewer.picture();
  expect(right - left + 1).toBe(10);
});

test("the up axis can be overridden", async () => {
  const viewer = await openViewer("?model=panel.obj", { site: { files: PANEL } });
  await viewer.button("Options").click();
  const isWide = ({ left, right, top, bottom }) => right - left > bottom - top;
  expect(isWide(await shown(viewer, "panel.obj"))).toBe(true);
  await viewer.field("Up axis").selectOption("x");
  expect(isWide(await viewer.picture())).toBe(false);
});

test("the lab gets the open file, and the viewer comes back as it was", async () => {
  const viewer = await openViewer("?model=panel.obj", { site: { files: PANEL } });
  const before = await shown(viewer, "panel.obj");
  await viewer.radio("Lab").check();
  await viewer.page.waitForFunction(() => document.querySelectorAll("canvas").length > 1);
  expect(await viewer.page.getByRole("alert").count()).toBe(0);
  await viewer.radio("Viewer").check();
  expect(await shown(viewer, "panel.obj")).toEqual(before);
});

test("a file's clips and cameras can be chosen, and the link keeps them", async () => {
  const viewer = await openViewer("?model=slide.gltf", { site: { files: { "slide.gltf": slidingTriangle() } } });
  const { page, field, button, picture } = viewer;
  await shown(viewer, "slide.gltf");
  expect(await field("Clip").locator("option").allTextContents()).toEqual(["Rest pose", "<i id=markup>Slide</i>"]);
  await button("Options").click();
  await field("Camera").selectOption({ label: "Fixed" });
  await button("Options").click();
  await viewer.refreshes();
  const start = await picture();
  await field("Time").fill("1");
  const moved = await picture();
  // Two units, where the picture is eight tall.
  expect(Math.abs(moved.left - start.left - moved.height / 4)).toBeLessThan(2);
  await page.waitForURL(/camera=0&clip=0&time=1&refine=1$/);
  await page.reload();
  expect(await picture()).toEqual(moved);
  expect(await viewer.seriousViolations()).toEqual([]);
  await button("Pause").click();
  await eventually(() => field("Time").inputValue()).not.toBe("1");
});

test("loading shows its progress, and the page answers meanwhile", async () => {
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const before = (page) => page.context().route(/red\.mtl$/, (route) => held.then(() => route.continue()));
  const viewer = await openViewer("?model=panel.obj", { site: { files: PANEL }, before });
  await eventually(() => viewer.page.getByRole("progressbar").evaluate((bar) => bar.position)).toBeGreaterThan(0);
  await viewer.radio("Orthographic").check();
  release();
  expectRed(await shown(viewer, "panel.obj"));
  expect(await viewer.page.getByRole("progressbar").count()).toBe(0);
});

test("a model that is missing, on another site or only on someone's disk gives a message and the teapot", async () => {
  const other = await serveSite({ files: PANEL });
  onTestFinished(other.close);
  const cases = [
    [`?model=${other.url}panel.obj`, "not on this site"],
    ["#v=1&scene=file", "Open the file again"],
    ["?model=gone.obj", "gone.obj"],
  ];
  for (const [address, cause] of cases) {
    const viewer = await openViewer(address);
    expect(await viewer.page.getByRole("alert").textContent()).toContain(cause);
    expect((await shown(viewer, "Teapot")).covered).toBeGreaterThan(1000);
    if (cause === "gone.obj") viewer.faults.length = 0;
  }
});

/** Makes the next worker spin for ever when it reads a file, as a parser does for a while on a huge file. */
function stallReading(page) {
  const stall = "File.prototype.arrayBuffer = File.prototype.stream = () => { for (;;); };";
  return page.route(/worker-/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: stall + (await response.text()) });
  });
}

test("the open scene can be steered during a load that never yields, and Cancel ends that load", async () => {
  const viewer = await openViewer("#v=1&scene=cube");
  const { page, button, radio, picture, activity } = viewer;
  const before = await picture();
  await stallReading(page);
  await pick(viewer, { "huge.obj": PANEL["panel.obj"] });
  await button("Cancel").waitFor();
  const frames = (await activity()).widths.length;
  await radio("Orthographic").check();
  await eventually(async () => (await activity()).widths.length).toBeGreaterThan(frames);
  expect(await viewer.seriousViolations()).toEqual([]);
  await button("Cancel").click();
  await radio("Perspective").check();
  expect(await shown(viewer, "Cube")).toEqual(before);
  expect(await page.locator(".notice").count()).toBe(0);
});

test("cancelling the model in the address shows the teapot", async () => {
  const before = (page) => page.context().route(/red\.mtl$/, () => {});
  const viewer = await openViewer("?model=panel.obj", { site: { files: PANEL }, before });
  await viewer.button("Cancel").click();
  expect((await shown(viewer, "Teapot")).covered).toBeGreaterThan(1000);
  expect(await viewer.page.getByRole("alert").count()).toBe(0);
});

test("a file takes over from a scene that is turning", async () => {
  const viewer = await openViewer("#v=1&scene=cube&paused=0");
  await eventually(viewer.figures).toMatch(/^12 triangles/);
  await pick(viewer, { "red.mtl": PANEL["paint/red.mtl"], "panel.obj": PANEL["panel.obj"] });
  await eventually(viewer.figures).toMatch(/^2 triangles/);
  expect(await viewer.page.getByRole("alert").count()).toBe(0);
});

test("a material or a buffer that was missing can be added afterwards", async () => {
  const viewer = await openViewer("#v=1&scene=cube");
  const notices = () => viewer.page.locator(".notices").textContent();
  await pick(viewer, { "panel.obj": PANEL["panel.obj"].replace("paint/", "") });
  await eventually(notices).toContain("red.mtl");
  await pick(viewer, { "red.mtl": PANEL["paint/red.mtl"] });
  await eventually(notices).toBe("");
  expectRed(await shown(viewer, "panel.obj"));

  const gltf = JSON.parse(slidingTriangle());
  const buffer = Buffer.from(gltf.buffers[0].uri.split(",")[1], "base64");
  gltf.buffers[0].uri = "slide.bin";
  await pick(viewer, { "slide.gltf": JSON.stringify(gltf) });
  await eventually(notices).toMatch(/Could not open.*slide\.bin/);
  await pick(viewer, { "slide.bin": buffer });
  await shown(viewer, "slide.gltf");
  expect(await viewer.figures()).toMatch(/^1 triangle/);
});

const TWO_MODELS = { ...PANEL, "more/slide.gltf": slidingTriangle(), "more/.hidden.obj": "" };

test.each([
  ["folder", (viewer) => viewer.page.locator("input[type=file]").last().setInputFiles(writeFolder(TWO_MODELS))],
  ["zip", (viewer) => pick(viewer, { "kit.zip": zipOf(TWO_MODELS) })],
])("each of the models in a %s can be chosen", async (_, give) => {
  const viewer = await openViewer("#v=1&scene=cube");
  await give(viewer);
  expect(await viewer.page.getByRole("listitem").textContent()).toContain("of 2 models; choose another under Options");
  await viewer.button("Options").click();
  const list = viewer.field("Model");
  expect(await list.locator("option").allTextContents()).toEqual(["panel.obj", "more/slide.gltf"]);
  expect(await list.inputValue()).toMatch(/slide\.gltf$/);
  await list.selectOption({ label: "panel.obj" });
  await eventually(viewer.figures).toMatch(/^2 triangles/);
  expectRed(await viewer.picture());
  expect(await list.inputValue()).toMatch(/panel\.obj$/);
});
