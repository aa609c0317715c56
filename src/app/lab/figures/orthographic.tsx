import { mat4 } from "gl-matrix";
import { identityMatrix, matrixProduct } from "../../../viewing/matrices.ts";
import { orthographicFactors, orthographicMatrix } from "../../../viewing/orthographic.ts";
import { scalingMatrix } from "../../../viewing/transforms.ts";
import { type Sketch, through } from "../engine/sketch.ts";
import { show } from "../format.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { Space } from "../parts/Space.tsx";
import { num, tex, vec } from "../parts/tex.ts";
import { between, HOUSE, heading, refusesVolume, shareOf, sideways, volumeFrom } from "./flat.ts";
import { typedFactors, typedProjection } from "./typing.ts";

const AXIS_INKS = ["red", "green", "blue"] as const;
const SIDES = ["left", "right", "bottom", "top", "near", "far"];

function drawAxes(sketch: Sketch, matrix: mat4, length: number, inked: boolean): void {
  for (const [k, ink] of AXIS_INKS.entries()) {
    sketch.arrow(
      through(matrix, [0, 0, 0], [0, 0, 0].with(k, length)),
      "xyz"[k],
      inked ? { ink, width: 3 } : { ink: "grey" },
    );
  }
}

export const box = figure({
  start: { bounds: [-1.5, 1.5, -1, 1.2, 2, 6] },
  refuses: ({ bounds }) => refusesVolume(bounds, false),
  view({ bounds }, tools) {
    const [l, r, b, t, near, far] = bounds;
    const places = [l, r, b, t, -near, -far];
    const named = tools.signed ? places : bounds;
    const middle = between([l, b, -near], [r, t, -far]);
    const faceMiddle = (side: number): number[] => middle.with(side >> 1, places[side]);
    function draw(sketch: Sketch): void {
      drawAxes(sketch, identityMatrix(), 1.5, false);
      sketch.note([[0, 0, 0]], "eye", { ink: "purple" }, "point");
      sketch.lines(
        [
          [0, 0, 0],
          [0, 0, -8],
        ],
        { ink: "purple", alpha: 0.4 },
      );
      const corner = (bits: number): number[] => [0, 1, 2].map((k) => places[2 * k + ((bits >> k) & 1)]);
      for (const [k, ink] of AXIS_INKS.entries()) {
        const edges = evenSteps(0, 7).flatMap((bits) =>
          bits & (1 << k) ? [] : [corner(bits), corner(bits | (1 << k))],
        );
        sketch.lines(edges, { ink: "grey", width: 1.5 });
        sketch.lines([faceMiddle(2 * k), faceMiddle(2 * k + 1)], { ink, width: 1.5 });
      }
      sketch.face([0, 1, 3, 2].map(corner), { ink: "blue", alpha: 0.12 });
      for (const [side, name] of SIDES.entries())
        sketch.note([faceMiddle(side), middle], `${name[0]} = ${show(named[side])}`, { ink: AXIS_INKS[side >> 1] });
    }
    const handles = SIDES.map((name, side) => ({
      label: `The ${name} side`,
      ink: AXIS_INKS[side >> 1],
      at: faceMiddle(side),
      onMove: (to: number[]) => tools.set({ bounds: bounds.with(side, side < 4 ? to[side >> 1] : -to[2]) }),
    }));
    return {
      picture: (
        <Space
          label="The box that an orthographic camera sees."
          view={{ centre: [0, 0, -3], radius: 3, yaw: 55, pitch: 20 }}
          draw={draw}
          handles={handles}
        />
      ),
      says: tex`The box is $\red{${num(r - l)}}$ wide, $\green{${num(t - b)}}$ high and $\blue{${num(far - near)}}$ deep.

        Its centre is at $${vec(middle)}$.`,
    };
  },
});

