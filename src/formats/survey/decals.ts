// Finds objects that lie in the surface of another, where rounding alone would decide which one shows.
import { vec3 } from "gl-matrix";
import { meshBounds, primitiveCount } from "../../scene/bounds.ts";
import type { Bounds, SceneObject } from "../../scene/types.ts";
import { areaVector, roughBounds, unitNormal, worldCorners } from "./primitives.ts";

/** Bounds on the work, which keep it to a small share of any load. */
const [MOST_OBJECTS, MOST_DECAL_TRIANGLES, MOST_TRIANGLES_TRIED] = [1000, 5000, 2_000_000];
/** Most objects that are not flat are solids, so those are tried only on small hosts. */
const MOST_TRIED_UNDER_CURVED = 10_000;
const MOST_LAYERS = 4;
/** A few steps of a Float32. */
const ROUNDING = 1e-6;

/** Whether a point lies on a triangle of `host` that faces along `normal`. */
function liesOn(point: vec3, normal: vec3, host: SceneObject): boolean {
  const { mesh, matrix: m } = host;
  const { positions: p, indices } = mesh;
  const { min, max } = meshBounds(mesh);
  // The point's plane, in the mesh's own space.
  const [a, b, c] = [0, 4, 8].map((at) => normal[0] * m[at] + normal[1] * m[at + 1] + normal[2] * m[at + 2]);
  const d = normal[0] * (m[12] - point[0]) + normal[1] * (m[13] - point[1]) + normal[2] * (m[14] - point[2]);
  const slack = ROUNDING * Math.hypot(a, b, c) * Math.max(...max, ...min.map(Math.abs));
  for (let triangle = 0, count = primitiveCount(mesh); triangle < count; triangle++) {
    const at = 3 * (indices ? indices[3 * triangle] : 3 * triangle);
    if (!(Math.abs(a * p[at] + b * p[at + 1] + c * p[at + 2] + d) <= 4 * slack)) continue;
    if (!(vec3.dot(unitNormal(host, triangle), normal) > 0.9999)) continue;
    const corners = worldCorners(host, triangle);
    const whole = vec3.length(areaVector(corners));
    const parts = corners.reduce(
      (sum, corner, k) => sum + vec3.length(areaVector([point, corner, corners[(k + 1) % 3]])),
      0,
    );
    if (parts < 1.001 * whole) return true;
  }
  return false;
}

/** A decal lies wholly on a larger surface, or on one of its own size that comes before it. */
export function markDecals(objects: SceneObject[]): void {
  if (objects.length > MOST_OBJECTS) return;
  const placed = objects
    .map((object) => ({ object, box: roughBounds([object]) }))
    .map((each) => ({ ...each, size: Math.fround(vec3.distance(each.box.min, each.box.max)) }))
    .sort((a, b) => b.size - a.size);
  const holds = ({ min, max }: Bounds, size: number, point: vec3): boolean =>
    min.every((least, k) => point[k] >= least - 8 * ROUNDING * size && point[k] <= max[k] + 8 * ROUNDING * size);
  let tried = 0;
  for (const [index, { object }] of placed.entries()) {
    const count = primitiveCount(object.mesh);
    if (count === 0 || count > MOST_DECAL_TRIANGLES) continue;
    const samples = [0, count >> 1, count - 1];
    const [first, ...others] = samples.map((triangle) => unitNormal(object, triangle));
    const most = others.every((normal) => vec3.dot(normal, first) > 0.9999)
      ? MOST_TRIANGLES_TRIED
      : MOST_TRIED_UNDER_CURVED;
    let layer = 0;
    const isOnHosts = samples.every((triangle) => {
      const middle = worldCorners(object, triangle).reduce(
        (sum, corner) => vec3.scaleAndAdd(sum, sum, corner, 1 / 3),
        [0, 0, 0],
      );
      const host = placed.slice(0, index).findLast(({ object: other, box, size }) => {
        if (tried + primitiveCount(other.mesh) > most || !holds(box, size, middle)) return false;
        tried += 100 + primitiveCount(other.mesh);
        return liesOn(middle, unitNormal(object, triangle), other);
      });
      // Of two opaque copies of one surface, the first shows, as it does everywhere.
      const isCopy = host?.size === placed[index].size && object.material.alpha === "opaque";
      layer = Math.max(layer, 1 + (host?.object.contact?.layer ?? 0));
      return host && !isCopy;
    });
    if (isOnHosts) object.contact = { ...object.contact, layer: Math.min(layer, MOST_LAYERS) };
  }
}
