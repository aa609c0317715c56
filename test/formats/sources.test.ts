import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadModel } from "../../src/index.ts";
import { refusal } from "../support/expect.ts";
import { expectRectangle, fixture, fixtureBytes, loadFixture, loadText, named, TRIANGLE } from "./support.ts";

const GREEN_MTL = "newmtl a\nKd 0 1 0\n";
const objNaming = (library) => `mtllib ${library}\nusemtl a\n${TRIANGLE}`;
const isGreen = (scene) => scene.objects[0].material.color.join() === "0,1,0,1";
const zip = (files, options?) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])), options);

describe("sources", () => {
  const bytes = fixtureBytes("stl/binary.stl");

  test.each([
    ["a file: URL", pathToFileURL(fixture("stl/binary.stl"))],
    ["a data: URL", `data:;base64,${Buffer.from(bytes).toString("base64")}`],
    ["bytes", bytes],
    ["part of a buffer", Uint8Array.of(1, ...bytes, 2).subarray(1, -1)],
    ["an ArrayBuffer", bytes.buffer],
    ["padded bytes", Uint8Array.of(...bytes, 13, 10)],
    ["a Blob", new Blob([bytes])],
    ["a File", new File([bytes], "a.stl")],
    ["files with no telling name", [named("readme", "hello"), named("part", bytes)]],
  ])("%s", async (_, source) => expectRectangle(await loadModel(source)));

  test("a dropped folder", async () => {
    const file = (path, text) => Object.assign(new File([text], path.split("/").pop()), { webkitRelativePath: path });
    const files = [
      file("top/a.mtl", "newmtl a"),
      file("top/m/a.mtl", GREEN_MTL),
      file("top/o/a.obj", objNaming("..\\M\\a.mtl")),
    ];
    expect(isGreen(await loadModel(files))).toBe(true);
  });

  test("a path on the author's machine falls back to the file's name, with a warning", async () => {
    const scene = await loadModel([named("a.obj", objNaming("C:\\work\\a.mtl")), named("parts/a.mtl", GREEN_MTL)]);
    expect(isGreen(scene)).toBe(true);
    expect(scene.warnings).toEqual([expect.stringContaining('"parts/a.mtl" is used in its place')]);
  });

  test("a model that comes without its files says what to do", async () => {
    expect((await loadText("a.obj", objNaming("a.mtl"))).warnings).toEqual([
      expect.stringMatching(/"a.mtl" was not found among the files given; add it/),
    ]);
  });

  test("among several models, entry chooses", async () => {
    const files = [named("b.stl", bytes), named("a.obj", TRIANGLE)];
    expect((await loadModel(files)).warnings).toEqual([expect.stringMatching(/^a.obj: .*first of 2 models; entry/)]);
    expectRectangle(await loadModel(files, { entry: "b.stl" }));
  });

  test.each([
    [42, {}, /^source: must be/],
    [[], {}, /no glTF, .* or STEP model/],
    [fixture("none.obj"), {}, /none.obj: the file was not found/],
    [fixture("obj"), {}, /obj: the file is a folder/],
    [named("a.obj", ""), {}, /^a.obj: the file is empty/],
    [Promise.resolve(bytes), {}, /^source: is a promise; await/],
    [["a.obj", "a.mtl"], {}, /^source: .*pass the model's path alone/],
    ["", {}, /^source: the path is empty/],
    [TRIANGLE, {}, /^source: a string is a path.*TextEncoder/],
    [named("a.doc", "Dear all"), {}, /^a.doc: this is not a glTF/],
    [named("a.obj", "Kaydara FBX Binary"), {}, /^a.obj: this is in the FBX format; export it as glTF/],
    [named("upload", "Kaydara FBX Binary"), {}, /^upload: this is in the FBX/],
    [named("a.SLDPRT", "?"), {}, /^a.SLDPRT: this is in the SolidWorks format/],
    [named("a.usdz", zipSync({ "scene.usdc": new Uint8Array(1) })), {}, /"a.usdz" is in the USD format/],
    [named("a.zip", zipSync({ "source/b.fbx": new Uint8Array(1) })), {}, /in a.zip: "b.fbx" is in the FBX format/],
    [named("a.stl", [0x1f, 0x8b, 8, 0]), {}, /^a.stl: this is an archive/],
    [named("a.glb", [0xff, 0xd8, 0xff, 0xe0]), {}, /^a.glb: this is an image/],
    [named("a.glb", '<?xml version="1.0"?><Error/>'), {}, /^a.glb: this is XML/],
    [named("a.mtl", "newmtl a"), {}, /^a.mtl: this is a material library; open the OBJ/],
    [named("a.stl", "\n<!DOCTYPE html>"), {}, /^a.stl: this is a web page/],
    [named("a.glb", "version https://git-lfs.github.com/spec/v1"), {}, /Git LFS pointer/],
    [named("a.json", '{"version":1,"objects":[]}'), {}, /scene document/],
    [
      named("a.ply", "ply\nformat ascii 1.0\nelement face 9\nend_header\n"),
      {},
      /^a.ply, line 3: "face" elements have no/,
    ],
    [bytes, { up: "w" }, /^up: must be/],
    [bytes, { allowNetwork: "no" }, /^allowNetwork: must be/],
    [bytes, { alowNetwork: true }, /^alowNetwork: unknown option/],
    [bytes, { limits: null }, /^limits: must be an object/],
    [bytes, { signal: {} }, /^signal: must be an AbortSignal/],
    [bytes, { limits: { fileBytes: 100 } }, /limits.fileBytes/],
    [fixture("stl/binary.stl"), { limits: { fileBytes: 100 } }, /limits.fileBytes/],
    [fixture("obj/materials.obj"), { limits: { texturePixels: 1 } }, /limits.texturePixels/],
    [fixture("obj/materials.obj"), { limits: { objects: 2 } }, /limits.objects/],
    ...["obj/rectangle.obj", "stl/text.stl", "stl/binary.stl", "ply/text.ply"].map((path) => [
      fixture(path),
      { limits: { primitives: 1 } },
      /limits.primitives/,
    ]),
  ])("is refused (%#)", async (source, options, message) => {
    expect(await refusal(loadModel(source, options))).toMatch(message);
  });

  test("progress rises to 1, and a signal or a callback can stop the load", async () => {
    const text = TRIANGLE.repeat(100_000);
    const fractions = [];
    await loadText("a.obj", text, {
      onProgress: ({ stage, fraction }) => stage === "parse" && fractions.push(fraction),
    });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions.length > 5, fractions.at(-1)]).toEqual([true, 1]);

    const reason = new RangeError("enough");
    const stopper = new AbortController();
    const halfway = (act) => ({ signal: stopper.signal, onProgress: ({ fraction }) => fraction > 0.3 && act() });
    const fail = () => {
      throw reason;
    };
    await expect(loadText("a.obj", text, halfway(fail))).rejects.toBe(reason);
    await expect(
      loadText(
        "a.obj",
        text,
        halfway(() => stopper.abort(reason)),
      ),
    ).rejects.toBe(reason);
  });
});

