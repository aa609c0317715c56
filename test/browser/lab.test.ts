import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openLab } from "./lab-page.ts";
import { eventually, useBrowser } from "./viewer-page.ts";

useBrowser();

/** Lessons by their names in the contents, with each one's scene and the things to try on its bench. */
const WALK = [
  [
    "Model transforms",
    "Teapot",
    async (lab) => {
      await lab.expectChange("camera", () => lab.field("Move x").fill("-1"));
      expect(await lab.matrix("T").locator(".changed").allTextContents()).toEqual(["−1"]);
      expect(await lab.matrix("R").locator(".changed").count()).toBe(0);
      await lab.field("Rotate").fill("90");
      await lab.button("Move: act earlier").click();
      expect(await lab.entries("M model")).toBe("0 −1 0 0 1 0 0 −1 0 0 1 0 0 0 0 1");
      await lab.expectChange("second", () => lab.button("Object").click());
    },
  ],
  [
    "The camera",
    "Teapot",
    async (lab) => {
      await lab.expectChange("second", () => lab.button("Camera").click());
      await lab.button("Load the worked example").click();
      expect(await lab.point("camera")).toBe("(−1, 0, −1)");
      await lab.button("World").click();
      await lab.pictures();
      const labels = await lab.page.locator(".bench .drawing text").allTextContents();
      expect(labels).toEqual(expect.arrayContaining(["u", "v", "w", "eye", "near", "far", "p"]));
    },
  ],
  [
    "Orthographic",
    "Street",
    async (lab) => {
      await lab.expectChange("camera", () => lab.field("Across right").fill("0.5"));
      expect(await lab.entries("M orth")).toBe("0.8 0 0 0.6 0 0.667 0 0 0 0 −0.5 −2.5 0 0 0 1");
      await lab.expectChange("second", () => lab.button("Window").click());
    },
  ],
  [
    "6. Perspective",
    "Street",
    async (lab) => {
      await lab.expectChange("second", () => lab.button("Box").click());
      await lab.expectChange("camera", () => lab.field("Perspective divide").uncheck());
      await lab.field("Near").fill("3");
      expect(await lab.text()).toContain("Rejected by the near");
    },
  ],
  [
    "Oblique",
    "Cube",
    async (lab) => {
      const pressed = () => lab.page.locator(".bench .controls [aria-pressed=true]").allTextContents();
      expect(await pressed()).toEqual(["Cabinet"]);
      await lab.expectChange("camera", () => lab.button("Cavalier").click());
      expect(await pressed()).toEqual(["Cavalier"]);
      expect(await lab.entries("H")).toBe("1 0 −0.707 0 0 1 −0.707 0 0 0 1 0 0 0 0 1");
      expect(await lab.text()).toContain("left 0.23, right 5.43");
    },
  ],
  [
    "Clipping",
    "Room",
    async (lab) => {
      await eventually(lab.text).toMatch(/[4-7] corners are left/);
      await lab.expectChange("camera", () => lab.field("Clipping").and(lab.page.getByRole("checkbox")).uncheck());
      await eventually(lab.text).toContain("Nothing was cut");
    },
  ],
  [
    "Lines and triangles",
    "Cube",
    async (lab) => {
      await eventually(lab.text).toContain("In row 17, its span is columns 15 to 22");
      const before = await lab.pictures();
      await lab.button("Next scanline").click();
      await eventually(lab.text).toContain("In row 18, its span is columns 16 to 22");
      const after = await lab.pictures();
      expect(["camera", "second"].map((view) => after[view].covered - before[view].covered)).toEqual([7, 7]);
      await lab.field("Triangle").fill("0");
      await eventually(lab.text).toContain("Triangle 1 faces away");
      await lab.field("Triangle").fill("10");
      await lab.button("Play").click();
      await eventually(lab.text).toMatch(/12 of 12.*\bPlay\b/s);
    },
  ],
  [
    "13. Depth",
    "Cube",
    async (lab) => {
      const orange = async () => (await lab.pictures()).camera.orange;
      const fighting = await orange();
      const depths = await lab.page.locator(".fragment .depth").allTextContents();
      expect(await lab.text()).toContain(depths[0] === depths[1] ? "one step: a tie" : "different steps");
      await lab.expectChange("camera", () => lab.field("Format").selectOption("24"));
      const clean = await orange();
      expect(fighting).toBeGreaterThan(1.3 * clean);
      await lab.expectChange("camera", () => lab.field("Near").fill("-5"));
      expect(await orange()).toBeGreaterThan(1.3 * clean);
      await lab.expectChange("camera", () => lab.field("Format").selectOption("reversed"));
      expect(await orange()).toBe(clean);
      const [back, front] = (await lab.page.locator(".fragment .depth").allTextContents()).map((text) =>
        Number(text.slice(6)),
      );
      expect(back).toBeLessThan(front);
    },
  ],
  [
    "Lighting",
    "Teapot",
    async (lab) => {
      expect(await lab.text()).toMatch(/Normal n.*Ambient.*Light 1.*Light 3.*Linear light.*Bytes/s);
      await lab.expectChange("camera", () => lab.radio("Room").check());
      await eventually(lab.text).toMatch(/Texel.*filtered at/s);
    },
  ],
];

