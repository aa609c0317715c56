import { mat4 } from "gl-matrix";
import { expect, test } from "vitest";
import { poseScene } from "../../src/index.ts";
import { build } from "../formats/gltf/build.ts";
import { near } from "../support/expect.ts";

test.each([24, 25, 30, 60])("at k / %i seconds, step key k shows", async (rate) => {
  const keys = Array.from({ length: 200 }, (_, key) => key);
  const scene = await build((file) => {
    file.animate(
      file.node({ mesh: file.mesh() }),
      "translation",
      keys.map((key) => key / rate),
      keys.flatMap((key) => [key, 0, 0]),
      "STEP",
    );
  }).load();
  expect(keys.map((key) => poseScene(scene, 0, key / rate).objects[0].matrix[12])).toEqual(keys);
});

test.each([
  [[-1, 1], 1, 1],
  [[1, -1], 0, 1],
  [[-1, 1], 0, -1],
  [[1, -1], 1, -1],
])("with joints scaled by %j, a mesh on joint %i is mirrored as that one is", async (scales, joint, sign) => {
  const { objects } = await build((file) => {
    const attributes = {
      JOINTS_0: file.accessor("VEC4", new Uint8Array(12).fill(joint)),
      WEIGHTS_0: file.accessor("VEC4", Array(12).fill(0.25)),
    };
    const skin = file.add("skins", { joints: scales.map((x) => file.node({ scale: [x, 1, 1] })) });
    file.node({ mesh: file.mesh({ attributes }), skin });
  }).load();
  expect(mat4.determinant(objects[0].matrix)).toBe(sign);
});

test("colours and texture coordinates morph, and colours stay within 0 and 1", async () => {
  const scene = await build((file) => {
    const arrays = (color, uv) => ({
      COLOR_0: file.accessor("VEC3", Array(3).fill(color).flat()),
      TEXCOORD_0: file.accessor("VEC2", Array(3).fill(uv).flat()),
    });
    const mesh = file.mesh({ attributes: arrays([1, 0, 0], [1, 1]), targets: [arrays([-4, 1, 0], [2, 4])] });
    file.animate(file.node({ mesh }), "weights", [0, 1], [0, 1]);
  }).load();
  const first = ({ objects: [{ mesh }] }) => [...mesh.colors.subarray(0, 4), ...mesh.uvs.subarray(0, 2)];
  expect(first(poseScene(scene, 0, 0.5))).toEqual(near([0, 0.5, 0, 1, 2, 3]));
  expect(first(poseScene(scene, 0, 0))).toEqual([1, 0, 0, 1, 1, 1]);
});
