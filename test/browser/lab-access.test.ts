import { expect, test } from "vitest";
import { LESSON_IDS } from "../../src/app/lab/state.ts";
import { openLab } from "./lab-page.ts";
import { useBrowser } from "./viewer-page.ts";

useBrowser();

const TOOLS = ["Matrices", "Follow a vertex", "Explain a pixel", "Step", "Break it", "Z-fighting"];

test.each([
  [1440, "light"],
  [390, "dark"],
])(
  "at %i pixels, %s, every lesson and tool fits, and axe finds nothing serious",
  { timeout: 600_000 },
  async (width, colorScheme) => {
    const lab = await openLab("", { viewport: { width, height: 844 }, colorScheme });
    async function check(name) {
      await lab.pictures();
      const overflow = await lab.page.locator(".lab").evaluate((element) => element.scrollWidth - element.clientWidth);
      expect([name, overflow, await lab.seriousViolations()]).toEqual([name, 0, []]);
    }
    for (const [at, lesson] of LESSON_IDS.entries()) {
      await lab.page.getByRole("radiogroup", { name: "Lesson" }).getByRole("radio").nth(at).check();
      await check(lesson);
    }
    for (const group of ["Model", "Viewport"]) await lab.page.locator("summary", { hasText: group }).click();
    await lab.field("Rotate").fill("30");
    for (const tool of TOOLS) {
      await lab.radio(tool).check();
      await check(tool);
    }
  },
);
