// Typing into a figure's matrices. Each of these turns a typed entry back into the numbers that the figure is made from.
import type { mat4 } from "gl-matrix";
import { degrees, inverseMatrix, matrixProduct, matrixRows } from "../../../viewing/matrices.ts";
import { perspectiveDivide, transformPoint } from "../../../viewing/project.ts";
import { fromEntries } from "../chain/tree.ts";
import type { ShownMatrix } from "../parts/Matrix.tsx";
import { flatRows, turn } from "./flat.ts";

type Typed = Required<Pick<ShownMatrix, "rows" | "isFree" | "onType">>;
type Setter<T> = (changes: T) => string | undefined;
type Planes = { near: number; far: number };

export const NOT_UNIT = "This row has length 1, so its entries are between −1 and 1.";

/** The six entries that a view volume decides give that volume back. `set` takes l, r, b, t, near and far. */
export function typedProjection(matrix: mat4, signed: boolean, set: Setter<{ bounds: number[] }>): Typed {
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

/** A card for each factor of `whole`, with its free entries. Typing into one leaves the others as they are. */
export function typedFactors(whole: Typed, factors: Record<string, [mat4, Typed["isFree"]]>): ShownMatrix[] {
  const matrices = Object.values(factors).map(([matrix]) => matrix);
  return Object.entries(factors).map(([name, [matrix, isFree]], at) => ({
    name,
    rows: matrixRows(matrix),
    isFree,
    onType: (rows, ...entry) =>
      whole.onType(matrixRows(matrixProduct(...matrices.with(at, fromEntries(rows.flat())))), ...entry),
  }));
}

/** For a matrix whose entries are linear in near and in far. An entry that has both in it moves far. */
export function typedPlanes(build: (planes: Planes) => mat4, planes: Planes, set: Setter<Planes>): Typed {
  const rows = matrixRows(build(planes));
  const slope = (name: keyof Planes, row: number, column: number): number =>
    matrixRows(build({ ...planes, [name]: planes[name] + 1 }))[row][column] - rows[row][column];
  return {
    rows,
    isFree: (row, column) => slope("far", row, column) !== 0 || slope("near", row, column) !== 0,
    onType(typed, row, column) {
      const name = slope("far", row, column) === 0 ? "near" : "far";
      const change = (typed[row][column] - rows[row][column]) / slope(name, row, column);
      return set({ ...planes, [name]: planes[name] + change });
    },
  };
}

/** For a turn by `angle` and a move, in the plane. A typed sine or cosine takes the other three along. */
export function typedMotion(shown: number[][], angle: number, onTurn: Setter<number>, onMove: Setter<number[]>): Typed {
  const [cosine, sine] = flatRows(turn(angle)).map(([first]) => first);
  return {
    rows: shown,
    isFree: (row) => row < 2,
    onType(rows, row, column) {
      if (column === 2) return onMove([rows[0][2], rows[1][2]]);
      const typed = rows[row][column];
      if (Math.abs(typed) > 1) return NOT_UNIT;
      // Of the two angles that have this entry, the nearer one is meant.
      const rest = (before: number): number => (before < -1e-9 ? -1 : 1) * Math.sqrt(1 - typed ** 2);
      const [x, y] = row === column ? [typed, rest(sine)] : [rest(cosine), row === 1 ? typed : -typed];
      return onTurn(degrees(Math.atan2(y, x)));
    },
  };
}
