// Makes a smooth mesh of the Stanford bunny, whose package has only corners and faces. Loaded on demand.
import loadBunny from "virtual:bunny";
import { vec3 } from "gl-matrix";
import { ScanlightError } from "../../errors.ts";
import { emptyBounds, includePoint } from "../bounds.ts";
import type { Mesh } from "../types.ts";

interface Surface {
  positions: vec3[];
  cells: number[][];
}

/** Each face counts by its angle at the vertex. */
function vertexNormals({ positions, cells }: Surface): vec3[] {
  const normals = positions.map((): vec3 => [0, 0, 0]);
  for (const cell of cells) {
    cell.forEach((at, k) => {
      const [a, b] = [1, 2].map((step) => vec3.subtract([0, 0, 0], positions[cell[(k + step) % 3]], positions[at]));
      const face = vec3.cross([0, 0, 0], a, b);
      vec3.scaleAndAdd(normals[at], normals[at], vec3.normalize(face, face), vec3.angle(a, b));
    });
  }
  return normals.map((normal) => vec3.normalize(normal, normal));
}

/** Splits each triangle in four. An edge's new vertex lies on the cubic that meets both ends across their normals. */
function subdivide({ positions: coarse, cells }: Surface, coarseNormals: vec3[]): [Surface, vec3[]] {
  const [positions, normals] = [[...coarse], [...coarseNormals]];
  const middles = new Map<number, number>();
  const middle = (a: number, b: number): number => {
    const key = Math.min(a, b) * coarse.length + Math.max(a, b);
    if (!middles.has(key)) {
      const edge = vec3.subtract([0, 0, 0], positions[b], positions[a]);
      const point = vec3.lerp([0, 0, 0], positions[a], positions[b], 0.5);
      vec3.scaleAndAdd(point, point, normals[a], -vec3.dot(edge, normals[a]) / 8);
      vec3.scaleAndAdd(point, point, normals[b], vec3.dot(edge, normals[b]) / 8);
      const normal = vec3.add([0, 0, 0], normals[a], normals[b]);
      normals.push(vec3.normalize(normal, normal));
      middles.set(key, positions.push(point) - 1);
    }
    return middles.get(key) as number;
  };
  const finer = cells.flatMap(([a, b, c]) => {
    const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
    return [
      [a, ab, ca],
      [ab, b, bc],
      [ca, bc, c],
      [ab, bc, ca],
    ];
  });
  return [{ positions, cells: finer }, normals];
}

/** Centred on the origin, with its longest side `size` long. */
export async function bunnyMesh(size: number, subdivisions: number): Promise<Mesh> {
  let surface: Surface = await loadBunny().catch((cause) => {
    const message = 'the bunny is in the npm package "bunny", which could not be loaded';
    throw new ScanlightError(message, { cause, code: "unavailable" });
  });
  let normals = vertexNormals(surface);
  for (let level = 0; level < subdivisions; level++) [surface, normals] = subdivide(surface, normals);
  const { min, max } = emptyBounds();
  for (const [x, y, z] of surface.positions) includePoint({ min, max }, x, y, z);
  const scale = size / Math.max(...max.map((high, k) => high - min[k]));
  const placed = surface.positions.flatMap((point) => min.map((low, k) => (point[k] - (low + max[k]) / 2) * scale));
  return {
    mode: "triangles",
    positions: Float32Array.from(placed),
    normals: Float32Array.from(normals.flatMap((normal) => [...normal])),
    indices: Uint32Array.from(surface.cells.flat()),
  };
}
