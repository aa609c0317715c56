import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { openCourse } from "./lab-page.ts";
import { eventually, useBrowser } from "./viewer-page.ts";

useBrowser();

/** The exercise that a link names. */
function exerciseIn({ page }, id) {
  const card = page.locator(`[data-step=${id}]`);
  const press = (name) => card.getByRole("button", { name, exact: true }).click();
  return {
    card,
    press,
    async check(...texts) {
      for (const [at, text] of texts.entries()) await card.locator(".answer input").nth(at).fill(String(text));
      await press("Check");
      return card.getByRole("status").innerText();
    },
  };
}

const INTO_FRAME = "&lab.lesson=frames&lab.step=into-frame&lab.given.e=3,1&lab.given.angle=90&lab.given.p=1,3";

test("numbers: a link sets them, a mistake is named, and the figure comes only after the answer", async () => {
  const { card, check, press } = exerciseIn(await openCourse(INTO_FRAME), "into-frame");
  expect(await check("1", "")).toContain("needs a number");
  expect(await check("-2", "-2")).toContain("Transposed");
  expect(await check("2", "5")).toMatch(/Look again at.*The rest is right/s);
  await press("Hint");
  expect(await card.innerText()).toContain("Subtract");
  expect(await card.locator(".figure").count()).toBe(0);
  expect(await check("2", "4/2")).toBe("Right.");
  expect(await card.innerText()).toMatch(/Solved.*Worked solution/s);
  expect(await card.getByRole("slider", { name: "The point p" }).getAttribute("aria-valuetext")).toBe("1, 3");
});

test("a matrix: transposed is named, and either convention is right", async () => {
  const link =
    "&scene=cube&lab.lesson=perspective&lab.step=write-perspective&lab.given.bounds=-1,3,-2,1,2,10&lab.size=40x30";
  const { check } = exerciseIn(await openCourse(link), "write-perspective");
  expect(await check(1, 0, 0, 0, 0, "4/3", 0, 0, 0.5, "-1/3", -1.5, -1, 0, 0, -5, 0)).toContain("Transposed");
  expect(await check(-1, 0, -0.5, 0, 0, -1.33, 0.33, 0, 0, 0, -1.5, -5, 0, 0, 1, 0)).toBe(
    "Right, in the signed convention.",
  );
});

test("a choice, and pixels by keyboard", async () => {
  const lab = await openCourse("&scene=cube&lab.lesson=scan&lab.step=top-left&lab.given.corners=0,0,2,0,0,2");
  const pixels = exerciseIn(lab, "top-left");
  const type = async (...keys) => {
    for (const key of keys) await lab.page.keyboard.press(key);
  };
  await pixels.card.getByRole("checkbox").first().focus();
  await type("Space", "ArrowRight", "Space");
  expect(await pixels.check()).toContain("1 pixel is wrong");
  await pixels.card.getByRole("checkbox").first().focus();
  await type("ArrowDown", "Space");
  expect(await pixels.check()).toBe("Right.");

  await lab.follow("&scene=cube&lab.lesson=scan&lab.step=which-way-round&lab.given.corners=1,1,1,5,5,5");
  const choice = exerciseIn(lab, "which-way-round");
  await eventually(() => choice.card.locator(".question annotation").first().textContent()).toBe(
    String.raw`(1,\, 1)\textsf{,}`,
  );
  await choice.card.getByRole("radio", { name: /^No/ }).check();
  expect(await choice.check()).toContain("Upside down");
  await choice.card.getByRole("radio", { name: /^Yes/ }).check();
  expect(await choice.check()).toBe("Right.");
});

test("progress outlasts a reload, and a file carries it to another browser", async () => {
  const lab = await openCourse(INTO_FRAME);
  const score = ({ page }) => page.locator(".contents .done").allTextContents();
  await exerciseIn(lab, "into-frame").check(2, 2);
  await lab.page.reload();
  await eventually(() => score(lab)).toEqual(["1/3"]);
  const [download] = await Promise.all([lab.page.waitForEvent("download"), lab.button("Save progress").click()]);
  const saved = await buffer(await download.createReadStream());

  const other = await openCourse("&lab.lesson=frames");
  const load = (buffer) =>
    other.page
      .locator(".progress-file input")
      .setInputFiles({ name: "mine.json", mimeType: "application/json", buffer });
  await load(saved.subarray(0, 30));
  await eventually(() => other.page.getByRole("alert").textContent()).toContain("mine.json: it is not JSON");
  await load(saved);
  await eventually(() => score(other)).toEqual(["1/3"]);
  await other.button("Undo").click();
  await eventually(() => score(other)).toEqual([]);
});

test("new numbers differ, a copied solution solves nothing, and numbers that do not suit are refused", async () => {
  const lab = await openCourse(INTO_FRAME);
  const { card, check, press } = exerciseIn(lab, "into-frame");
  await press("Solution");
  expect(await check(2, 2)).toBe("Right.");
  expect(await card.innerText()).not.toContain("Solved");
  const question = await card.locator(".question").textContent();
  await press("New numbers");
  await eventually(() => card.locator(".question").textContent()).not.toBe(question);
  expect(await card.innerText()).not.toContain("Worked solution");
  await lab.follow("&lab.lesson=frames&lab.step=into-frame&lab.given.e=1");
  await eventually(() => lab.page.getByRole("alert").textContent()).toContain("“e” takes 2 numbers");
});

test("a dragged handle moves its numbers, and the address keeps them", async () => {
  const { page } = await openCourse("&lab.lesson=homogeneous&lab.step=ray");
  const handle = page.locator("[data-step=ray] .handle");
  await handle.hover();
  const { x, y, width, height } = await handle.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + width / 2 - 60, y + height / 2 - 30, { steps: 3 });
  await page.mouse.up();
  const moved = await handle.getAttribute("aria-valuetext");
  expect(moved).not.toBe("3, 2");
  await eventually(() => page.url()).toContain(`lab.given.p=${moved.replace(" ", "")}`);
  await page.reload();
  await eventually(() => handle.getAttribute("aria-valuetext")).toBe(moved);
});
