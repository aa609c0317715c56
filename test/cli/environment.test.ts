import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readPicture, workspace } from "./support.ts";

/** The half of the sky towards -z is green, and the other is red, at a quarter of white. */
const sky = Buffer.from([
  ...Buffer.from("#?RADIANCE\n\n-Y 1 +X 6\n"),
  ...[0, 0, 0, 1, 1, 1].flatMap((red) => [255 * red, 255 * (1 - red), 0, 126]),
]);
const files = { "sky.hdr": sky, "cloths.gltf": readFileSync("test/fixtures/documents/cloths.gltf") };

test("an environment map shows behind a variant, turned and exposed", async () => {
  const { scanlight, read } = workspace(files);
  const flags = "render cloths.gltf -s 32 -v front --environment-map sky.hdr --skybox --tone-mapping none";
  await Promise.all([
    scanlight(`${flags} -o a.png`),
    scanlight(`${flags} -o b.png --environment-rotation 180 --exposure 4 --variant Blue`),
  ]);
  const [plain, turned] = ["a.png", "b.png"].map((name) => readPicture(read(name)));
  expect([plain.at(16, 1).slice(0, 3), turned.at(16, 1).slice(0, 3)]).toEqual([
    [0, 137, 0],
    [255, 0, 0],
  ]);
  // The triangle faces the other half. Blue cloth has little of it to reflect.
  expect(plain.at(8, 24)[0]).toBeGreaterThan(60);
  expect(turned.at(8, 24)[1]).toBeLessThan(80);
});

test("a missing map is one error, and info lists the variants", async () => {
  const { scanlight } = workspace(files);
  const [missing, info] = await Promise.all([
    scanlight("render cloths.gltf --environment-map no.hdr"),
    scanlight("info cloths.gltf"),
  ]);
  expect(String(missing.stderr)).toContain("--environment-map: no.hdr");
  expect(String(info.stdout)).toMatch(/variants +0 "Blue"/);
});
