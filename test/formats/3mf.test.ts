import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { encodePng, listParts, loadModel, measureScene } from "../../src/index.ts";
import { model, packageOf, rectangle } from "./packages.ts";
import { BLUE, close, corners, drawQuarters, expectRectangle, GREEN, RED } from "./support.ts";

const load = (root, others?, options?) => loadModel(packageOf(root, others), options);
const PLAIN = model(rectangle());
const components = (id, inner, name = "") =>
  `<object id="${id}" name="${name}"><components>${inner}</components></object>`;

describe("the package and its XML", () => {
  test.each([
    ["plain", PLAIN],
    ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
    ["UTF-16, big-endian and unmarked", Buffer.from(PLAIN, "utf16le").swap16()],
    ["a mark, and padding", `\ufeff\r\n${PLAIN}\0\0`],
    ["a prefix on every element", PLAIN.replace("xmlns=", "xmlns:c=").replace(/<(\/?)(?=[a-z])/g, "<$1c:")],
    [
      "comments and a bare ampersand",
      model(rectangle('id="1" name="A & B"').replace("<vertex", "<!-- <vertex/> --><vertex")),
    ],
    ["foreign elements", model(`<x:object xmlns:x="urn:x" id="1"/>${rectangle()}`)],
  ])("%s", async (_, root) => expectRectangle(await load(root)));

  test("the model may have any path, and the package any name or a zip around it", async () => {
    const { bytes } = packageOf(PLAIN, {}, "Parts/My%20Part.model");
    expectRectangle(await loadModel(bytes));
    expectRectangle(await loadModel(zipSync({ "files/a.3mf": [bytes, { level: 0 }] })));
  });

  test("decimal commas are read, with a warning", async () => {
    expectRectangle(await load(PLAIN.replaceAll("2.5", "2,5")), [expect.stringContaining('guess "decimal-commas"')]);
  });

  test.each([
    [`<!DOCTYPE model [<!ENTITY x SYSTEM "secret.txt">]>${PLAIN.slice(22)}`, "line 1: the XML has a DOCTYPE"],
    [model(rectangle('id="1" name="&x;"')), "line 3: the XML is damaged: undefined entity"],
    [PLAIN.slice(0, -20), "the XML is damaged"],
    [PLAIN.replace('v3="3"', 'v3="4"'), "m.3mf, 3D/3dmodel.model, line 5: index 4 is out of range"],
    [PLAIN.replace('x="0"', 'x=""'), 'x must be a number, not ""'],
    [model(rectangle(), '<item objectid="7"/>'), "there is no object with the id 7"],
    [model(components(1, '<component objectid="1"/>')), "object 1 is a component of itself"],
    [model("", '<item objectid="1" p:path="../../other.model"/>'), "is not in the package"],
    [model(rectangle(), undefined, 'unit="furlong"'), "is not one of the units"],
    [model(rectangle(), undefined, 'xmlns:s="urn:secret" requiredextensions="p s"'), "not supported: urn:secret"],
  ])("refuses case %#", (root, message) => expect(load(root)).rejects.toThrow(message));

  test("limits count every instance, and stop components that multiply", async () => {
    const doubling = (leaf) =>
      model(
        leaf +
          Array.from({ length: 40 }, (_, at) => components(at + 1, `<component objectid="${at + 2}"/>`.repeat(2))).join(
            "",
          ),
      );
    for (const [leaf, limits] of [
      [rectangle('id="41"'), { primitives: 100 }],
      [rectangle('id="41"'), { objects: 100 }],
      [components(41, ""), { objects: 100 }],
      [rectangle('id="41"'), { nesting: 20 }],
      [rectangle('id="41"'), { unpackedBytes: 1000 }],
    ]) {
      await expect(load(doubling(leaf), {}, { limits })).rejects.toThrow(`limits.${Object.keys(limits)}`);
    }
  });
});

test("components are placed, named and share their mesh, across parts of other units", async () => {
  const quarterTurn = 'transform="0 1 0 -1 0 0 0 0 1 10 0 0"';
  const inner = `<component objectid="1" p:path="/3D/Objects/a.model"/><component objectid="1" p:path="/3D/Objects/a.model" ${quarterTurn}/>`;
  const root = model(
    components(1, inner, "pair"),
    '<item objectid="1" transform="1 0 0 0 1 0 0 0 1 0 0 7"/>',
    'unit="centimeter" requiredextensions="p"',
  );
  const scene = await load(root, { "3D/Objects/a.model": model(rectangle('id="1" name="plate"'), "", 'unit="meter"') });
  expect(measureScene(scene)).toMatchObject({
    triangles: 4,
    area: 100_000,
    bounds: { min: [-190, 0, 7], max: [250, 250, 7] },
  });
  expect((await listParts(scene)).map(({ path }) => path.join("/"))).toEqual(["pair", "pair/plate"]);
  expect(scene.objects[0].mesh).toBe(scene.objects[1].mesh);
  expect(scene).toMatchObject({ unit: "cm", camera: { up: [0, 0, 1] } });
});

