// three.js tilts a bumpy surface by the change in height from one pixel to the next, so bumps deepen with distance.
// Here the texels that a pixel spans are estimated once for each object.
import { type mat4, vec3 } from "gl-matrix";
import { faceNormal } from "../../frame/attributes.ts";
import { cached } from "../../frame/cache.ts";
import { meshBounds } from "../../scene/bounds.ts";
import type { Mesh, Texture } from "../../scene/types.ts";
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

/** What takes the map's fall over two texels to the fall over one pixel. */
export function bumpStrength(mesh: Mesh, slopes: Texture, world: mat4, { camera, height }: Sight): number {
  const uvs = slopes.uvSet ? mesh.uvs1 : mesh.uvs;
  if (!uvs) return 0;
  const [a, b, c, d] = slopes.transform ?? [1, 0, 0, 1];
  const { min, max } = meshBounds(mesh);
  const middle = vec3.transformMat4([], vec3.lerp([], min, max, 0.5), world);
  const distance = vec3.length(vec3.transformMat4(middle, middle, camera.matrixWorldInverse.elements));
  const projection = camera.projectionMatrix.elements;
  const pixel = (2 * (projection[15] - projection[11] * distance)) / (projection[5] * height);
  const scale =
    Math.hypot(world[0], world[1], world[2], world[4], world[5], world[6], world[8], world[9], world[10]) /
    Math.sqrt(3);
  const texelsPerUnit =
    (uvPerUnit(mesh)(uvs) * Math.sqrt(Math.abs(a * d - b * c) * slopes.width * slopes.height)) / scale;
  const strength = Math.abs(pixel * texelsPerUnit) / 2;
  return Number.isFinite(strength) ? strength : 0;
}
