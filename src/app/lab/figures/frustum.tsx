import type { mat4 } from "gl-matrix";
import { identityMatrix, matrixProduct } from "../../../viewing/matrices.ts";
import { boxToFrustumMatrix, normalizationFactors, reciprocalDepthFactors } from "../../../viewing/perspective.ts";
import { perspectiveDivide, transformPoint } from "../../../viewing/project.ts";
import { clamp } from "../../orbit/orbit.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { num, tex, vec } from "../parts/tex.ts";
import { between, graphAxes, HOUSE, refusesVolume, scaled, shareOf, sideways, volumeFrom } from "./flat.ts";
import { drawSideView } from "./perspective.tsx";
import { typedFactors, typedPlanes, typedProjection } from "./typing.ts";

const isDepthEntry = (row: number, column: number): boolean => row === 2 && column >= 2;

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
      "A lopsided frustum. Shape it, and then press Sheared.",
      "$H$ shears the frustum’s [purple|axis] onto $z$.",
      "$S$ scales $x$ and $y$ until the sides are at 45°.",
      "$N$ and the divide take that frustum to the cube.",
    ];
    const whole = typedProjection(matrixProduct(N, S, H), true, tools.set);
    const reach = Math.min(far, 12) + 0.4;
    return {
      picture: (
        <Diagram
          label="A frustum is sheared, scaled and squeezed to a square"
          extent={[-1.6, -reach, reach + 0.6, reach]}
          draw={draw}
        />
      ),
      controls: [tools.stops("progress", ["Frustum", "Sheared", "Scaled", "Cube"])],
      matrices: [
        { name: "N S H", ...whole },
        ...typedFactors(whole, {
          N: [N, isDepthEntry],
          S: [S, (row, column) => row < 2 && column === row],
          H: [H, (row, column) => row < 2 && column === 2],
        }),
      ],
      says: sentences[Math.ceil(progress)] ?? "",
    };
  },
});

export const reciprocal = figure({
  start: { near: 2, far: 10 },
  refuses: ({ near, far }) => refusesVolume([0, 1, 0, 1, near, far]),
  view({ near, far }, tools) {
    const factorsOf = (to: { near: number; far: number }): { M: mat4; P: mat4 } =>
      reciprocalDepthFactors(volumeFrom([-1, 3, -2, 1, to.near, to.far]));
    const { M, P } = factorsOf({ near, far });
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
        pen.dot(after(distance), "orange", `${name} goes to ${depth}`, name === "near" ? "ne" : "sw");
        tools.knob(pen, name, `The ${name} plane`, "blue", { range: [0.5, 12], step: 0.5, place: (to) => [to, 0] });
      }
    }
    return {
      picture: <Diagram label="Depth as one over the distance" extent={[0, 0, 12, 12]} graph draw={draw} />,
      matrices: [
        {
          name: "M P",
          ...typedProjection(matrixProduct(M, P), false, ({ bounds }) =>
            tools.set({ near: bounds[4], far: bounds[5] }),
          ),
          isFree: isDepthEntry,
        },
        // M's box runs from z = f to z = n.
        {
          name: "M",
          ...typedProjection(M, false, ({ bounds }) => tools.set({ near: -bounds[5], far: -bounds[4] })),
          isFree: isDepthEntry,
        },
        { name: "P", ...typedPlanes((to) => factorsOf(to).P, { near, far }, tools.set) },
      ],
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
      matrices: [
        {
          name: "fn P⁻¹",
          purpose: "box to frustum",
          ...typedPlanes(
            (planes) => boxToFrustumMatrix(planes, tools.convention),
            { near, far },
            (to) => tools.set({ ...to, q: [clamp(q[0], to.near, to.far), q[1]] }),
          ),
        },
      ],
      says: tex`$\orange{q}$ gives $${vec(back)}$, which stands for $\pink{p = ${vec(perspectiveDivide(back))}}$.`,
    };
  },
});
