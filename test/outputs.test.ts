// What a frame gives besides colour and depth, and the camera that OpenCV describes.
import { describe, expect, test } from "vitest";
import { cameraFromOpenCv, createRenderer, explainPixel, loadScene, restyleScene } from "../src/index.ts";
import { BACKENDS } from "./support/drawing.ts";

const outputs = ["object", "primitive", "normal", "distance"];
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const scaled = (x, y, z, [a, b, c] = [0, 0, 0]) => [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, a, b, c, 1];

async function draw(scene, options) {
  await using renderer = await createRenderer({ width: 40, height: 40, ...options });
  const frame = await renderer.render(scene, { outputs });
  const at = (x, y) => {
    const pixel = y * frame.width + x;
    const [object, primitive, distance] = ["object", "primitive", "distance"].map((name) => frame[name][pixel]);
    return { object, primitive, distance, normal: [...frame.normal.subarray(3 * pixel, 3 * pixel + 3)] };
  };
  return { ...frame, at };
}

/** The square z = x / 2, seen from z = 4 with 90 degrees: the ray of the pixel column at u meets it 8 / (2 + u) away. */
const SLOPE = { positions: [-1, -1, -0.5, 1, -1, 0.5, 1, 1, 0.5, -1, 1, -0.5], indices: [0, 1, 2, 0, 2, 3] };
const camera = {
  eye: [0, 0, 4],
  target: [0, 0, 0],
  projection: { type: "perspective", fovY: 90, near: 1e-3, far: 1e4 },
};
const sceneOf = (...objects) => loadScene({ version: 1, camera, objects });
const unit = (vector) => near(vector.map((part) => part / Math.hypot(...vector)));

describe.each(BACKENDS)("%s", (backend) => {
  test.each([1, 4])("gives what geometry says, with %d samples", async (samples) => {
    const away = { mesh: SLOPE, matrix: scaled(1, 1, 1, [99, 0, 0]) };
    const glass = {
      mesh: SLOPE,
      matrix: scaled(1, 1, 1, [0, 0, 1]),
      material: { alpha: "blend", color: [1, 1, 1, 0.5] },
    };
    const { at } = await draw(await sceneOf(away, glass, { mesh: SLOPE }), { backend, samples });
    expect(at(22, 22)).toEqual({
      object: 2,
      primitive: 0,
      normal: unit([-1, 0, 2]),
      distance: expect.closeTo(8 / 2.125, 6),
    });
    expect(at(17, 17)).toMatchObject({ object: 2, primitive: 1, distance: expect.closeTo(8 / 1.875, 6) });
    expect(at(0, 0)).toEqual({ object: -1, primitive: -1, normal: [0, 0, 0], distance: Infinity });
  });

  test.each([
    ["stretched", scaled(2, 1, 1), [-1, 0, 4]],
    ["mirrored", scaled(-1, 1, 1), [1, 0, 2]],
    ["seen from behind", scaled(-1, 1, -1), [-1, 0, 2]],
  ])("a normal is in world space and on the side that shows: %s", async (_, matrix, normal) => {
    const { at } = await draw(await sceneOf({ mesh: SLOPE, matrix, material: { cull: "none" } }), { backend });
    expect(at(21, 21).normal).toEqual(unit(normal));
  });

  test("a ball's normals point away from its centre, and its primitives are those that explainPixel names", async () => {
    const scene = await sceneOf({ mesh: { shape: "sphere", radius: 2, segments: 64 } });
    const { at } = await draw(scene, { backend });
    for (const [x, y] of [
      [20, 20],
      [13, 25],
      [27, 14],
    ]) {
      const { normal, distance, primitive } = at(x, y);
      const point = [((x + 0.5) / 20 - 1) * distance, (1 - (y + 0.5) / 20) * distance, 4 - distance];
      expect(normal).toEqual(
        near(
          point.map((part) => part / 2),
          2,
        ),
      );
      const { fragments } = await explainPixel(scene, { width: 40, height: 40, x, y });
      expect(fragments.find(({ outcome }) => outcome === "visible").primitive).toBe(primitive);
    }
  });

  test("lines and points have numbers and distances, and an edge has its object's number", async () => {
    const points = { mesh: { mode: "points", positions: [9, 9, 9, 1.05, 1.05, 2] }, material: { pointSize: 3 } };
    const scene = restyleScene(await sceneOf({ mesh: SLOPE }, points), { edges: "wireframe", lineWidth: 3 });
    const { at } = await draw(scene, { backend });
    expect(at(30, 9)).toEqual({ object: 1, primitive: 1, normal: [0, 0, 0], distance: expect.closeTo(2, 2) });
    expect(at(20, 19)).toMatchObject({ object: 0, primitive: -1 });
  });
});

