import { mat3, vec3 } from "gl-matrix";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { rowsOf3, scaled } from "./flat.ts";
import { cornersFrom } from "./grid.ts";

const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** Takes (1, 0, 0), (0, 1, 0), (0, 0, 1) and (1, 1, 1) to multiples of four corners. */
function fromBasis(corners: number[][]): mat3 {
  const columns = corners.slice(0, 3).flatMap((corner) => [...corner, 1]);
  const shares = vec3.transformMat3([], [...corners[3], 1], mat3.invert([], columns) ?? mat3.create());
  return columns.map((entry, at) => entry * shares[Math.floor(at / 3)]);
}

function mapped(matrix: mat3, point: number[]): number[] {
  const [x, y, w] = vec3.transformMat3([], [...point, 1], matrix);
  return [x / w, y / w];
}

function isConvex(corners: number[][]): boolean {
  return corners.every(([x, y], at) => {
    const [b, c] = [1, 2].map((ahead) => corners[(at + ahead) % 4]);
    return (b[0] - x) * (c[1] - y) - (c[0] - x) * (b[1] - y) > 1e-6;
  });
}

export const homography = figure({
  start: { corners: [2, -0.8, 6, -2.4, 7, 2, 2, 0.8] },
  presets: {
    Orthographic: { corners: [2, -1, 6, -1, 6, 1, 2, 1] },
    Oblique: { corners: [2, -2, 6, 0, 6, 2, 2, 0] },
    Perspective: { corners: [2, -0.8, 6, -2.4, 6, 2.4, 2, 0.8] },
  },
  refuses: ({ corners }) =>
    !isConvex(cornersFrom(corners)) && "The volume must stay convex, or part of it would pass through infinity.",
  view({ corners }, tools) {
    const fromSquare = mat3.multiply([], fromBasis(cornersFrom(corners)), mat3.invert([], fromBasis(SQUARE)) as mat3);
    const toSquare = mat3.invert([], fromSquare) as mat3;
    function draw(pen: LivePen): void {
      pen.axes("−z", "y");
      pen.shape(cornersFrom(corners), "blue");
      for (const k of evenSteps(-1, 1, 6)) {
        pen.line([mapped(fromSquare, [k, -1]), mapped(fromSquare, [k, 1])], "blue thin");
        pen.line([mapped(fromSquare, [-1, k]), mapped(fromSquare, [1, k])], "purple thin");
      }
      for (const y of [-1, 1])
        pen.through(mapped(fromSquare, [-1, y]), mapped(fromSquare, [1, y]), "purple thin dashed");
      pen.dot([fromSquare[0] / fromSquare[2], fromSquare[1] / fromSquare[2]], "purple", "eye", "nw");
      for (const [at, corner] of cornersFrom(corners).entries()) {
        pen.point(`Corner ${at + 1}`, corner, "blue", (to) =>
          tools.set({ corners: corners.toSpliced(2 * at, 2, ...to) }),
        );
      }
    }
    function onType(rows: number[][]): string | undefined {
      const back = mat3.invert([], mat3.transpose([], rows.flat()));
      return back
        ? tools.set({ corners: SQUARE.flatMap((corner) => mapped(back, corner)) })
        : "That matrix has no inverse.";
    }
    const isParallel = Math.abs(fromSquare[2]) < 1e-9;
    return {
      picture: <Diagram label="Any four corners as a view volume" extent={[-1.4, -3, 8, 3]} draw={draw} />,
      matrices: [
        {
          name: "M",
          purpose: "(−z, y, 1) to the square",
          rows: rowsOf3(scaled(toSquare, 1 / toSquare[0] || 1)),
          // Any multiple would do, so the first entry is kept at 1.
          isFree: (row, column) => row + column > 0,
          onType,
        },
      ],
      says: `The [purple|lines of sight] ${isParallel ? "are parallel, so the eye is infinitely far away" : "meet in one point, which acts as the [purple|eye]"}.`,
    };
  },
});
