import { expect, test } from "vitest";
import { loadScene, restyleScene } from "../../src/index.ts";
import { refusal } from "../support/expect.ts";
import { base, readFixture } from "./fixture.ts";

const document = readFixture("layers.json");
const load = (changes, options) => loadScene({ ...document, ...changes }, { base, ...options });

test("every layer, map and setting reaches the scene", async () => {
  const scene = await load();
  const texture = expect.objectContaining({ data: Uint8Array.of(128, 128, 255, 255) });
  const fields = Object.entries(document.objects[0].material).map(([name, value]) => [
    name,
    value === "t" ? texture : value,
  ]);
  expect(scene.objects[0].material).toMatchObject(Object.fromEntries(fields));
  expect(scene.objects[1].material).toMatchObject({ name: "blue", glossiness: 0.5 });
  expect(scene).toMatchObject({ environmentRotation: 90, skybox: true, toneMapping: "aces", exposure: 1.5 });
  expect(scene.environmentMap).toEqual({ width: 2, height: 1, data: Float32Array.of(4, 2, 1, 0, 0.5, 0) });
});

test("an environment map may be a file, which is confined and limited as others are", async () => {
  const from = (file, options) => load({ environmentMap: { file } }, options);
  expect((await from("checks.png")).environmentMap.data).toBeInstanceOf(Float32Array);
  expect(await refusal(from("../environments/zip.exr"))).toMatch(/^environmentMap.file: .*root/);
  const root = `${base}..`;
  expect((await from("../environments/zip.exr", { root })).environmentMap.data[2]).toBe(100);
  expect(await refusal(from("../environments/zip.exr", { root, limits: { texturePixels: 99 } }))).toContain(
    "texturePixels",
  );
});

test("restyled, glass stays see-through and a drawing has no sky or maps", async () => {
  const glass = { shading: "pbr", metallic: 0, transmission: 1 };
  const scene = await load({ objects: [{ mesh: { shape: "cube" }, material: glass }, ...document.objects] });
  const { alpha, color, transmission } = restyleScene(scene, { shading: "phong" }).objects[0].material;
  expect([alpha, color[3], transmission]).toEqual(["blend", 0.25, undefined]);
  const drawing = restyleScene(scene, { drawing: true });
  expect(drawing.skybox).toBe(false);
  expect(Object.values(drawing.objects[1].material).filter((field) => field?.data)).toEqual([]);
});
