import { degrees, matrixRows } from "../../../viewing/matrices.ts";
import { cabinetAngles, cavalierAngles, obliqueShearMatrix, widenForShear } from "../../../viewing/oblique.ts";
import { transformPoint } from "../../../viewing/project.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { num, tex, vec } from "../parts/tex.ts";
import { heading, plus, refusesVolume, scaled, volumeFrom } from "./flat.ts";

export const refusesAngles = (...angles: number[]): string | false =>
  angles.some((angle) => angle < 1 || angle > 179) && "The angles must be from 1° to 179°.";

/** How far across and up a point is drawn for each unit that it lies further away. */
export function recedingStep(theta: number, phi: number): number[] {
  return Array.from(transformPoint(obliqueShearMatrix({ theta, phi }), [0, 0, -1])).slice(0, 2);
}

const SIDE = 1.5;

export const angles = figure({
  start: { theta: 120, phi: 110 },
  presets: { Cavalier: cavalierAngles(), Cabinet: cabinetAngles(), "No shear": { theta: 90, phi: 90 } },
  refuses: ({ theta, phi }) => refusesAngles(theta, phi),
  view({ theta, phi }, tools) {
    const step = recedingStep(theta, phi);
    function draw(pen: LivePen): void {
      // Each small view has its own place, and its own way for the picture's axis and for -z to run.
      const views = [
        { name: "theta", angle: theta, letter: "θ", ink: "red", origin: [-3.4, 0.9], axis: 0, away: 90 },
        { name: "phi", angle: phi, letter: "φ", ink: "green", origin: [-4.4, -2.2], axis: 90, away: 0 },
      ] as const;
      for (const [k, { name, angle, letter, ink, origin, axis, away }] of views.entries()) {
        const at = (along: number, depth: number): number[] =>
          plus(plus(origin, heading(axis), along), heading(away), depth);
        const toward = (degrees: number): number[] => at(...(scaled(heading(degrees), 2.3) as [number, number]));
        pen.arrow(at(-1.8, 0), at(k ? 1.8 : 2.4, 0), "grey", "xy"[k]);
        pen.shape([at(-SIDE, 0), at(0, 0), at(0, SIDE), at(-SIDE, SIDE)], "orange thin");
        for (const along of [-SIDE, 0])
          pen.line([at(along, SIDE), at(along + SIDE * step[k], 0)], `${ink} thin dashed`);
        pen.line([origin, toward(angle)], ink);
        pen.angle(origin, 0.55, axis, k ? axis - angle : angle, ink, letter);
        pen.text(k ? at(-1.6, 3.3) : at(2.6, 1.7), k ? "from the side" : "from above");
        tools.knob(pen, name, `The angle ${name}`, ink, { range: [45, 135], step: 1, place: toward });
      }
      const front = [
        [0, 0],
        [2, 0],
        [2, 2],
        [0, 2],
      ].map((corner) => plus(plus(corner, [2.6, -1]), step, -1));
      const back = front.map((corner) => plus(corner, step, 2));
      pen.shape(back, "orange thin hollow");
      for (const [at, corner] of front.entries()) pen.line([corner, back[at]], "blue");
      pen.shape(front, "orange bold");
      pen.text([3.6, -3.5], "the picture");
    }
    return {
      picture: (
        <Diagram
          label="Slanted lines of sight from above and from the side, and the cube that they draw"
          extent={[-6, -4.1, 6, 3.6]}
          draw={draw}
        />
      ),
      matrices: [
        {
          name: "H",
          rows: matrixRows(obliqueShearMatrix({ theta, phi })),
          ink: (row, column) => (column === 2 ? (["red", "green"] as const)[row] : undefined),
          isFree: (row, column) => row < 2 && column === 2,
          onType: ([x, y]) => tools.set({ theta: degrees(Math.atan2(1, x[2])), phi: degrees(Math.atan2(1, y[2])) }),
        },
      ],
      says: tex`$\red{\theta = ${num(theta)}^\circ}$ and $\green{\phi = ${num(phi)}^\circ}$. One unit of [blue|depth] is drawn as $${vec(step)}$, which is $\blue{${num(Math.hypot(...step))}}$ long.`,
    };
  },
});

export const shifted = figure({
  start: { theta: 115, bounds: [-2, 2, 1.5, 4.5], fit: 0 },
  refuses: ({ theta, bounds: [l, r, near, far] }) =>
    refusesAngles(theta) || refusesVolume([l, r, 0, 1, near, far], false),
  view({ theta, bounds: [l, r, near, far], fit }, tools) {
    const [step] = recedingStep(theta, 90);
    const widened = widenForShear({ ...volumeFrom([l, r, 0, 1, near, far]), theta, phi: 90 });
    const middle = (step * (near + far)) / 2;
    const [left, right] = [
      [l, r],
      [l + middle, r + middle],
      [widened.left, widened.right],
    ][fit] ?? [l, r];
    function draw(pen: LivePen): void {
      pen.axes("x", "−z");
      pen.box([l, near, r, far], "grey thin dashed hollow");
      pen.shape(
        [
          [l, near],
          [r, near],
          [r, far],
          [l, far],
        ].map(([x, depth]) => [x + step * depth, depth]),
        "orange",
      );
      pen.box([left, near, right, far], "red bold hollow");
      pen.label([left, near], "l", "red", "sw");
      pen.label([right, near], "r", "red", "se");
      tools.knob(pen, "theta", "The angle theta", "orange", {
        range: [55, 125],
        step: 1,
        place: (to) => [(l + r) / 2 + far * recedingStep(to, 90)[0], far],
      });
    }
    return {
      picture: (
        <Diagram
          label="A sheared box and the bounds that are kept, seen from above"
          extent={[-5.4, -1, 5.8, 5.6]}
          draw={draw}
        />
      ),
      controls: [tools.choice("fit", "Bounds", ["As given", "Follow the middle", "Widen"])],
      says: tex`$M_\mathrm{orth}$ is made from $\red{l = ${num(left)}}$ and $\red{r = ${num(right)}}$.
        ${["Part of the scene has slid out of view.", "The middle stays in the middle, at the same size, but corners are lost.", "Nothing is lost, but everything is drawn narrower."][fit] ?? ""}`,
    };
  },
});
