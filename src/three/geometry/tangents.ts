// Without tangents, three.js lays a normal map along the directions in which u and v grow fastest, and weakens the
// slower of the two in proportion. These tangents give the same frame, with that proportion in their fourth number.
import { vec3 } from "gl-matrix";
import type { Mesh } from "../../scene/types.ts";

/** How a normal map lies on a mesh. */
export interface MapFrame {
  uvSet: 0 | 1;
  /** `[a, b, c, d]`: the map's u is a u + c v, and its v is b u + d v. */
  axes: number[];
  /** The strength of the map's green over that of its red. */
  greenScale: number;
  /** Set if the tangents that the geometry has do not apply. */
  ignoresTangents?: boolean;
}

export function tangentsFor(mesh: Mesh, frame: MapFrame): Float32Array | undefined {
  const uvs = frame.uvSet ? mesh.uvs1 : mesh.uvs;
  if (mesh.tangents && !frame.ignoresTangents)
    return mesh.tangents.map((value, at) => (at % 4 === 3 ? value * frame.greenScale : value));
  if (!uvs || !mesh.indices) return undefined;
  const sums = sumGradients(mesh.positions, mesh.indices, uvs, frame.axes);
  const tangents = new Float32Array((mesh.positions.length / 3) * 4);
  const across = new Float64Array(3);
  for (let vertex = 0; 4 * vertex < tangents.length; vertex++) {
    const [ofU, ofV, face] = [0, 3, 6].map((at) => sums.subarray(9 * vertex + at, 9 * vertex + at + 3));
    vec3.cross(across, mesh.normals?.subarray(3 * vertex, 3 * vertex + 3) ?? face, ofU);
    const proportion = vec3.length(ofV) / vec3.length(ofU) || 1;
    tangents.set(vec3.normalize(ofU, ofU), 4 * vertex);
    tangents[4 * vertex + 3] = Math.min(proportion, 1e3) * frame.greenScale * (vec3.dot(across, ofV) < 0 ? -1 : 1);
  }
  return tangents;
}

/** For each vertex, the sums over its triangles of the gradients of u and of v, and of the normal, weighted by area. */
function sumGradients(p: Float32Array, indices: Uint32Array, uvs: Float32Array, axes: number[]): Float64Array {
  const sums = new Float64Array(3 * p.length);
  const [side1, side2, normal, dual1, dual2] = [0, 1, 2, 3, 4].map(() => new Float64Array(3));
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]];
    for (let k = 0; k < 3; k++) {
      side1[k] = p[3 * b + k] - p[3 * a + k];
      side2[k] = p[3 * c + k] - p[3 * a + k];
    }
    const area = vec3.length(vec3.cross(normal, side1, side2));
    if (!(area > 0)) continue;
    // Each of these lies across one side, so it measures progress along the other.
    vec3.cross(dual1, side2, normal);
    vec3.cross(dual2, normal, side1);
    for (let axis = 0; axis < 2; axis++) {
      const along1 = axes[axis] * (uvs[2 * b] - uvs[2 * a]) + axes[axis + 2] * (uvs[2 * b + 1] - uvs[2 * a + 1]);
      const along2 = axes[axis] * (uvs[2 * c] - uvs[2 * a]) + axes[axis + 2] * (uvs[2 * c + 1] - uvs[2 * a + 1]);
      for (let corner = at; corner < at + 3; corner++) {
        for (let k = 0; k < 3; k++) {
          sums[9 * indices[corner] + 3 * axis + k] += (along1 * dual1[k] + along2 * dual2[k]) / area;
          sums[9 * indices[corner] + 6 + k] += normal[k];
        }
      }
    }
  }
  return sums;
}
