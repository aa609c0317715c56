// A scene's own clipping planes cut fragment by fragment, since what they leave of a triangle need not be convex.
import type { Clipping } from "../frame/clipping.ts";
import { dot } from "../shading/vector.ts";
import { atCorners, weigh, weightsAt } from "./interpolate.ts";
import type { Primitive } from "./primitive.ts";
import { vectorOf } from "./vertex.ts";

export function isCutAway(clipping: Clipping, primitive: Primitive, x: number, y: number): boolean {
  const corners = atCorners(primitive, (vertex) => vectorOf(primitive.subject.draw.mesh.positions, vertex));
  const weights = weightsAt(primitive, x, y);
  const point = [0, 1, 2].map((k) => weigh(corners, weights, k));
  return clipping.some((group) => group.every((plane) => dot(plane, point) + plane[3] < 0));
}
