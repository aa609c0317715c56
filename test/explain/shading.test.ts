import { expect, test } from "vitest";
import { explainPixel, toonShader } from "../../src/index.ts";
import { facing, square } from "./scenes.ts";

const PIXEL = { width: 5, height: 5, x: 2, y: 2 };
const near = (values) => values.map((value) => expect.closeTo(value, 4));
const lights = [
  { type: "directional", direction: [-Math.sqrt(3), 0, -1], color: [1, 0.5, 0] },
  { type: "directional", direction: [0, 0, 1], color: [1, 1, 1] },
];
const explain = async (object, more = {}) =>
  (await explainPixel({ ...facing([object]), ambient: [0.1, 0.1, 0.1], lights, ...more }, PIXEL)).fragments[0];

test("a phong fragment comes apart into its texel, its normal and each light's two terms", async () => {
  const texture = {
    width: 2,
    height: 1,
    data: Uint8Array.of(0, 0, 0, 255, 255, 51, 0, 255),
    filter: "nearest",
    wrap: "clamp",
  };
  const object = square(-5, {
    shading: "phong",
    color: [0.5, 1, 1, 1],
    specular: [0.2, 0.2, 0.2],
    shininess: 2,
    texture,
  });
  const uvs = new Float32Array((object.mesh.positions.length / 3) * 2).fill(0.75);
  const { shading, color } = await explain({ ...object, mesh: { ...object.mesh, uvs } }, { encoding: "linear" });
  // The light is 60 degrees off the normal, so n.l is 1/2, and n.h squared is 3/4.
  expect(shading).toMatchObject({
    uv: near([0.75, 0.75]),
    texel: near([1, 0.2, 0, 1]),
    surfaceColor: near([0.5, 0.2, 0, 1]),
    normal: near([0, 0, 1]),
    lights: [
      { cosine: expect.closeTo(0.5), diffuse: near([0.25, 0.05, 0]), specular: near([0.15, 0.075, 0]), unshadowed: 1 },
      { cosine: expect.closeTo(-1), term: [0, 0, 0] },
    ],
    rest: near([0.05, 0.02, 0]),
    linear: near([0.45, 0.145, 0, 1]),
  });
  expect(color).toEqual([115, 37, 0, 255]);
});

test.each(["flat", "gouraud", "pbr"])("the terms of %s shading add up", async (kind) => {
  const { shading } = await explain(square(-5, { shading: kind, emissive: [0, 0, 0.2] }), { toneMapping: "none" });
  expect(shading.lights[0].term[0]).toBeGreaterThan(0);
  const sum = shading.rest.map((rest, k) => shading.lights.reduce((total, { term }) => total + term[k], rest));
  expect(shading.linear.slice(0, 3)).toEqual(near(sum));
});

test("a custom shader has no parts to show", async () => {
  expect(await explain(square(-5, { shader: { ...toonShader } }))).not.toHaveProperty("shading");
});
