// Clipping planes cut fragments away, as a mask does. An object that lies wholly on one side is spared that.
import { roughBounds } from "../scene/bounds.ts";
import type { ClippingPlane } from "../scene/effects.ts";
import type { Draw } from "./types.ts";

/** Planes in the object's own space. A point is cut away if it is outside every plane of some group. */
export type Clipping = number[][][];

/** Drops the draws that are cut away whole, and gives their planes to those that are cut through. */
export function clipped(draws: Draw[], scenePlanes: ClippingPlane[] = []): Draw[] {
  if (scenePlanes.length === 0 && !draws.some(({ material }) => material.clippingPlanes)) return draws;
  return draws.flatMap((draw) => {
    const { material, worldFromObject: m } = draw;
    const { min, max } = roughBounds(draw.mesh);
    const inObject = (p: ClippingPlane): number[] =>
      [0, 4, 8, 12].map((at) => p[0] * m[at] + p[1] * m[at + 1] + p[2] * m[at + 2] + p[3] * m[at + 3]);
    const overBox = (p: number[], pick: (...values: number[]) => number): number =>
      min.reduce((sum, low, k) => sum + pick(p[k] * low, p[k] * max[k]), p[3]);
    const own = material.clippingPlanes ?? [];
    const alone = material.clipIntersection ? scenePlanes : [...scenePlanes, ...own];
    const clipping = [...alone.map((plane) => [plane]), material.clipIntersection ? own : []]
      .map((group) => group.map(inObject))
      .filter((group) => group.length > 0 && group.every((plane) => overBox(plane, Math.min) < 0));
    if (clipping.some((group) => group.every((plane) => overBox(plane, Math.max) < 0))) return [];
    if (clipping.length === 0) return draw;
    const masked = material.alpha === "opaque" && { alpha: "mask" as const, alphaCutoff: -Infinity };
    return { ...draw, clipping, material: masked ? { ...material, ...masked } : material };
  });
}
