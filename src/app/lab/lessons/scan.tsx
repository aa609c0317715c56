import { signedArea } from "../../../pipeline/cull.ts";
import { scanLine } from "../../../pipeline/line.ts";
import { StepControls } from "../controls/StepControls.tsx";
import { SizeControl } from "../controls/setupControls.tsx";
import type { Lesson } from "../course/lesson.ts";
import { exercise } from "../exercises/exercise.ts";
import { between, plus } from "../figures/flat.ts";
import { asMask, cornersFrom, covered, sized, windowPoint } from "../figures/grid.ts";
import { line, shared, spans } from "../figures/scan.tsx";
import { StepPanel } from "../panels/StepPanel.tsx";
import { num, tex, vec } from "../parts/tex.ts";

const GRID = sized(7, 5);
const listOf = (pixels: number[][]): string => pixels.map((pixel) => `$${vec(pixel)}$`).join(", ") || "none";

const stepLine = exercise({
  id: "step-line",
  title: "Step a line",
  numbers: (random) => ({ ends: [random.whole(0, 1), random.whole(0, 4), 6, random.whole(0, 4)] }),
  refuses: ({ ends }) =>
    !(ends[2] - ends[0] > Math.abs(ends[3] - ends[1]) && ends[1] !== ends[3]) &&
    "The line must slope, and run more to the right than up or down.",
  pose({ ends }) {
    const [a, b] = cornersFrom(ends);
    const stepped = (down: number): number[][] =>
      scanLine(windowPoint(plus(a, [0, down])), windowPoint(plus(b, [0, down])), GRID).map(({ x, y }) => [x, y]);
    return {
      question: tex`Choose the pixels of the line from $${vec(a)}$ to $${vec(b)}$. Halves round to the row below.`,
      form: { kind: "pixels", ...GRID, draw: (pen) => pen.line([a, b], "purple") },
      answer: asMask(stepped(0), GRID),
      mistakes: [
        [
          asMask([...stepped(0), b], GRID),
          "**One too many.** The last step is left to the next line, so that a joint is drawn once.",
        ],
        [asMask(stepped(-0.5), GRID), "**Cut off, not rounded.** Take the nearest row."],
      ],
      hint: "One pixel in each column, from the first up to but not including the last.",
      solution: tex`Each column adds $${num((b[1] - a[1]) / (b[0] - a[0]))}$ to the row. Rounding gives ${listOf(stepped(0))}.`,
      see: [line, { ends, steps: 12 }],
    };
  },
});

const fill = exercise({
  id: "top-left",
  title: "Who owns the edges?",
  numbers(random) {
    const [x, y, across, down] = [random.whole(2, 4), random.pick([0, 4]), random.pick([-2, 2]), random.pick([2, 4])];
    return { corners: [x - across, y, x + across, y, x - across, y ? y - down : down] };
  },
  pose({ corners }) {
    const triangle = cornersFrom(corners);
    const middle = between(between(triangle[0], triangle[1]), triangle[2], 1 / 3);
    const maskOf = (change: (corner: number[]) => number[]): number[] =>
      asMask(covered(triangle.map(change), GRID), GRID);
    return {
      question: `Choose the pixels of the triangle ${listOf(triangle)}. Many centres lie exactly on its edges.`,
      form: { kind: "pixels", ...GRID, draw: (pen) => pen.shape(triangle, "purple hollow") },
      answer: maskOf((corner) => corner),
      mistakes: [
        [
          maskOf((corner) => between(middle, corner, 1.001)),
          "**Every edge is counted.** A neighbour would then draw those pixels a second time.",
        ],
        [
          maskOf((corner) => between(middle, corner, 0.999)),
          "**No edge is counted.** That would leave cracks between neighbours.",
        ],
        [
          maskOf((corner) => plus(corner, [0.001, 0.00001])),
          "**Bottom and right.** The rule keeps the top and left edges.",
        ],
      ],
      hint: "A left edge has the triangle on its right. A top edge is level, with the triangle below it. A corner needs both its edges.",
      solution: `In each row, round both crossings up, and stop before the second. The lowest corner’s row is left out. That gives ${listOf(covered(triangle, GRID))}.`,
      see: [spans, { corners, row: 7 }],
    };
  },
});