export const toCube = figure({
  start: { bounds: [-1, 3, 0.5, 3, 2, 7], progress: 0 },
  refuses: ({ bounds }) => refusesVolume(bounds, false),
  view({ bounds, progress }, tools) {
    const [, , b, t, near, far] = bounds;
    const volume = volumeFrom(bounds);
    const { S, T } = orthographicFactors(volume, tools.convention);
    const part = (matrix: mat4, at: number): mat4 => between(identityMatrix(), matrix, shareOf(progress, at));
    const sofar = matrixProduct(part(S, 1), part(T, 0));
    const inBox = (across: number, up: number): number[] =>
      sideways(sofar, [near + across * (far - near), b + up * (t - b)]);
    function draw(pen: LivePen): void {
      pen.axes("−z", "y");
      pen.box([-1, -1, 1, 1], "grey dashed hollow");
      pen.shape([inBox(0, 0), inBox(1, 0), inBox(1, 1), inBox(0, 1)], "blue thin");
      pen.line([inBox(0, 0), inBox(0, 1)], "blue bold");
      pen.shape(
        HOUSE.map(([x, y]) => inBox(0.35 + 0.3 * x, 0.55 * y)),
        "orange",
      );
      const marks = [
        [2, inBox(0.2, 0), "s"],
        [3, inBox(0.2, 1), "n"],
        [4, inBox(0, 0.5), "w"],
        [5, inBox(1, 0.5), "e"],
      ] as const;
      for (const [side, at, beside] of marks) {
        const ink = AXIS_INKS[side >> 1];
        pen.label(at, SIDES[side][0], ink, beside);
        if (progress === 0)
          pen.point(`The ${SIDES[side]} side`, at, ink, (to) =>
            tools.set({ bounds: bounds.with(side, to[side < 4 ? 1 : 0]) }),
          );
      }
    }
    const whole = typedProjection(orthographicMatrix(volume, tools.convention), tools.signed, tools.set);
    const flip = tools.signed
      ? "Near has gone to $z = +1$, and far to $-1$."
      : "The negative scale has turned $z$ over: near has gone to $z = -1$, and far to $+1$.";
    const sentences = [
      "The box, from the side. Shape it, and then press Centred.",
      "$T$ takes the box’s centre to the origin.",
      `$S$ makes each side 2 long. ${flip}`,
    ];
    return {
      picture: (
        <Diagram label="A box is centred, and then scaled to a square" extent={[-3.2, -2, 7.8, 3.6]} draw={draw} />
      ),
      controls: [tools.stops("progress", ["Box", "Centred", "Scaled"])],
      matrices: [
        {
          name: "M_orth",
          product: "S T",
          ...whole,
        },
        ...typedFactors(whole, {
          S: [S, (row, column) => row < 3 && column === row],
          T: [T, (row, column) => row < 3 && column === 3],
        }),
      ].map((card) => ({
        ...card,
        ink: (row: number, column: number) => (row === column || column === 3 ? AXIS_INKS[row] : undefined),
      })),
      says: sentences[Math.ceil(progress)] ?? "",
    };
  },
});

export const hand = figure({
  start: { z: 1, xy: 1 },
  presets: {
    "Signed: (1, 1, 1)": { xy: 1, z: 1 },
    "OpenGL: (1, 1, −1)": { xy: 1, z: -1 },
    "The error: (0, 0, −1)": { xy: 0, z: -1 },
  },
  view({ z, xy }, tools) {
    const matrix = scalingMatrix([xy, xy, z]);
    const determinant = mat4.determinant(matrix);
    function draw(sketch: Sketch): void {
      drawAxes(sketch, matrix, 1.3, true);
      const screw = through(
        matrix,
        ...evenSteps(0, 1, 90).map((share) => [...heading(1080 * share).map((at) => 0.4 * at), share]),
      );
      sketch.lines(
        screw.slice(1).flatMap((to, at) => [screw[at], to]),
        { ink: "orange", width: 2.5 },
      );
    }
    const kind =
      determinant > 0
        ? "the axes and the [orange|screw] are **right-handed**"
        : determinant < 0
          ? "the axes and the [orange|screw] are **left-handed**"
          : "space has been flattened, and nothing can bring it back";
    return {
      picture: (
        <Space
          label="Three axes, and a screw along z."
          view={{ centre: [0, 0.35, 0], radius: 1.2, yaw: 55, pitch: 18 }}
          draw={draw}
        />
      ),
      controls: [tools.dial("z", "Scale z", [-1, 1], 0.05)],
      says: tex`The determinant is $${num(determinant)}$: ${kind}.`,
    };
  },
});