test("each lesson's bench does what its text says", { timeout: 600_000 }, async () => {
  const lab = await openLab();
  for (const [name, scene, tryIt] of WALK) {
    await lab.goTo(name);
    await lab.page.waitForSelector(`.lab[aria-label="Lab: ${scene}"]`);
    const { camera, second } = await lab.pictures();
    expect(Math.min(camera.covered, second.covered)).toBeGreaterThan(100);
    await tryIt(lab);
  }
  expect(new Set((await lab.activity()).contexts)).toEqual(new Set(["2d"]));
});

test("the cards on one screen agree, in each convention and derivation, and after typing", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=perspective&lab.size=160x120", {
    viewport: { width: 1440, height: 900 },
  });
  const numbers = (text) =>
    text
      .replaceAll("−", "-")
      .match(/-?[\d.]+/g)
      .map(Number);
  async function expectAgreement(name) {
    const [matrix, camera, clip, canonical] = [
      await lab.entries(name),
      await lab.point("camera"),
      await lab.point("clip"),
      await lab.point("canonical"),
    ].map(numbers);
    const product = [0, 4, 8, 12].map((row) =>
      [...camera, 1].reduce((sum, part, k) => sum + part * matrix[row + k], 0),
    );
    expect(clip).toEqual(product.slice(0, 3).map((part) => expect.closeTo(part, 1)));
    expect(canonical).toEqual(clip.map((part) => expect.closeTo(part / product[3], 1)));
  }
  await expectAgreement("M per");
  await lab.radio("Signed").check();
  await expectAgreement("M per");
  await lab.radio("N S H").check();
  await expectAgreement("-M per");
  await lab.radio("OpenGL").check();
  await lab.button("Type M per").click();
  await lab.expectChange("camera", () => lab.field("M per, row 4, column 1").fill("1/2"));
  await lab.button("Done M per").click();
  await expectAgreement("M per");
  await lab.expectChange("camera", () => lab.button("Restore M per").click());
});

test("a lesson keeps its settings, and Back returns to it", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=oblique");
  await lab.button("Cavalier").click();
  const cavalier = await lab.entries("H");
  await lab.goTo("Viewport");
  await lab.goTo("Oblique");
  expect(await lab.entries("H")).toBe(cavalier);
  await lab.page.goBack();
  await eventually(lab.heading).toBe("The viewport");
  await lab.page.goBack();
  await eventually(() => lab.entries("H")).toBe(cavalier);
});

test("a dropped file's vertex reads as the file gives it", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=explore&lab.tool=vertex&lab.eye=0,0,6");
  const buffer = Buffer.from("v 0 0 0\nv 10 0 0\nv 0 10 0\nf 1 2 3\n");
  await lab.page
    .locator(".header input[type=file]")
    .first()
    .setInputFiles({ name: "homework.obj", mimeType: "text/plain", buffer });
  await lab.page.waitForSelector('.lab[aria-label="Lab: homework.obj"]');
  const picture = lab.page.locator(".bench canvas").first();
  const { width, height } = await picture.boundingBox();
  await picture.click({ position: { x: 0.36 * width, y: 0.7 * height } });
  await eventually(() => lab.point("object")).toBe("(0, 0, 0)");
  await lab.field("First fit the file to the view (F)").uncheck();
  expect(await lab.point("world")).toBe("(0, 0, 0)");
});

