import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { createRenderer, loadFile } from "../../src/index.ts";
import { CLI } from "../support/command.ts";
import { readPicture, workspace } from "./support.ts";

const sides = ({ box: [left, top, right, bottom] }) => [right - left, bottom - top];
const shape = (picture) => sides(picture)[0] / sides(picture)[1];
const EXACT = "-s 100 --samples 1 --shading unlit";

describe("the picture", () => {
  test("is the library's own at four samples, named after the input", async () => {
    const { scanlight, picture, folder } = workspace();
    expect(await scanlight("render scene.json")).toMatchObject({ status: 0, stdout: "scene.png\n", stderr: "" });
    const renderer = await createRenderer({ width: 96, height: 64, samples: 4, threads: 1 });
    const { color } = await renderer.render(await loadFile(`${folder}/scene.json`));
    expect([...picture("scene.png").data]).toEqual([...color].filter((_, at) => at % 4 < 3));
    await renderer.dispose();
  });

  test("has the document's samples, unless the flag says otherwise", async () => {
    const hard = JSON.stringify({ version: 1, samples: 1, objects: [{ mesh: { shape: "torus" } }] });
    const { draw, scanlight, picture } = workspace({ "hard.json": hard });
    const [one, four] = [await draw("scene.json -s 24 --samples 1"), await draw("hard.json -s 24 --samples 4")];
    expect(one.data).not.toEqual(four.data);
    await scanlight("render hard.json scene.json -s 24");
    expect([picture("hard.png").data, picture("scene.png").data]).toEqual([one.data, four.data]);
  });

  test.each([
    ["model.obj", 800, 600],
    ["scene.json --size 20", 20, 20],
    ["scene.json --size 31x7", 31, 7],
    ["scene.json --width 48", 48, 32],
    ["scene.json --height 16", 24, 16],
    ["model.obj --width 1 --height 9", 1, 9],
  ])("of %s is %i by %i", async (line, width, height) => {
    expect(await workspace().draw(line)).toMatchObject({ width, height });
  });

  test.each([
    ["model.obj", [0xcf, 0xd8, 0xe3]],
    ["model.glb --ground", [0xcf, 0xd8, 0xe3]],
    ["model.stl --drawing", [255, 255, 255]],
    ["model.obj -b Black", [0, 0, 0]],
    ["scene.json", [0, 0, 0]],
    ["scene.json -b transparent", [0, 0, 0, 0]],
    ["scene.json -b #f80", [255, 136, 0]],
    ["scene.json -b 12345680", [0x12, 0x34, 0x56, 0x80]],
    ["linear.json -b 123456", [0x12, 0x34, 0x56]],
    ["scene.json --drawing", [255, 255, 255]],
    ["scene.json --drawing -b black", [0, 0, 0]],
  ])("of %s has the background %j", async (line, pixel) => {
    const { draw } = workspace({ "linear.json": '{ "version": 1, "encoding": "linear", "objects": [] }' });
    expect((await draw(`${line} -s 32`)).at(0, 0)).toEqual(pixel);
  });

  test("keeps a document's viewport in its share of another size", async () => {
    const wall = { mesh: { shape: "cube", size: 9 }, material: { shading: "unlit" } };
    const viewport = { x: 4, y: 2, width: 4, height: 4 };
    const document = { version: 1, width: 10, height: 10, viewport, camera: { eye: [0, 0, 6] }, objects: [wall] };
    const { draw } = workspace({ "inset.json": JSON.stringify(document) });
    expect((await draw("inset.json -s 20")).box).toEqual([8, 4, 16, 12]);
  });

  test("of a model on standard input is the same as from its file, and limits hold", async () => {
    const { folder, read, draw, picture } = workspace();
    const options = { cwd: folder, input: read("model.glb"), encoding: "utf8" } as const;
    const pipe = (...flags) => spawnSync(process.execPath, [CLI, "render", "-", "-s", "32", ...flags], options);
    expect(pipe()).toMatchObject({ status: 0, stdout: "stdin.png\n", stderr: "" });
    expect(picture("stdin.png").data).toEqual((await draw("model.glb -s 32")).data);
    expect(pipe("--limit", "fileBytes=99").stderr).toMatch(/^error: stdin: .*--limit fileBytes=/);
  });

  test("is the same for any number of threads", async () => {
    const { draw } = workspace();
    const [one, three] = await Promise.all([1, 3].map((n) => draw(`model.glb -s 400 --backend simd --threads ${n}`)));
    expect(Buffer.compare(one.data, three.data)).toBe(0);
  });
});

