// Files that bend their format or lean on a convention, and the guess that reads each.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { guessGltf } from "../../src/formats/gltf/guesses.ts";
import { GUESS_NAMES } from "../../src/formats/model/guess-names.ts";
import { encodePng, listParts, loadModel, measureScene } from "../../src/index.ts";
import { close, corners, loadText, named, TRIANGLE } from "./support.ts";

const guessed = ({ warnings }) => warnings.flatMap((warning) => /\(guess "(.*)"\)$/.exec(warning)?.[1] ?? []);
const firstColor = ({ objects }) => corners(objects[0].mesh, "colors")[0];
const RED = [1, 0, 0, 1];

test("a guess warns, and the caller can decide it", async () => {
  const text = `# FreeCAD\n${TRIANGLE}`;
  const upOf = async (source, options) => {
    const scene = await loadText("a.obj", source, options);
    return [scene.camera.up.indexOf(1), ...guessed(scene)];
  };
  expect(await upOf(text, {})).toEqual([2, "z-up"]);
  expect(await upOf(text, { guesses: { "z-up": false } })).toEqual([1]);
  expect(await upOf(text, { guesses: { all: false } })).toEqual([1]);
  expect(await upOf(text, { up: "x" })).toEqual([0]);
  expect(await upOf(TRIANGLE, { guesses: { all: false, "z-up": true } })).toEqual([2]);
  await expect(upOf(text, { guesses: { zup: false } })).rejects.toThrow("guesses.zup: unknown guess; the guesses are");
});

test("the manual names every guess of these formats", () => {
  const manual = readFileSync(new URL("../../docs/formats.md", import.meta.url), "utf8");
  expect(GUESS_NAMES.filter((name) => !guessGltf.names.includes(name) && !manual.includes(`\`${name}\``))).toEqual([]);
});

test("a caller can hear of the other models in place of a warning", async () => {
  const heard = [];
  const files = [named("b/two.obj", TRIANGLE), named("one.obj", TRIANGLE), named("notes.txt", "")];
  const scene = await loadModel(files, { onModels: (...facts) => heard.push(facts) });
  expect([heard, scene.warnings]).toEqual([[[["one.obj", "b/two.obj"], "one.obj"]], []]);
});