test("with the camera at (5, 0, -3) looking along -x, the page shows (4, 0, -2) at (-1, 0, -1)", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=explore&lab.tool=vertex");
  await lab.radio("Gaze").check();
  await lab.type("Eye", [5, 0, -3]);
  await lab.type("Gaze", [-1, 0, 0]);
  await lab.type("Point", [4, 0, -2]);
  expect([await lab.point("world"), await lab.point("camera")]).toEqual(["(4, 0, −2)", "(−1, 0, −1)"]);
  expect(await lab.text()).toMatch(/Rejected by the near .* and left .* planes/s);
  await lab.radio("View plane").check();
  expect([await lab.field("Normal x").inputValue(), await lab.point("camera")]).toEqual(["1", "(−1, 0, −1)"]);
});

test("the saved version 1 link opens, and its matrix can be copied in either convention", async () => {
  const [{ link }] = JSON.parse(readFileSync(new URL("../fixtures/lab/links-v1.json", import.meta.url), "utf8"));
  const lab = await openLab(link.replace("#v=1&view=lab", ""), { permissions: ["clipboard-read", "clipboard-write"] });
  expect(await lab.entries("M per")).toBe("−1 0 −0.5 0 0 −1.333 0.333 0 0 0 −1.5 −5 0 0 1 0");
  await lab.radio("OpenGL").check();
  await lab.button("Show M per").click();
  await lab.button("Copy M per").click();
  await eventually(() => lab.page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^1\t0\t0.5\t0\r?\n0\t1.333333333\t/,
  );
});

test("the address brings back what was set", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=explore");
  await lab.radio("Oblique").check();
  await lab.type("Eye", [-1.23456789]);
  await lab.button("Canonical").click();
  await lab.page.locator(".bench canvas").first().click();
  await lab.page.locator(".bench canvas").last().press("ArrowLeft");
  await eventually(() => lab.page.url()).toContain("lab.observer=");
  const before = [await lab.pictures(), await lab.text()];
  await lab.page.reload();
  expect([await lab.pictures(), await lab.text()]).toEqual(before);
});

test("an impossible value gets a sentence beside its field, and the picture stays", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=explore");
  const before = await lab.pictures();
  const near = lab.field("Distance near");
  const sentence = async () => lab.page.locator(`[id="${await near.getAttribute("aria-describedby")}"]`).textContent();
  for (const [typed, words] of [
    ["0", "near must be above 0"],
    ["", "Type a number"],
    ["1e9", "million"],
    ["8", "less than far"],
  ]) {
    await near.fill(typed);
    expect(await sentence()).toContain(words);
  }
  expect([await near.getAttribute("aria-invalid"), await lab.pictures()]).toEqual(["true", before]);
  await lab.field("Distance far").fill("9");
  expect(await sentence()).toBe("");
  await eventually(() => lab.page.url()).toContain("lab.near=8&lab.far=9");
});

test("numbers can be typed key by key", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=camera");
  await lab.field("Point x").selectText();
  await lab.page.keyboard.type("-0.05");
  await lab.page.keyboard.press("Tab");
  await lab.page.keyboard.type("1.0");
  await lab.page.keyboard.type("7");
  expect(await lab.point("object")).toBe("(−0.05, 1.07, 0)");
});

