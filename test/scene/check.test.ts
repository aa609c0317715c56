import { expect, test } from "vitest";
import { frameClip, poseScene, sweepScene } from "../../src/animation/index.ts";
import { ScanlightError } from "../../src/errors.ts";
import { checkScene } from "../../src/scene/checks/check.ts";
import { EDGES_FIELDS, MATERIAL_FIELDS, TEXTURE_FIELDS } from "../../src/scene/checks/scene-rules.ts";
import { createEdges, createScene, restyleScene } from "../../src/scene/index.ts";
import { object, triangle } from "./objects.ts";

const box = { type: "orthographic", left: -1, right: 1, bottom: -1, top: 1, near: -1, far: 1 };
const image = { width: 2, height: 2, data: new Uint8Array(15), filter: "nearest", wrap: "clamp" };

const dressed = () => ({ texture: { ...image, data: new Uint8Array(16) }, edges: createEdges() });

function changed(path, value) {
  const scene = createScene({ objects: [object(triangle()), object(triangle()), object(triangle(), dressed())] });
  checkScene(scene);
  const keys = path.split(".");
  keys.slice(0, -1).reduce((part, key) => part[key], scene)[keys.at(-1)] = value;
  return scene;
}

test.each([
  ["camera.projection.near", 0, "camera.projection.near: must be a number above 0, not 0"],
  ["camera.projection.near", 1e9, "camera.projection.near: must be less than far"],
  ["camera.projection.fovY", 180, "camera.projection.fovY"],
  ["camera.projection", { ...box, near: 1 }, "camera.projection.near: must differ from far"],
  ["camera.projection", { ...box, right: -1 }, "camera.projection.left: must differ from right"],
  ["camera.projection", { ...box, type: "frustum" }, "camera.projection.near"],
  ["camera.projection", { ...box, type: "oblique", theta: 0, phi: 90 }, "camera.projection.theta"],
  ["camera.projection", { type: "matrix", matrix: Array(16).fill(1) }, "camera.projection.matrix: is singular"],
  [
    "camera",
    { eye: [1, 2, 3], target: [1, 2, 3], up: [0, 1, 0], projection: box },
    "camera.eye: must differ from target",
  ],
  ["camera.eye", [0, Number.NaN, 0], "camera.eye[1]: must be a finite number, not NaN"],
  ["camera.eye", [1e200, 0, 0], "camera: its numbers are too large"],
  ["camera.up", [0, 0, 0], "camera.up"],
  ["viewport", { x: 0, y: 0, width: 0.5, height: 1 }, "viewport.width"],
  ["lights.0.direction", [0, 0, 0], "lights[0].direction"],
  ["objects.0", null, "objects[0]: must be an object"],
  ["objects.1.matrix.5", Infinity, "objects[1].matrix[5]"],
  ["objects.1.matrix", [1], "objects[1].matrix: must be 16 numbers"],
  ["objects.0.mesh", undefined, "objects[0].mesh: is missing"],
  [
    "objects.1.mesh",
    { ...triangle(), indices: Uint32Array.of(0, 1, 3) },
    "objects[1].mesh.indices[2]: 3 is out of range",
  ],
  ["objects.1.mesh", { ...triangle(), uvs: new Float32Array(4) }, "objects[1].mesh.uvs: has 4 numbers"],
  ["objects.1.mesh", { mode: "points", positions: [0, 0, 0] }, "objects[1].mesh.positions: must be a Float32Array"],
  ["objects.1.material", { color: [1, 1, 1, 1] }, "objects[1].material.shading: is missing"],
  ["objects.1.material.color.1", Number.NaN, "objects[1].material.color[1]: must be a finite number"],
  ["objects.1.material.texture", image, "objects[1].material.texture.data: has 15 bytes"],
])("%s changed between frames to %j is refused", (path, value, message) => {
  const scene = changed(path, value);
  expect(() => checkScene(scene)).toThrow(ScanlightError);
  expect(() => checkScene(scene)).toThrow(message);
});

const ODD_VALUES = [
  null,
  "phnog",
  "1",
  true,
  -1,
  0,
  2000,
  Number.NaN,
  Infinity,
  {},
  [1],
  [1, 1, "1"],
  [1, 1, 1, Number.NaN],
];

test.each([
  ["material", MATERIAL_FIELDS],
  ["material.texture", TEXTURE_FIELDS],
  ["material.edges", EDGES_FIELDS],
])("every field of a %s is held to its rule again after a change in place", (part, fields) => {
  for (const [name, rule] of Object.entries(fields)) {
    const faulty = ODD_VALUES.filter((value) => rule(value));
    expect(faulty).not.toEqual([]);
    for (const value of faulty) {
      const scene = changed(`objects.2.${part}.${name}`, value);
      expect(() => checkScene(scene)).toThrow(`objects[2].${part}.${name}${rule(value)}`);
    }
  }
});

test.each([
  ["objects.0.material.color", Float32Array.of(1, 0, 0, 1)],
  ["objects.0.matrix", new Float32Array(16)],
  ["camera.projection", box],
  ["camera", { eye: [0, 5, 0], target: [0, 0, 0], up: [0, 1, 0], projection: box }],
])("%s may be %j", (path, value) => {
  expect(() => checkScene(changed(path, value))).not.toThrow();
});

test.each([[undefined], [{ version: 1, objects: [] }], [Promise.resolve()]])("%j is not a scene", (value) => {
  for (const call of [checkScene, restyleScene, poseScene, sweepScene, frameClip]) {
    expect(() => call(value, {})).toThrow("await loadScene");
  }
});

test("a scene cannot be made without objects", () => {
  expect(() => createScene()).toThrow("objects: is missing");
});
