import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import bunny from "bunny";
import { publint } from "publint";
import { expect, test } from "vitest";
import { manifestFields } from "../../src/build/entries.mjs";
import { run, startServer } from "../support/command.ts";
import { CHECKOUT, writeFiles } from "../support/samples.ts";
import { inNode, paths, project, tarball } from "./installed.ts";
import { expectBoxes, expectCommandToWork } from "./support.ts";

const installed = join(project, "node_modules/scanlight");
const read = (path) => readFileSync(join(installed, path), "utf8");

test("the command works", () => expectCommandToWork(project));

test("the library works, on two threads", () => expectBoxes(inNode));

test("`view` finds the viewer", async ({ onTestFinished }) => {
  const { url, stop } = await startServer(
    [join(project, "node_modules/.bin/scanlight"), "view", "--port", "0"],
    project,
  );
  onTestFinished(stop);
  expect(await (await fetch(url)).text()).toBe(read("dist/site/index.html"));
  const bunny = await (await fetch(new URL("assets/bunny-data.js", url))).text();
  expect(bunny).toBe(readFileSync(join(CHECKOUT, "dist/site/assets/bunny-data.js"), "utf8"));
});

test("publint has nothing to say", async () => {
  const bytes = Uint8Array.from(readFileSync(tarball));
  expect((await publint({ pack: { tarball: bytes.buffer }, strict: true })).messages).toEqual([]);
});

test("the tarball holds only what is built, with credit for what is bundled", () => {
  expect(
    paths.filter(
      (path) => !/^(dist\/(node|cli|cjs|browser|workerd|types|site)\/[^.]|package.json|README.md|LICENSE)/.test(path),
    ),
  ).toEqual([]);
  for (const part of ["node", "cli", "cjs", "browser", "workerd", "site"]) {
    for (const name of ["gl-matrix", "teapot", "bunny", "Draco", "libwebp", "Independent JPEG Group"]) {
      expect(read(`dist/${part}/THIRD-PARTY.md`), part).toContain(name);
    }
  }
});

test("no file holds the bunny, which is not under our licence", () => {
  const [x, y] = bunny.positions[0].map((value) => String(value).split(".")[1]);
  expect(paths.filter((path) => read(path).includes(x) && read(path).includes(y))).toEqual([]);
});

test("the credits name the versions that are inside the image decoders", () => {
  const ofPackage = (path) => readFileSync(join(CHECKOUT, "node_modules", path), "latin1");
  // Only the build with the encoder spells out its version. Both come from one source, and have one copyright line.
  const turbo = ofPackage("@cornerstonejs/codec-libjpeg-turbo-8bit/dist/libjpegturbowasm.wasm");
  const copyright = /Copyright \(C\) [\d-]+ The libjpeg-turbo Project/.exec(turbo)[0];
  expect(read("dist/workerd/libjpegturbowasm_decode.wasm")).toContain(copyright);
  const webp = JSON.parse(ofPackage("icodec/versions.json")).find(({ name }) => name === "libwebp").version;
  const credits = read("dist/node/THIRD-PARTY.md");
  expect(credits).toContain(`## libjpeg-turbo ${/libjpeg-turbo version (\S+)/.exec(turbo)[1]}\n`);
  expect(credits).toContain(`## libwebp ${webp.slice(1)}\n`);
});

test("package.json follows the list of entry points", () => {
  expect(JSON.parse(read("package.json"))).toMatchObject(manifestFields());
});

test("Are the Types Wrong finds nothing", async () => {
  const attw = join(CHECKOUT, "node_modules/@arethetypeswrong/cli/dist/index.js");
  const result = await run(process.execPath, [attw, tarball, "--no-definitely-typed"]);
  expect(result).toMatchObject({ stdout: expect.stringContaining("No problems found"), status: 0 });
});

test("every dependency is used, and none is native or runs a script when installed", () => {
  const code = paths.filter((path) => /^dist\/(node|types)\/.*\.[jt]s$/.test(path)).map(read);
  for (const name of Object.keys(JSON.parse(read("package.json")).dependencies)) {
    expect(
      code.some((text) => text.includes(`"${name}"`) || text.includes(`"${name}/`)),
      name,
    ).toBe(true);
  }
  const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
  expect(Object.entries(packages).filter(([, facts]) => facts.hasInstallScript || facts.os)).toEqual([]);
  const files = readdirSync(join(project, "node_modules"), { recursive: true });
  expect(files.filter((name) => /\.node$|binding\.gyp$/.test(name))).toEqual([]);
  expect(existsSync(join(project, "node_modules/vite"))).toBe(false);
});

const FOR_NODE = { lib: ["es2022"], types: ["node"] };

test.each([
  ["commonjs", ["use.ts"], { module: "commonjs", ...FOR_NODE }],
  ["node16", ["use.cts", "use.mts"], { module: "node16", ...FOR_NODE }],
  ["nodenext", ["use.cts", "use.mts"], { module: "nodenext", ...FOR_NODE }],
  ["bundler", ["use.ts"], { module: "esnext", moduleResolution: "bundler", lib: ["es2022", "dom"], types: [] }],
])("the types work under %s", async (name, files, options) => {
  const typeRoots = [join(CHECKOUT, "node_modules/@types")];
  const compilerOptions = { strict: true, noEmit: true, target: "es2022", typeRoots, ...options };
  const code = `import { createRenderer, encodePng, loadScene, type Scene } from "scanlight";
    export async function draw(): Promise<Uint8Array> {
      const scene: Scene = await loadScene({ version: 1, objects: [{ mesh: { shape: "teapot" } }] });
      scene.camera.eye = [0, 2, 6];
      // @ts-expect-error
      scene.camera.eye = "above";
      // @ts-expect-error
      await createRenderer({ width: 1, height: 1, samples: 2 });
      const renderer = await createRenderer({ width: 1, height: 1 });
      return encodePng(await renderer.render(scene));
    }`;
  writeFiles(project, {
    [`${name}.json`]: JSON.stringify({ compilerOptions, files }),
    ...Object.fromEntries(files.map((file) => [file, code])),
  });
  const tsc = join(CHECKOUT, "node_modules/typescript/bin/tsc");
  expect(await run(process.execPath, [tsc, "-p", `${name}.json`], { cwd: project })).toMatchObject({
    stdout: "",
    status: 0,
  });
});