describe("zips", () => {
  const files = { "__MACOSX/._a.obj": "\0", "m/a.obj": objNaming("a.mtl"), "m/a.mtl": GREEN_MTL };

  test.each([0, 9])("at level %d", async (level) => {
    const scene = await loadModel(zip(files, { level }));
    expect([isGreen(scene), scene.warnings]).toEqual([true, []]);
  });

  test("with Zip64 records, as Info-ZIP writes them", async () => expectRectangle(await loadFixture("zip64.zip")));

  test("among other files", async () => {
    expect(isGreen(await loadModel([named("a.zip", zip(files)), named("notes.txt", "hello")]))).toBe(true);
  });

  test("one changed byte fails the checksum", async () => {
    const bytes = Buffer.from(zip(files, { level: 0 }));
    bytes.write("7", bytes.indexOf("v 1 0 0") + 2);
    expect(await refusal(loadText("a.zip", bytes))).toMatch(/^a.zip, byte \d+: "m\/a.obj" is damaged/);
  });

  test("a bomb is refused whether it states its size or lies", async () => {
    const bomb = Buffer.from(zip({ "a.obj": Buffer.alloc(1 << 22, "#") }));
    expect(await refusal(loadModel(bomb, { limits: { unpackedBytes: 1 << 20 } }))).toContain("limits.unpackedBytes");
    bomb.writeUInt32LE(100, bomb.lastIndexOf("PK\x01\x02") + 24);
    expect(await refusal(loadModel(bomb))).toContain("is damaged");
  });

  test("names in the code page of a Windows zip", async () => {
    const bytes = Buffer.from(zip({ "a.obj": objNaming("Würfel.mtl"), "W_rfel.mtl": GREEN_MTL }));
    bytes[bytes.lastIndexOf("_rfel")] = 0x81;
    expect(isGreen(await loadModel(bytes))).toBe(true);
  });

  test("cut short", async () => {
    expect(await refusal(loadText("a.zip", zip(files).subarray(0, -30)))).toMatch(/^a.zip, byte \d+: .*cut short/);
  });
});