describe("OBJ", () => {
  const MAPPED = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n";
  const image = async (name, side, texel) => {
    const color = Uint8ClampedArray.from(
      Array.from({ length: side * side }, (_, at) => texel(at % side, Math.floor(at / side))).flat(),
    );
    return { name, bytes: await encodePng({ width: side, height: side, color }) };
  };
  const load = (mtl, ...others) =>
    loadModel([named("a.obj", `mtllib a.mtl\nusemtl m\n${MAPPED}`), named("a.mtl", `newmtl m\n${mtl}`), ...others]);
  const withMap = async (side, texel) =>
    (await load("map_Kd t.png", await image("t.png", side, texel))).objects[0].material;

  test.each([
    ["a cut-out", (x) => (x < 8 ? 0 : 255), "mask"],
    ["a window in a wall", (x) => (x < 8 ? 100 : 255), "blend"],
    ["even glass", () => 128, "blend"],
    ["gloss", (x) => 60 + 5 * x, "opaque"],
    ["unset", () => 0, "opaque"],
  ])("the alpha of a map_Kd: %s", async (_, alphaAt, alpha) => {
    const material = await withMap(16, (x) => [255, 0, 0, alphaAt(x)]);
    expect(material.alpha).toBe(alpha);
    if (alpha === "opaque") expect(material.texture.data[3]).toBe(255);
  });

  test.each([
    ["a skin", 64, (x, y) => [(x * 97 + y * 57) % 256, 0, 0, 255], "nearest"],
    ["a small gradient", 32, (x, y) => [8 * x, 8 * y, 0, 255], undefined],
    ["a photograph", 128, (x, y) => [(x * 97 + y * 57) % 256, 0, 0, 255], undefined],
  ])("pixel art: %s", async (_, side, texel, magnify) =>
    expect((await withMap(side, texel)).texture.magnify).toBe(magnify),
  );

  test("a lone image is used, and others are mentioned", async () => {
    const [skin, other] = await Promise.all(
      ["skin.png", "preview.png"].map((name) => image(name, 1, () => [255, 0, 0, 255])),
    );
    for (const scene of [await loadModel([named("a.obj", MAPPED), skin]), await load("map_Kd gone.png", skin)]) {
      expect([[...scene.objects[0].material.texture.data], guessed(scene)]).toEqual([[255, 0, 0, 255], ["lone-image"]]);
    }
    for (const files of [
      [named("a.obj", TRIANGLE), skin],
      [named("a.obj", MAPPED), other],
      [named("a.obj", MAPPED), skin, other],
    ]) {
      const { objects, warnings } = await loadModel(files);
      expect([objects[0].material.texture, warnings]).toEqual([undefined, [expect.stringContaining(".png")]]);
    }
  });

  test.each([
    ["mtllib a.mtl b.mtl\nusemtl m\n@", ["1001"]],
    ["mtllib b.mtl\nmtllib a.mtl\nusemtl m\n@", ["0011"]],
    ["mtllib a.mtl\nusemtl m\n@mtllib b.mtl\nusemtl m\n@", ["1001", "0011"]],
  ])("the order of libraries: %j", async (text, colors) => {
    const libraries = [named("a.mtl", "newmtl m\nKd 1 0 0"), named("b.mtl", "newmtl m\nKd 0 0 1")];
    const { objects } = await loadModel([named("a.obj", text.replaceAll("@", TRIANGLE)), ...libraries]);
    expect(objects.map(({ material }) => material.color.join(""))).toEqual(colors);
  });

  test.each([
    ["0 0 0", "zero-colors"],
    ["1 1 1", "white-colors"],
  ])("vertex colours of %s leave the material's", async (color, guess) => {
    const text = `mtllib a.mtl\nusemtl m\n${TRIANGLE.replace(/^v.*/gm, `$& ${color}`)}`;
    const scene = await loadModel([named("a.obj", text), named("a.mtl", "newmtl m\nKd 1 0 0")]);
    expect([scene.objects[0].material.color, scene.objects[0].mesh.colors, guessed(scene)]).toEqual([
      RED,
      undefined,
      [guess],
    ]);
  });

  test("ZBrush's paint is in comments", async () => {
    expect(
      firstColor(await loadText("a.obj", `# File exported by ZBrush\n${TRIANGLE}#MRGB ffff0000ff00ff00ff0000ff\n`)),
    ).toEqual(RED);
  });

  test("a model that is all invisible is drawn, and what is left out is named", async () => {
    const { objects, warnings } = await load("d 0\nmap_Bump b.png\nPm 0\nPr 0.5\n");
    expect(objects[0].material.alpha).toBe("opaque");
    expect(warnings).toEqual([
      expect.stringContaining("zero-opacity"),
      expect.stringMatching(/left out: map_bump, pr$/),
    ]);
  });

  test("groups are parts, until there are too many", async () => {
    const paths = async (text) => (await listParts(await loadText("a.obj", text))).map(({ path }) => path.join("/"));
    expect(await paths(`o car\ng wheel\n${TRIANGLE}g door\nf 1 2 3\no Cube\ng Cube_Mesh\nf 1 2 3`)).toEqual([
      "car",
      "car/wheel",
      "car/door",
      "Cube",
    ]);
    expect(
      await paths(TRIANGLE + Array.from({ length: 3000 }, (_, at) => `g g${at}\nf 1 2 3\n`).join("")),
    ).toHaveLength(1001);
  });
});

