// The normal that a point is lit with: bent by a normal map, and turned over on the back.
import type { Context, Fragment, SurfacePoint } from "./types.ts";
import { add, cross, dot, length, normalize, scale, subtract, type Triple, type Vec3 } from "./vector.ts";

/** Of unit length. */
export function facingNormal({ normal }: SurfacePoint, turnedOver: boolean): Vec3 {
  return scale(normal, (turnedOver ? -1 : 1) / length(normal));
}

/** Takes a direction from the frame of tangent, bitangent and normal to camera space. */
export function fromTangentSpace(direction: Triple, fragment: Fragment): Vec3 {
  const normal = normalize(fragment.normal);
  // Mixing the vertices' tangents tilts them out of the surface, so they are put back first (Gram and Schmidt).
  const tangent = normalize(subtract(fragment.tangent, scale(normal, dot(fragment.tangent, normal))));
  const bitangent = scale(cross(normal, tangent), fragment.tangent[3] < 0 ? -1 : 1);
  return add(add(scale(tangent, direction[0]), scale(bitangent, direction[1])), scale(normal, direction[2]));
}

/** A normal map holds a direction in tangent space, with -1 to 1 stored as 0 to 1. */
export function mappedNormal(texel: Triple, strength: number, { material, fragment }: Context): Vec3 {
  // In a stretched frame, the shorter of the tangent and the bitangent counts for less.
  const stretch = material.stretchedTangents ? Math.abs(fragment.tangent[3]) : 1;
  const [along, across] = [strength / Math.max(1, stretch), strength * Math.min(1, stretch)];
  const normal = fromTangentSpace(
    [(2 * texel[0] - 1) * along, (2 * texel[1] - 1) * across, 2 * texel[2] - 1],
    fragment,
  );
  return facingNormal({ position: fragment.position, normal }, fragment.turnedOver);
}

export function shadingNormal(context: Context): Vec3 {
  const { material, fragment } = context;
  if (!material.normalTexture) return facingNormal(fragment, fragment.turnedOver);
  return mappedNormal(fragment.texel("normalTexture"), material.normalScale, context);
}
