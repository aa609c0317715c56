import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { refusal } from "../../support/expect.ts";
import { build, png } from "../gltf/build.ts";

const fixture = (name) => readFileSync(`test/fixtures/images/${name}.ktx2`);

async function load(bytes, options) {
  const { objects, warnings } = await build((file) => {
    file.add("extensionsRequired", "KHR_texture_basisu");
    const emissiveTexture = file.texture(png([1, 2, 3, 4]));
    file.json.textures[0].extensions = {
      KHR_texture_basisu: { source: file.add("images", { bufferView: file.view(bytes) }) },
    };
    const attributes = { TEXCOORD_0: file.accessor("VEC2", Array(6).fill(0)) };
    file.mesh({ attributes, material: file.add("materials", { emissiveTexture }) });
  }).load(options);
  return { ...objects[0].material.emissiveTexture, warnings };
}

test.each([
  ["uastc", 6],
  ["etc1s", 16],
])("%s is within %i levels of what was encoded", async (name, slack) => {
  const { width, height, data, warnings } = await load(fixture(name));
  const wanted = (x, y) => [100 + 4 * x, 60 + 4 * y, 40, 255 - 8 * x];
  const errors = [...data].map((level, at) => Math.abs(level - wanted((at >> 2) % 14, Math.floor(at / 56))[at & 3]));
  expect([width, height, warnings]).toEqual([14, 10, []]);
  expect(Math.max(...errors)).toBeLessThanOrEqual(slack);
});

function changed(at, value) {
  const bytes = fixture("uastc");
  bytes.writeUint32LE(value, at);
  return bytes;
}

test.each([
  ["cut short or damaged", fixture("etc1s").subarray(0, 300)],
  ["GPU format 37", changed(12, 37)],
  ["claims to be larger", changed(96, 2 ** 30)],
])("one that is %s gives way to its fallback", async (message, bytes) => {
  const { width, warnings } = await load(bytes);
  expect([width, warnings]).toEqual([1, [expect.stringMatching(`${message}.*its fallback is used`)]]);
});

test("one that is over the limit is an error", async () => {
  expect(await refusal(load(changed(20, 2 ** 30)))).toContain("limits.texturePixels");
});
