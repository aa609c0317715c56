import fc from "fast-check";
import { encode } from "fast-png";
import { SphereGeometry } from "three";
import { OBJLoader } from "three/examples/jsm/loaders/OBJLoader.js";
import { describe, expect, test } from "vitest";
import { loadModel, measureScene } from "../../src/index.ts";
import { objText } from "../bench/load.files.mjs";
import { refusal } from "../support/expect.ts";
import {
  BLUE,
  close,
  corners,
  drawQuarters,
  expectRectangle,
  GREEN,
  loadFixture,
  loadText,
  named,
  RED,
  TRIANGLE,
} from "./support.ts";

const load = (name) => loadFixture(`obj/${name}`);

describe("geometry", () => {
  test.each([
    "rectangle",
    "closing-vertex",
    "negative-indices",
    "faces-first",
    "comments",
    "continued",
    "decimal-comma",
  ])("%s.obj", async (name) => expectRectangle(await load(`${name}.obj`)));

  test.each([
    "utf8-bom.obj",
    "utf16-le.obj",
    "utf16-be-no-bom.obj",
    "windows-1252.obj",
    "cr-and-tabs.obj",
    "UPPER.OBJ",
    "no-extension",
    "wrong-extension.stl",
  ])("%s", async (name) => {
    const scene = await load(name);
    expectRectangle(scene);
    expect(scene.objects[0].name).toBe("Würfel");
  });

  test.each([
    ["concave.obj", { triangles: 4, area: 3 }],
    ["many-sided.obj", { triangles: 6, area: 7 }],
    ["lines-and-points.obj", { triangles: 1, lines: 2, points: 2 }],
    ["vertices-only.obj", { triangles: 0, points: 4 }],
  ])("%s", async (name, measures) => expect(measureScene(await load(name))).toMatchObject(measures));

  test("agrees with three.js at every corner", async () => {
    const text = objText(7);
    const { position, normal, uv } = new OBJLoader().parse(text).children[0].geometry.attributes;
    const [{ mesh }] = (await loadText("torus.obj", text)).objects;
    expect(mesh.positions).toHaveLength(3 * 8 * 8);
    expect(corners(mesh, "positions").flat()).toEqual([...position.array]);
    expect(corners(mesh, "normals").flat()).toEqual(close([...normal.array]));
    expect(corners(mesh, "uvs").flatMap(([u, v]) => [u, 1 - v])).toEqual(close([...uv.array]));
  });

  test("reads numbers as JavaScript does", async () => {
    const number = fc.tuple(
      fc.double({ min: -1000, max: 1000, noNaN: true }),
      fc.constantFrom("toFixed", "toExponential"),
      fc.nat(20),
    );
    const property = fc.asyncProperty(number, async ([value, notation, digits]) => {
      const word = value[notation](digits);
      const [{ mesh }] = (await loadText("a.obj", `v ${word} 0 0\nv 0 -1000 0\np 1 2`)).objects;
      expect(mesh.positions[0]).toBe(Math.fround(Number(word)));
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test("a centimetre keeps its shape at survey coordinates", async () => {
    const { area, bounds } = measureScene(await load("survey.obj"));
    expect(area / 1e-4).toBeCloseTo(1, 5);
    expect(bounds.min[0]).toBeCloseTo(4500000.125, 7);
    expect(bounds.max[1]).toBeCloseTo(5600000.021, 7);
  });

  test.each([1e-50, 1e-20, 1e20, 1e50])("keeps a size of %d", async (size) => {
    const { area } = measureScene(await loadText("a.obj", `v 0 0 0\nv ${size} 0 0\nv 0 ${size} 0\nf 1 2 3`));
    expect(area / size ** 2).toBeCloseTo(0.5, 5);
  });

  test.each(["vertex-colors.obj", "vertex-colors-255.obj"])("%s are made linear", async (name) => {
    const [{ mesh, material }] = (await load(name)).objects;
    expect(corners(mesh, "colors").slice(0, 2)).toEqual([[1, 0, 0, 1], close([0, 0.214, 0, 1])]);
    expect(material).toMatchObject({ color: [1, 1, 1, 1], cull: "none", twoSided: true });
  });
});

describe("missing normals", () => {
  const sizes = (normal) => normal.map(Math.abs).sort();

  test("a cube keeps its edges", async () => {
    const normals = corners((await load("cube.obj")).objects[0].mesh, "normals");
    expect(normals.map(sizes)).toEqual(Array(36).fill([0, 0, 1]));
  });

  test("a sphere is smooth", async () => {
    const { attributes, index } = new SphereGeometry(1, 24, 12);
    const rows = (keyword, array, shift) =>
      Array.from(array, (x: number, at) => `${at % 3 ? "" : `\n${keyword}`} ${x + shift}`).join("");
    const [{ mesh }] = (await loadText("a.obj", rows("v", attributes.position.array, 0) + rows("f", index.array, 1)))
      .objects;
    expect(mesh.positions.length).toBeLessThanOrEqual(attributes.position.array.length);
    const positions = corners(mesh, "positions");
    for (const [at, [x, y, z]] of corners(mesh, "normals").entries()) {
      expect(x * positions[at][0] + y * positions[at][1] + z * positions[at][2]).toBeGreaterThan(0.98);
    }
  });

  test("smoothing groups decide", async () => {
    const normals = corners((await load("smoothing-groups.obj")).objects[0].mesh, "normals");
    expect(normals.slice(0, 24).map(sizes)).toEqual(Array(24).fill(close([0, Math.SQRT1_2, Math.SQRT1_2])));
    expect(normals.slice(24)).toEqual([...Array(6).fill([0, 0, -1]), ...Array(6).fill([0, 0, 1])]);
  });

  test("s off is faceted", async () => {
    expect((await loadText("a.obj", `s off\n${TRIANGLE}`)).objects[0].material.faceted).toBe(true);
  });

  test.each(["0 0 0", "nan 0 1"])("vn %s counts as missing", async (normal) => {
    const [{ mesh }] = (await loadText("a.obj", `vn ${normal}\n${TRIANGLE.replace("1 2 3", "1//1 2//1 3//1")}`))
      .objects;
    expect(corners(mesh, "normals")).toEqual(Array(3).fill([0, 0, 1]));
  });
});

describe("materials", () => {
  async function find(name) {
    const scene = await load("materials.obj");
    const object = scene.objects.find(({ material }) => material.name === name);
    return { scene, object, ...object.material };
  }

  test("colours are made linear", async () => {
    expect(await find("Material #25")).toMatchObject({
      color: close([0.214, 0, 1, 1]),
      specular: [1, 1, 1],
      shininess: 100,
    });
  });

  test.each([
    ["d-wins", 0.25, "blend"],
    ["tr", 0.75, "blend"],
    ["tr-one", 1, "opaque"],
  ])("%s has opacity %d", async (name, opacity, mode) => {
    const { color, alpha } = await find(name);
    expect([color[3], alpha]).toEqual([opacity, mode]);
  });

  test.each([
    ["black-kd", [RED, RED, BLUE, BLUE]],
    ["quoted", [RED, RED, BLUE, BLUE]],
    ["cut-out", [GREEN, RED, GREEN, BLUE]],
  ])("%s shows its map upright", async (name, quarters) => {
    const { scene, object } = await find(name);
    expect(await drawQuarters(scene, object)).toEqual(quarters);
  });

  async function loadMaterial(library, texel = [0, 0, 0]) {
    const { objects } = await loadModel([
      named("a.obj", `mtllib a.mtl\nusemtl a\nvt 0 0\n${TRIANGLE.replace("1 2 3", "1/1 2/1 3/1")}`),
      named("a.mtl", library),
      named("a.png", encode({ width: 1, height: 1, channels: 3, data: Uint8Array.from(texel) })),
    ]);
    return objects[0].material;
  }

  test.each([
    ["3ds Max's stock grey", "0.588 0.588 0.588", [200, 90, 40], [1, 1, 1]],
    ["MeshLab's stock grey", "0.752941 0.752941 0.752941", [128, 128, 128], [1, 1, 1]],
    ["SketchUp's average of the map", "0.78 0.35 0.16", [200, 90, 40], [1, 1, 1]],
    ["a hue for a grey map", "0 0.5 0", [128, 130, 127], [0, 1, 0]],
  ])("Kd as %s does not darken the map", async (_, kd, texel, color) => {
    expect((await loadMaterial(`newmtl a\nKd ${kd}\nmap_Kd a.png`, texel)).color).toEqual([...color, 1]);
  });

  test.each(["# Blender MTL File: 'None'", "# Blender 4.1.0 MTL File: 'a.blend'"])("%s is linear", async (heading) => {
    const material = await loadMaterial(`${heading}\nnewmtl a\nKd 0.8 0.2 0.02\nKe 5 0.5 0`);
    expect(material).toMatchObject({ color: [0.8, 0.2, 0.02, 1], emissive: [1, 0.5, 0] });
  });

  test("map options, and one copy of an image", async () => {
    const { scene, texture } = await find("options");
    expect(texture).toMatchObject({ wrap: "clamp", transform: [2, 0, 0, 3, 0.5, -2.25] });
    expect(scene.objects[4].material.texture.data).toBe(texture.data);
  });

  test("a lone Tr 1 and a missing map are warnings", async () => {
    const { scene, color } = await find("no-map");
    expect(scene.warnings).toEqual([
      expect.stringMatching(/has "Tr 1"/),
      expect.stringMatching(/map_Kd replaces Kd/),
      'my materials.mtl: the texture "gone.png" was not found',
    ]);
    expect(color[0]).toBeGreaterThan(0.2);
  });

  test("a missing library is one warning", async () => {
    expectRectangle(await load("missing-library.obj"), [
      'missing-library.obj: the material library "gone.mtl" was not found',
    ]);
  });

  test("one line names two libraries", async () => {
    const { objects } = await load("two-libraries.obj");
    expect(objects.map(({ material }) => material.name)).toEqual(["green", "tr"]);
  });

  test("a damaged statement or image is a warning", async () => {
    const { warnings, objects } = await loadModel([
      named("a.obj", `mtllib a.mtl\nusemtl a\n${TRIANGLE}`),
      named("a.mtl", "newmtl a\nKs 1 x 1\nKd 1 0 0\nmap_Kd a.png"),
      named("a.png", "no image"),
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^a.mtl: line 2: .*"x"/), expect.stringContaining("a.png")]);
    expect(objects[0].material.color).toEqual([1, 0, 0, 1]);
  });
});

describe("damage", () => {
  test.each([
    ["f 1 2 4", /line 5: index 4 is out of range/],
    ["f 1 2 99999999999999999999", /line 5: index \d+ is out of range/],
    ["f 0 1 2", /line 5: index 0/],
    ["f -4 1 2", /line 5: index -4/],
    ["vt 0 0\nf 1/2 2/1 3/1", /line 6: index 2 is out of range/],
    ["f 1 2 3x", /line 5: expected a corner.*"3x"/],
    ["f 1,2,3", /line 5: expected a corner/],
    ["v 1 2", /line 5: expected a number, found the end of the file/],
    ["v 1 2 3 4 5", /line 5: a vertex has 5 numbers/],
    ["v 1 2 1.5.2", /line 5: expected a number, found "1.5.2"/],
    ["v 1, 2, 3", /line 5: .*comma/],
    ["v 1,234.5 0 0", /line 5: .*comma/],
    ["v 1,250 0 0", /line 5: "1,250" has a decimal comma or a thousands separator/],
    ["v1 2 3", /line 5: expected blanks/],
  ])("%s is refused", async (line, message) => {
    const text = await refusal(loadText("bad.obj", TRIANGLE + line));
    expect(text).toMatch(/^bad.obj, /);
    expect(text).toMatch(message);
  });

  test.each(["nan", "-inf", "1.#QNAN", "1e999"])("a face at %s is skipped with a warning", async (word) => {
    const scene = await loadText("a.obj", `${TRIANGLE}v ${word} 0 0\nf 1 2 4`);
    expect(measureScene(scene)).toMatchObject({ triangles: 1, area: 0.5 });
    expect(scene.warnings).toEqual([expect.stringMatching(/1 primitive has a NaN or infinite/)]);
  });

  test("warnings are few, short and plain", async () => {
    const lines = Array.from({ length: 500 }, (_, n) => `usemtl \x1b[2J${n}${"x".repeat(900)}\nf 1 2 3\n`);
    const { warnings } = await loadText("a.obj", TRIANGLE + lines.join(""));
    expect(warnings).toHaveLength(51);
    expect(warnings.filter((warning) => warning.length > 200 || warning.includes("\x1b"))).toEqual([]);
  });
});
