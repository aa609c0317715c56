import { expect, test } from "vitest";
import { boxCorners } from "../inspect/solids.ts";
import { workspace } from "./support.ts";

const part = (name, min, max) =>
  `o ${name}\n${boxCorners(min, max)
    .map((corner, at) => `v ${corner.join(" ")}\n${at % 3 === 2 ? "f -3 -2 -1\n" : ""}`)
    .join("")}`;
const FILES = { "parts.obj": part("base", [0, 0, 0], [8, 1, 2]) + part("post", [0, 1, 0], [1, 4, 2]) };
const FRONT = "parts.obj -s 112 -v front -p orthographic --samples 1";

test("parts are listed, hidden and framed", async () => {
  const { scanlight, draw } = workspace(FILES);
  expect((await scanlight("info parts.obj")).stdout).toMatch(
    /parts +base: 12 triangles, 8 x 1 x 2\n +post: 12 triangles, 1 x 3 x 2/,
  );
  const [hidden, focused] = [await draw(`${FRONT} --hide base`), await draw(`${FRONT} --focus post`)];
  expect(hidden.box).toEqual([39, 6, 73, 106]);
  expect([focused.box[1], focused.box[2]]).toEqual([6, 112]);
  expect((await scanlight("render parts.obj --show lid")).stderr).toContain(
    '--show: there is no part "lid"; there are "base", "post"',
  );
});

test("a section takes away the camera's side, unless it is told which", async () => {
  const { draw } = workspace(FILES);
  const inked = ({ data }) => data.filter((level) => level < 60).length;
  expect(inked(await draw(`${FRONT} --section z=25%`))).toBeGreaterThan(300);
  expect((await draw(`${FRONT} --section -y=2`)).covered).toBeLessThan(0.3 * (await draw(FRONT)).covered);
});

test("the camera is written beside a picture, and each view's beside a sheet", async () => {
  const { scanlight, read } = workspace(FILES);
  await scanlight(`render ${FRONT} --camera-json one.json`);
  const { pixelFromWorld: m } = JSON.parse(read("one.json"));
  expect([8 * m[0] + m[12], m[13]]).toEqual([expect.closeTo(105.5), expect.closeTo(80.5)]);
  await scanlight("render parts.obj --sheet front,top --camera-json cameras/");
  expect(JSON.parse(read("cameras/parts-camera.json"))).toMatchObject({
    size: [8, 4, 2],
    views: [{ name: "front" }, { name: "top" }],
  });
});
