import { perspectiveDepth, perspectiveDistance } from "../../../viewing/perspective.ts";
import { DepthControls } from "../controls/toolControls.tsx";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { curve, reversed, test } from "../figures/depth.tsx";
import { refusesVolume } from "../figures/flat.ts";
import { DepthPanel } from "../panels/DepthPanel.tsx";
import { num, tex } from "../parts/tex.ts";

const refuses = ({ near, far }: { near: number; far: number }): string | false =>
  refusesVolume([0, 1, 0, 1, near, far]);

const value = exercise({
  id: "find-depth",
  title: "What is stored?",
  numbers: (random) => ({
    near: random.pick([4, 5, 10]),
    far: random.pick([50, 100, 200]),
    distance: random.pick([15, 20, 25, 40]),
  }),
  refuses,
  pose({ near, far, distance }, signed) {
    const depth = perspectiveDepth(distance, near, far);
    const inCube = 2 * depth - 1;
    return {
      question: tex`The near plane is ${num(near)} away, and the far one ${num(far)}. What depth, from 0 to 1, has a point at the distance ${num(distance)}?`,
      form: { kind: "numbers", names: [tex`\text{depth}`] },
      answer: [depth],
      mistakes: [
        [
          [(distance - near) / (far - near)],
          "**That is the straight line.** It holds for an orthographic camera. Perspective divides by the distance.",
        ],
        [
          [signed ? -inCube : inCube],
          "**That is the canonical** $z$, from −1 to 1. The viewport then takes it to the range from 0 to 1.",
        ],
        [[1 - depth], "**Reversed.** Here the near plane has the depth 0."],
      ],
      hint: "Put $d$, $n$ and $f$ into the formula as distances.",
      solution: tex`$\dfrac{${num(far)}\,(${num(distance)} - ${num(near)})}{${num(distance)}\,(${num(far)} - ${num(near)})} = ${num(depth, 5)}$.`,
      see: [curve, { near, far, distance }],
    };
  },
});

const halfway = exercise({
  id: "half-depth",
  title: "Where is half the range gone?",
  numbers: (random) => ({ near: random.whole(2, 12), far: random.pick([50, 100, 150]) }),
  refuses,
  pose({ near, far }) {
    const distance = perspectiveDistance(0.5, near, far);
    return {
      question: tex`The near plane is ${num(near)} away, and the far one ${num(far)}. At what distance is the depth $\frac12$?`,
      form: { kind: "numbers", names: ["d"] },
      answer: [distance],
      tolerance: 0.051,
      mistakes: [[[(near + far) / 2], "**That is halfway in distance.** Depth is halfway much sooner."]],
      hint: "Depth runs evenly with $1 / d$, so $1 / d$ is the mean of $1 / n$ and $1 / f$.",
      solution: tex`$d = 2nf / (n + f) = ${num(distance, 4)}$. However far off $f$ is, this stays below $2n$.`,
      see: [curve, { near, far, distance }],
    };
  },
});

const cure = exercise({
  id: "cure-fighting",
  title: "Cure the flicker",
  numbers: (random) => ({ distance: random.pick([20, 30, 40, 50]), times: random.pick([5, 10]) }),
  refuses: ({ distance, times }) =>
    !(times > 1 && distance > 1 && distance < 1000 / times && 0.1 * times < distance) &&
    "The wall must stay between the planes.",
  pose({ distance, times }) {
    const rate = (near: number, far: number): number =>
      perspectiveDepth(distance + 0.01, near, far) - perspectiveDepth(distance, near, far);
    const gains = [rate(0.1, 1000 / times), rate(0.1 * times, 1000), rate(0.1 / times, 1000)].map(
      (changed) => changed / rate(0.1, 1000),
    );
    return {
      question: tex`A poster on a wall ${num(distance)} away flickers. The planes are at $0.1$ and $1000$. Which change helps most?`,
      form: {
        kind: "choice",
        options: [
          `Bring far in to ${num(1000 / times)}.`,
          `Push near out to ${num(0.1 * times)}.`,
          `Bring near in to ${num(0.1 / times, 4)}.`,
        ],
      },
      answer: [gains.indexOf(Math.max(...gains))],
      mistakes: [
        [[0], "**Far hardly matters.** Almost no depths are spent out there, so there are none to win back."],
        [[2], "**That makes it worse.** Still more depths are then spent just in front of the eye."],
      ],
      hint: "In the figure of the curve, move each plane and watch the slope.",
      solution: `The three changes multiply the difference between the two depths by ${gains.map((gain) => `$${num(gain, 4)}$`).join(", ")}.`,
    };
  },
});

export const depth: Lesson = {
  name: "Depth",
  title: "Depth and z-fighting",
  lead: "Several triangles may cover one pixel, and only the nearest should show. Sorting them is slow, and sometimes impossible. So we let each pixel decide for itself.",
  steps: [
    {
      id: "test",
      title: "Keep the nearest so far",
      text: tex`Beside each pixel’s colour, keep a **depth**, from 0 at the near plane to 1 at the far one. It starts at 1. A fragment is drawn only if its depth is **less** than the stored one, which it then replaces.
        Here is one row of pixels from above, with [orange|two] [blue|surfaces] that pass through each other.`,
      figure: test,
    },
    {
      id: "curve",
      title: "Depth is not distance",
      text: tex`The third row of $P$ made depth follow one over the [pink|distance] $\pink{d}$. With $\blue{n}$ and $\blue{f}$ as distances too, the stored value is

        $$\orange{\text{depth}} = \frac{\blue{f}\,(\pink{d} - \blue{n})}{\pink{d}\,(\blue{f} - \blue{n})}$$

        The [orange|curve] spends most of its rise close to the near plane. Far off, it is nearly level, so two surfaces can round to the same depth and flicker through each other. That is **z-fighting**. Which plane matters more?`,
      figure: curve,
    },
    {
      id: "reversed",
      title: "What “reversed” reverses",
      text: tex`A format can store only certain [blue|values], and each stands for a [green|distance]. Floating-point values crowd towards 0. That is the near plane, where the curve has crowded the distances already.
        **Reversed** depth stores 1 at the near plane and 0 at the far one, and keeps the **greater** value. Now the two crowdings cancel.`,
      figure: reversed,
      after:
        "Reversing gains nothing in fixed point, whose values are evenly spaced. And the projection must give the reversed value itself: subtracting a rounded depth from 1 brings no digits back.",
    },
  ],
  bench: {
    title: "Make two panels fight",
    text: "The blue panel is in front, but wherever both round to the same depth, the orange one shows through. Click an orange stripe to see the tie. Choose 24 bits, and pull near in until the stripes return. Then try Reversed Float32.",
    Controls: DepthControls,
    Panel: DepthPanel,
  },
  exercises: [value, halfway, cure],
  write: { depthTest: "The depth test" },
};
