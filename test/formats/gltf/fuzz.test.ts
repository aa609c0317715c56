// Damages glTF files and images in seeded ways.

import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test, vi } from "vitest";
import { crc32 } from "../../../src/crc32.ts";
import { decodeImage } from "../../../src/formats/images/decode.ts";
import { Load, NO_FOLDER } from "../../../src/formats/input/context.ts";
import { createRenderer, loadModel, poseScene, ScanlightError } from "../../../src/index.ts";
import { isLongRun, sweep } from "../../support/fuzz.ts";
import { arm, dracoRectangle, meshoptRectangle, png } from "./build.ts";

const settings = sweep(300);
const TIME = Math.max(180_000, 500 * settings.numRuns);
const limits = { texturePixels: 1e6, unpackedBytes: 1e7 };
const renderer = await createRenderer({ width: 8, height: 8, threads: 1 });
afterAll(() => renderer.dispose());

function everyFeature() {
  const file = arm();
  const transform = { offset: [0, 1], rotation: 1, scale: [1, 2], texCoord: 0 };
  const map = {
    ...file.texture(png([9, 9, 9, 9]), { wrapS: 33071, minFilter: 9728 }),
    extensions: { KHR_texture_transform: transform },
  };
  const glossy = {
    diffuseTexture: map,
    specularGlossinessTexture: map,
    specularFactor: [1, 1, 1],
    glossinessFactor: 1,
  };
  const material = file.add("materials", {
    pbrMetallicRoughness: { baseColorTexture: map, baseColorFactor: [1, 1, 1, 1], roughnessFactor: 1 },
    normalTexture: { ...map, scale: 1 },
    emissiveFactor: [1, 0, 0],
    alphaMode: "BLEND",
    extensions: {
      KHR_materials_emissive_strength: { emissiveStrength: 2 },
      KHR_materials_pbrSpecularGlossiness: glossy,
      KHR_materials_clearcoat: { clearcoatFactor: 1, clearcoatNormalTexture: map },
      KHR_materials_volume: { thicknessFactor: 1, attenuationDistance: 1, attenuationColor: [1, 1, 1] },
      KHR_materials_anisotropy: { anisotropyStrength: 1, anisotropyRotation: 1 },
    },
  });
  const indices = { bufferView: file.view(Uint8Array.of(1)), byteOffset: 0, componentType: 5121 };
  const POSITION = file.add("accessors", {
    type: "VEC3",
    componentType: 5126,
    count: 3,
    sparse: { count: 1, indices, values: { bufferView: 0 } },
  });
  const mesh = file.mesh({
    material,
    mode: 5,
    attributes: { TEXCOORD_0: file.accessor("VEC2", [0, 0, 1, 0, 0, 1]), COLOR_0: 0 },
    extensions: { KHR_materials_variants: { mappings: [{ material, variants: [0] }] } },
    indices: file.accessor("SCALAR", Uint16Array.of(0, 1, 2)),
    targets: [{ POSITION, COLOR_0: POSITION }],
  });
  const instances = file.node({
    mesh,
    weights: [1],
    extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } },
  });
  const camera = file.add("cameras", {
    type: "perspective",
    perspective: { yfov: 1, znear: 0.1, zfar: 9, aspectRatio: 1 },
  });
  const matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1];
  const lamp = file.node({ camera, matrix, extensions: { KHR_lights_punctual: { light: 0 } } });
  const light = {
    type: "spot",
    color: [1, 1, 1],
    intensity: 9,
    range: 9,
    spot: { innerConeAngle: 0, outerConeAngle: 1 },
  };
  file.json.extensions = {
    KHR_lights_punctual: { lights: [light] },
    KHR_materials_variants: { variants: [{ name: "a" }] },
  };
  file.animate(instances, "weights", [0, 1], [0, 0, 1, 1, 1, 0], "CUBICSPLINE");
  file.animate(lamp, "scale", [0, 1], [1, 1, 1, 2, 2, 2], "STEP");
  file.point("/materials/0/normalTexture/extensions/KHR_texture_transform/rotation", [0, 1], [0, 1]);
  file.point("/extensions/KHR_lights_punctual/lights/0/spot/innerConeAngle", [0, 1], [0, 1]);
  file.point("/cameras/0/perspective/znear", [0, 1], [1, 2]);
  file.point(`/nodes/${lamp}/extensions/KHR_node_visibility/visible`, [0, 1], [0, 1], "STEP");
  file.json.scene = file.add("scenes", { nodes: [1, 2, instances, lamp] });
  file.use(...new Set(file.text().match(/(KHR|EXT)_\w+/g)));
  return file;
}

const models = [
  everyFeature(),
  await dracoRectangle(),
  await dracoRectangle("MESH_SEQUENTIAL_ENCODING"),
  await meshoptRectangle(),
];
const imageNames = readdirSync("test/fixtures/images").filter((name) => !/\.(json|md)$/.test(name));
const imagesOf = (extension) =>
  imageNames.filter((name) => extname(name) === extension).map((name) => readFileSync(`test/fixtures/images/${name}`));

