import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { near } from "../../support/expect.ts";
import { build, dataUrl, png, TRIANGLE } from "./build.ts";

const RED = png([255, 0, 0, 255]);

/** `write` gives the material of a triangle. */
async function load(write, options) {
  const scene = await build((file) => {
    const [POSITION, uvs] = [file.accessor("VEC3", TRIANGLE), file.accessor("VEC2", [0, 1, 1, 1, 0, 0])];
    file.mesh({
      material: file.add("materials", write(file)),
      attributes: { POSITION, TEXCOORD_0: uvs, TEXCOORD_1: uvs },
    });
  }).load(options);
  return { ...scene.objects[0].material, warnings: scene.warnings };
}

function withExtension(file, name, fields = {}) {
  file.use(name);
  return { extensions: { [name]: fields } };
}

test("glTF's defaults, and flat faces where there are no normals", async () => {
  const defaults = { shading: "pbr", color: [1, 1, 1, 1], metallic: 1, roughness: 1, cull: "back", alpha: "opaque" };
  const { objects } = await build((file) => {
    file.mesh();
    file.mesh({ attributes: { NORMAL: file.accessor("VEC3", [0, 0, 1, 0, 0, 1, 0, 0, 1]) } });
  }).load();
  expect(objects.map(({ material }) => material)).toMatchObject(
    [true, false].map((faceted) => ({ ...defaults, faceted })),
  );
});

test("all factors and five maps, which share the bytes of one image", async () => {
  const material = await load((file) => {
    const map = file.texture(RED);
    return {
      pbrMetallicRoughness: {
        baseColorFactor: [0.1, 0.2, 0.3, 0.4],
        metallicFactor: 0.5,
        roughnessFactor: 0.6,
        baseColorTexture: map,
        metallicRoughnessTexture: map,
      },
      normalTexture: { ...map, scale: 2 },
      occlusionTexture: { ...map, strength: 0.7, texCoord: 1 },
      emissiveTexture: map,
      emissiveFactor: [1, 0.5, 0],
      alphaMode: "MASK",
      alphaCutoff: 0.25,
      doubleSided: true,
      ...withExtension(file, "KHR_materials_emissive_strength", { emissiveStrength: 4 }),
    };
  });
  expect(material).toMatchObject({ color: [0.1, 0.2, 0.3, 0.4], metallic: 0.5, roughness: 0.6, emissive: [4, 2, 0] });
  expect(material).toMatchObject({ normalScale: 2, occlusionStrength: 0.7, occlusionTexture: { uvSet: 1 } });
  expect(material).toMatchObject({ alpha: "mask", alphaCutoff: 0.25, cull: "none", twoSided: true, warnings: [] });
  for (const slot of ["metallicRoughness", "normal", "occlusion", "emissive"]) {
    expect(material[`${slot}Texture`].data).toBe(material.texture.data);
  }
});

test("unlit and blended", async () => {
  const material = await load((file) => ({ alphaMode: "BLEND", ...withExtension(file, "KHR_materials_unlit") }));
  expect(material).toMatchObject({ shading: "unlit", alpha: "blend" });
});

