import { mix } from "../../../shading/vector.ts";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { filter, footprint, levelFor, mipmaps } from "../figures/textures.tsx";
import { num, tex, vec } from "../parts/tex.ts";

const bilinear = exercise({
  id: "mix-texels",
  title: "Mix four texels",
  numbers: (random) => ({
    texels: [0, 1, 2, 3].map(() => random.whole(0, 5) / 5),
    at: [random.pick([0.75, 1.25]), random.pick([0.75, 1, 1.25])],
  }),
  refuses: ({ at }) =>
    !at.every((value) => value >= 0.5 && value <= 1.5) && "The place must lie between the four centres.",
  pose({ texels: [a, b, c, d], at }) {
    const [s, t] = at.map((value) => value - 0.5);
    const mixed = (s: number, t: number): number => mix(mix(a, b, s), mix(c, d, s), t);
    return {
      question: tex`A texture of $2 \times 2$ texels holds the linear values $${num(a)}$ and $${num(b)}$ in its top row, and $${num(c)}$ and $${num(d)}$ below. It is read at $${vec(at)}$, in texels from its top left corner. What does the bilinear filter give?`,
      form: { kind: "numbers", names: [tex`\text{value}`] },
      answer: [mixed(s, t)],
      mistakes: [
        [[mixed(1 - s, 1 - t)], "**The weights are swapped.** The nearer texel counts for more."],
        [[mixed(Math.round(s), Math.round(t))], "**That is the nearest texel** alone."],
        [
          [mixed(at[0] % 1, at[1] % 1)],
          "**Half a texel out.** The values sit at the centres, so subtract one half first.",
        ],
      ],
      hint: "The centres are at 0.5 and 1.5. Mix across in each row, and then down.",
      solution: tex`It lies $${vec([s, t])}$ past the first centre. Across, the rows give $${num(mix(a, b, s))}$ and $${num(mix(c, d, s))}$. Down, those give $${num(mixed(s, t))}$.`,
      see: [filter, { p: at }],
    };
  },
});

const level = exercise({
  id: "choose-level",
  title: "Choose the level",
  numbers: (random) => ({
    size: random.pick([256, 512, 1024]),
    pixels: [random.pick([64, 128]), random.pick([8, 16, 32])],
  }),
  refuses: ({ size, pixels }) => Math.min(size, ...pixels) < 1 && "Each size must be 1 or more.",
  pose({ size, pixels }) {
    const [across, down] = pixels.map((count) => size / count);
    const answer = levelFor([across, 0], [0, down]);
    return {
      question: tex`A texture of $${num(size)} \times ${num(size)}$ texels fills a rectangle of $${num(pixels[0])} \times ${num(pixels[1])}$ pixels. Which level does the trilinear filter read?`,
      form: { kind: "numbers", names: [tex`\text{level}`] },
      answer: [answer],
      mistakes: [
        [
          [Math.log2(Math.min(across, down))],
          "**The shorter side.** Along the longer one, the picture would still shimmer.",
        ],
        [[Math.max(across, down)], "**No logarithm.** That is the footprint’s length. Each level halves it."],
      ],
      hint: "How many texels does one pixel cover, each way?",
      solution: tex`The footprint is $${num(across)} \times ${num(down)}$ texels. The logarithm of its longer side, to the base 2, is $${num(answer)}$.`,
    };
  },
});

export const textures: Lesson = {
  name: "Textures",
  title: "Textures",
  lead: "A **texture** is a picture that is glued to a surface. Each corner has its place in that picture, as $(u, v)$ from 0 to 1, and each fragment gets a mix of those. But a fragment never lands neatly on one of the picture’s own pixels, its **texels**.",
  steps: [
    {
      id: "filter",
      title: "Between the texels",
      text: tex`Close up, many pixels fall within one texel. The **nearest** filter gives them all its colour, which looks blocky. The **bilinear** filter mixes the four texels whose centres surround the [pink|place].
        As in a triangle, each counts by the area opposite it.`,
      figure: filter,
    },
    {
      id: "footprint",
      title: "A pixel’s footprint",
      text: tex`Far off, it is the other way round. One [pink|pixel] covers many texels: its [pink|footprint]. Reading just four of them is a lottery, and reading them all is too slow.

        So we average beforehand. **Mipmaps** are copies of the texture at half the size, a quarter, and so on, for a third more memory. We read the one whose texels are as large as the footprint:

        $$\text{level} = \log_2(\pink{\text{the footprint’s longer side, in texels}})$$`,
      figure: footprint,
    },
    {
      id: "mipmaps",
      title: "Three filters on a floor",
      text: "The **trilinear** filter mixes the two nearest levels, so that no seam shows between them. It blurs a floor, whose footprints are long and thin. The **anisotropic** filter mends that, by reading a sharper level several times along the footprint.",
      figure: mipmaps,
    },
  ],
  exercises: [bilinear, level],
};
