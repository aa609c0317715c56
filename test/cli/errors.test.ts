import { once } from "node:events";
import { createServer } from "node:http";
import { expect, test } from "vitest";
import { BOX_OBJ, GREEN_PNG, texturedObj } from "../support/samples.ts";
import { workspace } from "./support.ts";

test.each([
  ["render", "missing required argument"],
  ["rendr model.obj", "the commands are render, info, compare, view"],
  ["model.obj -o out.png", "run: scanlight render model.obj"],
  ["render model.obj out.png", "put -o before it"],
  ["render absent.glb", "absent.glb: the file was not found"],
  ["info .", "is a folder"],
  ["render *.ply", "*.ply: no models were found"],
  ["render model.obj --format webp -o out.png", "--format"],
  ["render model.obj --size 0", "--size"],
  ["render model.obj --size 99999", "width"],
  ["render model.obj --size 100 --limit picturePixels=99", "--limit picturePixels="],
  ["render model.obj --limit primitives=3", "--limit primitives="],
  ["render model.obj --limit triangles=3", "primitives"],
  ["render model.obj --view sideways", "isometric"],
  ["render model.obj --view constructor", "isometric"],
  ["render model.obj --eye 1,,3", "three numbers"],
  ["render model.obj --eye 1,1,1 --target 1,1,1", "--eye: must differ"],
  ["render model.obj --target 1,1,1", "needs --eye"],
  ["render model.obj --eye 1,1,1 --view top", "cannot be used with"],
  ["render model.obj --up 0,0,0", "--up"],
  ["render model.obj --near 0", "near"],
  ["render model.obj -b mauve", "hex digits"],
  ["render model.obj --camera 0", "model.obj: has no cameras"],
  ["render model.glb --clip Walk", 'has no clip "Walk"; it has 0 "Slide"'],
  ["render model.glb --clip 0 --fps 1e9", "pass --frames"],
  ["render model.obj --turntable --frames 4e9", "--frames"],
  ["render model.obj --frames 3", "needs --turntable"],
  ["render model.obj --turntable -o -", "standard output"],
  ["render model.obj -o out.tif", "must end in .png or .jpg"],
  ["render model.obj -o {nmae}.png", "{nmae}"],
  ["render model.obj -o model.obj/out.png", "model.obj/out.png could not be written"],
  ["render model.obj model.stl -o out.png", "cannot all go to out.png"],
  ["render model.obj --shader absent.js", "--shader: absent.js"],
  ["view absent.glb", "was not found"],
  ["view -", "takes a path"],
  ["render -", "stdin: the file is empty"],
  ["view --port 70000", "--port"],
])("`%s` fails, names the cause, and writes nothing", async (line, cause) => {
  const { scanlight, list } = workspace();
  const before = list();
  const { status, stdout, stderr } = await scanlight(line);
  expect({ status, stdout, files: list() }).toEqual({ status: 1, stdout: "", files: before });
  expect(stderr).toMatch(/^error: /);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("names stay text in the terminal", async () => {
  const nasty = "\u001b]0;x\u0007\u009b2J\r\u202e\nerror";
  const document = { version: 1, objects: [{ mesh: { shape: "cube" }, material: { name: nasty } }] };
  const file = `a${nasty}.json`;
  const { scanlight } = workspace({ [file]: JSON.stringify(document) });
  for (const args of [
    ["info", file],
    ["info", "--json", file],
    ["render", "-s", "8", file, `absent${nasty}.obj`],
    ["render", "model.glb", "--clip", nasty],
    ["render", `--${nasty}`],
  ]) {
    const { stdout, stderr } = await scanlight(args);
    expect(stdout + stderr).toContain("\\u001b]0;x\\u0007\\u009b2J");
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
    expect(stdout).not.toMatch(/^error/m);
  }
  expect(JSON.parse((await scanlight(["info", "--json", file])).stdout).materials[0].name).toBe(nasty);
});

test("a file outside the model's folder needs --root", async () => {
  const { scanlight, draw } = workspace({ ...texturedObj("in/wall", "../green.png"), "green.png": GREEN_PNG });
  expect((await scanlight("render in/wall.obj -s 8")).stderr).toMatch(/^warning: .*--root/);
  expect((await draw("in/wall.obj -s 8 --shading unlit --root .")).at(4, 4)).toEqual([0, 255, 0]);
});

test("a warning names its input once, also when it is about another file", async () => {
  const { scanlight } = workspace({ ...texturedObj("in/wall", "gone.png"), "in/cloud.obj": "v 0 0 0\nv 1 1 1" });
  expect((await scanlight("render in/wall.obj in/cloud.obj -q -s 32")).stderr.split("\n")).toEqual([
    'warning: in/wall.obj: wall.mtl: the texture "gone.png" was not found',
    "warning: in/cloud.obj: the file has no faces, so its vertices are drawn as points",
    "",
  ]);
});

test("a picture in which nothing shows is written, with a warning", async () => {
  const { status, stdout, stderr } = await workspace().scanlight("render model.obj --eye 0,0,9 --target 0,0,20 -s 8");
  expect({ status, stdout }).toEqual({ status: 0, stdout: "model.png\n" });
  expect(stderr).toMatch(/^warning: model.obj: nothing shows/);
});

test("a URL needs --allow-network", async ({ onTestFinished }) => {
  const asked = [];
  const server = createServer((request, response) => asked.push(request.url) && response.end(BOX_OBJ));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/box.obj?v=1.2`;
  const { scanlight } = workspace();
  expect((await scanlight(`render ${url}`)).stderr).toContain("--allow-network");
  expect(asked).toEqual([]);
  expect(await scanlight(`render ${url} -s 8 --allow-network`)).toMatchObject({ status: 0, stdout: "box.png\n" });
});
