// A scene's own clipping planes cut fragment by fragment, since what they leave of a triangle need not be convex.
import type { Clipping } from "../frame/clipping.ts";
import { dot } from "../shading/vector.ts";
import { weigh, weightsAt } from "./interpolate.ts";
import type { Primitive } from "./primitive.ts";

export function isCutAway(clipping: Clipping, primitive: Primitive, x: number, y: number): boolean {
  const { positions } = primitive.subject.draw.mesh;
  const weights = weightsAt(primitive, x, y);
  const point = [0, 1, 2].map((k) => weigh(positions, 3, k, primitive, weights));
  return clipping.some((group) => group.every((plane) => dot(plane, point) + plane[3] < 0));
}
