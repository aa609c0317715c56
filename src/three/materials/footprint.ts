// Two things in three.js depend on how much of a surface one pixel spans: bumps deepen with it, and a curved surface
// roughens. three.js measures that at each pixel. Here it is estimated once for each object.
import { type mat4, vec3 } from "gl-matrix";
import { faceNormal } from "../../frame/attributes.ts";
import { cached } from "../../frame/cache.ts";
import { meshBounds } from "../../scene/bounds.ts";
import type { Material, Mesh, Texture } from "../../scene/types.ts";
import type { Sight } from "../scene/objects.ts";

/** How far the texture coordinates go over a unit of the surface, on average. */
const uvPerUnit = cached((mesh: Mesh) =>
  cached((uvs: Float32Array): number => {
    const { positions, indices = new Uint32Array(0) } = mesh;
    const normal = new Float64Array(3);
    let [inMap, onSurface] = [0, 0];
    for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
      const [a, b, c] = indices.subarray(3 * triangle, 3 * triangle + 3).map((vertex) => 2 * vertex);
      faceNormal(normal, positions, indices, triangle);
      onSurface += vec3.length(normal);
      inMap += Math.abs((uvs[b] - uvs[a]) * (uvs[c + 1] - uvs[a + 1]) - (uvs[c] - uvs[a]) * (uvs[b + 1] - uvs[a + 1]));
    }
    return Math.sqrt(inMap / onSurface);
  }),
);

/** The length, in the mesh's own units, that a pixel spans at the mesh's middle. */
function pixelSpan(mesh: Mesh, m: mat4, { camera, height }: Sight): number {
  const [x, y, z] = middleOf(mesh);
  const view = camera.matrixWorldInverse.elements;
  const projection = camera.projectionMatrix.elements;
  let [alongZ, squaredScale] = [view[14], 0];
  for (let k = 0; k < 3; k++) {
    alongZ += view[4 * k + 2] * (m[k] * x + m[4 + k] * y + m[8 + k] * z + m[12 + k]);
    squaredScale += (m[k] ** 2 + m[4 + k] ** 2 + m[8 + k] ** 2) / 3;
  }
  return (
    Math.abs((2 * (projection[11] * alongZ + projection[15])) / (projection[5] * height)) / Math.sqrt(squaredScale)
  );
}

const middleOf = cached((mesh: Mesh) => vec3.lerp([], meshBounds(mesh).min, meshBounds(mesh).max, 0.5));

/** What takes the map's fall over two texels to the fall over one pixel. */
export function bumpStrength(mesh: Mesh, slopes: Texture, world: mat4, sight: Sight): number {
  const uvs = slopes.uvSet ? mesh.uvs1 : mesh.uvs;
  if (!uvs) return 0;
  const [a, b, c, d] = slopes.transform ?? [1, 0, 0, 1];
  const texelsPerUnit = uvPerUnit(mesh)(uvs) * Math.sqrt(Math.abs(a * d - b * c) * slopes.width * slopes.height);
  const strength = (pixelSpan(mesh, world, sight) * texelsPerUnit) / 2;
  return Number.isFinite(strength) ? strength : 0;
}

const SAMPLED_TRIANGLES = 251;

/** How fast the normal turns over a unit of the surface. It is the median by area, so a part that is mostly flat has 0. */
const curvatureOf = cached(({ positions, normals, indices }: Mesh): number => {
  if (!normals || !indices) return 0;
  const count = indices.length / 3;
  const normal = new Float64Array(3);
  const gap = (values: Float32Array, a: number, b: number): number =>
    Math.hypot(values[a] - values[b], values[a + 1] - values[b + 1], values[a + 2] - values[b + 2]);
  const samples = Array.from({ length: Math.min(count, SAMPLED_TRIANGLES) }, (_, k) => {
    const triangle = count > SAMPLED_TRIANGLES ? Math.floor((k * count) / SAMPLED_TRIANGLES) : k;
    const corner = (at: number): number => 3 * indices[3 * triangle + (at % 3)];
    const turns = [0, 1, 2].map(
      (at) => gap(normals, corner(at), corner(at + 1)) / gap(positions, corner(at), corner(at + 1)),
    );
    faceNormal(normal, positions, indices, triangle);
    return { turn: Math.max(...turns) || 0, area: vec3.length(normal) || 0 };
  }).sort((a, b) => a.turn - b.turn);
  let rest = samples.reduce((sum, { area }) => sum + area, 0) / 2;
  for (const { turn, area } of samples) {
    rest -= area;
    if (rest <= 0) return turn;
  }
  return 0;
});

/** In steps of this size, so that objects still share materials, and keep them from frame to frame. */
const ROUGHNESS_STEP = 1 / 128;

const rougher = cached((_material: Material): Material[] => []);

/** Adds to the roughness how far the normal turns over a pixel. */
export function roughened(material: Material, mesh: Mesh, world: mat4, sight: Sight): Material {
  if (material.faceted || material.roughness >= 1) return material;
  const steps = Math.round(Math.min(curvatureOf(mesh) * pixelSpan(mesh, world, sight), 1) / ROUGHNESS_STEP);
  if (!steps) return material;
  const known = rougher(material);
  const more = (roughness = 0): number => Math.min(roughness + steps * ROUGHNESS_STEP, 1);
  known[steps] ??= {
    ...material,
    roughness: more(material.roughness),
    ...(material.clearcoat && { clearcoatRoughness: more(material.clearcoatRoughness) }),
  };
  return known[steps];
}
