// A normal for every corner of a face: the file's own where it can be used, and otherwise one from kernels/meshes/normals.ts.
import { type Attribute, type Elements, FLAT, NONE, SMOOTH_UNLESS_CREASED } from "./elements.ts";
import { inRuns, type Workbench } from "./workbench.ts";

/** Drops normals that have no direction, so that they are computed like missing ones. */
function usableNormals({ values, indices }: Attribute): Attribute {
  const usable = new Uint8Array(values.length / 3);
  for (let at = 0; at < values.length; at += 3) {
    const length = Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2);
    if (!(length > 0 && length < Infinity)) continue;
    usable[at / 3] = 1;
    for (let axis = 0; axis < 3; axis++) values[at + axis] /= length;
  }
  return { values, indices: usable.includes(0) ? indices.map((index) => (usable[index] ? index : NONE)) : indices };
}

/** Nothing when every face is flat and has none. The kernel has been given the elements' positions and vertices. */
export function completeNormals(elements: Elements, bench: Workbench): Attribute | undefined {
  const { positions, vertices, starts, parts, partIndices, smoothing } = elements;
  const given = elements.normals && usableNormals(elements.normals);
  if (given ? !given.indices.includes(NONE) : smoothing?.every((group) => group === FLAT)) return given;
  if (!parts.some(({ mode }) => mode === "triangles")) return given;

  return bench.briefly(() => {
    const { kernel } = bench;
    const [faces, known] = [partIndices.length, given?.values ?? new Float32Array()];
    const indices = bench.store(given?.indices ?? new Int32Array(vertices.length).fill(NONE));
    const groups = bench.store(smoothing ?? new Int32Array(faces).fill(SMOOTH_UNLESS_CREASED));
    const partOf = bench.store(partIndices);
    const isSurface = bench.store(Int32Array.from(parts, ({ mode }) => Number(mode === "triangles")));
    kernel.beginNormals(bench.store(starts), groups, faces, indices, known.length / 3);
    inRuns(faces, (first, end) => kernel.linkCorners(first, end, partOf, isSurface));

    const values = bench.store(known);
    let count = known.length / 3;
    inRuns(positions.length / 3, (first, end) => {
      count = kernel.smoothVertices(first, end);
    });
    return {
      values: bench.view(Float32Array, values, 3 * count).slice(),
      indices: bench.view(Int32Array, indices, vertices.length).slice(),
    };
  });
}
