// What the command does to give a first picture sooner must not show in the picture.
import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { encode } from "fast-png";
import { expect, test } from "vitest";
import { CLI, succeed } from "../support/command.ts";
import { CHECKOUT, texturedObj } from "../support/samples.ts";
import { workspace } from "./support.ts";

function square(name, texture) {
  const files = texturedObj(name, texture);
  const obj = files[`${name}.obj`].replace(/vt.*/s, "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
  return { ...files, [`${name}.obj`]: obj };
}

test("a lone model, whose images lie in the renderer's memory, looks as it does in a batch", async () => {
  const data = Uint8Array.from({ length: 3 * 200 * 150 }, (_, at) => (at * at) >> 9);
  const jpegs = join(CHECKOUT, "test/fixtures/jpeg");
  const { scanlight, picture, draw } = workspace({
    ...square("a", "map.png"),
    ...square("b", "map.jpg"),
    "map.png": encode({ width: 200, height: 150, channels: 3, data }),
    "map.jpg": readFileSync(join(jpegs, "444.jpg")),
  });
  expect((await scanlight("render a.obj b.obj -s 64 --guess all=off -j 1 -o out/")).status).toBe(0);
  for (const name of ["a", "b"]) {
    const inBatch = picture(`out/${name}.png`).data;
    expect(new Set(inBatch).size).toBeGreaterThan(30);
    expect((await draw(`${name}.obj -s 64 --guess all=off`)).data).toEqual(inBatch);
  }
});

test("a run with other V8 flags leaves no poorer cache of compiled code behind", async () => {
  const { folder } = workspace();
  const cache = join(folder, "cli/.cache");
  cpSync(dirname(CLI), join(folder, "cli"), { recursive: true, filter: (path) => !path.endsWith(".cache") });
  async function cachedBytesAfter(...flags) {
    await succeed(process.execPath, [...flags, join(folder, "cli/scanlight.cjs"), "--version"]);
    const files = readdirSync(cache, { recursive: true }).map((name) => statSync(join(cache, name)));
    return files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
  }
  const first = await cachedBytesAfter();
  await cachedBytesAfter("--no-opt");
  await cachedBytesAfter();
  expect(first).toBeGreaterThan(100_000);
  expect((await cachedBytesAfter()) / first).toBeCloseTo(1, 1);
});