describe("the camera, on a box of 1 by 2 by 4", () => {
  test.each([
    ["model.obj --view front", 1 / 2],
    ["model.obj --view right", 4 / 2],
    ["model.obj --view top", 1 / 4],
    ["model.obj --view 90,0", 4 / 2],
    ["model.obj --view isometric", 5 / Math.SQRT2 / (9 / Math.sqrt(6))],
    ["model.obj --view front --up z", 1 / 4],
    ["model.stl --view front", 1 / 4],
    ["model.stl --view front --up y", 1 / 2],
  ])("%s", async (line, expected) => {
    expect(shape(await workspace().draw(`${line} -p orthographic ${EXACT}`))).toBeCloseTo(expected, 1);
  });

  test.each([
    ["cavalier", 4],
    ["cabinet", 2],
  ])("%s draws the depth %i long, at 45 degrees", async (projection, length) => {
    const step = length * Math.SQRT1_2;
    const picture = await workspace().draw(`model.obj -p ${projection} ${EXACT}`);
    expect(shape(picture)).toBeCloseTo((1 + step) / (2 + step), 1);
  });

  test.each([
    ["--drawing", "orthographic"],
    ["--view Isometric", "orthographic"],
    ["--drawing --fov 30", "perspective"],
    ["--view top", "perspective"],
  ])("%s is %s unless told otherwise", async (flags, projection) => {
    const { draw } = workspace();
    const [usual, told] = await Promise.all(["", ` -p ${projection}`].map((p) => draw(`model.obj -s 48 ${flags}${p}`)));
    expect(Buffer.compare(usual.data, told.data)).toBe(0);
  });

  // From 5 in front of the near face, 90 degrees span 10 units, so a unit is 10 pixels.
  test.each([
    ["perspective", [50, 30, 60, 50]],
    ["orthographic", [50, 30, 60, 50]],
    ["cabinet", [50, 16, 74, 50]],
  ])("--eye is exact in %s", async (projection, box) => {
    const picture = await workspace().draw(`model.obj --eye 0,0,9 --target 0,0,4 --fov 90 -p ${projection} ${EXACT}`);
    expect(picture.box).toEqual(box);
  });

  test("--near cuts without zooming, and --far cuts", async () => {
    const { draw, scanlight } = workspace();
    const line = `model.obj --eye 0,0,9 --target 0,0,4 --fov 90 ${EXACT}`;
    expect((await draw(`${line} --near 4`)).box).toEqual([50, 30, 60, 50]);
    expect(readPicture((await scanlight(`render ${line} --near 1 --far 4 -o -`)).bytes).covered).toBe(0);
  });

  test("a document's own camera keeps its place and its subject's size in another projection", async () => {
    const camera = {
      eye: [0, 0, 9],
      target: [0, 0, 4],
      projection: { type: "perspective", fovY: 90, near: 1, far: 20 },
    };
    const document = { version: 1, camera, objects: [{ mesh: { file: "model.obj" } }] };
    const { draw } = workspace({ "own.json": JSON.stringify(document) });
    expect((await draw(`own.json -p orthographic ${EXACT}`)).box).toEqual([50, 30, 60, 50]);
  });

  test.each(["Front", "0"])("--camera %s is the file's, 20 units across", async (camera) => {
    expect((await workspace().draw(`model.glb --camera ${camera} ${EXACT}`)).box).toEqual([50, 40, 55, 50]);
  });
});

describe("depth", () => {
  const LINE = `render model.obj --eye -3,1,9 --target -3,1,4 --fov 90 ${EXACT}`;

  test("as .pfm is the distance along the gaze, bottom row first", async () => {
    const { scanlight, read } = workspace();
    await scanlight(`${LINE} --eye -3,0,9 --target -3,0,4 --depth d.pfm`);
    const header = "Pf\n100 100\n-1.0\n";
    expect(read("d.pfm").toString("latin1", 0, header.length)).toBe(header);
    const at = (x, y) => read("d.pfm").readFloatLE(header.length + 4 * ((99 - y) * 100 + x));
    expect(at(85, 40)).toBeCloseTo(5, 3);
    expect(at(70, 45)).toBeCloseTo(3 / (20.5 / 50), 2);
    expect(at(85, 60)).toBe(Infinity);
  });

  test("as .png is white at the nearest, darker behind, and black where nothing is", async () => {
    const { scanlight, picture } = workspace();
    await scanlight(`${LINE} --depth d.png`);
    const { at } = picture("d.png");
    expect(at(85, 50)[0]).toBeGreaterThan(65500);
    expect(at(70, 50)[0]).toBeLessThan(at(75, 50)[0]);
    expect(at(5, 5)).toEqual([0]);
  });
});

