// Objects that leave no mark on a picture, from any side.
import type { Material, SceneObject, Texture } from "./types.ts";

/** The least alpha that leaves a mark. */
export function faintestShown({ alpha, alphaCutoff }: Material): number {
  return alpha === "opaque" ? -Infinity : alpha === "mask" ? alphaCutoff : 1 / 510;
}

/** Whether a texel of at least this alpha lies in the rectangle that the texture coordinates span. */
function reachesTexel(
  { width, height, data, transform, uvSet }: Texture,
  uvs: Float32Array | undefined,
  least: number,
): boolean {
  const span = [1, 1, 0, 0];
  for (let at = 0; uvs && at < uvs.length; at++) {
    span[at & 1] = Math.min(span[at & 1], uvs[at]);
    span[2 + (at & 1)] = Math.max(span[2 + (at & 1)], uvs[at]);
  }
  const isPlain = uvs && !transform && !uvSet && span.every((end) => end >= 0 && end <= 1);
  const [left, top, right, bottom] = isPlain ? span : [0, 0, 1, 1];
  for (let y = Math.min(Math.floor(top * height), height - 1); y <= Math.min(bottom * height, height - 1); y++) {
    for (let x = Math.min(Math.floor(left * width), width - 1); x <= Math.min(right * width, width - 1); x++) {
      if (data[4 * (y * width + x) + 3] >= 255 * least) return true;
    }
  }
  return false;
}

export function isWhollyClear({ mesh, material }: SceneObject): boolean {
  if (material.alpha === "opaque" || material.shader || material.edges) return false;
  const least = faintestShown(material) / Math.max(material.color[3], 0);
  if (least > 1) return true;
  if (mesh.colors?.every((level, at) => at % 4 < 3 || level < least)) return true;
  return least > 0 && material.texture !== undefined && !reachesTexel(material.texture, mesh.uvs, least);
}