describe("properties", () => {
  const BASES =
    '<basematerials id="5"><base name="red" displaycolor="#FF0000"/><base name="glass" displaycolor="#0000ff80"/></basematerials>';
  const COLORS =
    '<m:colorgroup id="6"><m:color color="#FF0000"/><m:color color="#00FF00"/><m:color color="#0000FF00"/></m:colorgroup>';
  const UVS = ["0 0", "1 0", "1 1", "0 1"].map((uv) => `<m:tex2coord u="${uv[0]}" v="${uv[2]}"/>`).join("");
  const TEXTURE = `<m:texture2d id="7" path="/3D/t.png" filter="nearest" tilestyleu="mirror"/><m:texture2dgroup id="8" texid="7">${UVS}</m:texture2dgroup>`;
  const mapped = (pid) => rectangle('id="1"', `pid="${pid}" p1="0" p2="1" p3="2"`, `pid="${pid}" p1="0" p2="2" p3="3"`);
  const image = () =>
    encodePng({
      width: 2,
      height: 2,
      color: Uint8ClampedArray.of(...RED, 255, ...GREEN, 255, ...BLUE, 255, ...GREEN, 0),
    });

  test("a triangle has its own base material, or else the object's", async () => {
    const { objects } = await load(model(BASES + rectangle('id="1" pid="5" pindex="1"', 'p1="0"')));
    expect(objects.map(({ material }) => material)).toMatchObject([
      { name: "red", color: [1, 0, 0, 1], alpha: "opaque" },
      { name: "glass", color: close([0, 0, 1, 0.502]), alpha: "blend" },
    ]);
  });

  test("colours go to the corners", async () => {
    const { objects } = await load(
      model(COLORS + rectangle('id="1"', 'pid="6" p1="0" p2="1" p3="2"', 'pid="6" p1="1"')),
    );
    expect(corners(objects[0].mesh, "colors").map((color) => color.join(""))).toEqual([
      "1001",
      "0101",
      "0011",
      "0101",
      "0101",
      "0101",
    ]);
  });

  test("a composite mixes its materials", async () => {
    const mixture =
      '<m:compositematerials id="9" matid="5" matindices="0 1"><m:composite values="0.75 0.25"/></m:compositematerials>';
    const { objects } = await load(model(BASES + mixture + rectangle('id="1" pid="9" pindex="0"')));
    expect(objects[0].material.color.slice(0, 3)).toEqual([0.75, 0, 0.25]);
  });

  test("a texture is upright, and its alpha shows the layer under it", async () => {
    const others = { "3D/t.png": await image() };
    const alone = await load(model(TEXTURE + mapped(8)), others);
    expect(alone.objects[0].material.texture).toMatchObject({ wrap: "mirror", wrapV: "repeat" });
    expect((await drawQuarters(alone, alone.objects[0])).slice(0, 3)).toEqual([RED, GREEN, BLUE]);
    const layers = `<m:multiproperties id="9" pids="5 8">${[0, 1, 2, 3].map((at) => `<m:multi pindices="0 ${at}"/>`).join("")}</m:multiproperties>`;
    const layered = await load(model(BASES + TEXTURE + layers + mapped(9)), others);
    expect(await drawQuarters(layered, layered.objects[0])).toEqual([RED, GREEN, BLUE, RED]);
  });

  test("what is missing is a warning", async () => {
    expectRectangle(await load(model(TEXTURE + mapped(8))), ['m.3mf: the texture "/3D/t.png" is not in the package']);
    expectRectangle(await load(model(mapped(8))), [expect.stringContaining("group 8 is not defined")]);
  });
});

describe("slicers", () => {
  const setting = (key, value) => `<metadata key="${key}" value="${value}"/>`;
  const looks = ({ objects }) =>
    objects.map(({ groups = [], name, material }) => [...groups, name, material.color.join("")].join(" "));

  test("Bambu Studio's names, filaments, paint and modifiers", async () => {
    const root = model(
      components(3, [1, 2].map((id) => `<component objectid="${id}" p:path="/3D/o.model"/>`).join("")),
      '<item objectid="3"/>',
    );
    const others = {
      "3D/o.model": model(rectangle('id="1"', 'paint_color="0C"') + rectangle('id="2"'), ""),
      "Metadata/model_settings.config": `<config><object id="3">${setting("name", "boat")}${setting("extruder", 2)}
        <part id="1" subtype="normal_part">${setting("name", "hull")}</part><part id="2" subtype="modifier_part"/></object></config>`,
      "Metadata/project_settings.config": '{ "filament_colour": [\n"#FF0000",\n"#00FF00",\n"#0000FF"] }',
    };
    expect(looks(await load(root, others))).toEqual(["boat hull 0011", "boat hull 0101"]);
    expect((await load(root, others, { guesses: { all: false } })).objects).toHaveLength(2);
  });

  test("PrusaSlicer's volumes", async () => {
    const volume = (at, kind) =>
      `<volume firstid="${at}" lastid="${at}">${setting("name", kind)}${setting("volume_type", kind)}</volume>`;
    const scene = await load(PLAIN, {
      "Metadata/Slic3r_PE_model.config": `<config><object id="1">${setting("name", "boat")}${volume(0, "SupportBlocker")}${volume(1, "ModelPart")}</object></config>`,
      "Metadata/Slic3r_PE.config": '; extruder_colour = "";#00FF00\n; filament_colour = #FF0000;#0000FF\n',
    });
    expect(looks(scene)).toEqual(["boat ModelPart 1001"]);
    expect(measureScene(scene).triangles).toBe(1);
  });
});
