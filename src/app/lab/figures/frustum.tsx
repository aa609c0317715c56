import { mat3, type mat4, vec3 } from "gl-matrix";
import { identityMatrix, matrixProduct, matrixRows } from "../../../viewing/matrices.ts";
import { boxToFrustumMatrix, normalizationFactors, reciprocalDepthFactors } from "../../../viewing/perspective.ts";
import { perspectiveDivide, transformPoint } from "../../../viewing/project.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { num, tex, vec } from "../parts/tex.ts";
import { between, graphAxes, HOUSE, refusesVolume, rowsOf3, scaled, shareOf, sideways, volumeFrom } from "./flat.ts";
import { cornersFrom } from "./grid.ts";
import { drawSideView } from "./perspective.tsx";

export const normalize = figure({
  start: { bounds: [-1, 1, 0.2, 1.4, 2, 4], progress: 0 },
  presets: { "The worked example": { bounds: [-1, 3, -2, 1, 2, 10] } },
  refuses: ({ bounds }) => refusesVolume(bounds),
  view({ bounds, progress }, tools) {
    const [, , b, t, near, far] = bounds;
    const { N, S, H } = normalizationFactors(volumeFrom(bounds));
    const part = (matrix: mat4, at: number): mat4 => between(identityMatrix(), matrix, shareOf(progress, at));
    const sofar = matrixProduct(part(scaled(N, 1 / Math.sqrt(near * far)), 2), part(S, 1), part(H, 0));
    const at = (distance: number, height: number): number[] => sideways(sofar, [distance, (height * distance) / near]);
    function draw(pen: LivePen): void {
      drawSideView(pen);
      pen.box([-1, -1, 1, 1], "grey dashed hollow");
      for (const sign of [1, -1])
        pen.line(
          [
            [0, 0],
            [20, 20 * sign],
          ],
          "grey thin dashed",
        );
      pen.shape([at(near, b), at(far, b), at(far, t), at(near, t)], "blue");
      pen.line([progress > 2 ? at(near, (b + t) / 2) : [0, 0], at(far, (b + t) / 2)], "purple");
      const inside = ([x, y]: number[]): number[] =>
        sideways(sofar, [
          near + (0.35 + 0.3 * x) * (far - near),
          ((b + (t - b) * (0.3 + 0.3 * y)) * (near + far)) / 2 / near,
        ]);
      pen.shape(HOUSE.map(inside), "orange solid");
      for (const side of progress > 0 ? [] : [2, 3]) {
        pen.label([near, bounds[side]], "bt"[side - 2], "green", side === 2 ? "se" : "nw");
        pen.knob(
          side === 2 ? "The bottom" : "The top",
          bounds[side],
          "green",
          (to) => tools.set({ bounds: bounds.with(side, to) }),
          { range: [-2, 2], step: 0.1, place: (to) => [near, to] },
        );
      }
    }
    const sentences = [
      "A lopsided frustum. Shape it, and then pull the step forward.",
      "$H$ shears the frustum’s [purple|axis] onto $z$.",
      "$S$ scales $x$ and $y$ until the sides are at 45°.",
      "$N$ and the divide take that frustum to the cube.",
    ];
    const reach = Math.min(far, 12) + 0.4;
    return {
      picture: (
        <Diagram
          label="A frustum is sheared, scaled and squeezed to a square"
          extent={[-1.6, -reach, reach + 0.6, reach]}
          draw={draw}
        />
      ),
      controls: [
        tools.dial("progress", "Step", [0, 3], 0.05, (to) => ["frustum", "H", "S H", "N S H"][Math.ceil(to)] ?? ""),
      ],
      matrices: Object.entries({ "N S H": matrixProduct(N, S, H), N, S, H }).map(([name, matrix]) => ({
        name,
        rows: matrixRows(matrix),
      })),
      says: sentences[Math.ceil(progress)] ?? "",
    };
  },
});

export const reciprocal = figure({
  start: { near: 2, far: 10 },
  refuses: ({ near, far }) => refusesVolume([0, 1, 0, 1, near, far]),
  view({ near, far }, tools) {
    const { M, P } = reciprocalDepthFactors(volumeFrom([-1, 3, -2, 1, near, far]));
    const after = (distance: number): number[] => [
      distance,
      perspectiveDivide(transformPoint(P, [0, 0, -distance]))[2],
    ];
    function draw(pen: LivePen): void {
      const ticks = evenSteps(0, 12, 6);
      graphAxes(pen, { name: "distance", ticks }, { name: "depth after P", ticks });
      pen.line(evenSteps(near, far, 60).map(after), "orange bold");
      for (const [name, distance, depth] of [
        ["near", near, "f"],
        ["far", far, "n"],
      ] as const) {
        pen.line([[distance, 0], after(distance), [0, after(distance)[1]]], "blue thin dashed");
        pen.dot(after(distance), "orange", `${name} goes to ${depth}`);
        tools.knob(pen, name, `The ${name} plane`, "blue", { range: [0.5, 12], step: 0.5, place: (to) => [to, 0] });
      }
    }
    return {
      picture: <Diagram label="Depth as one over the distance" extent={[0, 0, 12, 12]} graph draw={draw} />,
      matrices: Object.entries({ "M P": matrixProduct(M, P), M, P }).map(([name, matrix]) => ({
        name,
        rows: matrixRows(matrix),
      })),
      says: tex`With $l = -1$, $r = 3$, $b = -2$, $t = 1$, $\blue{n = ${num(near)}}$ and $\blue{f = ${num(far)}}$, the product is OpenGL’s matrix again.`,
    };
  },
});

export const inverse = figure({
  start: { q: [6.5, 0.6], near: 2, far: 8 },
  refuses: ({ q, near, far }) =>
    refusesVolume([0, 1, 0, 1, near, far]) ||
    ((q[0] < near || q[0] > far) && "Keep it between the near and far planes."),
  view({ q, near, far }, tools) {
    const matrix = boxToFrustumMatrix({ near, far }, tools.convention);
    const back = transformPoint(matrix, [0, q[1], -q[0]]);
    function draw(pen: LivePen): void {
      drawSideView(pen);
      const corners = [
        [near, -0.8],
        [far, -0.8],
        [far, 0.8],
        [near, 0.8],
      ];
      pen.shape(
        corners.map((corner) => sideways(matrix, corner)),
        "pink thin faint",
      );
      pen.shape(corners, "orange thin");
      pen.line(
        [
          [near, q[1]],
          [far, q[1]],
        ],
        "orange dashed",
      );
      pen.line([[0, 0], sideways(matrix, [far, q[1]])], "pink dashed");
      pen.dot(sideways(matrix, q), "pink", "p", "n");
      pen.label(q, "q", "orange", "s");
      tools.point(pen, "q", "The point in the box", "orange");
    }
    return {
      picture: (
        <Diagram
          label="A point in the box, and where it came from in the frustum"
          extent={[-1, -3.3, 9, 3.4]}
          draw={draw}
        />
      ),
      matrices: [{ name: "fn P⁻¹", purpose: "box to frustum", rows: matrixRows(matrix) }],
      says: tex`$\orange{q}$ gives $${vec(back)}$, which stands for $\pink{p = ${vec(perspectiveDivide(back))}}$.`,
    };
  },
});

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
          onType,
        },
      ],
      says: `The [purple|lines of sight] ${isParallel ? "are parallel, so the eye is infinitely far away" : "meet in one point, which acts as the [purple|eye]"}.`,
    };
  },
});
