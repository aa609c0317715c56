import { createMaterial, createScene, identityMatrix } from "../../src/index.ts";

const BOX_FACES = [0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5];

/** The corners of twelve triangles that face outwards, with no vertex shared, as in an STL file. */
export function boxCorners(min, max) {
  const corner = (bits) => [0, 1, 2].map((k) => (bits & (1 << k) ? max : min)[k]);
  return [0, 4, 8, 12, 16, 20].flatMap((at) => [0, 1, 2, 0, 2, 3].map((k) => corner(BOX_FACES[at + k])));
}

export const solid = (name, corners, more = {}) => ({
  name,
  matrix: identityMatrix(),
  mesh: { mode: "triangles", positions: Float32Array.from(corners.flat()) },
  material: createMaterial(),
  ...more,
});

export const box = (name, min, max, more = {}) => solid(name, boxCorners(min, max), more);
export const sceneOf = (...objects) => createScene({ objects });
