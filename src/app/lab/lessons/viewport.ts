import { matrixRows } from "../../../viewing/matrices.ts";
import { flipWindowY, viewportMatrix } from "../../../viewing/viewport.ts";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { apply, entriesOf, plus } from "../figures/flat.ts";
import { half, rectangle, refusesSize, stretch } from "../figures/viewport.tsx";
import { bmatrix, factor, num, tex, vec } from "../parts/tex.ts";

const HALF_PIXEL =
  "**Half a pixel out.** That is right where pixel corners are whole numbers. Here their centres are, so the offset is $(n - 1) / 2$.";

const point = exercise({
  id: "point-to-window",
  title: "Which column and row?",
  numbers: (random) => ({
    nx: random.pick([8, 12]),
    ny: random.pick([4, 8]),
    p: [random.nonzero(3) / 4, random.nonzero(3) / 4],
  }),
  refuses: ({ nx, ny }) => refusesSize(nx, ny),
  pose({ nx, ny, p }) {
    const at = apply(viewportMatrix({ width: nx, height: ny }), p);
    const answer = Array.from(flipWindowY([...at, 0], ny)).slice(0, 2);
    return {
      question: tex`A picture has ${nx} columns and ${ny} rows. Where does the canonical point $${vec(p)}$ land? Count rows from the top, and do not round.`,
      form: { kind: "numbers", names: [tex`\text{column}`, tex`\text{row}`] },
      answer,
      mistakes: [
        [at, "**Upside down.** That is window $y$, which runs up. Rows run down."],
        [plus(answer, [0.5, 0.5]), HALF_PIXEL],
        [plus(answer, [0.5, -0.5]), HALF_PIXEL],
      ],
      hint: "Scale by half the size, and add $(n - 1) / 2$. Then row $= n_y - 1 - y$.",
      solution: tex`$x = ${num(nx / 2)} \cdot ${factor(p[0])} + ${num((nx - 1) / 2)} = ${num(at[0])}$, and likewise $y = ${num(at[1])}$. The row is $${ny - 1} - ${factor(at[1])} = ${num(answer[1])}$.`,
      see: [stretch, { nx, ny, p }],
    };
  },
});

const matrix = exercise({
  id: "write-viewport",
  title: "Write the matrix",
  numbers: (random) => ({
    size: random.pick([
      [640, 480],
      [800, 600],
      [1280, 720],
      [320, 200],
    ]),
  }),
  pose({ size: [width, height] }) {
    const right = viewportMatrix({ width, height });
    const answer = entriesOf(right);
    return {
      question: tex`Write $M_\mathrm{vp}$ for a picture of $${num(width)} \times ${num(height)}$ pixels, with $y$ up and depth from 0 to 1.`,
      form: { kind: "matrix", size: 4 },
      answer,
      mistakes: [
        [answer.with(3, width / 2).with(7, height / 2), HALF_PIXEL],
        [
          answer.with(10, 1).with(11, 0),
          "**The depth is left out.** Some books leave $z$ as it is. Here it goes from $[-1, 1]$ to $[0, 1]$.",
        ],
        [answer.with(0, width).with(5, height), "**Twice too large.** The cube is 2 wide, so scale by half the size."],
      ],
      hint: "Each row is a scale and an offset. Check that $x = -1$ comes to $-0.5$.",
      solution: tex`The scales are half of each size, and the offsets half a pixel less: $${bmatrix(matrixRows(right), 5)}$.`,
    };
  },
});

export const viewport: Lesson = {
  name: "Viewport",
  title: "The viewport",
  lead: tex`After the divide, all that is left lies in the canonical cube. The last matrix, $M_\mathrm{vp}$, stretches that cube over the pixels, into **window space**.`,
  steps: [
    {
      id: "stretch",
      title: "Stretch the square over the pixels",
      text: tex`A pixel is a little square, and we put its **centre** at whole numbers: $0$ to $\red{n_x} - 1$. So the picture’s edges lie half a pixel further out, at $-\frac12$ and
        $\red{n_x} - \frac12$. The [purple|canonical square] is 2 wide, and must become $\red{n_x}$ wide, with its middle at the picture’s middle:

        $$x_\mathrm{window} = \red{\frac{n_x}{2}}\,\purple{x} + \red{\frac{n_x - 1}{2}} \qquad y_\mathrm{window} = \green{\frac{n_y}{2}}\,\purple{y} + \green{\frac{n_y - 1}{2}}
        \qquad \text{depth} = \frac{\purple{z} + 1}{2}$$`,
      figure: stretch,
    },
    {
      id: "half",
      title: "The half pixel",
      text: tex`It is tempting to drop the $-1$, and use the offset $n / 2$. Then a [orange|shape] that should be centred comes out lopsided, and every edge differs from a reference picture. Compare the two.`,
      figure: half,
      after: tex`OpenGL’s own documents do use $n / 2$, but they put pixel centres at $\frac12$, $1\frac12$ and so on. Either way is right. The fault is to take the offset from one, and the centres from the other.`,
    },
    {
      id: "rectangle",
      title: "Any rectangle, and rows that run down",
      text: tex`A [purple|viewport] may be any rectangle of the picture: use its size, and add its corner to the offsets. Clipping has already made sure that nothing falls outside it.

        One flip remains. Window $\green{y}$ runs up, but a picture is stored from its top row down, so $\text{row} = n_y - 1 - \green{y}$. From here on, our figures count rows.`,
      figure: rectangle,
    },
  ],
  exercises: [point, matrix],
  write: { viewport: "From the cube to the pixels" },
};
