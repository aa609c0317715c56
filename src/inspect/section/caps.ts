// The meshes of a cut face, in the plane's own x and y.
import earcut, { flatten } from "earcut";
import type { Mesh } from "../../scene/types.ts";
import type { Region } from "./loops.ts";

export function capMesh(regions: Region[]): Mesh {
  const positions: number[] = [];
  const indices: number[] = [];
  for (const { outlines } of regions) {
    const first = positions.length / 3;
    const { vertices, holes } = flatten(outlines);
    for (const index of earcut(vertices, holes)) indices.push(first + index);
    for (const [x, y] of outlines.flat()) positions.push(x, y, 0);
  }
  return { mode: "triangles", positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}

/** Lines at 45 degrees, `spacing` apart, that rise to the right if `slope` is 1 and fall if it is -1. */
export function hatchMesh(regions: Region[], spacing: number, slope: 1 | -1): Mesh {
  // Line k is y - slope x = (k + 1/2) step.
  const step = Math.SQRT2 * spacing;
  const positions: number[] = [];
  for (const { outlines } of regions) {
    const crossings = new Map<number, number[]>();
    for (const outline of outlines) {
      for (const [index, [x0, y0]] of outline.entries()) {
        const [x1, y1] = outline[(index + 1) % outline.length];
        const [from, to] = [(y0 - slope * x0) / step - 0.5, (y1 - slope * x1) / step - 0.5];
        for (let line = Math.ceil(Math.min(from, to)); line < Math.max(from, to); line++) {
          const x = x0 + ((line - from) / (to - from)) * (x1 - x0);
          if (!crossings.get(line)?.push(x)) crossings.set(line, [x]);
        }
      }
    }
    // Along a line, the crossings lead into the solid and out of it by turns.
    for (const [line, xs] of crossings) {
      for (const x of xs.sort((a, b) => a - b)) positions.push(x, (line + 0.5) * step + slope * x, 0);
    }
  }
  return { mode: "lines", positions: Float32Array.from(positions) };
}
