import { describe, expect, test } from "vitest";
import { loadModel, measureScene } from "../../../src/index.ts";
import { refusal } from "../../support/expect.ts";
import { arm, build, dracoRectangle, meshoptRectangle } from "./build.ts";

const zeros = (file, count) => file.add("accessors", { type: "VEC3", componentType: 5126, count });

function instanced(file, TRANSLATION) {
  file.use("EXT_mesh_gpu_instancing");
  file.node({ mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION } } } });
}

function sparse(file, index, count) {
  const indices = { bufferView: file.view(Uint8Array.of(index)), componentType: 5121 };
  file.json.accessors[0].sparse = { count, indices, values: { bufferView: 0 } };
}

// Each case spoils a file that holds one triangle.
test.each([
  ['asset.version: "1.0" is not supported', (file) => Object.assign(file.json.asset, { version: "1.0" })],
  [
    'extensionsRequired: the file needs "EXT_texture_avif"',
    (file) => file.add("extensionsRequired", "EXT_texture_avif"),
  ],
  ["nodes[0].mesh: 1 is out of range", (file) => file.node({ mesh: 1 })],
  ["nodes[0].scale[1]: must be a finite number, not null", (file) => file.node({ scale: [1, null, 1] })],
  ["nodes[0].matrix: its last row", (file) => file.node({ matrix: [1, 0, 0, 5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] })],
  ["nodes[0]: is its own ancestor; the nodes form a cycle", (file) => file.node({ children: [0] })],
  ["nodes[1]: is its own ancestor", (file) => [[], [0, 2], [1]].map((children) => file.node({ children }))],
  [
    "nodes[2]: is a child of both nodes[0] and nodes[1]",
    (file) => [[2], [2], []].map((children) => file.node({ children })),
  ],
  [
    "nodes[1]: its transform comes to a NaN or infinite",
    (file) => [[1], []].map((children) => file.node({ children, scale: [1e200, 1, 1] })),
  ],
  [
    "raise limits.nesting",
    (file) => Array.from({ length: 1002 }, (_, at) => file.node({ children: at ? [at - 1] : [] })),
  ],
  [
    "bufferViews[0]: ends at byte 40, but buffers[0] has only 36",
    (file) => Object.assign(file.json.bufferViews[0], { byteOffset: 4 }),
  ],
  [
    "accessors[0]: its 4000000000 elements end at byte",
    (file) => Object.assign(file.json.accessors[0], { count: 4e9 }),
  ],
  [
    "accessors[0]: its elements of 12 bytes are only 4 bytes apart",
    (file) => Object.assign(file.json.bufferViews[0], { byteStride: 4 }),
  ],
  ["accessors[1]: 48000", (file) => zeros(file, 4e9)],
  ["accessors[0].sparse.indices: 3 is out of range", (file) => sparse(file, 3, 1)],
  ["accessors[0].sparse.count: 4000000000 is more", (file) => sparse(file, 0, 4e9)],
  [
    "meshes[1].primitives[0].indices[2]: 3 is out of range",
    (file) => file.mesh({ indices: file.accessor("SCALAR", Uint8Array.of(0, 1, 3)) }),
  ],
  ["meshes[1].primitives[0].indices: its accessor must hold unsigned", (file) => file.mesh({ indices: 0 })],
  [
    "attributes.NORMAL: has 2 elements, but POSITION has 3",
    (file) => file.mesh({ attributes: { NORMAL: zeros(file, 2) } }),
  ],
  ["attributes.TEXCOORD_0: must be VEC2, not VEC3", (file) => file.mesh({ attributes: { TEXCOORD_0: 0 } })],
  ["raise limits.objects", (file) => instanced(file, zeros(file, 2e6))],
  ["joint 1 is out of range", (file) => arm(file).json.skins[0].joints.pop()],
  ["skins[0].inverseBindMatrices: must hold a MAT4 for each", (file) => arm(file).json.skins[0].joints.push(0)],
])("refused: %s", async (message, spoil) => {
  const file = build((file) => file.mesh());
  spoil(file);
  const refused = await refusal(file.load());
  expect(refused).toContain(message);
  expect(refused).toMatch(/^model\.glb: /);
});

