// Typing into a figure's projection: the six entries that a view volume decides give that volume back.
import type { mat4 } from "gl-matrix";
import { inverseMatrix, matrixRows } from "../../../viewing/matrices.ts";
import { perspectiveDivide, transformPoint } from "../../../viewing/project.ts";
import { fromEntries } from "../chain/tree.ts";
import type { ShownMatrix } from "../parts/Matrix.tsx";

/** `set` takes l, r, b, t, near and far. */
export function typedProjection(
  matrix: mat4,
  signed: boolean,
  set: (changes: { bounds: number[] }) => string | undefined,
): Pick<ShownMatrix, "rows" | "isFree" | "onType"> {
  // The offset of an off-centre volume is in the last column if it is a box, and in the third if it is a frustum.
  const offsets = matrix[15] === 0 ? 2 : 3;
  return {
    rows: matrixRows(matrix),
    isFree: (row, column) => (row < 2 ? column === row || column === offsets : row === 2 && column >= 2),
    onType(rows) {
      const back = inverseMatrix(fromEntries(rows.flat()));
      if (!back) return "That matrix has no inverse, so it has no view volume.";
      const near = signed ? 1 : -1;
      const corner = (side: number, depth: number): number[] =>
        Array.from(perspectiveDivide(transformPoint(back, [side, side, depth])));
      const [[l, b, n], [r, t], [, , f]] = [corner(-1, near), corner(1, near), corner(1, -near)];
      return set({ bounds: [l, r, b, t, -n, -f] });
    },
  };
}
