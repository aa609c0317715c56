// Small scenes of one "pbr" material, in surroundings that are known.
import { createMaterial, createScene, createShape } from "../../src/index.ts";

/** `radiance` is given the unit direction. */
export function environmentOf(radiance, width = 32) {
  const data = new Float32Array((3 * width * width) / 2);
  for (let at = 0; at < data.length / 3; at++) {
    const [around, down] = [
      2 * Math.PI * (((at % width) + 0.5) / width - 0.5),
      (2 * Math.PI * (Math.floor(at / width) + 0.5)) / width,
    ];
    data.set(radiance([Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)]), 3 * at);
  }
  return { width, height: width / 2, data };
}

/** Shows as level 128. */
const FURNACE = environmentOf(() => [128 / 255, 128 / 255, 128 / 255]);

export const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const BALL = await createShape("sphere", { radius: 1 });

/** It faces +z. */
export const pane = (z, half = 1, x = 0) => ({
  mode: "triangles",
  positions: Float32Array.of(x - half, -half, z, x + half, -half, z, x + half, half, z, x - half, half, z),
  uvs: Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
});

export const object = (mesh, material) => ({
  mesh,
  matrix: IDENTITY,
  material: createMaterial({ shading: "pbr", metallic: 0, ...material }),
});

/** Seen along -z, from -1 to 1 each way, in linear light and with no lights. */
export function sceneOf(objects, more) {
  const projection = { type: "orthographic", left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 20 };
  const camera = { eye: [0, 0, 10], target: [0, 0, 0], up: [0, 1, 0], projection };
  return createScene({
    objects,
    camera,
    lights: [],
    encoding: "linear",
    toneMapping: "none",
    environmentMap: FURNACE,
    ...more,
  });
}

/** Any of the layers, at any strength. */
export function randomLayers(next, texture = () => undefined) {
  const color = () => [next(), next(), next()];
  const layers = [
    {
      ior: next(1, 2.5),
      specularStrength: next(),
      specularColor: color(),
      specularStrengthTexture: texture(),
      specularColorTexture: texture(),
    },
    { glossiness: next(), specular: color(), specularGlossinessTexture: texture() },
    {
      clearcoat: next(),
      clearcoatRoughness: next(0.2, 1),
      clearcoatTexture: texture(),
      clearcoatRoughnessTexture: texture(),
      clearcoatNormalTexture: texture(),
    },
    { sheenColor: color(), sheenRoughness: next(), sheenColorTexture: texture(), sheenRoughnessTexture: texture() },
    {
      transmission: next(),
      thickness: next(),
      dispersion: next(0, 5),
      transmissionTexture: texture(),
      thicknessTexture: texture(),
    },
    { attenuationColor: color(), attenuationDistance: next(0.5, 3) },
    {
      iridescence: next(),
      iridescenceIor: next(1.1, 2),
      iridescenceThickness: [100, next(100, 900)],
      iridescenceTexture: texture(),
      iridescenceThicknessTexture: texture(),
    },
    { anisotropy: next(), anisotropyRotation: next(0, 360), anisotropyTexture: texture() },
    {
      diffuseTransmission: next(),
      diffuseTransmissionColor: color(),
      diffuseTransmissionTexture: texture(),
      diffuseTransmissionColorTexture: texture(),
    },
  ];
  return Object.assign(
    { metallic: next() < 0.5 ? 0 : next(), roughness: next(0.2, 1) },
    ...layers.filter(() => next() < 0.4),
  );
}
