// A point is in shadow if the light's own depth buffer holds something nearer to the light.
import type { mat4 } from "gl-matrix";
import { SHADOW_RADIUS } from "../frame/constants.ts";
import { clamp, type Vec3 } from "../shading/vector.ts";

export interface ShadowMap {
  size: number;
  depths: Float32Array;
  mapFromCamera: mat4;
}

/** The share of the light that reaches a camera-space point. Averaging the tests of nearby texels softens the edge. */
export function lightVisibility({ size, depths, mapFromCamera: m }: ShadowMap, p: Vec3): number {
  const last = size - 1 - SHADOW_RADIUS;
  const x = clamp(m[0] * p[0] + m[4] * p[1] + m[8] * p[2] + m[12], SHADOW_RADIUS, last);
  const y = clamp(m[1] * p[0] + m[5] * p[1] + m[9] * p[2] + m[13], SHADOW_RADIUS, last);
  const depth = Math.min(m[2] * p[0] + m[6] * p[1] + m[10] * p[2] + m[14], 1);
  let blocked = 0;
  for (let row = Math.floor(y) - SHADOW_RADIUS + 1; row <= y + SHADOW_RADIUS; row++) {
    for (let column = Math.floor(x) - SHADOW_RADIUS + 1; column <= x + SHADOW_RADIUS; column++) {
      if (depths[row * size + column] >= depth) continue;
      blocked += (SHADOW_RADIUS - Math.abs(column - x)) * (SHADOW_RADIUS - Math.abs(row - y));
    }
  }
  // The tent's weights sum to the radius squared along each axis.
  return 1 - blocked / SHADOW_RADIUS ** 4;
}
