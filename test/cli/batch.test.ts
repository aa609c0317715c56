import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createRenderer, loadFile } from "../../src/index.ts";
import { CLI } from "../support/command.ts";
import { BOX_OBJ, GREEN_PNG, SAMPLES, texturedObj } from "../support/samples.ts";
import { workspace } from "./support.ts";

const TREE = {
  "in/a/part.obj": BOX_OBJ,
  "in/b/part.STL": SAMPLES["model.stl"],
  "in/scene.json": SAMPLES["scene.json"],
  "in/package.json": "{}",
  "in/notes.txt": "",
};

test("a folder's tree is mirrored, with the same bytes and words for any number of jobs", async () => {
  const { scanlight, read } = workspace({ ...TREE, "in/bad.glb": "glTF broken" });
  const [one, three] = await Promise.all([1, 3].map((jobs) => scanlight(`render in -s 16 -j ${jobs} -o out${jobs}`)));
  const names = ["a/part.png", "b/part.png", "scene.png"];
  expect(one.stdout).toBe(names.map((name) => `out1/${name}\n`).join(""));
  expect(one.stderr).toMatch(/error: in\/bad.glb.*\n(.*\n)*3 of 4 drawn, 1 failed:\n {2}in\/bad.glb\n$/);
  expect([one.status, three.status, three.stderr]).toEqual([1, 1, one.stderr]);
  for (const name of names) expect(read(`out3/${name}`)).toEqual(read(`out1/${name}`));
});

test("globs are expanded, and one that finds nothing fails alone", async () => {
  const { scanlight, read } = workspace(TREE);
  const { status, stdout, stderr } = await scanlight(
    "render in/**/*.obj in/[ab]/* *.ply -s 8 -j 1 --format jpg -o out/",
  );
  expect([status, stdout]).toEqual([1, "out/a/part.jpg\nout/b/part.jpg\n"]);
  expect(stderr).toContain("error: *.ply: no models were found");
  expect([...read("out/a/part.jpg").subarray(0, 2)]).toEqual([0xff, 0xd8]);
});

test("a picture is skipped until its model, or a file that the model names, is newer", async () => {
  const { scanlight, folder } = workspace({ ...texturedObj("wall", "map.png"), "map.png": GREEN_PNG });
  const again = () => scanlight("render wall.obj model.obj -s 8 -j 1 --skip-up-to-date -o out/{name}.webp");
  expect((await again()).stdout).toBe("out/wall.webp\nout/model.webp\n");
  expect(await again()).toMatchObject({ status: 0, stdout: "", stderr: expect.stringContaining("2 up to date") });
  const later = statSync(join(folder, "out/wall.webp")).mtimeMs / 1000 + 1;
  utimesSync(join(folder, "map.png"), later, later);
  expect((await again()).stdout).toBe("out/wall.webp\n");
});

test("Ctrl+C keeps what was finished, unless that would replace a file of an input not yet read", async () => {
  const { folder, read, picture, list } = workspace({
    ...texturedObj("wall", "scene.png"),
    "scene.png": GREEN_PNG,
    "model.png": GREEN_PNG,
  });
  // Standard input stays open, so the run gets no further than the third input.
  const child = spawn(process.execPath, [CLI, ..."render model.obj scene.json - wall.obj -s 8".split(" ")], {
    cwd: folder,
  });
  const closed = once(child, "close");
  let said = "";
  child.stderr.on("data", (chunk) => {
    said += chunk;
    if (String(chunk).includes("[3/4]")) child.kill("SIGINT");
  });
  expect((await closed)[0]).toBe(130);
  expect([picture("model.png").width, Buffer.compare(read("scene.png"), GREEN_PNG)]).toEqual([8, 0]);
  expect(said).toContain("1 of 4 drawn, 2 not finished, 1 failed:\n  scene.json\n");
  expect(list().filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("--quality best gives the library's refined picture", async () => {
  const { draw } = workspace();
  const scene = await loadFile(Buffer.from(SAMPLES["scene.json"]));
  await using renderer = await createRenderer({ width: 24, height: 24, samples: 4, quality: "best" });
  const { color } = await renderer.render(scene);
  const { data } = await draw("scene.json -s 24 --quality best");
  expect([...data]).toEqual([...color].filter((_, at) => at % 4 < 3));
});
