import { canonicalToFrame2D, frameToCanonical2D } from "../../../viewing/frames.ts";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { plus, rowsOf3 } from "../figures/flat.ts";
import { fromFrame, inward, outward, squareFrame, toFrame } from "../figures/frames.tsx";
import { bmatrix, factor, tex, vec } from "../parts/tex.ts";

const out = exercise({
  id: "out-of-frame",
  title: "Out of a frame",
  numbers: (random) => ({
    e: [random.whole(1, 2), random.whole(0, 1)],
    u: [1, random.whole(0, 1)],
    v: [-1, random.whole(1, 2) / 2],
    p: [random.whole(1, 2), random.whole(1, 2)],
  }),
  pose({ e, u, v, p }) {
    const answer = fromFrame({ origin: e, u, v }, p);
    return {
      question: tex`A frame has $e = ${vec(e)}$, $u = ${vec(u)}$ and $v = ${vec(v)}$. A point is $${vec(p)}$ in that frame. What are its canonical coordinates?`,
      form: { kind: "numbers", names: ["x", "y"] },
      answer,
      mistakes: [
        [plus(answer, e, -1), "**The origin is missing.** The walk starts at $e$."],
        [
          fromFrame({ origin: e, u: [u[0], v[0]], v: [u[1], v[1]] }, p),
          "**Transposed.** $u$ and $v$ are the columns of $F$, not its rows.",
        ],
      ],
      hint: "Start at $e$, and walk along $u$ and then along $v$.",
      solution: tex`$${vec(e)} + ${factor(p[0])}\,${vec(u)} + ${factor(p[1])}\,${vec(v)} = ${vec(answer)}$.`,
      see: [outward, { e, u, v, a: p[0], b: p[1] }],
    };
  },
});

const into = exercise({
  id: "into-frame",
  title: "Into a frame",
  numbers: (random) => ({
    e: [random.whole(1, 3), random.whole(1, 2)],
    angle: random.pick([90, -90]),
    p: [random.whole(-1, 5), random.whole(0, 4)],
  }),
  pose({ e, angle, p }) {
    const frame = squareFrame(e, angle);
    return {
      question: tex`A frame has $e = ${vec(e)}$, $u = ${vec(frame.u)}$ and $v = ${vec(frame.v)}$. Give the canonical point $${vec(p)}$ in that frame.`,
      form: { kind: "numbers", names: ["a", "b"] },
      answer: toFrame(frame, p),
      mistakes: [
        [fromFrame(frame, p), "**The wrong way.** That is $F p$, which goes out of the frame."],
        [
          plus(toFrame(squareFrame([0, 0], angle), p), e, -1),
          "**Wrong order.** Subtract $e$ first, and then take the dot products.",
        ],
        [toFrame(squareFrame(e, -angle), p), "**Transposed.** Going in, $u$ and $v$ are the rows."],
      ],
      hint: "Subtract $e$. Then measure what is left along $u$ and along $v$.",
      solution: tex`$p - e = ${vec(plus(p, e, -1))}$. Its dot products with $u$ and $v$ are $${vec(toFrame(frame, p))}$.`,
      see: [inward, { e, angle, p }],
    };
  },
});

const inverse = exercise({
  id: "frame-inverse",
  title: "The matrix that goes in",
  numbers: (random) => ({ e: [random.whole(1, 4), random.whole(1, 3)], angle: random.pick([90, -90]) }),
  pose({ e, angle }) {
    const frame = squareFrame(e, angle);
    const rows = rowsOf3(canonicalToFrame2D(frame) ?? frameToCanonical2D(frame));
    return {
      question: tex`Write $F^{-1}$ for the frame with $e = ${vec(e)}$, $u = ${vec(frame.u)}$ and $v = ${vec(frame.v)}$.`,
      form: { kind: "matrix", size: 3 },
      answer: rows.flat(),
      mistakes: [
        [rowsOf3(frameToCanonical2D(frame)).flat(), "**The wrong way.** That is $F$ itself."],
        [
          rows.flat().with(2, -e[0]).with(5, -e[1]),
          tex`**Wrong order.** $e$ is subtracted before the turn, so the last column is $-u \cdot e$ and $-v \cdot e$.`,
        ],
      ],
      hint: tex`The first row is $u_x$, $u_y$ and $-u \cdot e$.`,
      solution: tex`The rows start with $u$ and $v$, and end with $-u \cdot e$ and $-v \cdot e$: $${bmatrix(rows)}$.`,
      see: [inward, { e, angle }],
    };
  },
});

export const frames: Lesson = {
  name: "Frames",
  title: "Frames",
  lead: "A matrix can move a point. It can also leave the point where it is, and describe it from somewhere else. A camera does the second, so we try it in the plane first.",
  steps: [
    {
      id: "outward",
      title: "From a frame to canonical coordinates",
      text: tex`A **frame** is an [purple|origin] $\purple{e}$ and two axes, $\red{u}$ and $\green{v}$. The coordinates $(a, b)$ in that frame are directions for a walk:
        start at $\purple{e}$, go $a$ times along $\red{u}$, then $b$ times along $\green{v}$.

        $$\pink{p} = \purple{e} + a\,\red{u} + b\,\green{v} = \begin{bmatrix} \red{u_x} & \green{v_x} & \purple{e_x} \\ \red{u_y} & \green{v_y} & \purple{e_y} \\ \red{0} & \green{0} & \purple{1} \end{bmatrix}
        \begin{bmatrix} a \\ b \\ 1 \end{bmatrix}$$

        So the matrix $F$ that gives the ordinary, **canonical** coordinates is just the frame, written in columns. Two are directions, and one is a point.`,
      figure: outward,
    },
    {
      id: "inward",
      title: "And back again",
      text: tex`The way back is $F^{-1}$. When $\red{u}$ and $\green{v}$ have length 1 and stand at right angles, there is no need to solve anything.
        Take the [pink|arrow] from $\purple{e}$ to $\pink{p}$, and measure its shadow on each axis with a dot product:

        $$a = \red{u} \cdot (\pink{p} - \purple{e}) \qquad b = \green{v} \cdot (\pink{p} - \purple{e})$$

        That is a translation by $-\purple{e}$, and then a matrix with $\red{u}$ and $\green{v}$ as its **rows**.`,
      figure: inward,
      after: "Columns go out of a frame, and rows go in. In space there is a third axis, $w$, and nothing else is new.",
    },
  ],
  exercises: [out, into, inverse],
};