describe("on a disk", () => {
  const top = mkdtempSync(join(tmpdir(), "scanlight-"));
  afterAll(() => rmSync(top, { recursive: true }));
  function write(path, text) {
    mkdirSync(dirname(join(top, path)), { recursive: true });
    writeFileSync(join(top, path), text);
    return join(top, path);
  }
  const outside = write("model-extras/outside.mtl", GREEN_MTL);
  const load = (library, options?) => loadModel(write("model/a.obj", objNaming(library)), options);
  write("model/100%41.mtl", GREEN_MTL);
  write("model/sub/b c.mtl", GREEN_MTL);
  symlinkSync(dirname(outside), join(top, "model/link"), "junction");

  test.each([
    "../model-extras/outside.mtl",
    "..%2Fmodel-extras%2Foutside.mtl",
    outside,
    pathToFileURL(outside).href,
    "link/outside.mtl",
    "LINK/Outside.mtl",
  ])("a library outside the folder needs root (%#)", async (reference) => {
    const scene = await load(reference);
    expect([isGreen(scene), scene.warnings]).toEqual([
      false,
      [expect.stringMatching(/outside the model's folder; set root/)],
    ]);
    expect(isGreen(await load(reference, { root: top }))).toBe(true);
  });

  test.each(["100%41.mtl", "sub/b%20c.mtl", "../model/sub/b c.mtl"])("%s is inside", async (reference) => {
    expect(isGreen(await load(reference))).toBe(true);
  });

  test.each([
    ["Цвет", "d6e2e5f2"],
    ["颜色", "d1d5c9ab"],
    ["表", "955c"],
  ])("%s is found from its legacy code page", async (name, hex) => {
    const legacy = Buffer.from(hex, "hex").toString("latin1");
    write(`model/${name}.mtl`, Buffer.from(`newmtl ${legacy}\nKd 0 1 0`, "latin1"));
    const obj = Buffer.from(`mtllib ${legacy}.mtl\nusemtl ${legacy}\n${TRIANGLE}`, "latin1");
    const scene = await loadModel(write("model/a.obj", obj));
    expect([isGreen(scene), scene.warnings]).toEqual([true, []]);
  });

  test("only regular files are read", async () => {
    expect((await load("sub")).warnings).toEqual([expect.stringContaining('"sub" is a folder')]);
  });

  test("bytes have no folder until root gives them one", async () => {
    expect(isGreen(await loadText("a.obj", objNaming(outside)))).toBe(false);
    expect(isGreen(await loadText("a.obj", objNaming("outside.mtl"), { root: dirname(outside) }))).toBe(true);
  });

  test("onFile names each file once", async () => {
    const files = [];
    await loadFixture("obj/materials.obj", { onFile: (path, bytes) => files.push([path, bytes.length]) });
    const paths = ["materials.obj", "my materials.mtl", "maps/Red over blue.png", "maps/left-clear.png"].map((name) =>
      fixture(`obj/${name}`),
    );
    expect(files).toEqual(paths.map((path) => [path, readFileSync(path).length]));
  });
});

describe("on a server", () => {
  const pages = { "/m/a.obj": objNaming("a b.mtl"), "/m/a%20b.mtl": GREEN_MTL };
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    response.writeHead(pages[url] ? 200 : 404).end(pages[url]);
  });
  let origin = "";
  beforeAll(async () => {
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => server.close());

  test("what a model names is fetched only with allowNetwork", async () => {
    const local = named("a.obj", objNaming(`${origin}/m/a%20b.mtl`));
    for (const source of [`${origin}/m/a.obj`, local]) {
      expect((await loadModel(source)).warnings).toEqual([expect.stringContaining("allowNetwork")]);
    }
    expect(requests).toEqual(["/m/a.obj"]);
    for (const source of [new URL("/m/a.obj", origin), local]) {
      expect(isGreen(await loadModel(source, { allowNetwork: true }))).toBe(true);
    }
  });

  test("a missing or oversized download is refused", async () => {
    expect(await refusal(loadModel(`${origin}/none.obj`))).toBe("none.obj: the file could not be fetched (HTTP 404)");
    expect(await refusal(loadModel(`${origin}/m/a.obj`, { limits: { fileBytes: 10 } }))).toContain("limits.fileBytes");
  });
});
