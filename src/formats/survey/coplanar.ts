// Whether triangles of two objects cover one another in one plane.
import { vec3 } from "gl-matrix";
import { meshBounds, primitiveCount } from "../../scene/bounds.ts";
import type { SceneObject } from "../../scene/types.ts";
import { areaVector, unitNormal, worldCorners } from "./primitives.ts";
import { listInPlane } from "./survey.loops.ts";

/** A few steps of a Float32. */
export const ROUNDING = 1e-6;
/** The cosine from which two normals count as one. */
export const PARALLEL = 0.9999;

/** Triangles that lie in one plane, by their corners in world space. */
export interface Patch {
  normal: vec3;
  triangles: vec3[][];
}

const between = (from: vec3, to: vec3): vec3 => vec3.subtract([0, 0, 0], to, from);

/** Up to `most` of an object's triangles, from its first to its last. */
export function samplePatches(object: SceneObject, most: number, slack: number): Patch[] {
  const count = primitiveCount(object.mesh);
  const patches: Patch[] = [];
  for (let sample = 0, last = Math.min(count, most) - 1; sample <= last; sample++) {
    const triangle = Math.round((sample * (count - 1)) / (last || 1));
    const [corners, normal] = [worldCorners(object, triangle), unitNormal(object, triangle)];
    const patch = patches.find(
      (each) =>
        vec3.dot(each.normal, normal) > PARALLEL &&
        Math.abs(vec3.dot(each.normal, between(each.triangles[0][0], corners[0]))) <= slack,
    );
    if (patch) patch.triangles.push(corners);
    else if (vec3.length(normal) > 0) patches.push({ normal, triangles: [corners] });
  }
  return patches;
}

/** Whether `other` reaches past each edge of `triangle`, and by more than neighbours do through rounding. */
function reachesInto(triangle: vec3[], other: vec3[], margin: number): boolean {
  const normal = areaVector(triangle);
  return triangle.every((corner, k) => {
    const inwards = vec3.cross([0, 0, 0], normal, between(corner, triangle[(k + 1) % 3]));
    return other.some((point) => vec3.dot(inwards, between(corner, point)) > margin * vec3.length(inwards));
  });
}

/** 1 if the patch covers a triangle of `host` that faces its way, -1 if one that faces the other way, or else 0. */
export function facingOn({ normal, triangles }: Patch, host: SceneObject, margin: number): number {
  const { mesh, matrix: m } = host;
  const { min, max } = meshBounds(mesh);
  const [[first, second, third]] = triangles;
  const point = [0, 1, 2].map((k) => (first[k] + second[k] + third[k]) / 3);
  // The patch's plane, in the mesh's own space.
  const [a, b, c] = [0, 4, 8].map((at) => normal[0] * m[at] + normal[1] * m[at + 1] + normal[2] * m[at + 2]);
  const d = normal[0] * (m[12] - point[0]) + normal[1] * (m[13] - point[1]) + normal[2] * (m[14] - point[2]);
  const slack = 4 * ROUNDING * Math.hypot(a, b, c) * Math.max(...max, ...min.map(Math.abs));
  const all = triangles.flat();
  const [lows, highs] = [Math.min, Math.max].map((end) => [0, 1, 2].map((k) => end(...all.map((each) => each[k]))));
  const listed = new Int32Array(primitiveCount(mesh));
  const count = listInPlane(listed, mesh.positions, mesh.indices, Float64Array.of(a, b, c, d), slack);
  let found = 0;
  for (const triangle of listed.subarray(0, count)) {
    const corners = worldCorners(host, triangle);
    const isAside = (k: number): boolean =>
      corners.every((each) => each[k] < lows[k] - margin) || corners.every((each) => each[k] > highs[k] + margin);
    if (isAside(0) || isAside(1) || isAside(2)) continue;
    const facing = vec3.dot(unitNormal(host, triangle), normal);
    if (!(Math.abs(facing) > PARALLEL)) continue;
    if (!triangles.some((own) => reachesInto(own, corners, margin) && reachesInto(corners, own, margin))) continue;
    if (facing > 0) return 1;
    found = -1;
  }
  return found;
}
