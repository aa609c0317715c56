import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as THREE from "three";
import { FBXLoader } from "three/addons/loaders/FBXLoader.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { expect, onTestFinished, test } from "vitest";
import { encodePng } from "../../src/index.ts";
import { enableNodeLoaders } from "../../src/three/index.ts";
import { scratchFolder } from "../support/samples.ts";
import { pixel, setUp } from "./support.ts";

enableNodeLoaders();

const [RED, BLUE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
];
const PNG = Buffer.from(await encodePng({ width: 1, height: 2, color: Uint8ClampedArray.from([...RED, ...BLUE]) }));

/** A square that fills the camera's view, with the picture upright on it. */
function gltf(image) {
  const floats = Float32Array.of(-1, -1, 0, 3, -1, 0, -1, 3, 0, 0, 1, 2, 1, 0, -1);
  const bytes = Buffer.concat([new Uint8Array(floats.buffer), PNG]);
  return JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 }, metallicFactor: 0 } }],
    textures: [{ source: 0 }],
    images: [image],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 3, type: "VEC3", min: [-1, -1, 0], max: [3, 3, 0] },
      { bufferView: 0, byteOffset: 36, componentType: 5126, count: 3, type: "VEC2" },
    ],
    bufferViews: [
      { buffer: 0, byteLength: 60 },
      { buffer: 0, byteOffset: 60, byteLength: PNG.length },
    ],
    buffers: [{ byteLength: bytes.length, uri: `data:application/octet-stream;base64,${bytes.toString("base64")}` }],
  });
}

async function expectUpright(model) {
  const { renderer, camera } = setUp({}, 2);
  model.traverse((object) => {
    if (object.isMesh) object.material = new THREE.MeshBasicMaterial({ map: object.material.map });
  });
  const frame = await renderer.render(model, camera);
  expect([pixel(frame, 0, 0), pixel(frame, 0, 1)]).toEqual([RED, BLUE]);
}

test.each([
  ["beside it", { uri: "a%20picture.png" }],
  ["inside it", { bufferView: 1, mimeType: "image/png" }],
])("a glTF file loads with a picture %s", async (_, image) => {
  const folder = scratchFolder(onTestFinished, { "model.gltf": gltf(image), "a picture.png": PNG });
  for (const name of [join(folder, "model.gltf"), pathToFileURL(join(folder, "model.gltf")).href]) {
    await expectUpright((await new GLTFLoader().loadAsync(name)).scene);
  }
});

test("an FBX file loads with its picture and its camera, and leaves no window behind", async () => {
  const fbx = readFileSync(new URL("../fixtures/three/square.fbx", import.meta.url));
  const folder = scratchFolder(onTestFinished, { "square.fbx": fbx, "picture.png": PNG });
  const manager = new THREE.LoadingManager();
  const loaded = new Promise((resolve) => Object.assign(manager, { onLoad: resolve }));
  const model = await new FBXLoader(manager).loadAsync(join(folder, "square.fbx"));
  await loaded;
  await expectUpright(model);
  expect(model.getObjectByProperty("isCamera", true)).toBeDefined();
  expect("window" in globalThis).toBe(false);
});

test("a file that is missing or is no picture is named", async () => {
  const folder = scratchFolder(onTestFinished, { "words.png": "words" });
  const load = (name) => new THREE.TextureLoader().setPath(`${folder}/`).loadAsync(name);
  await expect(load("gone.png")).rejects.toThrow(/gone\.png: cannot be read/);
  await expect(load("words.png")).rejects.toThrow(/words\.png: not a PNG/);
});
