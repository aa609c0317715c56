// Between distance from the eye and stored depth, through the projection's own matrix.
import type { ReadonlyMat4 } from "gl-matrix";
import { divide } from "../pipeline/divide.ts";
import { toWindow } from "../pipeline/viewport.ts";
import { transformPoint } from "../viewing/project.ts";
import { DEPTH_FORMATS, type DepthFormat } from "./depth-formats.ts";

const ANY_VIEWPORT = { x: 0, y: 0, width: 1, height: 1 };

/** The depth of the point `distance` straight ahead, before any format rounds it. */
export function depthAtDistance(projection: ReadonlyMat4, distance: number): number {
  const [x, y, z, w] = transformPoint(projection, [0, 0, -distance]);
  return toWindow(divide({ x, y, z, w }), ANY_VIEWPORT).z;
}

/** The inverse of `depthAtDistance`: solves z_clip = (2 depth - 1) w for the distance. */
export function distanceAtDepth(m: ReadonlyMat4, depth: number): number {
  const canonical = 2 * depth - 1;
  return (m[14] - canonical * m[15]) / (m[10] - canonical * m[11]);
}

/** How far behind a surface at `distance` another must be to get the format's next depth. Infinite if there is none. */
export function smallestGap(projection: ReadonlyMat4, format: DepthFormat, distance: number): number {
  const depth = Math.min(Math.max(depthAtDistance(projection, distance), 0), 1);
  const step = DEPTH_FORMATS[format].step(depth);
  // Depth is a ratio of linear functions of distance. Solving for the gap directly keeps the digits of a tiny step.
  const w = projection[15] - projection[11] * distance;
  const rate = (projection[11] * projection[14] - projection[10] * projection[15]) / 2;
  return depth + step > 1 ? Infinity : (step * w * w) / (rate + step * w * projection[11]);
}