test("normals and numbers are written exactly as .npy and .pfm, and to look at as .png", async () => {
  const { scanlight, read, picture } = workspace();
  const line = `render model.obj --eye -3,0,9 --target -3,0,4 --fov 90 ${EXACT}`;
  await scanlight(`${line} --normals n.npy --objects o.npy --primitives p.png`);
  await scanlight(`${line} --normals n.png --objects o.png --primitives p.npy`);
  await scanlight(`${line} --normals n.pfm`);
  const [front, side, nothing] = [40 * 100 + 85, 45 * 100 + 70, 0];
  const numbers = (name, Type) => new Type(Uint8Array.from(read(name).subarray(128)).buffer);
  expect(read("n.npy").toString("latin1", 0, 128)).toMatch(
    /^\x93NUMPY.\0v\0\{'descr': '<f4', .*\(100, 100, 3\), \} +\n$/,
  );
  const normalAt = (pixel) => [...numbers("n.npy", Float32Array).subarray(3 * pixel, 3 * pixel + 3)].map((k) => k + 0);
  expect([front, side, nothing].map(normalAt)).toEqual([
    [0, 0, 1],
    [-1, 0, 0],
    [0, 0, 0],
  ]);
  expect(read("n.pfm").readFloatLE("PF\n100 100\n-1.0\n".length + 12 * (54 * 100 + 70))).toBe(-1);
  expect([picture("n.png").at(85, 40), picture("n.png").at(0, 0)]).toEqual([
    [128, 128, 255, 255],
    [0, 0, 0, 0],
  ]);
  expect([front, nothing].map((pixel) => numbers("o.npy", Int32Array)[pixel])).toEqual([0, -1]);
  expect([picture("o.png").at(85, 40), picture("o.png").at(0, 0)]).toEqual([
    [1, 0, 0],
    [0, 0, 0],
  ]);
  // The box's second face, of two triangles, is its front.
  expect(numbers("p.npy", Int32Array)[front] >> 1).toBe(1);
  expect(picture("p.png").at(85, 40)[0]).toBe(numbers("p.npy", Int32Array)[front] + 1);
});

describe("style", () => {
  test("every flag changes the picture in a way of its own", async () => {
    const { draw } = workspace();
    const styles = [
      ...["unlit", "flat", "gouraud", "phong", "pbr", "normals", "toon"].map((name) => `--shading ${name}`),
      ...["--environment 0", "--tone-mapping none", "--shadows", "--shadows -b white", "--ground"].map(
        (flag) => `--shading pbr ${flag}`,
      ),
      ...["--edges outline", "--edges wireframe", "--wireframe", "--wireframe --edges outline", "--drawing"],
      ...["--hidden dashed", "--line-width 3", "--edge-color f00", "--crease-angle 1"].map(
        (flag) => `--drawing ${flag}`,
      ),
      "--samples 1",
    ];
    const seen = new Map();
    for (const style of styles) {
      const pixels = Buffer.from((await draw(`scene.json ${style}`)).data).toString("base64");
      expect(seen.get(pixels), style).toBeUndefined();
      seen.set(pixels, style);
    }
  });

  test("--point-size is in pixels", async () => {
    const { draw } = workspace({ "dot.obj": "v 0 0 0\np 1\n" });
    expect(sides(await draw(`dot.obj ${EXACT} --point-size 6`))).toEqual([6, 6]);
  });

  test("--shader runs the user's module", async () => {
    const module = `export const vertex = ({ position: [x, y] }) => ({ position: [x, y / 2, 0, 1], varyings: {} });
      export const fragment = () => [1, 0, 1, 1];`;
    const picture = await workspace({ "flat.mjs": module }).draw("model.obj -s 10 --shader flat.mjs");
    expect([picture.box, picture.at(7, 2)]).toEqual([
      [5, 0, 10, 5],
      [255, 0, 255],
    ]);
  });
});
