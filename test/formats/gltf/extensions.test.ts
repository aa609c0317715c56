import { describe, expect, test } from "vitest";
import { measureScene, poseScene, restyleScene } from "../../../src/index.ts";
import { near, refusal } from "../../support/expect.ts";
import { build, png } from "./build.ts";

test("variants are listed, and chosen by name or index", async () => {
  const file = build((file) => {
    const [plain, red, blue] = ["plain", "red", "blue"].map((name) => file.add("materials", { name }));
    file.json.extensions = { KHR_materials_variants: { variants: [{ name: "Warm" }, { name: "Cool" }, {}] } };
    const mappings = [red, blue].map((material, variant) => ({ material, variants: [variant] }));
    file.mesh({ material: plain, extensions: { KHR_materials_variants: { mappings } } });
  });
  const shown = async (variant) => (await file.load({ variant })).objects[0].material.name;
  expect((await file.load()).variants).toEqual(["Warm", "Cool", "Variant 2"]);
  expect(await Promise.all([undefined, "Cool", 0, 2].map(shown))).toEqual(["plain", "blue", "red", "plain"]);
  expect(await refusal(shown("Hot"))).toContain('there is no variant "Hot"; the variants are 0 "Warm", 1 "Cool"');
});

function lamp(file, light = { type: "point", intensity: 7 }) {
  file.json.extensions = { KHR_lights_punctual: { lights: [light] } };
  return file.node({ translation: [0, 0, 1], extensions: { KHR_lights_punctual: { light: 0 } } });
}

test('lights: "file" leaves the lights alone, and adds none', async () => {
  const lit = await build((file) => [
    file.node({ mesh: file.mesh() }),
    lamp(file, { type: "directional", intensity: 9000 }),
  ]).load({ lights: "file" });
  const dark = await build((file) => file.mesh()).load({ lights: "file" });
  expect([lit.lights.map(({ intensity }) => intensity), dark.lights]).toEqual([[9000], []]);
  for (const { ambient, environmentMap } of [lit, dark]) expect(Math.max(...ambient, ...environmentMap.data)).toBe(0);
});

test("objects know the names of the nodes above them, and instances their colours", async () => {
  const { objects } = await build((file) => {
    const attributes = { _COLOR_0: file.accessor("VEC3", [1, 0, 0, 0, 0.5, 0]) };
    const bolt = file.node({
      name: "Bolt",
      mesh: file.mesh(),
      extensions: { EXT_mesh_gpu_instancing: { attributes } },
    });
    file.node({ name: "Car", children: [file.node({ children: [file.node({ name: "Wheel", children: [bolt] })] })] });
  }).load();
  const bolt = (color) => ({ name: "Bolt", groups: ["Car", "Wheel"], material: { color } });
  expect(objects).toMatchObject([bolt([1, 0, 0, 1]), bolt([0, 0.5, 0, 1])]);
});

describe("KHR_node_visibility", () => {
  const hidden = () =>
    build((file) => {
      const camera = file.add("cameras", { type: "perspective", perspective: { yfov: 1, znear: 1 } });
      const children = [file.node({ mesh: file.mesh(), camera }), lamp(file)];
      file.node({ children, extensions: { KHR_node_visibility: { visible: false } } });
    });

  test("hides the meshes and lights below a node, but not the cameras", async () => {
    const { objects, lights, cameras, warnings } = await hidden().load({ lights: "file" });
    expect([objects.length, lights.length, cameras.length]).toEqual([0, 0, 1]);
    expect(warnings).toEqual([expect.stringContaining("KHR_node_visibility hides it all")]);
  });

  test("a clip shows them", async () => {
    const file = hidden();
    file.point("/nodes/2/extensions/KHR_node_visibility/visible", [0, 1, 2], Uint8Array.of(0, 1, 0), "STEP");
    const scene = await file.load({ lights: "file" });
    const state = () => [measureScene(scene).triangles, scene.lights[0].intensity];
    expect([state(), ...[1, 0, 1.5, 2].map((time) => poseScene(scene, 0, time) && state())]).toEqual([
      [0, 0],
      [1, 7],
      [0, 0],
      [1, 7],
      [0, 0],
    ]);
  });
});

describe("KHR_animation_pointer", () => {
  function stage(pointer, values) {
    return build((file) => {
      const emissiveTexture = {
        ...file.texture(png([9, 9, 9, 9])),
        extensions: { KHR_texture_transform: { scale: [2, 2] } },
      };
      const extensions = { KHR_materials_emissive_strength: { emissiveStrength: 2 } };
      const material = file.add("materials", { emissiveFactor: [1, 0.5, 0], emissiveTexture, extensions });
      const camera = file.add("cameras", { type: "perspective", perspective: { yfov: 1, znear: 1 } });
      file.node({
        mesh: file.mesh({ material, attributes: { TEXCOORD_0: file.accessor("VEC2", Array(6).fill(0)) } }),
        camera,
      });
      lamp(file, { type: "spot" });
      file.point(pointer, [0, 2], values);
    }).load({ lights: "file" });
  }
  const material = (field) => (scene) => scene.objects[0].material[field];
  const LIGHT = "/extensions/KHR_lights_punctual/lights/0";

  test.each([
    ["/nodes/0/translation", [0, 0, 0, 4, 0, 0], (scene) => scene.objects[0].matrix[12], 2],
    [
      "/materials/0/pbrMetallicRoughness/baseColorFactor",
      [1, 0, 0, 1, 0, 1, 0, 1],
      material("color"),
      [0.5, 0.5, 0, 1],
    ],
    ["/materials/0/emissiveFactor", [0, 0, 0, 0, 0, 1], material("emissive"), [0, 0, 1]],
    [
      "/materials/0/extensions/KHR_materials_emissive_strength/emissiveStrength",
      [0, 8],
      material("emissive"),
      [4, 2, 0],
    ],
    [
      "/materials/0/extensions/KHR_materials_anisotropy/anisotropyRotation",
      [0, -Math.PI],
      material("anisotropyRotation"),
      -90,
    ],
    ["/materials/0/extensions/KHR_materials_ior/ior", [-4, 2], material("ior"), 0],
    [
      "/materials/0/emissiveTexture/extensions/KHR_texture_transform/offset",
      [0, 0, 1, 3],
      (scene) => material("emissiveTexture")(scene).transform,
      [2, 0, 0, 2, 0.5, 1.5],
    ],
    [`${LIGHT}/intensity`, [2, 4], (scene) => scene.lights[0].intensity, 3],
    [`${LIGHT}/spot/outerConeAngle`, [0, Math.PI / 3], (scene) => scene.lights[0].outerAngle, 30],
    ["/cameras/0/perspective/yfov", [0, Math.PI], (scene) => scene.cameras[0].camera.projection.fovY, 90],
  ])("%s", async (pointer, values, read, halfway) => {
    const scene = structuredClone(restyleScene(await stage(pointer, values), {}));
    const resting = read(scene);
    expect(scene.warnings).toEqual([]);
    expect([read(poseScene(scene, 0, 1))].flat()).toEqual(near([halfway].flat()));
    expect(read(poseScene(scene, null))).toEqual(resting);
  });

  test.each(["/materials/7/alphaCutoff", "/materials/0/name", "/asset"])("%s is a warning", async (pointer) => {
    expect((await stage(pointer, [0, 1])).warnings).toEqual([
      expect.stringContaining(`"${pointer}" cannot be animated`),
    ]);
  });
});
