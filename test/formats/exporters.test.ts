// Habits of the programs that people export from.
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadModel } from "../../src/index.ts";
import { nearestAxis } from "../../src/scene/framing/views.ts";
import { GREEN_PNG, scratchFolder, texturedObj } from "../support/samples.ts";
import { close, corners, expectRectangle, loadText, named, TRIANGLE } from "./support.ts";

function cloud(properties, rows, comment = "") {
  const lines = properties.split(" ").map((name) => `property float ${name}\n`);
  const header = `ply\nformat ascii 1.0\ncomment ${comment}\nelement vertex ${rows.length}\n${lines.join("")}`;
  return `${header}end_header\n${rows.join("\n")}\n`;
}

const signed = (comment) => cloud("x y z", ["0 0 0", "1 2 3"], comment);
const placed = (x, y, z) => `v ${x} ${y} ${z}\nv ${x + 9} ${y} ${z}\nv ${x} ${y + 9} ${z + 9}\nf 1 2 3`;
const [Y, Z] = [
  [0, 1, 0],
  [0, 0, 1],
];

test.each([
  ["a PLY from Blender 4", signed("Created in Blender version 4.1.0"), Z],
  ["a PLY from Blender 2", signed("Created by Blender 2.77 (sub 0) - www.blender.org"), Z],
  ["a PLY from MeshLab", signed("VCGLIB generated"), Y],
  ["an OBJ from Blender", `# Blender 4.1.0\n${TRIANGLE}`, Y],
  ["an OBJ from Tinkercad", `# Object Export From Tinkercad Server 2015\n${TRIANGLE}`, Z],
  ["a survey", cloud("x y z", ["512000 4321000 230", "512040 4321030 236"]), Z],
  ["a survey west of its origin", placed(-91000, 160000, 12), Z],
  ["a survey that was turned to y up", placed(512000, 230, -4321000), Y],
  ["a model that is merely far away", placed(1e6, 1e6, 1e6), Y],
])("%s stands upright", async (_, text, up) => {
  expect(nearestAxis((await loadText("model", text)).camera.up)).toEqual(up);
});

test("the caller's up wins, and may be negative", async () => {
  const { camera } = await loadText("model", signed("Created in Blender version 4.1.0"), { up: "-y" });
  expect(nearestAxis(camera.up)).toEqual([0, -1, 0]);
});

test.each(["1//1 2//1 3//1 4//1", "4//1 3//1 2//1 1//1"])("the face %s is wound to suit its normals", async (face) => {
  expectRectangle(await loadText("a.obj", `v 0 0 0\nv 2.5 0 0\nv 2.5 2 0\nv 0 2 0\nvn 0 0 1\nf ${face}`));
});

test("Gaussian splats are points in their base colour", async () => {
  const text = cloud("x y z nx ny nz f_dc_0 f_dc_1 f_dc_2 opacity", ["0 0 0 0 0 0 1.7725 0 -3 2"]);
  const { objects, warnings } = await loadText("a.ply", text);
  expect(corners(objects[0].mesh, "colors")).toEqual([close([1, 0.214, 0, 1])]);
  expect(warnings).toEqual([
    "a.ply: Gaussian splats are drawn as points",
    expect.stringContaining("-y is taken as up"),
  ]);
});

test("a laser scan shows its intensity, in place of colours that were left at zero", async () => {
  const text = cloud("x y z red green blue scalar_Intensity", ["0 0 0 0 0 0 -900", "1 0 0 0 0 0 1500"]);
  const [{ mesh }] = (await loadText("a.ply", text)).objects;
  expect(corners(mesh, "colors")).toEqual([close([0.0331, 0.0331, 0.0331, 1]), close([0.6038, 0.6038, 0.6038, 1])]);
});

test("an intensity that never changes is no colour", async () => {
  const [{ mesh }] = (await loadText("a.ply", cloud("x y z intensity", ["0 0 0 7", "1 0 0 7"]))).objects;
  expect(mesh.colors).toBeUndefined();
});

test.each([
  ["C:\\Users\\me\\chair\\maps\\wood.png", "maps/wood.png"],
  ["/home/me/wood.png", "textures/wood.png"],
  ["wood.png", "Textures/wood.png"],
])("the texture %s is found at %s", async (written, path) => {
  const folder = scratchFolder(onTestFinished, { ...texturedObj("a", written), [path]: GREEN_PNG });
  const { objects, warnings } = await loadModel(join(folder, "a.obj"));
  expect([...objects[0].material.texture.data]).toEqual([0, 255, 0, 255]);
  expect(warnings).toEqual([expect.stringContaining(`so "${path.toLowerCase()}" is used in its place`)]);
});

test("a library that was renamed with its model is found", async () => {
  const { objects, warnings } = await loadModel([
    named("chair.obj", `mtllib untitled.mtl\nusemtl a\n${TRIANGLE}`),
    named("chair.mtl", "newmtl a\nKd 0 1 0"),
  ]);
  expect(objects[0].material.color).toEqual([0, 1, 0, 1]);
  expect(warnings).toEqual([
    'chair.obj: no material library that the model names is at hand, so "chair.mtl" is used (guess "other-library")',
  ]);
});
