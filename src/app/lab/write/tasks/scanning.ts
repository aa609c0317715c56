// Scan conversion. Answers are compared as sets of pixels, so their order does not matter.
import lineSource from "solution:scanLine@pipeline/line.ts";
import triangleSource from "solution:scanTriangle@pipeline/triangle.ts";
import type { Point } from "../../../../pipeline/divide.ts";
import { type Pixel, scanLine } from "../../../../pipeline/line.ts";
import { type Span, scanTriangle } from "../../../../pipeline/triangle.ts";
import type { Rectangle } from "../../../../viewing/types.ts";
import { printedLines, readRecords } from "./answers.ts";
import { defineTask, times, WrongShape } from "./task.ts";

const BOUNDS: Rectangle = { x: 0, y: 0, width: 12, height: 8 };
const INSET: Rectangle = { x: 2, y: 1, width: 9, height: 6 };
/** Farther than any pixel of a task's picture. */
const REACH = 1000;

const at = (x: number, y: number): Point => ({ x, y, z: 0 });
const flat = ({ x, y }: Point): Pixel => ({ x, y });

function readWhole<Key extends string>(answer: unknown, keys: Key[], shape: string): Record<Key, number>[] {
  const records = readRecords(answer, keys, shape);
  const isPixel = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= REACH;
  if (!records.every((record) => keys.every((key) => isPixel(record[key])))) {
    throw new WrongShape(`${shape}, with whole numbers that lie in the bounds`);
  }
  return records;
}

function pixelsOf(spans: Span[]): Pixel[] {
  return spans.flatMap(({ y, start, end }) => Array.from({ length: end - start }, (_, i) => ({ x: start + i, y })));
}

function areSamePixels(yours: Pixel[], right: Pixel[]): boolean {
  const key = (pixels: Pixel[]): string =>
    pixels
      .map(({ x, y }) => `${x} ${y}`)
      .sort()
      .join();
  return key(yours) === key(right);
}

/** A chart with a character for each pixel, or else the list. */
function chart(pixels: Pixel[]): string {
  const fits = pixels.every(({ x, y }) => x >= 0 && x < BOUNDS.width && y >= 0 && y < BOUNDS.height);
  if (!fits) return printedLines(pixels);
  const columns = Array.from({ length: BOUNDS.width }, (_, x) => x);
  const mark = (x: number, y: number): string => {
    const count = pixels.filter((pixel) => pixel.x === x && pixel.y === y).length;
    return count > 1 ? String(Math.min(count, 9)) : count ? "#" : "·";
  };
  const rows = Array.from({ length: BOUNDS.height }, (_, y) => `${y} ${columns.map((x) => mark(x, y)).join(" ")}`);
  return [`  ${columns.map((x) => x % 10).join(" ")}`, ...rows].join("\n");
}

export const line = defineTask<[Point, Point, Rectangle], Pixel[]>({
  title: "Line",
  name: "scanLine",
  right: scanLine,
  solution: lineSource,
  parameters: ["a", "b", "bounds"],
  describe: (a, b, bounds) => ({ a: flat(a), b: flat(b), bounds }),
  scene: "wire",
  starter: `// The pixels of the line from a to b, each { x, y }.
// Pixel centres are whole numbers; a and b need not be.
// Step along the longer axis (x on a tie), over each
// whole number from the smaller end up to, but not
// including, the larger. On the other axis take the
// nearest pixel; a half rounds up. Leave out what is
// not in bounds, which is { x, y, width, height }.
// Return a list of { x, y }.
function scanLine(a, b, bounds) {
  
}
`,
  cases: (random) => [
    [at(1, 2), at(6, 2), BOUNDS],
    [at(1, 1), at(10, 4), BOUNDS],
    [at(10, 4), at(1, 1), BOUNDS],
    [at(2, 0), at(4, 7), BOUNDS],
    [at(0.25, 6.25), at(8.75, 1.5), BOUNDS],
    [at(3, 3), at(3, 3), BOUNDS],
    [at(0, 0), at(11, 7), INSET],
    ...times(40, (): [Point, Point, Rectangle] => [
      at(random(-1, 12), random(-1, 8)),
      at(random(-1, 12), random(-1, 8)),
      INSET,
    ]),
  ],
  read: (answer) => readWhole(answer, ["x", "y"], "a list of pixels, each { x, y }"),
  agree: areSamePixels,
  show: chart,
  mistakes: {
    "Some of these pixels are outside the bounds.": (a, b) =>
      scanLine(a, b, { x: -REACH, y: -REACH, width: 2 * REACH, height: 2 * REACH }),
  },
});

type Triangle = [Point, Point, Point, Rectangle];

export const triangle = defineTask<Triangle, Span[]>({
  title: "Triangle",
  name: "scanTriangle",
  right: scanTriangle,
  solution: triangleSource,
  parameters: ["a", "b", "c", "bounds"],
  describe: (a, b, c, bounds) => ({ a: flat(a), b: flat(b), c: flat(c), bounds }),
  scene: "coarse",
  starter: `// The pixels whose centres lie inside the triangle.
// a, b and c are { x, y }, in either order round it.
// Centres are whole numbers, and y runs down.
// A centre exactly on an edge counts only if that is a
// top or a left edge. Leave out what is not in bounds,
// which is { x, y, width, height }.
// Return a list of spans { y, start, end }: the pixels
// of row y from start up to, but not including, end.
// A span may be a single pixel.
function scanTriangle(a, b, c, bounds) {
  
}
`,
  cases(random) {
    // Whole corners put many centres on edges. A triangle without area never reaches this stage.
    const corners = (round: (value: number) => number): Triangle => {
      const [a, b, c] = times(3, () => at(round(random(-1, 12)), round(random(-1, 8))));
      return (b.x - a.x) * (c.y - a.y) === (c.x - a.x) * (b.y - a.y) ? corners(round) : [a, b, c, INSET];
    };
    return [
      [at(0.5, 0.5), at(0.5, 5.75), at(8.25, 0.5), BOUNDS],
      [at(0.5, 0.5), at(8.25, 0.5), at(0.5, 5.75), BOUNDS],
      [at(5.25, 0.25), at(0.5, 3.5), at(10.75, 6.75), BOUNDS],
      [at(1, 1), at(1, 6), at(6, 1), BOUNDS],
      [at(6, 6), at(6, 1), at(1, 6), BOUNDS],
      ...times(30, () => corners((value) => value)),
      ...times(30, () => corners(Math.round)),
    ];
  },
  read: (answer) => readWhole(answer, ["y", "start", "end"], "a list of spans, each { y, start, end }"),
  agree: (yours, right) => areSamePixels(pixelsOf(yours), pixelsOf(right)),
  show: (spans) => chart(pixelsOf(spans)),
  mistakes: {
    "Nothing is covered. The corners may run either way round.": () => [],
    "Each span is one pixel short. Its end is the first pixel after it.": (...inputs) =>
      scanTriangle(...inputs).map((span) => ({ ...span, end: span.end - 1 })),
    "Centres on every edge were kept, so two neighbours would both draw them. Keep only top and left edges."(
      a,
      b,
      c,
      bounds,
    ) {
      const middle = at((a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3);
      const grown = ({ x, y }: Point): Point => at(x + (x - middle.x) * 1e-7, y + (y - middle.y) * 1e-7);
      return scanTriangle(grown(a), grown(b), grown(c), bounds);
    },
  },
});
