import { buffer } from "node:stream/consumers";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { openCourse, openLab } from "./lab-page.ts";
import { eventually, useBrowser } from "./viewer-page.ts";

useBrowser();

async function saved({ page, button }, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(`Save the ${name} picture`).click()]);
  const { width, height, channels, data } = decode(await buffer(await download.createReadStream()));
  // Neither the street nor the cube's depths have anything of this pink.
  const isMark = (at) => Math.hypot(data[at] - 0xc2, data[at + 1] - 0x18, data[at + 2] - 0x7a) < 30;
  const marked = Array.from({ length: width * height }, (_, pixel) => pixel * channels).filter(isMark).length;
  return { file: download.suggestedFilename(), width, height, marked };
}

test("either picture can be enlarged, for every lesson, and the link keeps that", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=oblique", { viewport: { width: 1440, height: 900 } });
  const widths = () => lab.page.locator(".bench canvas").evaluateAll((all) => all.map((canvas) => canvas.clientWidth));
  const [even] = await widths();
  await lab.button("Enlarge the observer picture").click();
  await lab.page.waitForURL(/lab\.large=right/);
  await lab.page.reload();
  await lab.goTo("11. Lines and triangles");
  await lab.pictures();
  expect((await widths())[1]).toBeGreaterThan(1.4 * even);
  await lab.button("Enlarge the camera picture").click();
  expect((await widths())[0]).toBeGreaterThan(1.4 * even);
  await lab.button("Enlarge the camera picture").click();
  await eventually(widths).toEqual([even, even]);
});

test("a saved picture has the marks and labels that lie over its canvas", async () => {
  const lab = await openLab("&scene=street&lab.lesson=perspective");
  const camera = await saved(lab, "camera");
  expect(camera).toMatchObject({ file: "perspective-camera.png", width: 640, height: 480 });
  expect(camera.marked).toBeGreaterThan(20);
  expect((await saved(lab, "observer")).marked).toBeGreaterThan(20);
});

test("a coarse picture is saved at a whole multiple of its size", async () => {
  const { width, height, marked } = await saved(await openLab("&scene=cube&lab.lesson=scan"), "depth");
  expect(width).toBeGreaterThan(200);
  expect([width % 40, height / width, marked]).toEqual([0, 0.75, 0]);
});

test("a diagram saves as an SVG file that needs no style sheet, and a matrix copies as LaTeX", async () => {
  const { page, button } = await openCourse("&lab.lesson=homogeneous&lab.step=columns&lab.given.a=3,-1&embed=1", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: /^Save SVG/ }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("a-matrix-cannot-move-the-origin.svg");
  const svg = String(await buffer(await download.createReadStream()));
  expect(svg).toMatch(/^<svg[^>]* xmlns="http:\/\/www.w3.org\/2000\/svg".*stroke="rgb\(185, 47, 38\)".*<\/svg>$/s);
  expect(svg).not.toMatch(/var\(|currentcolor/i);
  await button("LaTeX of M").click();
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe(
    String.raw`M = \begin{bmatrix} 3 & -0.5 \\ -1 & 1.5 \end{bmatrix}`,
  );
});
