import { expect, test } from "vitest";
import { createRenderer } from "../../../src/index.ts";
import { build, png } from "./build.ts";

test.each(["reference", "simd"])(
  "%s: a line or a point without normals shows its colour plus its emission",
  async (backend) => {
    const renderer = await createRenderer({ width: 32, height: 32, backend, threads: 1 });
    for (const mode of [0, 3]) {
      const scene = await build((file) => {
        const material = file.add("materials", {
          pbrMetallicRoughness: { baseColorFactor: [0.2, 0, 1, 1] },
          emissiveFactor: [0.4, 1, 0],
          emissiveTexture: file.texture(png([255, 0, 0, 255])),
        });
        const attributes = {
          COLOR_0: file.accessor("VEC3", Array(9).fill(0.2)),
          TEXCOORD_0: file.accessor("VEC2", Array(6).fill(0)),
        };
        file.mesh({ mode, material, attributes });
      }).load();
      const { color, depth } = await renderer.render({ ...scene, encoding: "linear" });
      const at = 4 * depth.findIndex((value) => value < 1);
      expect([...color.subarray(at, at + 3)]).toEqual([112, 0, 51]);
    }
    await renderer.dispose();
  },
);
