import { readFileSync } from "node:fs";
import { join } from "node:path";
import { NodeIO } from "@gltf-transform/core";
import {
  ALL_EXTENSIONS,
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
} from "@gltf-transform/extensions";
import draco from "draco3dgltf";
import { decode } from "fast-png";
import { MeshoptEncoder } from "meshoptimizer";
import { expect } from "vitest";
import { succeed } from "../support/command.ts";
import { boxGltf, CHECKOUT, SAMPLES, writeFiles } from "../support/samples.ts";

/** npm is a batch file on Windows, so it is run by the path that `npm test` gives where there is one. */
export function npm(args, cwd) {
  const script = process.env.npm_execpath?.replace("npx-cli", "npm-cli");
  return script ? succeed(process.execPath, [script, ...args], { cwd }) : succeed("npm", args, { cwd });
}

/** The sample box once for each decoder that loads on demand. */
async function encodedBoxes() {
  await MeshoptEncoder.ready;
  const io = new NodeIO()
    .registerExtensions(ALL_EXTENSIONS)
    .registerDependencies({ "draco3d.encoder": await draco.createEncoderModule(), "meshopt.encoder": MeshoptEncoder });
  function box(extension, image, type) {
    const document = boxGltf();
    if (extension) document.createExtension(extension).setRequired(true);
    const [texture] = document.getRoot().listTextures();
    if (image) texture.setImage(readFileSync(join(CHECKOUT, "test/fixtures/images", image))).setMimeType(type);
    return io.writeBinary(document);
  }
  return {
    "draco.glb": await box(KHRDracoMeshCompression),
    "meshopt.glb": await box(EXTMeshoptCompression),
    "webp.glb": await box(EXTTextureWebP, "lossless.webp", "image/webp"),
    "jpeg.glb": await box(undefined, "baseline.jpg", "image/jpeg"),
  };
}

export const FILES = { ...SAMPLES, ...(await encodedBoxes()) };
export const BOXES = Object.keys(FILES).filter((name) => name !== "scene.json");

export const DRAW = readFileSync(join(CHECKOUT, "test/package/app/draw.js"), "utf8");

/** Makes `folder` someone else's project that has installed `what`. */
export async function install(what, folder) {
  writeFiles(folder, { ...FILES, "package.json": '{ "private": true, "type": "module" }' });
  await npm(["install", "--prefer-offline", "--no-audit", "--no-fund", what], folder);
}

export async function expectCommandToWork(folder) {
  await npm(["exec", "--no", "--", "scanlight", "render", ...BOXES, "-s", "64", "-o", "{name}-{ext}.png"], folder);
  for (const name of BOXES) {
    const { width, data } = decode(readFileSync(join(folder, `${name.replace(".", "-")}.png`)));
    expect([width, data.filter(Boolean).length > 64 * 64 * 0.2], name).toEqual([64, true]);
  }
}

/** Runs the app's own code in Node. It ends only if `dispose` leaves nothing running. */
export async function drawInNode(folder) {
  const script = `${DRAW}
    console.log(JSON.stringify(await drawAll(${JSON.stringify(BOXES)})));`;
  return JSON.parse(await succeed(process.execPath, ["--input-type=module", "-e", script], { cwd: folder }));
}

export function expectBoxes({ backend, threads, fallback, pictures }) {
  expect([backend, threads, fallback, Object.keys(pictures.files)]).toEqual(["simd", 2, undefined, BOXES]);
  for (const [name, { area, warnings, texture }] of Object.entries(pictures.files)) {
    expect([area, warnings, texture !== undefined], name).toEqual([expect.closeTo(28, 1), [], name.endsWith(".glb")]);
  }
}
