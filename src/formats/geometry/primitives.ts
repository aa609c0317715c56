// From elements to the corners of triangles, lines and points: see kernels/meshes/cut.ts.
import { CORNERS_PER_PRIMITIVE } from "../../scene/bounds.ts";
import type { ReadContext } from "../model/reader.ts";
import type { Elements } from "./elements.ts";
import { triangulate } from "./triangulate.ts";
import { inRuns, type Workbench } from "./workbench.ts";

/** The corners of one part's primitives, in the kernel's memory. */
export interface CornerList {
  address: number;
  length: number;
}

export interface Counts {
  /** The most primitives that each part can have. */
  primitives: Int32Array;
  largestFace: number;
}

export function countPrimitives({ parts, partIndices }: Elements, bench: Workbench): Counts {
  const counts = bench.fill(parts.length, 0);
  let largestFace = 0;
  inRuns(partIndices.length, (first, end) => {
    largestFace = bench.kernel.countPrimitives(first, end, counts, largestFace);
  });
  return { primitives: bench.view(Int32Array, counts, parts.length).slice(), largestFace };
}

/** A list for each part. */
export function cutIntoPrimitives(
  { parts, partIndices }: Elements,
  { primitives, largestFace }: Counts,
  bench: Workbench,
  context: ReadContext,
): CornerList[] {
  const { kernel } = bench;
  const offsets = new Int32Array(parts.length);
  let total = 0;
  for (const [index, { mode }] of parts.entries()) {
    offsets[index] = total;
    total += CORNERS_PER_PRIMITIVE[mode] * primitives[index];
  }
  const [out, cursors, points] = [bench.reserve(4 * total), bench.store(offsets), bench.reserve(16 * largestFace)];
  kernel.beginCut(out, cursors, points, bench.reserve(4 * largestFace));

  let crossed = 0;
  function cutConcave(face: number): void {
    const outline = bench.view(Float64Array, points, 2 * kernel.flatPointCount());
    const { triangles, isSound } = triangulate(outline, kernel.flatDoubleArea());
    if (!isSound) crossed++;
    if (!triangles) kernel.addFan(face);
    for (let at = 0; triangles && at < triangles.length; at += 3)
      kernel.addTriangle(face, triangles[at], triangles[at + 1], triangles[at + 2]);
  }
  inRuns(partIndices.length, (first, end) => {
    for (let face = kernel.cutElements(first, end); face < end; face = kernel.cutElements(face + 1, end))
      cutConcave(face);
  });
  if (crossed > 0) context.warn(`faces whose outline crosses itself may be filled wrongly; there are ${crossed}`);
  const ends = bench.view(Int32Array, cursors, parts.length);
  return Array.from(offsets, (offset, index) => ({ address: out + 4 * offset, length: ends[index] - offset }));
}
