// Known answers for docs/effects.md: fog, lights and shadings.
import { describe, expect, test } from "vitest";
import { BACKENDS, drawDocument, rectangle } from "../support/drawing.ts";

const grey = (level) => [level, level, level];
const texture = (width, height, ...levels) => ({
  width,
  height,
  data: levels.flatMap((level) => [...grey(level), 255]),
  filter: "nearest",
});
const sun = (level, direction = [0, 0, -1]) => ({ lights: [{ type: "directional", direction, color: grey(level) }] });
/** Two units in front of the pixel that is read. */
const lamp = (more) => ({ lights: [{ type: "point", position: [8.5, -8.5, -3], ...more }] });
const SKY = { environment: 1, environmentMap: { width: 2, height: 1, data: Array(6).fill(0.5) } };
const SLANTED = [0.8, 0, -0.6];

describe.each(BACKENDS)("%s", (backend) => {
  test.each([
    ["fog over a range", { shading: "unlit" }, { fog: { color: grey(0), near: 4, far: 8 } }, 1 - 0.15625],
    ["fog of a density", { shading: "unlit" }, { fog: { color: grey(0), density: 0.2 } }, Math.exp(-1)],
    ["no fog", { shading: "unlit", fog: false }, { fog: { color: grey(0), density: 0.2 } }, 1],
    [
      "encoded fog",
      { shading: "unlit" },
      { fog: { color: grey(0), near: 0, far: 10 }, encoding: "srgb", blendSpace: "encoded" },
      0.5,
    ],
    [
      "a hemisphere light",
      {},
      { lights: [{ type: "hemisphere", direction: SLANTED, color: grey(0.5), groundColor: grey(1) }] },
      0.6,
    ],
    ["a lamp's decay", {}, lamp({ decay: 1 }), 0.5],
    ["a smooth range", {}, lamp({ decay: 0, range: 2.5, fade: "smooth" }), (1 - 0.8 ** 4) ** 2],
    ["lambert", { shading: "lambert" }, sun(2, SLANTED), 1.2 / Math.PI],
    [
      "its highlight",
      { shading: "lambert", color: [0, 0, 0, 1], specular: grey(0.5), shininess: 14 },
      sun(1),
      1 / Math.PI,
    ],
    ["its environment", { shading: "lambert", environmentStrength: 0.6 }, SKY, 0.3],
    [
      "its light map",
      { shading: "lambert", lightTexture: texture(1, 1, 102), lightStrength: 0.5 },
      { ambient: grey(0.1) },
      0.3,
    ],
    [
      "baked light",
      { shading: "baked", lightTexture: texture(1, 1, 102), occlusionTexture: texture(1, 1, 204) },
      sun(1),
      0.32,
    ],
    ["a mirror", { shading: "baked", reflectivity: 0.4, reflectionBlend: "mix" }, SKY, 0.8],
    ["two bands", { shading: "banded" }, sun(Math.PI, [1, 0, 0]), 0.7],
    [
      "a ramp",
      { shading: "banded", shadingTexture: { ...texture(3, 1, 0, 0, 153), encoding: "linear" } },
      sun(Math.PI, SLANTED),
      0.6,
    ],
    ["a matcap", { shading: "matcap", shadingTexture: texture(1, 2, 255, 0) }, {}, 0.5],
    ["a normal map's levels", { shading: "normalMap" }, { encoding: "srgb" }, 0.5],
    ["depth", { shading: "depth" }, { encoding: "srgb" }, 0.5],
    ["an alpha map", { shading: "unlit", alpha: "blend", alphaTexture: texture(1, 1, 51) }, {}, 0.2],
    ["a texture's own encoding", { shading: "unlit", texture: { ...texture(1, 1, 188), encoding: "srgb" } }, {}, 0.503],
    ["tone mapping on request", { shading: "unlit", toneMapped: true }, { toneMapping: "reinhard", exposure: 3 }, 0.75],
    [
      "and off it",
      { shading: "pbr", emissive: grey(0.4), toneMapped: false },
      { toneMapping: "reinhard", exposure: 3 },
      0.4,
    ],
  ])("%s", async (_, material, settings, wanted) => {
    const objects = [{ mesh: rectangle(0, 0, 16, 16), material }];
    const { rgba } = await drawDocument(backend, { lights: [], environment: 0, objects, ...settings });
    expect(Math.abs(rgba(8, 8)[0] - 255 * wanted)).toBeLessThanOrEqual(1);
  });
});
