import { perspectiveDivide } from "../../../viewing/project.ts";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { flatRows, move, plus, scaled } from "../figures/flat.ts";
import { columns, direction, ray, shear } from "../figures/homogeneous.tsx";
import { bmatrix, factor, num, tex, vec } from "../parts/tex.ts";

const divide = exercise({
  id: "which-point",
  title: "Which point is it?",
  numbers: (random) => ({ p: [...random.vector(3, 9), random.pick([2, 4, 5, -2])] }),
  pose({ p }) {
    const answer = perspectiveDivide(p);
    return {
      question: tex`Which point of space has the homogeneous coordinates $${vec(p)}$?`,
      form: { kind: "numbers", names: ["x", "y", "z"] },
      answer,
      mistakes: [
        [p.slice(0, 3), "**No divide.** The first three numbers are the point only when $w = 1$."],
        [scaled(p.slice(0, 3), p[3]), "**Multiplied.** Divide by $w$, so that the last number becomes 1."],
      ],
      hint: "Find the multiple whose last number is 1.",
      solution: tex`Divide all four by $w = ${num(p[3])}$. That gives $${vec([...answer, 1])}$, which is the point $${vec(answer)}$.`,
    };
  },
});

const translation = exercise({
  id: "write-translation",
  title: "Write a translation",
  numbers: (random) => ({
    from: [random.whole(-1, 2), random.whole(1, 3)],
    to: [random.whole(1, 4), random.whole(-1, 2)],
  }),
  pose({ from, to }) {
    const t = plus(to, from, -1);
    return {
      question: tex`Which $3 \times 3$ translation takes the point $${vec(from)}$ to $${vec(to)}$?`,
      form: { kind: "matrix", size: 3 },
      answer: flatRows(move(t)).flat(),
      mistakes: [
        [flatRows(move(scaled(t, -1))).flat(), "**Backwards.** That takes the second point to the first."],
        [
          flatRows(move(to)).flat(),
          "**The end, not the step.** That takes the origin there. Subtract where the point starts.",
        ],
      ],
      hint: "The last column holds the step, and the step is end minus start.",
      solution: tex`The step is $${vec(to)} - ${vec(from)} = ${vec(t)}$. It goes in the last column: $${bmatrix(flatRows(move(t)))}$.`,
      see: [direction, { t, p: from, d: [-0.5, 0.5] }],
    };
  },
});

const difference = exercise({
  id: "move-direction",
  title: "Move a direction",
  numbers: (random) => ({ d: random.vector(2, 1), t: [random.whole(1, 3), random.nonzero(1)] }),
  pose: ({ d, t }) => ({
    question: tex`A ship heads in the direction $${vec(d)}$. The whole sea is translated by $${vec(t)}$. Give the ship’s new heading, in homogeneous coordinates.`,
    form: { kind: "numbers", names: ["x", "y", "w"] },
    answer: [...d, 0],
    mistakes: [
      ...[0, 1].map((w): [number[], string] => [
        [...plus(d, t), w],
        "**Moved like a point.** The last column is multiplied by $w$, and a direction has $w = 0$.",
      ]),
      [[...d, 1], "**That is a point.** The first two are right, but a direction has $w = 0$."],
    ],
    hint: "What is a direction’s $w$, and which column does $w$ multiply?",
    solution: tex`The heading is $${vec([...d, 0])}$. Its $x$ becomes $${num(d[0])} + ${factor(t[0])} \cdot 0$, and $y$ likewise, so nothing changes.`,
    see: [direction, { d, t }],
  }),
});

export const homogeneous: Lesson = {
  name: "Homogeneous points",
  title: "Homogeneous coordinates",
  lead: tex`This course follows a triangle from a file to the pixels on your screen. Nearly every step on the way is a
    $4 \times 4$ matrix, though space has three dimensions. Why four?

    Each figure has dots to drag, by hand or with the arrow keys.`,
  steps: [
    {
      id: "columns",
      title: "A matrix cannot move the origin",
      text: tex`Start in the plane. A matrix times a point is a mix of the matrix’s columns, $\red{a}$ and $\green{b}$:

        $$M \begin{bmatrix} x \\ y \end{bmatrix} = x\,\red{a} + y\,\green{b}$$

        So the [red|first column] is where the $x$ axis goes, and the [green|second] is where the $y$ axis goes. Drag them.
        You can scale, turn, shear and mirror the [orange|house]. Now try to move it off the origin.`,
      figure: columns,
      after:
        "You cannot. At the origin $x = y = 0$, so the mix is zero whatever the columns are. Yet moving things is what we need most.",
    },
    {
      id: "ray",
      title: "One more coordinate",
      text: tex`Give every point an extra coordinate, $w$. To see what it does, go down to a world of one dimension, and lay
        that world on the [blue|line] $\blue{w = 1}$. The pair $\pink{p = (x, w)}$ stands for the place where its [pink|line through the origin] meets that world:

        $$\pink{(x,\, w)} \;\text{ stands for }\; \blue{x / w}$$

        Any [purple|multiple] $\purple{kp}$ lies on the same line, so it is the same point. Change $k$. Then drag $\pink{p}$ down to $w = 0$.`,
      figure: ray,
    },
    {
      id: "shear",
      title: "A translation is a shear",
      text: tex`Back to two dimensions. The world is now the [blue|plane] $\blue{w = 1}$, floating above the origin. Shear the whole space:
        slide each level sideways by its height times $\orange{t}$. A matrix can do that, since the origin stays put.

        $$\begin{bmatrix} 1 & 0 & \orange{t_x} \\ 0 & 1 & \orange{t_y} \\ 0 & 0 & 1 \end{bmatrix} \begin{bmatrix} x \\ y \\ 1 \end{bmatrix}
        = \begin{bmatrix} x + \orange{t_x} \\ y + \orange{t_y} \\ 1 \end{bmatrix}$$

        To those who live on the plane, everything has simply moved.`,
      figure: shear,
    },
    {
      id: "direction",
      title: "A direction has w = 0",
      text: tex`A [blue|direction] is the difference of two points, so its $w$ is $1 - 1 = 0$. That zero multiplies the last column, and
        switches the [orange|translation] off. One matrix moves [pink|points] and leaves directions alone, which is just right.`,
      figure: direction,
      after: tex`Space works the same way, one size up: a point is $(x, y, z, 1)$, and a transform is $4 \times 4$. The last row will
        stay $0\;0\;0\;1$ until we reach perspective, where dividing by $w$ does real work.`,
    },
  ],
  exercises: [divide, translation, difference],
};
