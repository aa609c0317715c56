import { triangleWeights } from "../../../pipeline/interpolate.ts";
import type { Vec3 } from "../../../shading/vector.ts";
import { planeProjectionMatrix } from "../../../viewing/perspective.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { Rendered } from "../parts/Rendered.tsx";
import { num, tex } from "../parts/tex.ts";
import { cssOf } from "./color.ts";
import { between, sideways } from "./flat.ts";
import { CORNER_INKS, cornersFrom, dragCorners } from "./grid.ts";
import { CHECKS, square, unlitScene } from "./scenes.ts";

/** At a place in the picture, for corners that are there too, and have these w. */
export function weightsOf(corners: number[][], [x, y]: number[], ws = [1, 1, 1]): Vec3 {
  const [a, b, c] = corners.map((corner, at) => ({ x: corner[0] * ws[at], y: corner[1] * ws[at], z: 0, w: ws[at] }));
  return triangleWeights(a, b, c, x, y);
}

/** How far along an edge the point is that shows `share` of the way along its picture. */
export function trueShare(share: number, wA: number, wB: number): number {
  return weightsOf(
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ],
    [share, 0],
    [wA, wB, 1],
  )[1];
}

export const areas = figure({
  start: { corners: [0, 0, 6, 0, 2, 4], p: [2.5, 1.2] },
  refuses: ({ corners }) =>
    !weightsOf(cornersFrom(corners), [0, 0]).every(Number.isFinite) && "The corners must not lie on one line.",
  view({ corners, p }, tools) {
    const triangle = cornersFrom(corners);
    const weights = weightsOf(triangle, p);
    const isInside = weights.every((weight) => weight > -1e-9);
    function draw(pen: LivePen): void {
      pen.grid();
      for (const [at, ink] of CORNER_INKS.slice(0, 3).entries()) {
        const [from, to] = [1, 2].map((ahead) => triangle[(at + ahead) % 3]);
        pen.shape([p, from, to], weights[at] < 0 ? `${ink} dashed hollow` : `${ink} thin`);
        pen.text(between(between(from, to), p, 1 / 3), "αβγ"[at], ink);
      }
      pen.shape(triangle, "grey hollow");
      if (isInside) pen.box([5.6, 3.2, 6.6, 4.2], "grey thin", cssOf(weights));
      if (isInside) pen.text([6.1, 3.2], "the mix", "grey", [0, 12]);
      dragCorners(pen, corners, CORNER_INKS, 0.1, (corners) => tools.set({ corners }));
      pen.label(p, "p", "pink");
      tools.point(pen, "p", "The point p", "pink");
    }
    return {
      picture: <Diagram label="A point cuts a triangle into three" extent={[-1, -0.8, 7, 4.8]} draw={draw} />,
      says: tex`$\red{\alpha = ${num(weights[0])}}$, $\green{\beta = ${num(weights[1])}}$, $\blue{\gamma = ${num(weights[2])}}$

        ${isInside ? "They add up to 1, and none is negative, so the point is inside." : "They still add up to 1. One is negative, so the point is outside: another way to test a pixel."}`,
    };
  },
});

const PICTURE = 1.5;

export const wrong = figure({
  start: { a: [2, -2], b: [8, 2], share: 0.5 },
  refuses: ({ a, b }) => Math.min(a[0], b[0]) < PICTURE && "Keep both ends beyond the picture.",
  view({ a, b, share }, tools) {
    const image = (point: number[]): number[] => sideways(planeProjectionMatrix(-PICTURE), point);
    const along = trueShare(share, a[0], b[0]);
    function draw(pen: LivePen): void {
      pen.grid();
      pen.dot([0, 0], "purple", "eye", "nw");
      pen.through([PICTURE, 0], [PICTURE, 1], "grey thin");
      pen.label([PICTURE, 2.2], "picture", "grey", "e");
      for (const step of evenSteps(0, 1, 8)) pen.line([[0, 0], between(a, b, step)], "grey thin faint");
      for (const at of evenSteps(0, 7)) {
        const stripe = [at, at + 1].map((end) => between(a, b, end / 8));
        for (const ends of [stripe, stripe.map(image)]) pen.line(ends, at % 2 ? "orange bold" : "blue bold");
      }
      pen.line([[0, 0], between(a, b, along)], "green");
      pen.dot(between(a, b, along), "green", "seen", "se");
      pen.dot(between(a, b, share), "red", "wrong", "se");
      pen.label(a, "A", "blue", "se");
      pen.label(b, "B", "blue");
      tools.point(pen, "a", "The end A", "blue");
      tools.point(pen, "b", "The end B", "blue");
      tools.knob(pen, "share", "The pixel", "pink", {
        range: [0, 1],
        step: 0.05,
        place: (to) => between(image(a), image(b), to),
      });
    }
    return {
      picture: (
        <Diagram
          label="Equal stripes on a slanting edge are unequal in the picture"
          extent={[-1, -2.8, 8.8, 2.8]}
          draw={draw}
        />
      ),
      says: tex`The [pink|pixel] is $\pink{s = ${num(share)}}$ of the way from $A$ to $B$ in the picture. With $w_A = ${num(a[0])}$ and $w_B = ${num(b[0])}$, it sees

        $$\frac{\pink{${num(share)}} / ${num(b[0])}}{${num(1 - share)} / ${num(a[0])} + \pink{${num(share)}} / ${num(b[0])}} = \green{${num(along)}}$$

        of the way along the edge.`,
    };
  },
});

const FLOOR = square(1, 1);

export const corrected = figure({
  start: { turn: 0, height: 1.2 },
  view({ turn, height }, tools) {
    const eye = [0, height, Math.sqrt(Math.max(2.3 ** 2 - height ** 2, 1e-4))];
    const shot = (interpolation: "screen" | "perspective") =>
      ({
        width: 640,
        height: 440,
        samples: 4,
        scene: () => unlitScene(FLOOR, { texture: CHECKS, interpolation }, turn, eye, [0, (height - 2.3) / 6, 0]),
      }) as const;
    return {
      picture: <Rendered shots={{ "The picture’s weights": shot("screen"), "Mended by 1 / w": shot("perspective") }} />,
      wide: true,
      controls: [tools.dial("turn", "Turn", [-90, 90], 1, "°"), tools.dial("height", "Height", [0.5, 2.3], 0.05)],
      says: "The floor is two triangles. Raise the eye until it looks straight down: all corners then have the same $w$, and the two agree.",
    };
  },
});