const place = fc.noBias(fc.nat());
const edits = (value) => fc.array(fc.tuple(place, value), { minLength: 1, maxLength: 3 });
/** -1 cuts the file short. */
const byteEdits = edits(fc.integer({ min: -1, max: 255 }));
const ODD_VALUES = [
  undefined,
  null,
  true,
  "",
  "x",
  "__proto__",
  [],
  [0],
  [null],
  {},
  -1,
  0,
  1,
  2,
  3,
  4,
  0.5,
  5121,
  4e9,
  1e300,
  "VEC4",
];

function damageBytes(original, changes) {
  let bytes = Buffer.from(original);
  for (const [at, byte] of changes) {
    if (byte < 0) bytes = bytes.subarray(0, 1 + (at % bytes.length));
    else bytes[at % bytes.length] = byte;
  }
  return bytes;
}

/** Otherwise the checksums would catch nearly all damage to a PNG before the decoder met it. */
function mendChecksums(bytes) {
  for (let at = 8; bytes[1] === 0x50 && at + 12 <= bytes.length; ) {
    const end = at + 8 + bytes.readUint32BE(at);
    if (end + 4 <= bytes.length) bytes.writeUint32BE(crc32(bytes.subarray(at + 4, end)), end);
    at = end + 4;
  }
  return bytes;
}

function slotsOf(value) {
  return typeof value === "object" && value
    ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
    : [];
}

function damageJson(file, changes) {
  const json = JSON.parse(file.text());
  const slots = slotsOf(json);
  for (const [at, value] of changes) {
    const [owner, key] = slots[at % slots.length];
    owner[key] = value;
  }
  return Buffer.from(JSON.stringify(json));
}

/** Gives the scene's warnings. What loads must also draw. */
async function tryModel(bytes) {
  const scene = await loadModel(new File([bytes], "model.gltf"), { limits });
  await renderer.render(scene).catch((error) => expect.fail(`it loaded, but does not draw: ${error}`));
  for (const clip of scene.animations.keys()) await renderer.render(poseScene(scene, clip, 0.7));
  return scene.warnings;
}

async function useImage(bytes) {
  const context = new Load({ limits }).context("model.gltf", NO_FOLDER);
  const { width, height, data } = await decodeImage(bytes, "model.gltf", context);
  expect(data.length).toBe(4 * width * height);
  return context.warnings;
}

const pick = (list) => place.map((at) => list[at % list.length]);
const withBinary = (file, binary) => Object.assign(Object.create(file), { binary });

test("the files are sound to begin with", async () => {
  for (const file of models) expect(await tryModel(file.glb())).toEqual([]);
});

test.each([
  [
    "JSON values",
    fc.tuple(pick([models[0], models[0], ...models]), edits(pick(ODD_VALUES))).map((args) => damageJson(...args)),
    tryModel,
  ],
  ["GLB bytes", fc.tuple(pick(models), byteEdits).map(([file, changes]) => damageBytes(file.glb(), changes)), tryModel],
  [
    "buffers",
    fc
      .tuple(pick(models), byteEdits)
      .map(([file, changes]) => withBinary(file, damageBytes(file.binary, changes)).glb()),
    tryModel,
  ],
  // Each format has runs of its own, or those with few fixtures would hardly be tried.
  ...[...new Set(imageNames.map(extname))].map((extension) => [
    `${extension} images`,
    fc.tuple(pick(imagesOf(extension)), byteEdits).map((args) => mendChecksums(damageBytes(...args))),
    useImage,
  ]),
])(
  "damaged %s load, or are refused by name",
  async (kind, files, use) => {
    const noise = [vi.spyOn(console, "warn"), vi.spyOn(console, "error"), vi.spyOn(console, "log")];
    const outcomes = { loaded: 0, warned: 0, refused: 0 };
    const property = fc.asyncProperty(files, async (bytes) => {
      try {
        outcomes[(await use(bytes)).length > 0 ? "warned" : "loaded"]++;
      } catch (error) {
        // "could not be read" wraps an error that no check foresaw.
        if (!(error instanceof ScanlightError) || /could not be read|Cannot read prop/.test(error.message)) throw error;
        expect(error.message).toMatch(/^model\.gltf: /);
        outcomes.refused++;
      }
    });
    // Each KTX2 file starts a large transcoder anew.
    const numRuns = Math.ceil(settings.numRuns / (kind.includes("ktx2") ? 5 : 1));
    await fc.assert(property, { ...settings, numRuns, endOnFailure: true });
    expect(noise.flatMap(({ mock }) => mock.calls)).toEqual([]);
    expect(outcomes.refused).toBeGreaterThan(0);
    vi.restoreAllMocks();
    if (isLongRun) console.log(kind, outcomes);
  },
  TIME,
);
