import { mat3, vec2 } from "gl-matrix";
import { type CoordinateFrame2D, canonicalToFrame2D, frameToCanonical2D } from "../../../viewing/frames.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { factor, num, tex, vec } from "../parts/tex.ts";
import { apply, between, heading, plus, rowsOf3, scaled, turn } from "./flat.ts";
import { typedMotion } from "./typing.ts";

export function fromFrame(frame: CoordinateFrame2D, p: number[]): number[] {
  return Array.from(vec2.transformMat3([0, 0], p, frameToCanonical2D(frame)));
}

export function toFrame(frame: CoordinateFrame2D, p: number[]): number[] {
  return Array.from(vec2.transformMat3([0, 0], p, canonicalToFrame2D(frame) ?? mat3.create()));
}

/** At right angles and of unit length, with u at this angle. */
export function squareFrame(origin: number[], angle: number): CoordinateFrame2D {
  return { origin, u: heading(angle), v: heading(angle + 90) };
}

function drawFrame(pen: LivePen, frame: CoordinateFrame2D): void {
  const at = (a: number, b: number): number[] => fromFrame(frame, [a, b]);
  for (const k of evenSteps(-12, 12)) {
    pen.through(at(k, 0), at(k, 1), "purple thin faint");
    pen.through(at(0, k), at(1, k), "purple thin faint");
  }
  pen.axes("x", "y", 1, false);
  pen.arrow(at(0, 0), at(1, 0), "red bold", "u", "se");
  pen.arrow(at(0, 0), at(0, 1), "green bold", "v", "w");
  pen.label(at(0, 0), "e", "purple", "sw");
}

const INKS = ["red", "green", "purple"] as const;

export const outward = figure({
  start: { e: [1, 1], u: [1.2, 0.3], v: [-0.4, 1], a: 2, b: 1.5 },
  view({ e, u, v, a, b }, tools) {
    const frame = { origin: e, u, v };
    const [corner, p] = [0, b].map((along) => fromFrame(frame, [a, along]));
    function draw(pen: LivePen): void {
      drawFrame(pen, frame);
      pen.line([e, corner], "red dashed");
      pen.line([corner, p], "green dashed");
      pen.dot(p, "pink", "p");
      tools.point(pen, "e", "The frame’s origin", "purple");
      pen.point("The tip of u", plus(e, u), "red", (tip) => tools.set({ u: plus(tip, e, -1) }));
      pen.point("The tip of v", plus(e, v), "green", (tip) => tools.set({ v: plus(tip, e, -1) }));
    }
    return {
      picture: <Diagram label="A point reached along a frame’s two axes" extent={[-1.8, -0.9, 5.4, 4.2]} draw={draw} />,
      controls: [tools.dial("a", "Along u", [-3, 3], 0.5), tools.dial("b", "Along v", [-3, 3], 0.5)],
      matrices: [
        {
          name: "F",
          purpose: "frame to canonical",
          rows: rowsOf3(frameToCanonical2D(frame)),
          ink: (_, column) => INKS[column],
          isFree: (row) => row < 2,
          onType: ([x, y]) => tools.set({ u: [x[0], y[0]], v: [x[1], y[1]], e: [x[2], y[2]] }),
        },
      ],
      says: tex`$\purple{e} + ${factor(a)}\,\red{u} + ${factor(b)}\,\green{v} = \pink{${vec(p)}}$`,
    };
  },
});

export const inward = figure({
  start: { e: [1, 1], angle: 30, p: [2.5, 3.5] },
  view({ e, angle, p }, tools) {
    const frame = squareFrame(e, angle);
    const [a, b] = toFrame(frame, p);
    function draw(pen: LivePen): void {
      drawFrame(pen, frame);
      pen.arrow(e, p, "pink thin");
      for (const [ink, foot, length] of [
        ["red", fromFrame(frame, [a, 0]), a],
        ["green", fromFrame(frame, [0, b]), b],
      ] as const) {
        pen.line([e, foot], ink);
        pen.line([foot, p], `${ink} thin dashed`);
        pen.label(foot, num(length).replace("-", "−"), ink, pen.sideBeyond(between(e, p), foot));
      }
      pen.label(p, "p", "pink");
      tools.point(pen, "e", "The frame’s origin", "purple");
      tools.point(pen, "p", "The point p", "pink");
      tools.knob(pen, "angle", "The angle of u", "red", {
        range: [-180, 180],
        step: 5,
        place: (to) => plus(e, heading(to)),
      });
    }
    return {
      picture: <Diagram label="A point’s shadows on a frame’s two axes" extent={[-1.8, -0.9, 5.4, 4.2]} draw={draw} />,
      matrices: [
        {
          name: "F⁻¹",
          purpose: "canonical to frame",
          ...typedMotion(
            rowsOf3(canonicalToFrame2D(frame) ?? mat3.create()),
            -angle,
            (back) => tools.set({ angle: -back }),
            (offset) => tools.set({ e: scaled(apply(turn(angle), offset), -1) }),
          ),
          ink: (row, column) => (row < 2 && column < 2 ? INKS[row] : undefined),
        },
      ],
      says: tex`The point $\pink{${vec(p)}}$ is $(\red{${num(a)}},\, \green{${num(b)}})$ in the frame. The point has not moved. Only its description has changed.`,
    };
  },
});
