import { matrixRows } from "../../../viewing/matrices.ts";
import { flipWindowY, viewportMatrix } from "../../../viewing/viewport.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { num, tex, vec } from "../parts/tex.ts";
import { apply, plus } from "./flat.ts";
import { covered, sized } from "./grid.ts";

const isFree = (row: number, column: number): boolean => row < 2 && (column === row || column === 3);
const inkOfRow = (row: number, column: number): "red" | "green" | undefined =>
  isFree(row, column) ? (["red", "green"] as const)[row] : undefined;

export function refusesSize(...sides: number[]): string | false {
  return (
    !sides.every((side) => Number.isInteger(side) && side >= 1 && side <= 24) &&
    "This figure has room for 1 to 24 whole pixels each way."
  );
}

export const stretch = figure({
  start: { p: [0.5, 0.4], nx: 6, ny: 4 },
  refuses: ({ nx, ny }) => refusesSize(nx, ny),
  view({ p, nx, ny }, tools) {
    const matrix = viewportMatrix({ width: nx, height: ny });
    const at = apply(matrix, p);
    function draw(pen: LivePen): void {
      const pixel = at.map(Math.round);
      if (p.every((value) => Math.abs(value) < 1)) pen.cell(pixel[0], pixel[1], "pink thin");
      pen.pixels(nx, ny);
      pen.box([...apply(matrix, [-1, -1]), ...apply(matrix, [1, 1])], "purple hollow");
      for (const end of [-1, 0, 1]) {
        const text = ["−1", "0", "1"][end + 1];
        pen.text(apply(matrix, [end, 1]), text, "purple", [0, -12]);
        pen.text(apply(matrix, [1, end]), text, "purple", [15, 0]);
      }
      pen.point(
        "The point",
        at,
        "pink",
        ([x, y]) => tools.set({ p: [(x - matrix[12]) / matrix[0], (y - matrix[13]) / matrix[5]] }),
        0.25,
      );
    }
    return {
      picture: (
        <Diagram
          label="The canonical square, laid over a picture’s pixels"
          extent={[-0.5 - nx / 7, -0.5 - ny / 6, nx * 1.15 - 0.5, ny * 1.17 - 0.5]}
          draw={draw}
        />
      ),
      controls: [tools.dial("nx", "Columns", [2, 12], 1), tools.dial("ny", "Rows", [2, 8], 1)],
      matrices: [
        {
          name: "M_vp",
          rows: matrixRows(matrix),
          ink: inkOfRow,
          isFree,
          onType: (rows, row, column) =>
            tools.set({ [row ? "ny" : "nx"]: 2 * rows[row][column] + Number(column === 3) }),
        },
      ],
      says: tex`Canonical $\purple{${vec(p)}}$ is $\pink{${vec(at)}}$ in the window.`,
    };
  },
});

const GRID = sized(10, 8);
const DIAMOND = [
  [-0.86, 0],
  [0, -0.86],
  [0.86, 0],
  [0, 0.86],
];

export const half = figure({
  start: { error: 0.5 },
  presets: { "Offset (n − 1) / 2": { error: 0 }, "Offset n / 2": { error: 0.5 } },
  view({ error }, tools) {
    const matrix = viewportMatrix(GRID);
    const placed = (corners: number[][]): number[][] =>
      corners.map((corner) => plus(apply(matrix, corner), [error, error]));
    const [a, b, c, d] = placed(DIAMOND);
    const pixels = [...covered([a, b, c], GRID), ...covered([a, c, d], GRID)];
    const left = pixels.filter(([x]) => x < GRID.width / 2).length;
    function draw(pen: LivePen): void {
      for (const [x, y] of pixels) pen.cell(x, y, "orange thin");
      pen.pixels(GRID.width, GRID.height);
      pen.box(
        placed([
          [-1, -1],
          [1, 1],
        ]).flat(),
        "purple hollow",
      );
      pen.shape([a, b, c, d], "orange hollow");
      tools.knob(pen, "error", "The canonical origin", "purple", {
        range: [-1, 1],
        step: 0.125,
        place: (to) => plus(apply(matrix, [0, 0]), [to, to]),
      });
    }
    return {
      picture: (
        <Diagram
          label="A centred diamond, drawn with the right offset or a wrong one"
          extent={[-1.8, -1.6, 10.8, 8.6]}
          draw={draw}
        />
      ),
      says: tex`The [purple|canonical origin] lands at $\purple{${vec(placed([[0, 0]])[0])}}$. The [orange|diamond] has ${left} pixels in the picture’s left half, and ${pixels.length - left} in its right.`,
    };
  },
});

const PICTURE = sized(12, 8);

export const rectangle = figure({
  start: { corner: [2, 1], size: [6, 4] },
  refuses: ({ corner, size }) =>
    refusesSize(...size) ||
    (corner.some((at, k) => !Number.isInteger(at) || at < 0 || at + size[k] > [PICTURE.width, PICTURE.height][k]) &&
      "The viewport must be whole pixels inside the picture."),
  view({ corner, size }, tools) {
    const matrix = viewportMatrix({
      ...PICTURE,
      viewport: { x: corner[0], y: corner[1], width: size[0], height: size[1] },
    });
    const asRows = (point: number[]): number[] =>
      Array.from(flipWindowY([...apply(matrix, point), 0], PICTURE.height)).slice(0, 2);
    const last = plus(plus(corner, size), [-1, -1]);
    function draw(pen: LivePen): void {
      pen.pixels(PICTURE.width, PICTURE.height, false);
      for (let row = 0; row < PICTURE.height; row++)
        pen.text([PICTURE.width - 0.5, row], num(flipWindowY([0, row, 0], PICTURE.height)[1]), "green", [12, 0]);
      pen.text([-0.5, -0.5], "row", "grey", [-14, -10]);
      pen.text([PICTURE.width - 0.5, -0.5], "y", "green", [12, -10]);
      pen.box([...asRows([-1, -1]), ...asRows([1, 1])], "purple");
      pen.shape(
        [
          [-0.6, -0.7],
          [0.6, -0.7],
          [0, 0.8],
        ].map(asRows),
        "orange",
      );
      pen.point(
        "The first pixel",
        corner,
        "purple",
        (to) => tools.set({ corner: to, size: plus(plus(size, corner), to, -1) }),
        1,
      );
      pen.point("The last pixel", last, "purple", (to) => tools.set({ size: plus(plus(size, to), last, -1) }), 1);
    }
    function onType(rows: number[][], row: number, column: number): string | undefined {
      if (column === row) return tools.set({ size: size.with(row, 2 * rows[row][row]) });
      // The corner's row counts from the top, and y from the bottom.
      const shift = (rows[row][3] - matrix[12 + row]) * (row ? -1 : 1);
      return tools.set({ corner: corner.with(row, corner[row] + shift) });
    }
    return {
      picture: <Diagram label="A viewport within a picture" extent={[-2, 8, 13, -1.6]} draw={draw} />,
      matrices: [{ name: "M_vp", rows: matrixRows(matrix), ink: inkOfRow, isFree, onType }],
      says: tex`The [purple|viewport]’s middle has $\green{y = ${num(matrix[13])}}$, which is row ${num(asRows([0, 0])[1])}.`,
    };
  },
});
