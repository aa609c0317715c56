// A normal for every corner of a face: the file's own where it can be used, and otherwise one from kernels/meshes/normals.ts.
import { type Elements, FLAT, NONE, SMOOTH_UNLESS_CREASED } from "./elements.ts";
import { inRuns, type StoredAttribute, type Workbench } from "./workbench.ts";

/** Stores the file's normals, and tells whether a corner is left without one. */
function storeGiven({ normals, vertices }: Elements, bench: Workbench): StoredAttribute & { lacks: boolean } {
  const { kernel } = bench;
  const count = (normals?.values.length ?? 0) / 3;
  const indices = normals ? bench.store(normals.indices) : bench.fill(vertices.length, NONE);
  const values = bench.store(normals?.values ?? new Float32Array());
  let lacks = !normals;
  inRuns(count, (first, end) => kernel.normalize(first, end, values));
  inRuns(normals?.indices.length ?? 0, (first, end) => {
    if (kernel.dropUnusable(first, end, indices, values, count)) lacks = true;
  });
  return { values, indices, lacks };
}

/** Nothing when there are no faces, or every one is flat and has none. The kernel has been given the elements. */
export function completeNormals(elements: Elements, bench: Workbench): StoredAttribute | undefined {
  const { positions, normals, parts, partIndices, smoothing } = elements;
  const hasFaces = parts.some(({ mode }) => mode === "triangles");
  if (!normals && (!hasFaces || smoothing?.every((group) => group === FLAT))) return undefined;
  const { values, indices, lacks } = storeGiven(elements, bench);
  if (!lacks || !hasFaces) return { values, indices };

  const { kernel } = bench;
  const [faces, given] = [partIndices.length, (normals?.values.length ?? 0) / 3];
  const groups = smoothing ? bench.store(smoothing) : bench.fill(faces, SMOOTH_UNLESS_CREASED);
  kernel.beginNormals(groups, faces, indices, given);
  inRuns(faces, kernel.linkCorners);
  const computed = bench.reserve(0);
  let count = given;
  inRuns(positions.length / 3, (first, end) => {
    count = kernel.smoothVertices(first, end);
  });
  // The new normals move down to follow the given ones, and what they were worked out in is freed.
  new Uint8Array(kernel.memory.buffer).copyWithin(values + 12 * given, computed, computed + 12 * (count - given));
  kernel.release(values + 12 * count);
  return { values, indices };
}
