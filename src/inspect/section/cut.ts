// The part of a mesh that lies behind a plane, and the edges along which it was cut.
import type { mat4, vec4 } from "gl-matrix";
import { CORNERS_PER_PRIMITIVE, meshBounds, primitiveCount } from "../../scene/bounds.ts";
import { ATTRIBUTES } from "../../scene/checks/scene-rules.ts";
import type { Mesh } from "../../scene/types.ts";

export interface Cut {
  /** The mesh itself if the plane misses it. Nothing if none of it is left. */
  mesh?: Mesh;
  /** Two ends of three coordinates for each edge, in the mesh's own space. All run the same way round a solid. */
  edges: number[];
}

/** A few steps of a Float32: a vertex this near to the plane, for the size of its coordinates, was meant to be on it. */
const ON_PLANE = 2 ** -22;

/** How far each vertex is in front of the plane. */
function heightsOver(mesh: Mesh, plane: vec4, m: mat4): Float64Array {
  const [a, b, c, d] = [0, 4, 8, 12].map(
    (at) => plane[0] * m[at] + plane[1] * m[at + 1] + plane[2] * m[at + 2] + plane[3] * m[at + 3],
  );
  const { min, max } = meshBounds(mesh);
  const reach = [a, b, c].reduce((sum, part, k) => sum + Math.abs(part) * Math.max(-min[k], max[k]), 0);
  const { positions } = mesh;
  const heights = new Float64Array(positions.length / 3);
  for (let vertex = 0; vertex < heights.length; vertex++) {
    const height = a * positions[3 * vertex] + b * positions[3 * vertex + 1] + c * positions[3 * vertex + 2] + d;
    heights[vertex] = Math.abs(height) <= ON_PLANE * reach ? 0 : height;
  }
  return heights;
}

/** A new vertex, `share` of the way from a kept one to a dropped one. */
interface Crossing {
  kept: number;
  dropped: number;
  share: number;
}

function valueAt(values: Float32Array, size: number, { kept, dropped, share }: Crossing, k: number): number {
  return (1 - share) * values[size * kept + k] + share * values[size * dropped + k];
}

function withCrossings(mesh: Mesh, indices: number[], crossings: Crossing[]): Mesh {
  const attributes = ATTRIBUTES.flatMap((name) => {
    const values = mesh[name];
    if (!values || crossings.length === 0) return [];
    const size = (3 * values.length) / mesh.positions.length;
    const longer = new Float32Array(values.length + size * crossings.length);
    longer.set(values);
    for (const [index, crossing] of crossings.entries()) {
      for (let k = 0; k < size; k++) longer[values.length + size * index + k] = valueAt(values, size, crossing, k);
    }
    return [[name, longer]];
  });
  return { ...mesh, ...Object.fromEntries(attributes), indices: Uint32Array.from(indices) };
}

/**
 * `plane` is in world space, and positive on the side that goes. A vertex on it counts as gone, as if the plane lay a
 * hair's breadth deeper, so a cut through vertices or along a face needs no case of its own.
 */
export function cutMesh(mesh: Mesh, worldFromObject: mat4, plane: vec4): Cut {
  const heights = heightsOver(mesh, plane, worldFromObject);
  const corners = CORNERS_PER_PRIMITIVE[mesh.mode];
  const indices: number[] = [];
  const edges: number[] = [];
  const crossings: Crossing[] = [];
  const known = new Map<number, number>();

  function crossingOf(kept: number, dropped: number): number {
    const key = kept * heights.length + dropped;
    if (!known.has(key)) {
      known.set(key, heights.length + crossings.length);
      crossings.push({ kept, dropped, share: heights[kept] / (heights[kept] - heights[dropped]) });
    }
    return known.get(key) as number;
  }

  function addEdge(...ends: number[]): void {
    for (const end of ends) {
      for (let k = 0; k < 3; k++) edges.push(valueAt(mesh.positions, 3, crossings[end - heights.length], k));
    }
  }

  /** One corner is alone on its side of the plane. */
  function cutTriangle(vertices: number[], keptCount: number): void {
    const first = vertices.findIndex((vertex) => heights[vertex] < 0 === (keptCount === 1));
    const [lone, next, last] = [0, 1, 2].map((k) => vertices[(first + k) % 3]);
    if (keptCount === 1) {
      const [out, back] = [crossingOf(lone, next), crossingOf(lone, last)];
      indices.push(lone, out, back);
      addEdge(back, out);
    } else {
      const [out, back] = [crossingOf(last, lone), crossingOf(next, lone)];
      indices.push(next, last, out, next, out, back);
      addEdge(back, out);
    }
  }

  const vertices = Array<number>(corners);
  let whole = 0;
  for (let primitive = 0, count = primitiveCount(mesh); primitive < count; primitive++) {
    let [keptCount, sum] = [0, 0];
    for (let k = 0; k < corners; k++) {
      vertices[k] = mesh.indices ? mesh.indices[corners * primitive + k] : corners * primitive + k;
      sum += heights[vertices[k]];
      if (heights[vertices[k]] < 0) keptCount++;
    }
    if (!Number.isFinite(sum)) continue;
    // Lines and points in the plane have no cap to stand for them.
    if (keptCount === corners || (corners < 3 && vertices.every((vertex) => heights[vertex] <= 0))) {
      for (let k = 0; k < corners; k++) indices.push(vertices[k]);
      whole++;
    } else if (keptCount > 0 && corners === 3) cutTriangle(vertices, keptCount);
    else if (keptCount > 0) {
      const [kept, dropped] = heights[vertices[0]] < 0 ? vertices : vertices.toReversed();
      indices.push(kept, crossingOf(kept, dropped));
    }
  }
  if (whole === primitiveCount(mesh)) return { mesh, edges };
  return { mesh: indices.length > 0 ? withCrossings(mesh, indices, crossings) : undefined, edges };
}
