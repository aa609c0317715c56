import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { compared, coverage, coveredSamples, resolve, resolved, SAMPLES } from "../figures/antialiasing.tsx";
import { byteOf } from "../figures/color.ts";
import { sized } from "../figures/grid.ts";
import { num, tex, vec } from "../parts/tex.ts";

const count = exercise({
  id: "count-samples",
  title: "How many samples?",
  numbers: (random) => ({ edge: random.pick([-0.3, -0.2, -0.05, 0.05, 0.2, 0.3]) }),
  pose({ edge }) {
    const countOf = (offsets: number[][]): number =>
      coveredSamples(
        [
          [edge, -2],
          [edge, 2],
          [edge - 9, 0],
        ],
        offsets,
        sized(1, 1),
      ).flat().length;
    return {
      question: tex`A pixel’s samples lie at ${SAMPLES.map((sample) => `$${vec(sample, 4)}$`).join(", ")} from its centre. A large triangle covers all that is left of $x = ${num(edge)}$. How many samples does it cover?`,
      form: { kind: "numbers", names: [tex`\text{samples}`] },
      answer: [countOf(SAMPLES)],
      mistakes: [
        [[4 * countOf([[0, 0]])], "**All or nothing.** That asks only the centre. Test each sample by itself."],
      ],
      hint: "Only each sample’s $x$ matters.",
      solution: `${countOf(SAMPLES)} of the four have an $x$ below $${num(edge)}$.`,
      see: [resolve, { edge }],
    };
  },
});

const average = exercise({
  id: "resolve-pixel",
  title: "Resolve a pixel",
  numbers: (random) => ({ count: random.whole(1, 3) }),
  refuses: ({ count }) => ![0, 1, 2, 3, 4].includes(count) && "A pixel has four samples.",
  pose: ({ count }) => ({
    question: `A white triangle covers ${count} of a pixel’s four samples, and the rest are black. What is the pixel’s byte?`,
    form: { kind: "numbers", names: [tex`\text{byte}`] },
    answer: [resolved(count, 1, 0)],
    tolerance: 3.5,
    mistakes: [
      [
        [(255 * count) / 4],
        "**Bytes were averaged.** Average the light, and encode afterwards. Otherwise edges come out too dark.",
      ],
    ],
    hint: tex`Near enough, byte $= 255 \cdot \text{light}^{1 / 2.2}$.`,
    solution: `The mean light is $${num(count / 4)}$, which sRGB stores as ${byteOf(count / 4)}.`,
    see: [resolve, { edge: count / 4 - 0.5 }],
  }),
});

export const antialiasing: Lesson = {
  name: "Antialiasing",
  title: "Antialiasing",
  lead: "So far each pixel has asked one question, at its centre: inside or not? That makes edges into staircases, which crawl when they move. A pixel on an edge should be partly each colour.",
  steps: [
    {
      id: "coverage",
      title: "Ask four times",
      text: tex`Give each pixel four **samples**, each with its own colour and depth. Scan conversion finds those that the [purple|triangle] covers: the fragment’s [orange|coverage].
        The samples lie on a turned grid, so that no two share a row or a column. Even a level edge then passes them one at a time.`,
      figure: coverage,
      after:
        "Lighting and textures are still worked out **once** for each fragment, and that colour goes to every covered sample that passes its depth test. This is **multisampling**, and it is why four samples cost far less than four times the work.",
    },
    {
      id: "resolve",
      title: "Then take the mean",
      text: "When all triangles are drawn, each pixel becomes the mean of its samples. This is the **resolve**. Like every sum of colours, it is done in linear light. Drag the [purple|edge] across the pixel: there are five shades.",
      figure: resolve,
    },
    {
      id: "compared",
      title: "See the difference",
      text: "Both pictures have the same few pixels, enlarged.",
      figure: compared,
      after:
        "That is the whole pipeline: three matrices, clipping, the divide, the viewport, scan conversion, the depth test, interpolation, textures, lighting and the resolve. In the workshop you can take it apart on any model, run it on your own code, or check a rasterizer that you wrote elsewhere.",
    },
  ],
  exercises: [count, average],
};
