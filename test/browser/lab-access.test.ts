import { expect, test } from "vitest";
import { LESSONS, nameOf } from "../../src/app/lab/course/syllabus.ts";
import { openCourse, openLab } from "./lab-page.ts";
import { eventually, useBrowser } from "./viewer-page.ts";

useBrowser();

const TOOLS = ["Matrices", "Follow a vertex", "Explain a pixel", "Step", "Break it", "Z-fighting"];
const SCREENS = [
  [1440, 900, "light"],
  [390, 844, "dark"],
];

/** Runs in the page: what sticks out sideways, and the figures whose controls cannot be on one screen with them. */
function misfits() {
  const page = document.querySelector(".page").getBoundingClientRect();
  const boxes = (selector, within = document) =>
    [...within.querySelectorAll(selector)]
      .map((element) => [element, element.getBoundingClientRect()])
      .filter(([, box]) => box.width > 0);
  const wide = boxes(".katex-base, .matrix, .figure, .button, .numbers, .data").filter(
    ([, box]) => box.right > page.right || box.left < 0,
  );
  const tall = boxes(".figure, .lesson .bench").filter(([figure, box]) =>
    boxes(":is(.controls, .chosen) :is(input, table)", figure).some(([, part]) => part.bottom - box.top > page.height),
  );
  return [...wide, ...tall].map(([element]) => `${element.className}: ${element.textContent.slice(0, 40)}`);
}

test.each(SCREENS)(
  "at %i x %i, %s, every lesson fits, and axe finds nothing",
  { timeout: 900_000 },
  async (width, height, colorScheme) => {
    const lab = await openCourse("&lab.lesson=frames", { viewport: { width, height }, colorScheme });
    for (const [id, { title }] of Object.entries(LESSONS)) {
      await lab.goTo(nameOf(id));
      await eventually(lab.heading).toBe(title);
      for (const name of ["Hint", "Solution"])
        await lab.page.locator(".exercise button", { hasText: name }).last().click();
      await lab.page.waitForFunction(() => !document.querySelector("canvas[aria-busy=true]"));
      expect.soft([id, await lab.page.evaluate(misfits), await lab.violations()]).toEqual([id, [], []]);
    }
  },
);

test.each(SCREENS)("at %i x %i, %s, every tool fits, and axe finds nothing", async (width, height, colorScheme) => {
  const lab = await openLab("&scene=cube&lab.lesson=explore&lab.size=160x120", {
    viewport: { width, height },
    colorScheme,
  });
  for (const group of ["Model", "Viewport"]) await lab.page.locator("summary", { hasText: group }).click();
  await lab.field("Rotate").fill("30");
  for (const tool of TOOLS) {
    await lab.radio(tool).check();
    await lab.pictures();
    expect.soft([tool, await lab.page.evaluate(misfits), await lab.violations()]).toEqual([tool, [], []]);
  }
});

test("every figure embeds in 800 x 500, and each of its handles and sliders works by keyboard", {
  timeout: 900_000,
}, async () => {
  const { page, follow } = await openCourse("&lab.lesson=frames&embed=1", { viewport: { width: 800, height: 500 } });
  const overflow = () =>
    page.locator(".lab").evaluate((lab) => [lab.scrollWidth - lab.clientWidth, lab.scrollHeight - lab.clientHeight]);
  for (const [lesson, { steps }] of Object.entries(LESSONS)) {
    for (const { id, title } of steps) {
      await follow(`&lab.lesson=${lesson}&lab.step=${id}&embed=1`);
      await page.waitForSelector(`.figure[aria-label="${title}"]`);
      expect.soft([id, await overflow()]).toEqual([id, [0, 0]]);
      // Handles come first, since some are there only until a slider has moved.
      const controls = await page.$$(".handle, input[type=range], input[type=radio]:checked");
      expect(controls.length, id).toBeGreaterThan(0);
      for (const control of controls) {
        const reading = () => control.evaluate((element) => element.ariaValueText ?? element.checked);
        const before = await reading();
        await control.focus();
        let moved = false;
        for (const key of ["ArrowRight", "ArrowLeft", "ArrowUp"])
          moved ||= await page.keyboard
            .press(key)
            .then(reading)
            .then((after) => after !== before);
        expect.soft(moved, `${id}: ${before}`).toBe(true);
      }
    }
  }
  expect(await page.locator(".header, .contents, h2").count()).toBe(0);
});