describe("PLY", () => {
  const properties = (type, names) =>
    names
      .split(" ")
      .map((name) => `property ${type} ${name}\n`)
      .join("");
  const FACE = "element face 1\nproperty list uchar int vertex_indices\n";
  const ply = (header, rows, more = FACE, tail = "3 0 1 2") =>
    `ply\nformat ascii 1.0\nelement vertex 3\n${properties("float", "x y z")}${header}${more}end_header\n${["0 0 0", "1 0 0", "0 1 0"].map((place, at) => `${place} ${rows[at] ?? rows[0]}\n`).join("")}${tail}\n`;
  const RGB = properties("uchar", "red green blue");

  test.each([
    ["float", "255 0 0", ["color-range"]],
    ["float", "65535 0 0", ["color-range"]],
    ["uchar", "1.0 0 0", ["color-range"]],
    ["ushort", "255 0 0", ["color-range"]],
    ["ushort", "65535 0 0", []],
    ["char", "-1 0 0", []],
    ["int", "255 0 0", []],
  ])("%s colours of %s are red", async (type, row, guesses) => {
    const scene = await loadText("a.ply", ply(properties(type, "red green blue"), [row]));
    expect([firstColor(scene), guessed(scene)]).toEqual([RED, guesses]);
  });

  test.each([
    ["a packed word", ply(properties("uint", "rgb"), ["16711680"])],
    ["a packed float", ply(properties("float", "rgb"), ["2.3418052e-38"])],
    ["a face among white vertices", ply(RGB, ["255 255 255"], FACE + RGB, "3 0 1 2 255 0 0")],
    [
      "a face's material",
      ply("", [""], `${FACE}property int material_index\nelement material 2\n${RGB}`, "3 0 1 2 1\n0 0 255\n255 0 0"),
    ],
    [
      "an edge among blue vertices",
      ply(RGB, ["0 0 255"], `element edge 1\n${properties("int", "vertex1 vertex2")}${RGB}`, "0 1 255 0 0"),
    ],
    ["alpha that is unset", ply(`${RGB}property uchar alpha\n`, ["255 0 0 0"])],
    ["alpha that is a label", ply(`${RGB}property uchar alpha\n`, ["255 0 0 3", "255 0 0 9"])],
    ["alpha that is a cloud's confidence", ply(`${RGB}property uchar alpha\n`, ["255 0 0 90", "255 0 0 200"], "", "")],
    [
      "comments all over",
      `comment first\n${ply(RGB, ["255 0 0 // red\ncomment next"], FACE, "; faces\n3 0 1 2\ncomment last")}`,
    ],
  ])("%s gives opaque red", async (_, text) => expect(firstColor(await loadText("a", text))).toEqual(RED));

  test("an even alpha is opacity", async () => {
    expect(firstColor(await loadText("a.ply", ply(`${RGB}property uchar alpha\n`, ["255 0 0 51"])))).toEqual(
      close([1, 0, 0, 0.2]),
    );
  });

  test("splats stand on -y, and faint ones are masked out", async () => {
    const scene = await loadText(
      "a.ply",
      ply(properties("float", "f_dc_0 f_dc_1 f_dc_2 opacity"), ["0 0 0 4", "0 0 0 -4"], "", ""),
    );
    expect(corners(scene.objects[0].mesh, "colors").map((color) => color[3])).toEqual([1, 0, 1]);
    expect([scene.objects[0].material.alpha, scene.camera.up]).toEqual(["mask", close([0, -1, 0])]);
  });

  test("compressed splats are unpacked within their chunk's ranges", async () => {
    const chunk = `element chunk 1\n${properties("float", "min_x min_y min_z max_x max_y max_z")}`;
    const header = `ply\nformat ascii 1.0\n${chunk}element vertex 2\n${properties("uint", "packed_position packed_color")}end_header`;
    const scene = await loadText(
      "a.ply",
      `${header}\n1 2 3 5 6 7\n${0xffe00000} ${0xff0000ff}\n${0x7ff} ${0xff0000ff}`,
    );
    expect([corners(scene.objects[0].mesh, "positions"), firstColor(scene)]).toEqual([
      [
        [5, 2, 3],
        [1, 2, 7],
      ],
      RED,
    ]);
  });
});

describe("STL", () => {
  function binary(header, spare) {
    const bytes = Buffer.alloc(134);
    bytes.write(header, "latin1");
    bytes.writeUint32LE(1, 80);
    for (const at of [108, 124]) bytes.writeFloatLE(1, at);
    bytes.writeUint16LE(spare, 132);
    return bytes;
  }
  const colorOf = ({ objects: [{ mesh, material }] }) =>
    mesh.colors ? [...mesh.colors.subarray(0, 4)] : material.color;
  const FACET =
    "facet normal 0 0 1\nouter loop\nvertex 0 0 0 // first\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n";

  test.each([
    ["VisCAM", binary("", 0xfc00)],
    ["Magics", binary("COLOR=\0\0\xff\xff", 0x001f)],
    ["a header alone", binary("COLOR=\xff\0\0\xff", 0)],
    ["a header's material", binary("MATERIAL=\xff\0\0\xff", 0x8000)],
    ["text", `; a remark\nsolid a\ncolor 1 0 0\n${FACET}endsolid`],
  ])("red from %s", async (_, content) => {
    const scene = await loadText("a.stl", content);
    expect([colorOf(scene), measureScene(scene).area]).toEqual([RED, 0.5]);
  });

  test.each([0, 0x2020, 0x8000, 0xffff, 0xcdcd])("spare bytes of %i are no colour", async (spare) => {
    const { objects, warnings } = await loadText("a.stl", binary("", spare));
    expect([objects[0].mesh.colors, warnings]).toEqual([undefined, []]);
  });
});