describe("textures", () => {
  test.each([
    [{}, { filter: "trilinear", magnify: "bilinear", wrap: "repeat", wrapV: "repeat" }],
    [
      { minFilter: 9729, magFilter: 9728, wrapS: 33071, wrapT: 33648 },
      { filter: "bilinear", magnify: "nearest", wrap: "clamp", wrapV: "mirror" },
    ],
    [{ minFilter: 9984 }, { filter: "nearest", mipmaps: "nearest" }],
    [{ minFilter: 9985 }, { filter: "bilinear", mipmaps: "nearest" }],
    [{ minFilter: 9986 }, { filter: "nearest", mipmaps: "linear" }],
    [{ minFilter: 9987 }, { filter: "trilinear", maxAnisotropy: 16 }],
  ])("the sampler %j", async (sampler, texture) => {
    expect((await load((file) => ({ emissiveTexture: file.texture(RED, sampler) }))).emissiveTexture).toMatchObject(
      texture,
    );
  });

  test("a transform scales, turns and then moves, and may choose the coordinates", async () => {
    const transform = { offset: [0.5, 0.25], rotation: Math.PI / 2, scale: [2, 3], texCoord: 1 };
    const { emissiveTexture } = await load((file) => ({
      emissiveTexture: { ...file.texture(RED), ...withExtension(file, "KHR_texture_transform", transform) },
    }));
    expect(emissiveTexture).toMatchObject({ transform: near([0, -2, 3, 0, 0.5, 0.25]), uvSet: 1 });
  });

  test("any set of coordinates may be read", async () => {
    const { objects } = await build((file) => {
      const material = file.add("materials", { emissiveTexture: { ...file.texture(RED), texCoord: 3 } });
      file.mesh({ material, attributes: { TEXCOORD_3: file.accessor("VEC2", [1, 2, 3, 4, 5, 6]) } });
    }).load();
    expect([objects[0].material.emissiveTexture.uvSet, ...objects[0].mesh.uvs]).toEqual([0, 1, 2, 3, 4, 5, 6]);
  });

  test("WebP is taken over its fallback, which is then not read", async () => {
    const { emissiveTexture, warnings } = await load((file) => {
      const webp = file.add("images", { uri: dataUrl(readFileSync("test/fixtures/images/lossless.webp")) });
      const texture = {
        source: file.add("images", { uri: "absent.png" }),
        ...withExtension(file, "EXT_texture_webp", { source: webp }),
      };
      return { emissiveTexture: { index: file.add("textures", texture) } };
    });
    expect([emissiveTexture.width, warnings]).toEqual([13, []]);
  });

  test.each([
    ["missing", { uri: "absent.png" }, 'images[0]: "absent.png"'],
    ["damaged", { uri: dataUrl(RED.subarray(0, 45)) }, "images[0]: cannot read this PNG image: it is cut short"],
    ["empty", {}, "images[0]: has neither"],
  ])("a %s image is a warning, and its material does not glow all over", async (_, image, warning) => {
    const material = await load((file) => ({
      emissiveFactor: [1, 1, 1],
      emissiveTexture: { index: file.add("textures", { source: file.add("images", image) }) },
    }));
    expect(material).toMatchObject({ emissive: [0, 0, 0], warnings: [expect.stringContaining(warning)] });
  });

  test("an image over the limit is an error", async () => {
    const write = (file) => ({ emissiveTexture: file.texture(png([0, 0, 0, 0], [0, 0, 0, 0])) });
    await expect(load(write, { limits: { texturePixels: 1 } })).rejects.toThrow(
      /model.glb: images\[0\].*limits.texturePixels/,
    );
  });
});

test("specular-glossiness is kept as it is, in place of the fallback", async () => {
  const glossy = (write) =>
    load((file) => ({
      pbrMetallicRoughness: { baseColorFactor: [0, 1, 0, 1], metallicRoughnessTexture: file.texture(RED) },
      ...withExtension(file, "KHR_materials_pbrSpecularGlossiness", write(file)),
    }));
  const plain = await glossy(() => ({}));
  expect(plain).toMatchObject({ color: [1, 1, 1, 1], specular: [1, 1, 1], glossiness: 1 });
  expect(plain.metallicRoughnessTexture).toBeUndefined();
  const gold = await glossy((file) => ({
    diffuseFactor: [0, 0, 0, 1],
    specularFactor: [1, 0.77, 0.34],
    glossinessFactor: 0.75,
    diffuseTexture: file.texture(RED),
    specularGlossinessTexture: file.texture(png([1, 2, 3, 4])),
  }));
  expect(gold).toMatchObject({ color: [0, 0, 0, 1], specular: [1, 0.77, 0.34], glossiness: 0.75 });
  expect([...gold.texture.data, ...gold.specularGlossinessTexture.data]).toEqual([255, 0, 0, 255, 1, 2, 3, 4]);
});

const TINT = [0.1, 0.2, 0.3];