test("the back ends agree, on any number of threads", async () => {
  const objects = ["torus", "cone", "cube"].map((shape, k) => ({
    mesh: { shape },
    matrix: scaled(2, 2, 2, [k - 1, 0, 0]),
  }));
  const scene = await sceneOf(...objects);
  const size = { width: 203, height: 150, samples: 4 };
  const [plain, one, three] = await Promise.all(
    [{ backend: "reference" }, { threads: 1 }, { threads: 3 }].map((options) => draw(scene, { ...size, ...options })),
  );
  for (const name of outputs) expect(Buffer.from(three[name].buffer).equals(Buffer.from(one[name].buffer))).toBe(true);
  expect(new Set(one.object)).toEqual(new Set([-1, 0, 1, 2]));
  const differing = one.primitive.filter((primitive, at) => primitive !== plain.primitive[at]);
  expect(differing.length).toBeLessThan(0.005 * one.primitive.length);
});

test("a frame has only what was asked for, and an unknown name is refused", async () => {
  await using renderer = await createRenderer({ width: 4, height: 4 });
  const scene = await sceneOf({ mesh: SLOPE });
  const plain = ["color", "depth", "height", "stats", "width"];
  expect(Object.keys(await renderer.render(scene, { outputs: ["normal"] })).sort()).toEqual(
    [...plain, "normal"].sort(),
  );
  expect(Object.keys(await renderer.render(scene)).sort()).toEqual(plain);
  await expect(renderer.render(scene, { outputs: ["normals"] })).rejects.toThrow(/^outputs\[0\]/);
});

describe("a camera from OpenCV", () => {
  const given = {
    intrinsics: [
      [100, 0, 30],
      [0, 80, 10],
      [0, 0, 1],
    ],
    width: 64,
    height: 48,
    translation: [1, 2, 3],
  };

  test.each([
    ["a vector", [0, Math.PI / 2, 0]],
    ["a matrix", [0, 0, 1, 0, 1, 0, -1, 0, 0]],
  ])("puts a point where projectPoints does, with the rotation as %s", async (_, rotation) => {
    // R X + t = (-0.5 + 1, -1 + 2, 2 + 3), so the pixel is (100 * 0.5 / 5 + 30, 80 * 1 / 5 + 10). The next two points
    // are 0.45 pixels to either side of it, so they would leave it if the centres were half a pixel off.
    for (const off of [0, 0.45, -0.45]) {
      const mesh = { mode: "points", positions: [-2, -1 + (5 * off) / 80, -0.5 + (5 * off) / 100] };
      const scene = { ...(await sceneOf({ mesh })), camera: cameraFromOpenCv({ ...given, rotation }) };
      const { object, at } = await draw(scene, { width: 64, height: 48 });
      expect([object.indexOf(0), object.lastIndexOf(0)]).toEqual([26 * 64 + 40, 26 * 64 + 40]);
      expect(at(40, 26).distance).toBeCloseTo(5, 3);
    }
  });

  test.each([
    [{ intrinsics: [100, 0, 0, 0, 80, 0, 30, 10, 1] }, /^camera.intrinsics.*row by row/],
    [{ rotation: [1, 0, 0, 0, 1, 0, 0, 0, -1] }, /^camera.rotation/],
    [{ translation: [1, 2] }, /^camera.translation/],
    [{ width: undefined }, /^camera.width/],
    [{ distortion: [] }, /^camera.distortion/],
  ])("%j is refused by name", (change, message) => {
    expect(() => cameraFromOpenCv({ ...given, ...change })).toThrow(message);
  });
});