test("small files cannot multiply past the limits", async () => {
  const instances = build((file) => instanced(file, file.mesh()));
  expect(await refusal(instances.load({ limits: { primitives: 2 } }))).toContain("limits.primitives");
  const overlapping = build((file) => {
    file.accessor("VEC3", new Float32Array(300_000));
    for (let copy = 0; copy < 1000; copy++) file.add("accessors", file.json.accessors[0]);
  });
  expect(await refusal(overlapping.load())).toContain("limits.unpackedBytes");
  const materials = build((file) => Object.assign(file.json, { materials: Array(2000).fill({}) }));
  expect(await refusal(materials.load({ limits: { unpackedBytes: 1e6 } }))).toContain("limits.unpackedBytes");
});

test("damaged containers name the place", async () => {
  const glb = build((file) => file.mesh()).glb();
  expect(await refusal(loadModel(glb.subarray(0, -4)))).toMatch(/the binary chunk: .* cut short/);
  expect(await refusal(loadModel(glb.subarray(0, 40)))).toMatch(/the JSON chunk: .* cut short/);
  expect(await refusal(loadModel(new File(['{"asset":\n{"version": 2,0}}'], "a.gltf")))).toMatch(/^a\.gltf: line 2/);
  const text = build((file) => file.mesh()).text({ uri: "data:;base64,?" });
  expect(await refusal(loadModel(Buffer.from(text)))).toContain("buffers[0]: its data: URL is not valid base64");
});

test("an optional extension and a damaged clip are warnings", async () => {
  const { objects, warnings } = await build((file) => {
    file.use("KHR_materials_sheen\x1b");
    file.animate(file.node({ mesh: file.mesh() }), "scale", [1, 0], [1, 1, 1, 2, 2, 2]);
  }).load();
  expect(objects).toHaveLength(1);
  expect(warnings).toEqual([
    expect.stringContaining('"KHR_materials_sheen\ufffd" is not supported'),
    "model.glb: animations[0].channels[0] is left out: its times are out of order",
  ]);
});

describe("compressed data", () => {
  test("Draco that is damaged or claims too much is refused, and the next file loads", async () => {
    const file = await dracoRectangle("MESH_SEQUENTIAL_ENCODING");
    const sound = file.binary;
    file.binary = Buffer.from(sound).fill(255, 8, 40);
    expect(await refusal(file.load())).toContain("meshes[0].primitives[0]: its Draco data is damaged");

    // After the header come the counts of faces and points, as variable-length numbers: now 2^27 points.
    const claim = Buffer.of(0, 0x80, 0x80, 0x80, 0x40, 1);
    file.binary = Buffer.concat([sound.subarray(0, 11), claim, sound.subarray(20), Buffer.alloc(3)]);
    expect(await refusal(file.load())).toMatch(/primitives\[0\]: .*(claims far more|limits\.unpackedBytes)/);

    file.binary = sound;
    expect(measureScene(await file.load()).area).toBe(6);
    file.json.accessors[0].count = 4e9;
    expect(await refusal(file.load())).toContain("limits.unpackedBytes");
  });

  test.each([
    ["limits.unpackedBytes", { count: 4e9 }],
    ["cannot hold 10000000 elements", { count: 1e7 }],
    ["do not go together", { filter: "QUATERNION" }],
    ["its meshopt data is damaged", { byteOffset: 1 }],
  ])("meshopt: %s", async (message, change) => {
    const file = await meshoptRectangle();
    Object.assign(file.json.bufferViews[0].extensions.EXT_meshopt_compression, change);
    expect(await refusal(file.load())).toContain(message);
    expect(measureScene(await (await meshoptRectangle()).load()).area).toBe(6);
  });
});
