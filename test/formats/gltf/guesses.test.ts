import { describe, expect, test } from "vitest";
import { measureScene } from "../../../src/index.ts";
import { near, refusal } from "../../support/expect.ts";
import { build, png, worldPositions } from "./build.ts";

const guessesOf = ({ warnings }) => warnings.map((warning) => /\(guess "(.*)"\)$/.exec(warning)?.[1] ?? warning);
const thrice = (color) => [color, color, color].flat();

const colored = (colors, material = {}) =>
  build((file) => {
    for (const each of colors) {
      const COLOR_0 = file.accessor(each.length === 9 ? "VEC3" : "VEC4", each);
      file.mesh({ attributes: { COLOR_0 }, material: file.add("materials", material) });
    }
  });
const GREEN = { pbrMetallicRoughness: { baseColorFactor: [0, 1, 0, 1] } };

describe("vertex colours", () => {
  test.each([
    ["whole-colors", Uint8Array.from(thrice([255, 51, 0, 102])), {}, [1, 0.2, 0, 0.4]],
    ["whole-colors", Uint16Array.from(thrice([65535, 13107, 0])), {}, [1, 0.2, 0, 1]],
    ["byte-colors", thrice([255, 51, 0]), {}, [1, 0.2, 0, 1]],
    ["byte-colors", thrice([255, 51, 0, 1]), {}, [1, 0.2, 0, 1]],
    ["zero-alpha", thrice([1, 0.2, 0, 0]), { alphaMode: "BLEND" }, [1, 0.2, 0, 1]],
    ["zero-colors", thrice([0, 0, 0]), GREEN, []],
    ["zero-colors", thrice([0, 0, 0, 0]), {}, []],
  ])("%s: %j", async (guess, colors, material, expected) => {
    const file = colored([colors], material);
    const scene = await file.load();
    expect([...(scene.objects[0].mesh.colors?.subarray(0, 4) ?? [])]).toEqual(near(expected));
    expect(guessesOf(scene)).toEqual([guess]);
    const literal = await file.load({ guesses: { [guess]: false } });
    expect([literal.objects[0].mesh.colors[0], literal.warnings]).toEqual([colors[0], []]);
  });

  test.each([
    ["a bright light", [thrice([4, 2, 1])], {}],
    ["black on white", [thrice([0, 0, 0])], {}],
    ["one black part of several", [thrice([0, 0, 0]), thrice([1, 0, 0])], GREEN],
    ["one clear part of several", [thrice([1, 1, 1, 0]), thrice([1, 1, 1, 1])], { alphaMode: "BLEND" }],
  ])("%s is read by the book", async (_, colors, material) => {
    const { objects, warnings } = await colored(colors, material).load();
    expect([objects[0].mesh.colors[0], warnings]).toEqual([colors[0][0], []]);
  });

  test("a dark part has the range of the others", async () => {
    const { objects } = await colored([thrice([5, 5, 5]), thrice([200, 0, 0])]).load();
    expect(objects[0].mesh.colors[0]).toBeCloseTo(5 / 255);
  });
});

test("a base colour out of 255", async () => {
  const scene = await colored([thrice([1, 1, 1])], {
    pbrMetallicRoughness: { baseColorFactor: [255, 51, 0, 1] },
  }).load();
  expect([scene.objects[0].material.color, guessesOf(scene)]).toEqual([[1, 0.2, 0, 1], ["byte-colors"]]);
});

test.each([[Int16Array.of(2, 1, 0)], [[2, 1, 0]]])("indices of %o", async (indices) => {
  const scene = await build((file) => file.mesh({ indices: file.accessor("SCALAR", indices) })).load();
  expect([[...scene.objects[0].mesh.indices], guessesOf(scene)]).toEqual([[2, 1, 0], ["signed-indices"]]);
});

test("JSON of the wrong types", async () => {
  const file = build((file) => {
    const pbrMetallicRoughness = {
      baseColorFactor: [1, "0.5", 0],
      baseColorTexture: { index: -1 },
      metallicFactor: null,
    };
    const material = file.add("materials", { name: "7", pbrMetallicRoughness, alphaMode: "blend", doubleSided: 1 });
    file.node({ mesh: file.mesh({ material }), skin: -1, children: null });
  });
  const scene = await file.load();
  expect(scene.objects[0].material).toMatchObject({ name: "7", color: [1, 0.5, 0, 1], alpha: "blend", cull: "none" });
  expect(guessesOf(scene)).toEqual(["loose-json"]);
  expect(await refusal(file.load({ guesses: { all: false } }))).toContain("materials[0].");
});

test.each([
  ["VRM", [0, 0, -2, -1, 0, -2, 0, 1, -2], ["avatar-facing"]],
  ["VRMC_vrm", [0, 0, 2, 1, 0, 2, 0, 1, 2], []],
])("an avatar with the extension %s faces +z", async (name, positions, guesses) => {
  const scene = await build((file) => {
    file.use(name);
    file.json.extensions = { [name]: {} };
    file.add("scenes", { nodes: [file.node({ mesh: file.mesh(), translation: [0, 0, 2] })] });
  }).load();
  expect([worldPositions(scene.objects[0]), guessesOf(scene)]).toEqual([near(positions), guesses]);
});

describe("extensions that are not read", () => {
  const requiring = (name) => build((file) => [file.mesh(), file.add("extensionsRequired", name)]);

  test.each(["CESIUM_RTC", "KHR_xmp_json_ld", "EXT_structural_metadata", "EXT_mesh_features", "MSFT_lod", "KHR_audio"])(
    "%s may be required",
    async (name) => {
      const scene = await requiring(name).load();
      expect([measureScene(scene).triangles, guessesOf(scene)]).toEqual([1, ["needless-extension"]]);
    },
  );

  test("any other is refused, unless the caller insists", async () => {
    expect(await refusal(requiring("ACME_fur").load())).toContain('needs "ACME_fur"');
    const { warnings } = await requiring("ACME_fur").load({ guesses: { "needless-extension": true } });
    expect(warnings).toEqual([expect.stringContaining('"ACME_fur" is not supported')]);
  });

  test("one that is not declared is mentioned too, and so are coordinates that a map lacks", async () => {
    const { warnings } = await build((file) => {
      const emissiveTexture = file.texture(png([0, 0, 0, 255]));
      file.mesh({ material: file.add("materials", { emissiveTexture, extensions: { ACME_fur: {} } }) });
    }).load();
    expect(warnings).toEqual([expect.stringContaining("ACME_fur"), expect.stringContaining("has no TEXCOORD_0")]);
  });
});