test("a pixel and a vertex can be picked by keyboard alone", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=explore&lab.eye=0,0,5");
  const { keyboard } = lab.page;
  const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);
  async function tabTo(locator, key = "Tab") {
    for (let presses = 0; presses < 120 && !(await hasFocus(locator)); presses++) await keyboard.press(key);
    expect(await hasFocus(locator)).toBe(true);
  }
  const picture = lab.page.locator(".bench canvas").first();
  await tabTo(picture);
  for (const key of ["Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "ArrowDown", "Enter"])
    await keyboard.press(key);
  await eventually(lab.text).toMatch(/Pixel \(350, 261\).*triangle 9.*Visible.*Culled/s);
  await tabTo(lab.radio("Explain a pixel"));
  await keyboard.press("ArrowLeft");
  await tabTo(picture, "Shift+Tab");
  await keyboard.press("Enter");
  await eventually(() => lab.point("object")).toBe("(1, 1, 1)");
  await tabTo(lab.page.locator(".bench canvas").last());
  await lab.expectChange("second", () => keyboard.press("ArrowUp"));
});

test("each switch has a demonstration in which it changes the picture", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=explore&lab.tool=break");
  const cards = await lab.page.locator(".switches .card").all();
  for (const [at, scene] of ["Room", "Street", "Shapes", "Room", "Room"].entries()) {
    await cards[at].getByRole("button").click();
    await lab.page.waitForSelector(`.lab[aria-label="Lab: ${scene}"]`);
    await lab.expectChange("camera", () => cards[at].getByRole("checkbox").check());
  }
});

/** A binary STL of long thin triangles that all pass through the eye's plane. */
function thicket(count) {
  const bytes = Buffer.alloc(84 + 50 * count);
  bytes.writeUInt32LE(count, 80);
  for (let at = 0; at < 9 * count; at++)
    bytes.writeFloatLE(Math.sin(at * at), 96 + 50 * Math.floor(at / 9) + 4 * (at % 9));
  return bytes;
}

test("a dropped file opens in the lab, and the page answers while every stage is off", async () => {
  const lab = await openLab(
    "&lab.lesson=explore&lab.tool=break&lab.eye=0,0,0.5&lab.near=0.0001&lab.far=0.001&lab.size=160x120&lab.pixel=0,0",
  );
  await lab.page
    .locator("input[type=file]")
    .first()
    .setInputFiles({ name: "thicket.stl", mimeType: "model/stl", buffer: thicket(3000) });
  await lab.page.waitForSelector('.lab[aria-label="Lab: thicket.stl"]');
  for (const box of await lab.page.getByRole("region", { name: "Break it" }).getByRole("checkbox").all())
    await box.uncheck();
  await eventually(lab.text).toContain("Left unfinished");
  await lab.goTo("2. Model");
  expect(await lab.radio("thicket.stl").isChecked()).toBe(true);
});

test("choosing a scene puts it in place of the z-fighting panels", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=depth");
  await lab.expectChange("camera", () => lab.radio("Cube").check());
  expect([await lab.radio("The scene").isChecked(), (await lab.pictures()).camera.orange]).toEqual([true, 0]);
});

test("the old scene is not drawn through the next lesson's camera", async () => {
  const lab = await openLab("&scene=cube&lab.lesson=oblique");
  const asked = await lab.page.evaluateHandle(() => {
    const names = [];
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (call, ...rest) {
      names.push(call.name);
      postMessage.call(this, call, ...rest);
    };
    return names;
  });
  await lab.goTo("9. Clipping");
  await lab.page.waitForSelector('.lab[aria-label="Lab: Room"]');
  await lab.pictures();
  const names = await asked.jsonValue();
  expect(names.indexOf("camera")).toBeGreaterThan(names.indexOf("copyScene"));
});

test("Break it says when a model gives culling nothing to do", async () => {
  const lab = await openLab("&scene=teapot&lab.lesson=explore&lab.tool=break&lab.size=160x120&lab.pixel=0,0");
  expect(await lab.text()).toContain("culling takes nothing");
  await lab.expectChange("camera", () => lab.radio("Cube").check());
  expect(await lab.text()).not.toContain("culling takes nothing");
});

test("a message leaves the lessons within reach", async () => {
  const lab = await openLab("&scene=file&lab.lesson=oblique");
  const [message, lesson] = await Promise.all(
    [".notice", ".contents"].map((part) => lab.page.locator(part).boundingBox()),
  );
  expect(message.x).toBeGreaterThan(lesson.x + lesson.width);
});