// An extension, its factors, the fields that they become, and its maps with their slots where those are named otherwise.
test.each([
  ["ior", { ior: 1.33 }, { ior: 1.33 }, ""],
  ["dispersion", { dispersion: 2 }, { dispersion: 2 }, ""],
  [
    "specular",
    { specularFactor: 0.5, specularColorFactor: TINT },
    { specularStrength: 0.5, specularColor: TINT },
    "specular:specularStrength specularColor",
  ],
  [
    "clearcoat",
    { clearcoatFactor: 1, clearcoatRoughnessFactor: 0.2 },
    { clearcoat: 1, clearcoatRoughness: 0.2, clearcoatNormalScale: 3 },
    "clearcoat clearcoatRoughness clearcoatNormal",
  ],
  [
    "sheen",
    { sheenColorFactor: TINT, sheenRoughnessFactor: 0.4 },
    { sheenColor: TINT, sheenRoughness: 0.4 },
    "sheenColor sheenRoughness",
  ],
  ["transmission", { transmissionFactor: 0.9 }, { transmission: 0.9 }, "transmission"],
  [
    "volume",
    { thicknessFactor: 2, attenuationColor: TINT, attenuationDistance: 5 },
    { thickness: 2, attenuationColor: TINT, attenuationDistance: 5 },
    "thickness",
  ],
  [
    "iridescence",
    { iridescenceFactor: 1, iridescenceIor: 1.8, iridescenceThicknessMaximum: 900 },
    { iridescence: 1, iridescenceIor: 1.8, iridescenceThickness: [100, 900] },
    "iridescence iridescenceThickness",
  ],
  [
    "anisotropy",
    { anisotropyStrength: 0.6, anisotropyRotation: Math.PI / 2 },
    { anisotropy: 0.6, anisotropyRotation: 90 },
    "anisotropy",
  ],
  [
    "diffuse_transmission",
    { diffuseTransmissionFactor: 0.3, diffuseTransmissionColorFactor: TINT },
    { diffuseTransmission: 0.3, diffuseTransmissionColor: TINT },
    "diffuseTransmission diffuseTransmissionColor",
  ],
])("KHR_materials_%s", async (name, factors, fields, names) => {
  const maps = names
    .split(" ")
    .filter(Boolean)
    .map((map) => map.split(":").map((part) => `${part}Texture`));
  const material = await load((file) => {
    const infos = maps.map(([key], at) => [key, { ...file.texture(png([at, 0, 0, 255])), scale: 3 }]);
    return withExtension(file, `KHR_materials_${name}`, { ...factors, ...Object.fromEntries(infos) });
  });
  expect(material).toMatchObject({ ...fields, warnings: [] });
  expect(maps.map((map) => material[map.at(-1)].data[0])).toEqual([...maps.keys()]);
});

describe("lights", () => {
  const lit = (...lights) =>
    build((file) => {
      file.node({ mesh: file.mesh() });
      Object.assign(file.json, withExtension(file, "KHR_lights_punctual", { lights }));
      for (const light of lights.keys()) {
        // A light's direction must survive any scale.
        const pose = {
          scale: [1e300, 1e300, 1e300],
          translation: [0, 100, 0],
          rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2],
        };
        file.node({ ...pose, extensions: { KHR_lights_punctual: { light } } });
      }
    }).load();

  test("the three kinds keep their units", async () => {
    const { lights } = await lit(
      { type: "directional", color: [1, 0.5, 0] },
      { type: "point", intensity: 40, range: 200 },
      { type: "spot", spot: { innerConeAngle: Math.PI / 12, outerConeAngle: Math.PI / 6 } },
    );
    const [direction, position] = [near([0, -1, 0]), [0, 100, 0]];
    expect(lights).toMatchObject([
      { type: "directional", direction, color: [1, 0.5, 0], intensity: 1 },
      { type: "point", position, intensity: 40, range: 200 },
      { type: "spot", position, direction, innerAngle: expect.closeTo(15), outerAngle: expect.closeTo(30) },
    ]);
  });

  test("daylight is dimmed until white is white", async () => {
    const { lights } = await lit({ type: "directional", intensity: 3000 }, { type: "directional", intensity: 1000 });
    expect(lights.map(({ intensity }) => intensity)).toEqual(near([0.75 * Math.PI, 0.25 * Math.PI]));
  });
});

test("bare points and lines are wide and grey enough to see, and coloured ones are not tinted", async () => {
  const { objects } = await build((file) => {
    file.mesh({ mode: 0 });
    file.mesh({ mode: 3 });
    file.mesh({ mode: 0, attributes: { COLOR_0: file.accessor("VEC3", Array(9).fill(0.5)) } });
  }).load();
  const grey = [0.28, 0.33, 0.42, 1];
  expect(objects.map(({ material }) => material)).toMatchObject([
    { pointSize: 5, color: grey },
    { lineWidth: 1.5, color: grey },
    { pointSize: 5, color: [1, 1, 1, 1] },
  ]);
});

test("normals that are all zero count as none", async () => {
  const file = build((file) => file.mesh({ attributes: { NORMAL: file.accessor("VEC3", Array(9).fill(0)) } }));
  const [{ mesh, material }] = (await file.load()).objects;
  expect([mesh.normals, material.faceted]).toEqual([undefined, true]);
});
