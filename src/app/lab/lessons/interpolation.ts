import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { cornersFrom } from "../figures/grid.ts";
import { areas, corrected, trueShare, weightsOf, wrong } from "../figures/interpolation.tsx";
import { num, tex, vec } from "../parts/tex.ts";

const weights = exercise({
  id: "find-weights",
  title: "Find the weights",
  numbers: (random) => ({ corners: [0, 0, random.pick([4, 5]), 0, 0, 4], p: [random.whole(1, 3), random.whole(1, 2)] }),
  refuses: (given) =>
    areas.refuses?.(given) ||
    (weightsOf(cornersFrom(given.corners), given.p).some((weight) => weight <= 0) && "The point must be inside."),
  pose({ corners, p }) {
    const [a, b, c] = cornersFrom(corners);
    const answer = weightsOf([a, b, c], p);
    const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
    const parts = answer.map((weight) => weight * area);
    const turned = "**The wrong corners.** Each weight is the area **opposite** its corner.";
    return {
      question: tex`A triangle has $A = ${vec(a)}$, $B = ${vec(b)}$ and $C = ${vec(c)}$. What are the weights of $p = ${vec(p)}$?`,
      form: { kind: "numbers", names: [tex`\alpha`, tex`\beta`, tex`\gamma`] },
      answer,
      mistakes: [
        [parts, "**Not divided.** Those are the areas. Divide them by the whole, so that they add up to 1."],
        [[answer[1], answer[2], answer[0]], turned],
        [[answer[2], answer[0], answer[1]], turned],
      ],
      hint: tex`$\beta$ is the area of $pCA$ over the whole. Once you have two, the third makes them add up to 1.`,
      solution: tex`The whole area is ${num(area)}. The parts opposite $A$, $B$ and $C$ have the areas $${vec(parts)}$, so the weights are $${vec(answer)}$.`,
      see: [areas, { corners, p }],
    };
  },
});

const mend = exercise({
  id: "mend-share",
  title: "What does the pixel see?",
  numbers: (random) => ({ w: [2, random.pick([4, 6, 8])], share: random.pick([0.25, 0.5, 0.75]) }),
  refuses: ({ w }) => Math.min(...w) < 1.5 && "Both w must be 1.5 or more.",
  pose({ w: [wA, wB], share }) {
    const answer = trueShare(share, wA, wB);
    return {
      question: tex`A texture coordinate $u$ is 0 at $A$, where $w = ${num(wA)}$, and 1 at $B$, where $w = ${num(wB)}$. A pixel lies $${num(share)}$ of the way from $A$ to $B$ in the picture. What is its $u$?`,
      form: { kind: "numbers", names: ["u"] },
      answer: [answer],
      mistakes: [
        [[share], "**Not corrected.** That is the picture’s weight."],
        [[trueShare(share, wB, wA)], "**Multiplied by** $w$. Divide by it: the near end takes up more of the picture."],
        [[share / wB], "**No divide.** That is $u / w$. Divide it by the mix of $1 / w$."],
      ],
      hint: "Mix $u / w$, mix $1 / w$, and divide the first by the second.",
      solution: tex`$u / w$ mixes to $${num(share / wB, 4)}$, and $1 / w$ to $${num((1 - share) / wA + share / wB, 4)}$. Their quotient is $${num(answer)}$.`,
      see: [wrong, { a: [wA, -2], b: [wB, 2], share }],
    };
  },
});

export const interpolation: Lesson = {
  name: "Interpolation",
  title: "Interpolation",
  lead: "Colours, normals and texture coordinates are known only at a triangle’s corners. Each fragment needs its own mix of them.",
  steps: [
    {
      id: "areas",
      title: "Weights are areas",
      text: tex`A [pink|point] cuts a triangle into three. The nearer it is to a corner, the larger the part **opposite** that corner. Each part’s share of the whole area is that corner’s **barycentric weight**:

        $$\red{\alpha} = \frac{\mathrm{area}(\pink{p}BC)}{\mathrm{area}(ABC)} \qquad \pink{p} = \red{\alpha A} + \green{\beta B} + \blue{\gamma C}$$

        The same three weights mix anything else that the corners hold. Drag $\pink{p}$ onto a corner, onto an edge, and outside.`,
      figure: areas,
    },
    {
      id: "wrong",
      title: "The picture’s weights are wrong",
      text: tex`Those areas were measured in the picture, and perspective has shrunk the far part. So the [pink|pixel] halfway along an edge’s picture does not see the [red|edge’s middle]. It sees a [green|nearer point].

        The picture’s coordinates are $x / w$ and $y / w$. Anything else that is divided by $w$ changes evenly across the picture too. So divide each weight by its corner’s $w$, and scale them to add up to 1 again:

        $$\green{\alpha'} = \frac{\pink{\alpha} / w_A}{\pink{\alpha} / w_A + \pink{\beta} / w_B + \pink{\gamma} / w_C}$$`,
      figure: wrong,
    },
    {
      id: "corrected",
      title: "See the difference",
      text: "Without this **perspective correction**, a texture is spread evenly over each triangle’s picture, and straight lines break at the edges between them.",
      figure: corrected,
      after:
        "Depth is the one exception. It has been divided by $w$ already, so the picture’s own weights are right for it.",
    },
  ],
  exercises: [weights, mend],
  write: { weights: "A pixel’s weights" },
};
