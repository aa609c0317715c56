import { scanLine } from "../../../pipeline/line.ts";
import { showColumns } from "../format.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { num, tex } from "../parts/tex.ts";
import { between } from "./flat.ts";
import { around, cornersFrom, covered, dragCorners, sized, windowPoint } from "./grid.ts";

const GRID = sized(12, 8);

export const line = figure({
  start: { ends: [1, 6, 10, 2], steps: 4 },
  view({ ends, steps }, tools) {
    const [a, b] = cornersFrom(ends);
    const pixels = scanLine(windowPoint(a), windowPoint(b), GRID).map(({ x, y }) => [x, y]);
    const axis = Math.abs(b[1] - a[1]) > Math.abs(b[0] - a[0]) ? 1 : 0;
    const latest = pixels.slice(0, steps).at(-1);
    const exact = latest && between(a, b, (latest[axis] - a[axis]) / (b[axis] - a[axis]));
    function draw(pen: LivePen): void {
      for (const pixel of pixels.slice(0, steps))
        pen.cell(pixel[0], pixel[1], pixel === latest ? "orange bold" : "orange thin");
      pen.pixels(GRID.width, GRID.height);
      pen.line([a, b], "purple");
      if (exact) pen.through(exact, exact.with(1 - axis, -5), "blue thin dashed");
      if (exact) pen.dot(exact, "blue");
      dragCorners(pen, ends, ["purple"], 0.25, (ends) => tools.set({ ends }));
    }
    const [along, across] = axis ? ["row", "column"] : ["column", "row"];
    const slope = (b[1 - axis] - a[1 - axis]) / (b[axis] - a[axis]);
    return {
      picture: <Diagram label="A line, stepped one pixel at a time" extent={around(GRID)} draw={draw} />,
      controls: [
        tools.dial("steps", "Steps", [0, 12], 1, (count) => `${Math.min(count, pixels.length)} of ${pixels.length}`),
      ],
      says:
        latest && exact
          ? tex`The line is ${axis ? "steep" : "shallow"}, so we step by ${along}s, and each step adds $${num(slope)}$ to the ${across}.

            In [blue|${along} ${latest[axis]}] it is at $\blue{${num(exact[1 - axis])}}$, which rounds to [orange|${across} ${latest[1 - axis]}].`
          : "No pixel is drawn yet.",
    };
  },
});

export const spans = figure({
  start: { corners: [4.25, 0.25, 10.5, 3.5, 1.25, 6.75], row: 3 },
  view({ corners, row }, tools) {
    const triangle = cornersFrom(corners);
    const pixels = covered(triangle, GRID);
    const columns = pixels.filter(([, y]) => y === row).map(([x]) => x);
    const crossings = triangle
      .map((from, at) => [from, triangle[(at + 1) % 3]].sort((a, b) => a[1] - b[1]))
      .filter(([top, bottom]) => top[1] <= row && row < bottom[1])
      .map(([top, bottom]) => between(top, bottom, (row - top[1]) / (bottom[1] - top[1]))[0])
      .sort((a, b) => a - b);
    function draw(pen: LivePen): void {
      for (const [x, y] of pixels) if (y <= row) pen.cell(x, y, y === row ? "orange bold" : "orange thin");
      pen.pixels(GRID.width, GRID.height);
      pen.shape(triangle, "purple hollow");
      pen.line(
        [
          [-0.5, row],
          [GRID.width - 0.5, row],
        ],
        "blue thin dashed",
      );
      for (const x of crossings) pen.dot([x, row], "blue");
      dragCorners(pen, corners, ["purple"], 0.25, (corners) => tools.set({ corners }));
    }
    const span =
      columns.length > 0
        ? `Its [orange|span] is ${showColumns({ start: columns[0], end: columns[0] + columns.length })}.`
        : "No centre lies between them.";
    return {
      picture: <Diagram label="A triangle, filled row by row" extent={around(GRID)} draw={draw} />,
      controls: [tools.dial("row", "Row", [0, GRID.height - 1], 1)],
      says:
        crossings.length > 0
          ? tex`[blue|Row ${row}] crosses the edges at $\blue{${num(crossings[0])}}$ and $\blue{${num(crossings[1])}}$. ${span}`
          : `Row ${row} misses the triangle.`,
    };
  },
});

export const shared = figure({
  start: { corners: [2.5, 0.5, 10.5, 1.5, 8.5, 7, 0.5, 5.5] },
  presets: {
    "A diagonal through centres": { corners: [2, 1, 10.5, 1.5, 8, 7, 0.5, 5.5] },
    "A rectangle on centres": { corners: [2, 1, 8, 1, 8, 7, 2, 7] },
  },
  view({ corners }, tools) {
    const [a, b, c, d] = cornersFrom(corners);
    const halves = { orange: [a, b, c], blue: [a, c, d] };
    const isOnEdge = ([x, y]: number[]): boolean => (c[0] - a[0]) * (y - a[1]) === (c[1] - a[1]) * (x - a[0]);
    const ties = Object.entries(halves)
      .map(([ink, triangle]) => ({ ink, pixels: covered(triangle, GRID).filter(isOnEdge) }))
      .filter(({ pixels }) => pixels.length > 0);
    function draw(pen: LivePen): void {
      for (const [ink, triangle] of Object.entries(halves))
        for (const [x, y] of covered(triangle, GRID)) pen.cell(x, y, `${ink} thin`);
      pen.pixels(GRID.width, GRID.height);
      pen.shape([a, b, c, d], "grey hollow");
      pen.line([a, c], "purple");
      for (const { ink, pixels } of ties) for (const pixel of pixels) pen.dot(pixel, ink);
      dragCorners(pen, corners, ["purple", "orange", "purple", "blue"], 0.5, (corners) => tools.set({ corners }));
    }
    const owner = ({ ink, pixels }: (typeof ties)[number]): string =>
      `${pixels.length > 1 ? `${pixels.length} centres lie` : "One centre lies"} exactly on the [purple|shared edge]. For the [${ink}|${ink} triangle] it is a ${a[1] === c[1] ? "top" : "left"} edge, so that one draws ${pixels.length > 1 ? "them" : "it"}.`;
    return {
      picture: <Diagram label="Two triangles that share an edge" extent={around(GRID)} draw={draw} />,
      says:
        ties.map(owner).join(" ") || "No centre lies on the [purple|shared edge] yet. Drag $A$ or $C$ until one does.",
    };
  },
});
