import { expect, test } from "vitest";
import { near } from "../../support/expect.ts";
import { build, png } from "./build.ts";

/** Two squares side by side that face +z, and share the two vertices between them. */
const POSITIONS = [0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 1, 1, 0, 2, 1, 0];
const INDICES = Uint8Array.of(0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4);
const UPRIGHT = [0, 1, 1, 1, 2, 1, 0, 0, 1, 0, 2, 0];
const MIRRORED = [0, 1, 1, 1, 0, 1, 0, 0, 1, 0, 0, 0];

async function load(uvs, material, hasNormals = true) {
  const { objects } = await build((file) => {
    const attributes = {
      POSITION: file.accessor("VEC3", POSITIONS),
      NORMAL: hasNormals ? file.accessor("VEC3", Array(6).fill([0, 0, 1]).flat()) : undefined,
      TEXCOORD_0: file.accessor("VEC2", uvs),
    };
    const targets = [{ POSITION: file.accessor("VEC3", POSITIONS) }];
    const map = file.texture(png([128, 128, 255, 255]));
    const mesh = file.mesh({
      attributes,
      targets,
      indices: file.accessor("SCALAR", INDICES),
      material: file.add("materials", material(map)),
    });
    file.node({ mesh, weights: [1] });
  }).load();
  return objects[0].mesh;
}

const byCorner = ({ indices }, values, size) =>
  [...indices].flatMap((vertex) => [...values.subarray(size * vertex, size * vertex + size)]);
const times = (count, tangent) => Array(count).fill(tangent).flat();

test.each([true, false])(
  "a mirrored seam is split, with all that its vertices have (normals: %s)",
  async (hasNormals) => {
    const mesh = await load(MIRRORED, (normalTexture) => ({ normalTexture }), hasNormals);
    expect(byCorner(mesh, mesh.tangents, 4)).toEqual(near([...times(6, [1, 0, 0, 1]), ...times(6, [-1, 0, 0, -1])]));
    expect(mesh.positions).toHaveLength(3 * 8);
    expect(byCorner(mesh, mesh.positions, 3)).toEqual(
      byCorner(
        { indices: INDICES },
        Float32Array.from(POSITIONS, (k) => 2 * k),
        3,
      ),
    );
  },
);

test.each([
  [{ scale: [1, -1] }, [1, 0, 0, -1]],
  [{ scale: [-3, 1], offset: [5, 5] }, [-1, 0, 0, -1]],
  [{ rotation: Math.PI / 2 }, [0, -1, 0, 1]],
])("tangents follow the texture transform %j", async (transform, tangent) => {
  const mesh = await load(UPRIGHT, (map) => ({
    normalTexture: { ...map, extensions: { KHR_texture_transform: transform } },
  }));
  expect([...mesh.tangents]).toEqual(near(times(6, tangent)));
});

test("a clear coat's normal map and anisotropy need tangents too, and other materials none", async () => {
  const coated = await load(UPRIGHT, (map) => ({
    extensions: { KHR_materials_clearcoat: { clearcoatNormalTexture: map } },
  }));
  const brushed = await load(UPRIGHT, () => ({ extensions: { KHR_materials_anisotropy: { anisotropyStrength: 1 } } }));
  for (const { tangents } of [coated, brushed]) expect([...tangents]).toEqual(near(times(6, [1, 0, 0, 1])));
  expect((await load(UPRIGHT, (emissiveTexture) => ({ emissiveTexture }))).tangents).toBeUndefined();
});
