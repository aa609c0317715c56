import { vec3 } from "gl-matrix";
import { expect, test } from "vitest";
import { Subject } from "../../src/app/engine/subject.ts";
import { LENSES, lensProjection } from "../../src/app/orbit/lens.ts";
import { applyGesture, orbitFrom, orbitPose } from "../../src/app/orbit/orbit.ts";
import { viewerLink } from "../../src/app/viewer/state.ts";
import {
  cameraMatrix,
  checkCamera,
  createMaterial,
  createScene,
  createShape,
  matrixProduct,
  projectionMatrix,
  scalingMatrix,
  translationMatrix,
} from "../../src/index.ts";

const near = (values, digits = 6) => Array.from(values, (value) => expect.closeTo(value, digits));
const canonical = (point, camera, aspect) =>
  vec3.transformMat4([], point, matrixProduct(projectionMatrix(camera.projection, aspect), cameraMatrix(camera)));
const viewOf = (state, { lens = LENSES.perspective, width = 300, height = 200 } = {}) => ({
  state: { ...viewerLink.initial, ...state },
  ...{ lens, width, height, dark: false, density: 1, samples: 1 },
});
const FOCUS = { distance: 10, halfWidth: 3, halfHeight: 2, nearest: 6, farthest: 15 };
const mesh = await createShape("cube");

function block(scale = 1, centre = [0, 0, 0], options = {}) {
  const matrix = matrixProduct(translationMatrix(centre), scalingMatrix([3 * scale, scale, 2 * scale]));
  const corners = Array.from({ length: 24 }, (_, i) => vec3.transformMat4([], mesh.positions.subarray(3 * i), matrix));
  return { corners, scene: createScene({ objects: [{ mesh, matrix, material: createMaterial() }] }, options) };
}

test.each([...Object.values(LENSES), { perspective: 0.4, oblique: 0 }, { perspective: 0.3, oblique: 0.7 }])(
  "%o keeps sizes at the target, and the near and far planes",
  (lens) => {
    const matrix = projectionMatrix(lensProjection(lens, FOCUS), 1.5);
    expect(vec3.transformMat4([], [3, -1, -10], matrix).slice(0, 2)).toEqual(near([1, -0.5]));
    expect([-6, -15].map((z) => vec3.transformMat4([], [0, 0, z], matrix)[2])).toEqual(near([-1, 1]));
  },
);

test.each(Object.entries(LENSES))("the glide ends on %s without a jump", (type, lens) => {
  const almost = { ...lens, perspective: Math.abs(lens.perspective - 1e-9) };
  const [end, before] = [lens, almost].map((at) => lensProjection(at, FOCUS));
  expect([end.type, before.type]).toEqual([type, "matrix"]);
  const [a, b] = [end, before].map((projection) =>
    vec3.transformMat4([], [1, 2, -7], projectionMatrix(projection, 1.5)),
  );
  expect(a).toEqual(near(b));
});

test.each([
  [1, [0, 0, 0], [0, 1, 0], 300],
  [1e-6, [0, 0, 0], [0, 0, 1], 300],
  [1e5, [0, 0, 0], [1, 0, 0], 300],
  [1, [5e6, 4e5, 300], [0, 0, 1], 100],
])("a block of size %d at %j with up %j turns in full view, %d pixels wide", async (scale, centre, up, width) => {
  const { scene, corners } = block(scale, centre, { up });
  const subject = new Subject(1, scene);
  let largest = 0;
  for (let yaw = -180; yaw < 180; yaw += 10) {
    const { camera } = (await subject.sceneFor(viewOf({ orbit: { ...subject.info.home, yaw } }, { width }))).scene;
    expect(camera.up).toEqual(near(up));
    for (const corner of corners) {
      const [x, y, z] = canonical(corner, camera, width / 200).map(Math.abs);
      expect(Math.max(x, y, z)).toBeLessThan(1);
      largest = Math.max(largest, x, y);
    }
  }
  expect(largest).toBeGreaterThan(0.75);
});

test("the camera stays valid at the ends of every range", async () => {
  const subject = new Subject(1, block().scene);
  for (const lens of [...Object.values(LENSES), { perspective: 0.5, oblique: 0.5 }]) {
    for (const [pitch, zoom, far] of [
      [90, 1000, 0],
      [-90, 0.02, 0],
      [0, 1000, 1000],
      [0, 1000, -1000],
    ]) {
      const { camera } = (
        await subject.sceneFor(viewOf({ orbit: { yaw: 0, pitch, zoom, pan: [0, 0, far] } }, { lens }))
      ).scene;
      expect(() => checkCamera(camera)).not.toThrow();
    }
  }
});

test("a file's camera is used as it is, and the first step of an orbit starts from it", async () => {
  const { scene, corners } = block();
  const camera = {
    eye: [4, 5, 12],
    target: [3.5, 4.5, 11],
    up: [0, 1, 0],
    projection: { type: "perspective", fovY: 40, near: 1, far: 50 },
  };
  const subject = new Subject(1, { ...scene, cameras: [{ name: "Door", camera }] });
  expect((await subject.sceneFor(viewOf({ camera: 0 }))).scene.camera).toEqual(camera);
  const orbiting = (await subject.sceneFor(viewOf({ camera: 0, orbit: subject.info.cameras[0].home }))).scene.camera;
  expect(canonical(corners[0], orbiting, 1.5).slice(0, 2)).toEqual(
    near(canonical(corners[0], camera, 1.5).slice(0, 2)),
  );
});

test("with z up, the front is -y and the eye rises along z", () => {
  const pivot = { target: [1, 2, 3], up: [0, 0, 1], distance: 2, reach: 1 };
  const orbit = { yaw: 0, pitch: 30, zoom: 1, pan: [0, 0, 0] };
  const { eye } = orbitPose(pivot, orbit);
  expect(eye).toEqual(near([1, 2 - Math.sqrt(3), 4]));
  expect(orbitFrom(pivot, eye).pitch).toBeCloseTo(30);
});

test("a pan keeps the point under the hand", async () => {
  const subject = new Subject(1, block().scene);
  const from = { yaw: 50, pitch: 35, zoom: 3, pan: [0, 0, 0] };
  const { target } = (await subject.sceneFor(viewOf({ orbit: from }))).scene.camera;
  const { camera } = (
    await subject.sceneFor(viewOf({ orbit: applyGesture(from, { type: "pan", x: 30 / 200, y: 20 / 200 }) }))
  ).scene;
  expect(canonical(target, camera, 1.5).slice(0, 2)).toEqual(near([30 / 150, -20 / 100]));
});
