// Writing the pipeline's stages in the page, and checking a picture from elsewhere.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { asPpm, rasterize } from "../compare/rasterizer.ts";
import { STUDENT } from "../support/student-code.ts";
import { openCourse } from "./lab-page.ts";
import { eventually, openViewer, useBrowser } from "./viewer-page.ts";

useBrowser();

const STAGES = Object.keys(STUDENT);
const storing = (progress) => (page) =>
  page.addInitScript(
    (text) => localStorage.getItem("scanlight-course") ?? localStorage.setItem("scanlight-course", text),
    JSON.stringify({ format: "scanlight-course", version: 1, ...progress }),
  );

async function openBench(parameters, context = {}) {
  const course = await openCourse(parameters, context);
  const { page, button } = course;
  const editor = page.getByRole("textbox", { name: /^Your code/ });
  const verdict = page.locator(".write-verdict");
  return {
    ...course,
    editor,
    choose: (stage) => page.locator(".write-stages button").nth(STAGES.indexOf(stage)).click(),
    /** An editor has only the lines in view in the page, but copying takes them all. */
    async solution() {
      await button("Show solution").click();
      const shown = page.getByRole("textbox", { name: /^The solution/ });
      await shown.press("ControlOrMeta+a");
      return shown.evaluate((element) => {
        const clipboardData = new DataTransfer();
        element.dispatchEvent(new ClipboardEvent("copy", { clipboardData, bubbles: true }));
        return clipboardData.getData("text/plain");
      });
    },
    async run(code) {
      await editor.press("ControlOrMeta+a");
      await editor.evaluate((element, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
      }, code);
      await button("Run").click();
      await eventually(() => verdict.innerText()).not.toMatch(/Running|changed the code|^$/);
      return verdict.innerText();
    },
    pictures: (within = ".write-bench") =>
      page.locator(`${within} canvas:visible`).evaluateAll((canvases) => canvases.map((canvas) => canvas.toDataURL())),
  };
}

test("each stage's planted mistake is caught, and its solution passes and draws the right picture", {
  timeout: 600_000,
}, async () => {
  const bench = await openBench("&lab.lesson=write");
  for (const [stage, { code, mistake, says }] of Object.entries(STUDENT)) {
    await bench.choose(stage);
    const caught = await bench.run(code.replace(...mistake));
    expect(caught).toMatch(says);
    expect(caught).toMatch(/The first input[\s\S]*Your answer[\s\S]*The right answer/);
    expect(await bench.button("Turn the teapot").isDisabled()).toBe(true);
    expect(await bench.run(await bench.solution())).toMatch(/^Right/);
    await eventually(async () => (await bench.pictures()).length).toBe(2);
    expect(new Set(await bench.pictures()).size).toBe(1);
  }
  expect(await bench.button("Turn the teapot").isEnabled()).toBe(true);
});

test("the teapot turns on a student's own ten functions, and stored code runs only when asked", async () => {
  const code = Object.fromEntries(STAGES.map((stage) => [stage, STUDENT[stage].code]));
  code.depthTest += '\nconsole.info("it ran")';
  const passed = Object.fromEntries(STAGES.map((stage) => [stage, true]));
  const bench = await openBench("&lab.lesson=write", { before: storing({ code, passed }) });
  const heard = [];
  bench.page.on("console", (message) => heard.push(message.text()));
  await bench.choose("depthTest");
  await eventually(async () => (await bench.pictures()).length).toBe(1);
  expect(heard).toEqual([]);

  await bench.button("Turn the teapot").click();
  const seen = new Set();
  await eventually(async () => seen.add((await bench.pictures(".write-turntable > figure"))[0]).size).toBeGreaterThan(
    2,
  );
  await bench.button("Stop turning").click();
  expect(heard).toContain("it ran");
  expect(bench.page.url()).not.toMatch(/function|depthTest/);
});

test("in a lesson the editor loads when opened, and an endless loop loses nothing", async () => {
  const requests = [];
  const before = (page) => page.on("request", (request) => requests.push(request.url()));
  const bench = await openBench("&lab.lesson=depth&lab.step=write", {
    before,
    viewport: { width: 390, height: 844 },
    colorScheme: "dark",
  });
  await bench.button("Open the editor").waitFor();
  expect(requests.filter((url) => url.includes("Workbench"))).toEqual([]);
  await bench.button("Open the editor").click();

  const within = (body) => `function passesDepthTest(depth, stored) {\n  ${body}\n}`;
  expect(await bench.run(within("for (const list = []; ; ) list.push({ depth });"))).toContain("stopped on line 2");
  expect(await bench.violations()).toEqual([]);
  // Endless in effect, but with no loop whose rounds could be counted.
  const stuck = within("const both = (n) => n && both(n - 1) + both(n - 1); return both(99);");
  expect(await bench.run(stuck)).toContain("no answer in 5 seconds");

  await bench.page.reload();
  await bench.button("Open the editor").click();
  expect(await bench.editor.innerText()).toContain("both(99)");
  expect(await bench.run(within("return depth < stored;"))).toMatch(/^Right/);
  await bench.solution();
  expect(await bench.violations()).toEqual([]);
  expect(await bench.page.locator(".lab").evaluate((lab) => lab.scrollWidth - lab.clientWidth)).toBe(0);
});

test("a picture that is dropped on the viewer is compared, and so is a scene of one's own", async () => {
  const { page } = await openViewer("", { viewport: { width: 1000, height: 700 } });
  const drop = (files) =>
    page.evaluate(
      (files) => {
        const dataTransfer = new DataTransfer();
        for (const [name, bytes] of files) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]),
    );
  const said = () => page.locator(".write-compare [role=status]").innerText();
  const graded = JSON.parse(readFileSync(new URL("../../public/graded/3-depth.json", import.meta.url), "utf8"));
  const scene = { ...graded, width: 80, height: 60 };

  await page.waitForSelector("canvas");
  await drop({ "3-depth.ppm": asPpm(rasterize(scene, ["depth-reversed"])) });
  await eventually(said).toContain("Likely depth-reversed");
  expect(await page.locator(".write-compare canvas:visible").count()).toBe(3);

  scene.objects.pop();
  await drop({ "mine.json": JSON.stringify(scene), "mine.ppm": asPpm(rasterize(scene)) });
  await eventually(said).toMatch(/^The same/);
  await drop({ "broken.ppm": "P6 4 4 255\n" });
  await eventually(said).toContain("broken.ppm: cannot read this PPM picture");
});

test("axe finds nothing on the two workshop pages", async () => {
  const course = await openCourse("&lab.lesson=compare");
  await course.page.waitForSelector(".write-compare canvas:visible");
  expect(await course.violations()).toEqual([]);
  await course.follow("&lab.lesson=write");
  await course.page.waitForSelector(".write-stages");
  expect(await course.violations()).toEqual([]);
});
