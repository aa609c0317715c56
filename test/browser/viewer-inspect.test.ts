// Parts, sections, the sheet, the camera, variants and environments, as the page offers them.
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { eventually, openViewer, useBrowser } from "./viewer-page.ts";

useBrowser();

const WIDE = { viewport: { width: 760, height: 520 } };
const cube = (name, z, size, color) => ({
  name,
  mesh: { shape: "cube", size },
  matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, z, 1],
  material: { shading: "unlit", color },
});
/** A red box with a green core, in front of a blue wall. */
const NESTED = JSON.stringify({
  version: 1,
  camera: { eye: [0, 0, 12], target: [0, 0, 0] },
  objects: [cube("box", 2, 2, [1, 0, 0, 1]), cube("core", 2, 0.5, [0, 1, 0, 1]), cube("wall", -2, 4, [0, 0, 1, 1])],
});

/** A square whose variants are a red and a green paint. */
const SQUARE = JSON.stringify({
  asset: { version: "2.0" },
  extensionsUsed: ["KHR_materials_variants"],
  extensions: { KHR_materials_variants: { variants: [{ name: "Red" }, { name: "Green" }] } },
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0 }],
  materials: [
    [1, 1, 1],
    [1, 0, 0],
    [0, 1, 0],
  ].map((color) => ({
    pbrMetallicRoughness: { baseColorFactor: [...color, 1], metallicFactor: 0 },
  })),
  meshes: [
    {
      primitives: [
        {
          attributes: { POSITION: 0 },
          mode: 5,
          material: 0,
          extensions: { KHR_materials_variants: { mappings: [0, 1].map((k) => ({ material: k + 1, variants: [k] })) } },
        },
      ],
    },
  ],
  accessors: [{ bufferView: 0, componentType: 5126, count: 4, type: "VEC3", min: [-1, -1, 0], max: [1, 1, 0] }],
  bufferViews: [{ buffer: 0, byteLength: 48 }],
  buffers: [
    {
      byteLength: 48,
      uri: `data:;base64,${Buffer.from(Float32Array.of(-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0).buffer).toString("base64")}`,
    },
  ],
});

/** Radiance, 4 x 2 and blue all round. */
const BLUE_SKY = [
  ...Buffer.from("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n"),
  ...Array(8).fill([4, 4, 128, 128]).flat(),
];

const openFile = (name, content, fragment = "") =>
  openViewer(`?model=${name}${fragment}`, { ...WIDE, site: { files: { [name]: content } } });
const strongest = (rgb) => ["red", "green", "blue"][rgb.indexOf(Math.max(...rgb.slice(0, 3)))];
const centreOf =
  ({ picture }) =>
  async () =>
    strongest((await picture()).centre);

function drop({ page }, name, bytes) {
  return page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, bytes],
  );
}

test("a click names a part, which can be hidden, shown and framed", async () => {
  const viewer = await openFile("nested.json", NESTED);
  const { page, button, field, picture } = viewer;
  const note = page.locator(".picture-notes");
  await eventually(centreOf(viewer)).toBe("red");
  for (const [name, behind] of [
    ["box", "green"],
    ["core", "blue"],
  ]) {
    await page.locator("canvas").click();
    await eventually(() => note.textContent()).toContain(`${name} 12 triangles`);
    await button("Hide").click();
    await eventually(centreOf(viewer)).toBe(behind);
  }
  await page.waitForURL(/hide=0,1/);

  await button("Options").click();
  await page.getByText("Parts", { exact: true }).click();
  await field("core").check();
  await field("wall").uncheck();
  await eventually(centreOf(viewer)).toBe("green");
  const { covered } = await picture();
  await button("Frame core").click();
  await eventually(async () => (await picture()).covered).toBeGreaterThan(20 * covered);
  await field("core").uncheck();
  await eventually(() => note.textContent()).toMatch(/every part is hidden/i);
  expect(await viewer.seriousViolations()).toEqual([]);
  await button("Show all").click();
  await eventually(() => note.textContent()).toBe("");
});

test("a section gives its area, and the camera of a view or a sheet is saved as JSON", async () => {
  const { page, button, field, picture } = await openFile("nested.json", NESTED, "#v=1&scene=file&section=z&cut=0.25");
  await button("Options").click();
  expect(await page.getByText("Area of the cut").textContent()).toContain(": 16 square");
  async function saved() {
    const [download] = await Promise.all([page.waitForEvent("download"), button("Save the camera as JSON").click()]);
    return JSON.parse(await text(await download.createReadStream()));
  }
  const { width, height, hash } = await picture();
  expect(await saved()).toMatchObject({ width, height, pixelFromWorld: { length: 16 } });
  await field("Section").selectOption("none");
  await field("Sheet of four views").check();
  await page.waitForURL(/sheet=1/);
  expect((await picture()).hash).not.toBe(hash);
  expect(await saved()).toMatchObject({ size: [4, 4, 7], views: { length: 4 } });
});

test("a picture that shows nothing says why", async () => {
  const { page } = await openViewer("#v=1&scene=cube&orbit=0,0,1,50,0,0");
  await eventually(() => page.locator(".picture-notes").textContent()).toMatch(/view/);
});

test("a file's variants are listed, and choosing one keeps the view", async () => {
  const viewer = await openFile("square.gltf", SQUARE, "#v=1&scene=file&orbit=10,5,1,0,0,0");
  await viewer.picture();
  await viewer.button("Options").click();
  expect(await viewer.field("Variant").locator("option").allTextContents()).toEqual(["Default", "Red", "Green"]);
  for (const label of ["Green", "Red"]) {
    await viewer.field("Variant").selectOption({ label });
    await eventually(centreOf(viewer)).toBe(label.toLowerCase());
  }
  expect(viewer.page.url()).toContain("orbit=10,5,1");
});

test("a dropped environment lights the scene and shows behind it, is refined at rest, and then nothing runs", async () => {
  const files = { "square.gltf": SQUARE };
  const viewer = await openViewer("?model=square.gltf#v=1&scene=file", { site: { files } });
  const { page, button, field, picture, activity, refreshes } = viewer;
  const before = await picture();
  await drop(viewer, "broken.hdr", [1, 2, 3]);
  expect(await page.getByRole("alert").textContent()).toContain("broken.hdr");
  expect((await picture()).hash).toBe(before.hash);

  await drop(viewer, "sky.hdr", BLUE_SKY);
  await eventually(viewer.figures).toContain("refining");
  const lit = await picture();
  expect([lit.centre, lit.corner].map(([red, , blue]) => blue > red + 100)).toEqual([true, true]);
  await refreshes();
  const atRest = await activity();
  await refreshes();
  expect(await activity()).toEqual(atRest);

  await button("Options").click();
  await field("Refine the light at rest").uncheck();
  await field("Exposure").fill("-2");
  await eventually(async () => (await picture()).corner[2]).toBeLessThan(lit.corner[2] - 50);
  await field("Show it behind the scene").uncheck();
  await eventually(async () => (await picture()).corner).toEqual(before.corner);
});
