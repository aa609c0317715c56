import { obliqueShearMatrix, widenForShear } from "../../../viewing/oblique.ts";
import { transformPoint } from "../../../viewing/project.ts";
import { ObliqueControls } from "../controls/setupControls.tsx";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { plus, volumeFrom } from "../figures/flat.ts";
import { angles, recedingStep, refusesAngles, shifted } from "../figures/oblique.tsx";
import { MatricesPanel } from "../panels/MatricesPanel.tsx";
import { factor, num, tex, vec } from "../parts/tex.ts";

const point = exercise({
  id: "shear-point",
  title: "Shear a point",
  numbers: (random) => ({
    theta: random.pick([45, 135]),
    phi: random.pick([60, 120]),
    p: [...random.vector(2, 3), -random.whole(2, 4)],
  }),
  refuses: ({ theta, phi }) => refusesAngles(theta, phi),
  pose({ theta, phi, p }) {
    const sheared = (theta: number, phi: number): number[] =>
      Array.from(transformPoint(obliqueShearMatrix({ theta, phi }), p)).slice(0, 2);
    const H = obliqueShearMatrix({ theta, phi });
    return {
      question: tex`With $\theta = ${num(theta)}^\circ$ and $\phi = ${num(phi)}^\circ$, where does the shear take $x$ and $y$ of the camera-space point $${vec(p)}$?`,
      form: { kind: "numbers", names: ["x", "y"] },
      answer: sheared(theta, phi),
      tolerance: 0.021,
      mistakes: [
        [
          sheared(180 - theta, 180 - phi),
          "**The sign.** $z$ is negative, and so is the cotangent of an angle over 90°.",
        ],
        [sheared(90 - theta, 90 - phi), "**Tangent for cotangent.** The cotangent is 1 over the tangent."],
      ],
      hint: tex`Add $z \cot\theta$ to $x$, and $z \cot\phi$ to $y$.`,
      solution: tex`$\cot\theta = ${num(H[8])}$ and $\cot\phi = ${num(H[9], 4)}$. So $${vec(p.slice(0, 2))} + ${factor(p[2])}\,${vec([H[8], H[9]], 4)} = ${vec(sheared(theta, phi))}$.`,
      see: [angles, { theta, phi }],
    };
  },
});

const widen = exercise({
  id: "widen-bounds",
  title: "Keep it all in view",
  numbers: (random) => ({
    theta: random.pick([45, 135]),
    bounds: [-random.whole(1, 2), random.whole(1, 2), 1, random.whole(2, 3)],
  }),
  refuses: ({ theta, bounds }) => shifted.refuses?.({ theta, bounds, fit: 2 }) ?? false,
  pose({ theta, bounds }) {
    const [l, r, near, far] = bounds;
    const { left, right } = widenForShear({ ...volumeFrom([l, r, 0, 1, near, far]), theta, phi: 90 });
    const [step] = recedingStep(theta, 90);
    return {
      question: tex`A box has $l = ${num(l)}$ and $r = ${num(r)}$, and runs from $z = ${num(-near)}$ to $z = ${num(-far)}$. It is sheared with $\theta = ${num(theta)}^\circ$. What are the tightest bounds that hold all of it?`,
      form: { kind: "numbers", names: ["l", "r"] },
      answer: [left, right],
      mistakes: [near, far].map((distance) => [
        plus([l, r], [step, step], distance),
        "**Only one face.** The near and far faces slide by different amounts, and both must fit.",
      ]),
      hint: "Shear the near face and the far face. Take the least $x$ of either, and the greatest.",
      solution: tex`The near face slides by $${num(step * near)}$, and the far one by $${num(step * far)}$. Together they reach from $${num(left)}$ to $${num(right)}$.`,
      see: [shifted, { theta, bounds, fit: 2 }],
    };
  },
});

export const oblique: Lesson = {
  name: "Oblique",
  title: "Oblique projection",
  lead: "Seen square on, a cube shows one face. The cube that you sketch by hand keeps that face square and shows two more, which no camera does. It takes lines of sight that are parallel, but slanted.",
  steps: [
    {
      id: "angles",
      title: "Slant the lines of sight",
      text: tex`From above, the lines of sight meet the picture’s $x$ axis at the angle $\red{\theta}$. From the side, they meet its $y$ axis at $\green{\phi}$.
        A point slides along its line until it reaches the picture at $z = 0$, so the further away it is, the further it slides:

        $$x' = x + z \cot\red{\theta} \qquad y' = y + z \cot\green{\phi}$$

        That is a shear, $H$. After it the lines of sight are straight, so $M_\mathrm{obl} = M_\mathrm{orth} H$. A **cavalier** drawing shows [blue|depth] at full length, and a **cabinet** drawing at half.`,
      figure: angles,
    },
    {
      id: "shifted",
      title: "The bounds must move too",
      text: tex`The shear holds only $z = 0$ still, and that is where the eye is. The whole [orange|scene] lies further off, so it all slides aside, out of the [red|bounds]. There are two mends:
        move the bounds along with the middle of the scene, or widen them to hold the whole sheared box.`,
      figure: shifted,
    },
  ],
  bench: {
    title: "Draw a cube",
    text: "Compare Cavalier with Cabinet. Then press Sheared under the pictures: the slanted volume straightens, and the cube leans instead.",
    scene: "cube",
    spaces: [2, 5],
    Controls: ObliqueControls,
    Panel: MatricesPanel,
  },
  exercises: [point, widen],
};
