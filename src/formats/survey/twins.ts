// Finds faces that lie back to back, each with its own look, where rounding alone would decide which one shows.
import { type mat4, vec3 } from "gl-matrix";
import { meshBounds, primitiveCount } from "../../scene/bounds.ts";
import type { SceneObject } from "../../scene/types.ts";
import { samplePrimitives, unitNormal, vertexOf } from "./primitives.ts";
import { findHeights, listEdges } from "./survey.loops.ts";

/** Bounds on the work, which keep it to a small share of any load. */
const [SAMPLES, MOST_TRIANGLES] = [96, 2_000_000];
/** glTF needs next to no parsing, so a search would show in its time much sooner. */
const MOST_PBR_TRIANGLES = 10_000;

/** The smallest objects, as many as there is time for, and any two of one size and one box. */
function worthSearching(objects: SceneObject[]): SceneObject[] {
  const most = objects[0].material.shading === "pbr" ? MOST_PBR_TRIANGLES : MOST_TRIANGLES;
  const sorted = objects.toSorted((a, b) => primitiveCount(a.mesh) - primitiveCount(b.mesh));
  const isAlike = ({ mesh }: SceneObject, other?: SceneObject): boolean =>
    other !== undefined &&
    other.mesh !== mesh &&
    primitiveCount(other.mesh) === primitiveCount(mesh) &&
    vec3.exactEquals(meshBounds(mesh).min, meshBounds(other.mesh).min);
  let total = 0;
  return sorted.filter((object, at) => {
    const sum = total + primitiveCount(object.mesh);
    const fits =
      sum <= most || (sum <= MOST_TRIANGLES && (isAlike(object, sorted[at - 1]) || isAlike(object, sorted[at + 1])));
    if (fits) total = sum;
    return fits;
  });
}

/** A number for each vertex, equal for those at one place. `origin` keeps the digits of a distant model. */
function placeKeys({ mesh: { positions: p }, matrix: m }: SceneObject, origin: mat4): Int32Array {
  const keys = new Int32Array(p.length / 3);
  // Any direction will do that no model is lined up with.
  const [a, b, c] = [0, 4, 8].map((at) => 0.7548776662 * m[at] + 0.569840291 * m[at + 1] + 0.3247179572 * m[at + 2]);
  const d =
    0.7548776662 * (m[12] - origin[12]) + 0.569840291 * (m[13] - origin[13]) + 0.3247179572 * (m[14] - origin[14]);
  findHeights(new Float32Array(keys.buffer), p, Float64Array.of(a, b, c, d));
  return keys;
}

/** Back-to-back faces share edges and have opposite normals, however each was cut into triangles. */
export function markTwins(all: SceneObject[]): void {
  const canDiffer = all.some(
    ({ mesh, material }) => mesh.colors || material.texture || !vec3.exactEquals(material.color, all[0].material.color),
  );
  if (!canDiffer || !all.some(({ material }) => material.cull === "none")) return;
  const objects = worthSearching(all);
  const keys = new Map(objects.map((object) => [object, placeKeys(object, objects[0].matrix)]));
  // An edge is known by the sum of its ends' keys.
  const probes = new Map<number, { object: SceneObject; triangle: number; ends: number[] }>();
  const isProbed = new Uint8Array(1 << 16);
  let samples = 0;
  samplePrimitives(objects, SAMPLES, (object, triangle) => {
    const [a, b, c] = [0, 1, 2].map(
      (corner) => (keys.get(object) as Int32Array)[vertexOf(object.mesh, triangle, corner)],
    );
    for (const edge of [(a + b) | 0, (b + c) | 0, (c + a) | 0]) {
      probes.set(edge, { object, triangle, ends: [a, b, c] });
      isProbed[edge & 0xffff] = 1;
    }
    samples++;
  });

  const twins: SceneObject[] = [];
  let compared = 0;
  for (const [object, own] of keys) {
    const { mesh } = object;
    const listed = new Int32Array(3 * primitiveCount(mesh));
    for (const at of listed.subarray(0, listEdges(listed, own, mesh.indices, isProbed))) {
      const triangle = (at / 3) | 0;
      const start = own[vertexOf(mesh, triangle, at % 3)];
      const probe = probes.get((start + own[vertexOf(mesh, triangle, (at + 1) % 3)]) | 0);
      if (!probe || (probe.object === object && probe.triangle === triangle) || compared++ > 32 * SAMPLES) continue;
      // Edges that share only their middle have one sum too.
      if (!probe.ends.some((key) => Math.abs(key - start) <= 2)) continue;
      if (vec3.dot(unitNormal(object, triangle), unitNormal(probe.object, probe.triangle)) < -0.99999)
        twins.push(object, probe.object);
    }
  }
  // Every large mesh has a few folds, which are not worth drawing it twice for. Many twins speak for unsampled ones too.
  if (twins.length < samples / 25) return;
  for (const object of twins.length > samples / 2 ? all : twins) object.contact = { layer: 0, hasTwin: true };
}