const facing = exercise({
  id: "which-way-round",
  title: "Front or back?",
  numbers: (random) => ({ corners: [0, 1, 2].flatMap(() => [random.whole(1, 10), random.whole(1, 7)]) }),
  refuses({ corners }) {
    const [a, b, c] = cornersFrom(corners).map(windowPoint);
    return Math.abs(signedArea(a, b, c)) < 8 && "The triangle is too thin to judge by eye.";
  },
  pose({ corners }) {
    const [a, b, c] = cornersFrom(corners).map(windowPoint);
    const isFront = signedArea(a, b, c) > 0;
    return {
      question: `A triangle’s corners, as column and row, come in this order: ${listOf(cornersFrom(corners))}. Back faces are culled. Is it drawn?`,
      form: {
        kind: "choice",
        options: ["Yes: it runs counter-clockwise in the picture.", "No: it runs clockwise in the picture."],
      },
      answer: [Number(!isFront)],
      mistakes: [
        [[Number(isFront)], "**Upside down?** Rows run down, and a sketch with them running up turns the other way."],
      ],
      hint: "Sketch it with row 0 at the top.",
      solution: `From $A$ to $B$ to $C$ it turns ${isFront ? "counter-clockwise, so it faces us" : "clockwise, so it faces away"}.`,
      see: [spans, { corners, row: 7 }],
    };
  },
});

export const scan: Lesson = {
  name: "Lines and triangles",
  title: "Scan conversion",
  lead: "The corners now have places on the pixel grid. **Scan conversion** finds the pixels between them. Each pixel that a shape covers is called a **fragment**.",
  steps: [
    {
      id: "line",
      title: "Step along a line",
      text: tex`A [purple|line] should have no gaps, and no clumps. So take exactly one [orange|pixel] for each step along its **longer** axis. On the other axis, find the line’s [blue|exact place], and round:

        $$\orange{\text{row}} = \mathrm{round}\Big(\blue{y_A + (x - x_A)\,\frac{y_B - y_A}{x_B - x_A}}\Big)$$

        The last step is left out, so that a chain of lines draws each joint once. Drag an end until the line is steep, and the axes change roles.`,
      figure: line,
    },
    {
      id: "spans",
      title: "Fill a triangle row by row",
      text: tex`A pixel belongs to a [purple|triangle] if its **centre** is inside. Each [blue|row] of centres crosses two edges. The pixels between the crossings make a [orange|span]:
        round both crossings up, and draw from the first up to, but not including, the second.`,
      figure: spans,
      after:
        "Before any of this, most triangles are checked for **which way round** they run. A model lists each one’s corners counter-clockwise as seen from outside, so one that runs clockwise in the picture faces away, and is **culled**.",
    },
    {
      id: "shared",
      title: "A centre on a shared edge",
      text: tex`What if a centre lies exactly on the [purple|edge] between [orange|two] [blue|triangles]? If both draw it, glass gets a dark seam. If neither does, there is a crack.
        The **top-left rule** decides: a centre on a left edge, or on a level top edge, is inside. A shared edge is such an edge for exactly one of the two. Rounding up, as above, does just that.`,
      figure: shared,
    },
  ],
  bench: {
    title: "Watch a frame fill",
    text: "Press “Next scanline” until the triangle is full, and go on into its neighbour. Then drag back to the first triangle and press Play. Why do some draw nothing?",
    scene: "cube",
    Controls: ({ lab }) => (
      <>
        <StepControls lab={lab} />
        <SizeControl lab={lab} />
      </>
    ),
    Panel: StepPanel,
  },
  exercises: [stepLine, fill, facing],
  write: { line: "Step a line", triangle: "Fill a triangle" },
};
