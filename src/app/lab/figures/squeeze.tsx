import { identityMatrix, matrixRows } from "../../../viewing/matrices.ts";
import { frustumToBoxMatrix, perspectiveMatrix } from "../../../viewing/perspective.ts";
import { fromEntries } from "../chain/tree.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { num, tex } from "../parts/tex.ts";
import { between, entriesOf, graphAxes, HOUSE, refusesVolume, scaled, sideways, volumeFrom } from "./flat.ts";
import { drawSideView } from "./perspective.tsx";
import { typedPlanes, typedProjection } from "./typing.ts";

const [NEAR, FAR] = [2, 8];

export const thirdRow = figure({
  start: { ends: [4, 6] },
  presets: { "Solve it": { ends: [NEAR, FAR] } },
  view({ ends }, tools) {
    // The distance afterwards is a - b / distance. Two ends fix a and b.
    const b = (ends[1] - ends[0]) / (1 / NEAR - 1 / FAR);
    const a = ends[1] + b / FAR;
    const sign = tools.signed ? -1 : 1;
    const solved = entriesOf(frustumToBoxMatrix({ near: NEAR, far: FAR }, tools.convention));
    const matrix = fromEntries(solved.with(10, sign * a).with(11, sign * b));
    const after = (distance: number): number[] => [distance, sideways(matrix, [distance, 0])[0]];
    function draw(pen: LivePen): void {
      graphAxes(
        pen,
        { name: "distance before", ticks: [0, 2, 4, 6, 8, 10] },
        { name: "distance after", ticks: [0, 2, 4, 6, 8, 10] },
      );
      pen.line(
        [
          [0, 0],
          [10, 10],
        ],
        "grey thin dashed",
      );
      pen.line(evenSteps(NEAR, FAR, 60).map(after), "orange bold");
      for (const [at, distance] of [NEAR, FAR].entries()) {
        pen.dot([distance, distance], "blue", at ? "far stays" : "near stays", at ? "nw" : "se");
        const onChange = (to: number): unknown => tools.set({ ends: ends.with(at, to) });
        pen.knob(at ? "The far end" : "The near end", ends[at], "orange", onChange, {
          range: [0, 10],
          step: 0.25,
          place: (to) => [distance, to],
        });
      }
    }
    const isFree = (row: number, column: number): boolean => row === 2 && column > 1;
    const isSolved = ends[0] === NEAR && ends[1] === FAR;
    return {
      picture: (
        <Diagram label="Distance after the divide, against distance before" extent={[0, 0, 10, 10]} graph draw={draw} />
      ),
      matrices: [
        {
          name: "P",
          rows: matrixRows(matrix),
          ink: (row, column) => (isFree(row, column) ? "orange" : undefined),
          isFree,
          onType: (rows) =>
            tools.set({ ends: [NEAR, FAR].map((distance) => sideways(fromEntries(rows.flat()), [distance, 0])[0]) }),
        },
      ],
      says: tex`With $\blue{n = ${num(sign * NEAR)}}$ and $\blue{f = ${num(sign * FAR)}}$, this curve has $\orange{A = ${num(sign * a)}}$ and $\orange{B = ${num(sign * b)}}$.
        ${isSolved ? `**Both planes stay.** Points between them keep their order, but crowd towards the far one: 5 goes to ${num(after(5)[1])}.` : ""}`,
    };
  },
});

export const squeeze = figure({
  start: { bounds: [-1, 1, -0.7, 0.7, 2, 8], progress: 0 },
  presets: { "The worked example": { bounds: [-1, 3, -2, 1, 2, 10] } },
  refuses: ({ bounds }) => refusesVolume(bounds),
  view({ bounds, progress }, tools) {
    const [, , b, t, near, far] = bounds;
    const volume = volumeFrom(bounds);
    // Scaled to keep w near 1, so that the squeeze goes evenly.
    const sofar = between(identityMatrix(), scaled(frustumToBoxMatrix(volume), 1 / Math.sqrt(near * far)), progress);
    const at = (distance: number, slope: number): number[] => sideways(sofar, [distance, (slope * distance) / near]);
    function draw(pen: LivePen): void {
      drawSideView(pen);
      pen.shape([at(near, b), at(far, b), at(far, t), at(near, t)], "blue thin faint");
      for (const slope of evenSteps(b, t, 6)) pen.line([at(near, slope), at(far, slope)], "purple thin");
      for (const distance of evenSteps(near, far, 6)) pen.line([at(distance, b), at(distance, t)], "blue thin");
      for (const share of [0.08, 0.38, 0.68]) {
        pen.shape(
          HOUSE.map(([x, y]) => sideways(sofar, [near + share * (far - near) + 0.9 * x, 0.9 * y - 0.55])),
          "orange solid",
        );
      }
      for (const [side, name] of [
        [4, "near"],
        [5, "far"],
      ] as const) {
        pen.label([bounds[side], -3.3], name[0], "blue", "e");
        pen.line([[bounds[side], -3.3], at(bounds[side], b)], "blue thin dashed");
        pen.knob(`The ${name} plane`, bounds[side], "blue", (to) => tools.set({ bounds: bounds.with(side, to) }), {
          range: [1, 10],
          step: 0.25,
          place: (to) => [to, -3.3],
        });
      }
    }
    return {
      picture: (
        <Diagram
          label="A frustum with three equal houses is squeezed to a box"
          extent={[-1, -3.8, 10.8, 3.6]}
          draw={draw}
        />
      ),
      controls: [tools.stops("progress", ["Frustum", "Box"])],
      matrices: [
        {
          name: "P",
          purpose: "frustum to box",
          ...typedPlanes(
            (planes) => frustumToBoxMatrix(planes, tools.convention),
            { near, far },
            (to) => tools.set({ bounds: bounds.toSpliced(4, 2, to.near, to.far) }),
          ),
        },
        {
          name: "M_per",
          product: "M_orth P",
          ...typedProjection(perspectiveMatrix(volume, tools.convention), tools.signed, tools.set),
        },
      ],
      says:
        progress < 1
          ? "The three [orange|houses] are the same size. Press Box, and watch them."
          : "The [purple|lines of sight] are now parallel, and far [orange|houses] are small.",
    };
  },
});
