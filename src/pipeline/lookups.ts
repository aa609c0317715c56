// What shading reads from pictures that were made before: shadow maps, and pyramids of light.

import { SHADOW_RADIUS } from "../frame/constants.ts";
import { addBilinear } from "../frame/pyramid.ts";
import { tableOf } from "../frame/table.ts";
import type { Pyramid, ShadowMap } from "../frame/types.ts";
import type { Lookups } from "../shading/types.ts";
import { clamp, saturate, type Vec4 } from "../shading/vector.ts";

/** `depthsOf` gives what was drawn into a map. */
export function lookupsOf(depthsOf: (map: ShadowMap) => Float32Array): Lookups {
  function depth(map: ShadowMap, column: number, row: number): number {
    const nearest = (place: number): number => Math.round(clamp(place, 0, map.size - 1));
    return depthsOf(map)[nearest(row) * map.size + nearest(column)];
  }

  /** Averaging the tests of nearby texels softens the edge. */
  function shadow(map: ShadowMap, x: number, y: number, own: number): number {
    const depths = depthsOf(map);
    let blocked = 0;
    for (let row = Math.floor(y) - SHADOW_RADIUS + 1; row <= y + SHADOW_RADIUS; row++) {
      for (let column = Math.floor(x) - SHADOW_RADIUS + 1; column <= x + SHADOW_RADIUS; column++) {
        if (depths[row * map.size + column] >= own) continue;
        blocked += (SHADOW_RADIUS - Math.abs(column - x)) * (SHADOW_RADIUS - Math.abs(row - y));
      }
    }
    // The tent's weights sum to the radius squared along each axis.
    return 1 - blocked / SHADOW_RADIUS ** 4;
  }
  return { depth, shadow, sample, table: (texture, u, v) => sample(tableOf(texture), u, v, 0) };
}

function sample(levels: Pyramid, u: number, v: number, level: number): Vec4 {
  const between = clamp(level, 0, levels.length - 1);
  const sum = new Float32Array(4);
  for (let index = Math.floor(between); index <= Math.ceil(between); index++) {
    addBilinear(sum, 0, levels[index], saturate(u), saturate(v), 1 - Math.abs(between - index));
  }
  return [sum[0], sum[1], sum[2], sum[3]];
}
