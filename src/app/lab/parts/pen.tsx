// Draws a flat diagram in its own coordinates. A style is an ink and any of: thin, bold, dashed, faint, hollow, solid.
import type { ComponentChildren, JSX } from "preact";
import { radians } from "../../../viewing/matrices.ts";
import { show } from "../format.ts";
import { LabelPlacer, type Side } from "./labels.ts";
import { evenSteps } from "./numbers.ts";

export type Point = ArrayLike<number>;
/** Left, bottom, right, top. A bottom that is greater than the top makes y run down. */
export type Extent = [number, number, number, number];

/** Single letters slant, and `_` lowers the next. */
function lettering(text: string): ComponentChildren {
  return text.split(/(_\w|(?<!\p{L})\p{L}(?!\p{L}))/u).map((part, at) => {
    if (at % 2 === 0) return part.replace("′", "’");
    return (
      <tspan key={at} class={part[0] === "_" ? "letter lowered" : "letter"}>
        {part.at(-1)}
      </tspan>
    );
  });
}

export class Pen {
  /** What is in sight, which may be more than was asked for. */
  readonly extent: Extent;
  protected readonly placer: LabelPlacer;
  private readonly marks: JSX.Element[] = [];
  private readonly labels: (() => JSX.Element)[] = [];
  private readonly size: number[];

  constructor(extent: Extent, width: number, height: number) {
    this.extent = extent;
    this.size = [width, height];
    this.placer = new LabelPlacer(width, height);
  }

  toPixels(point: Point): number[] {
    const [left, bottom, right, top] = this.extent;
    const shares = [(point[0] - left) / (right - left), (top - point[1]) / (top - bottom)];
    return shares.map((share, k) => Math.round(100 * share * this.size[k]) / 100);
  }

  fromPixels([x, y]: number[]): number[] {
    const [left, bottom, right, top] = this.extent;
    return [left + (x / this.size[0]) * (right - left), top - (y / this.size[1]) * (top - bottom)];
  }

  /** Labels come last, when everything that they must keep clear of is known. */
  finish(): JSX.Element[] {
    return [...this.marks, ...this.labels.map((label) => label())];
  }

  line(points: Point[], style = "grey"): void {
    this.add(points, (pixels) => <polyline class={style} points={pixels.join(" ")} />);
  }

  /** The line through two points, from one side of the diagram to the other. */
  through(a: Point, b: Point, style = "grey"): void {
    const [from, to] = [a, b].map((point) => this.toPixels(point));
    const far = 4000 / Math.hypot(to[0] - from[0], to[1] - from[1]);
    this.line(
      [-far, far].map((t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])]),
      style,
    );
  }

  /** `fill` is a CSS colour, for what shows a colour of the picture. */
  shape(corners: Point[], style = "grey", fill?: string): void {
    const paint = fill ? { fill, fillOpacity: 1 } : undefined;
    this.add(corners, (pixels) => <polygon class={style} style={paint} points={pixels.join(" ")} />);
  }

  box([left, bottom, right, top]: number[], style = "grey", fill?: string): void {
    const corners = [left, right, right, left].map((x, at) => [x, at < 2 ? bottom : top]);
    this.shape(corners, style, fill);
  }

  /** The pixel whose centre is (x, y). */
  cell(x: number, y: number, style = "grey", fill?: string): void {
    this.box([x - 0.5, y - 0.5, x + 0.5, y + 0.5], style, fill);
  }

  dot(at: Point, style = "grey", label?: string, side?: Side): void {
    const radius = style.includes("thin") ? 1.75 : 4.5;
    this.add([at], ([[x, y]]) => <circle class={style} cx={x} cy={y} r={radius} />);
    if (radius > 2) this.placer.avoid(this.toPixels(at), radius);
    if (label) this.label(at, label, style, side);
  }

  arrow(from: Point, to: Point, style = "grey", label?: string, side?: Side): void {
    this.add([from, to], ([[x0, y0], [x, y]]) => {
      const length = Math.hypot(x - x0, y - y0);
      const head = Math.min(style.includes("thin") ? 8 : 12, length);
      const turn = (180 / Math.PI) * Math.atan2(y - y0, x - x0);
      return (
        <g class={style} transform={`translate(${x} ${y}) rotate(${turn})`}>
          <polyline points={`${-length},0 ${-head},0`} />
          <polygon class="head" points={`0,0 ${-head},${head / 2.8} ${-head},${-head / 2.8}`} />
        </g>
      );
    });
    this.keepClear(from, to);
    if (label) this.label(to, label, style, side ?? this.sideBeyond(from, to));
  }

  /** Keeps labels off the line between two points. */
  keepClear(from: Point, to: Point): void {
    const [a, b] = [from, to].map((point) => this.toPixels(point));
    for (const share of evenSteps(0, 1, 10))
      this.placer.avoid(
        [0, 1].map((k) => a[k] + share * (b[k] - a[k])),
        3,
      );
  }

  sideBeyond(from: Point, to: Point): Side {
    const [[x0, y0], [x, y]] = [from, to].map((point) => this.toPixels(point));
    const eighths = Math.round((4 * Math.atan2(y0 - y, x - x0)) / Math.PI);
    return (["e", "ne", "n", "nw", "w", "sw", "s", "se"] as const).at(eighths) ?? "ne";
  }

  /** Marks the angle between two directions, which are in degrees. */
  angle(at: Point, radius: number, from: number, to: number, style = "grey", label?: string): void {
    const rim = (turn: number, reach = radius): number[] => [
      at[0] + reach * Math.cos(radians(turn)),
      at[1] + reach * Math.sin(radians(turn)),
    ];
    this.shape([at, ...evenSteps(from, to, 24).map((turn) => rim(turn))], `${style} thin`);
    if (label) this.text(rim((from + to) / 2, 1.3 * radius + 0.1), label, style);
  }

  /** Beside a point, wherever there is room. */
  label(at: Point, text: string, style = "grey", side?: Side): void {
    const pixels = this.toPixels(at);
    if (!pixels.every((value, k) => value >= 0 && value <= this.size[k])) return;
    const width = 4 + (/\p{L}{3}/u.test(text) ? 7 : 9) * text.replace("_", "").length;
    this.labels.push(() => this.lettered(this.placer.place(pixels, width, 17, side), text, style));
  }

  /** Centred on a point, or so many pixels from it. */
  text(at: Point, text: string, style = "grey", [right, down] = [0, 0]): void {
    this.add([at], ([[x, y]]) => {
      this.placer.avoid([x + right, y + down], 6);
      return this.lettered([x + right, y + down], text, style);
    });
  }

  /** Lines at the multiples of `step`, over the whole diagram. */
  grid(step = 1): void {
    const [left, bottom, right, top] = this.extent;
    for (const x of multiples(step, left, right)) this.through([x, 0], [x, 1], "grid thin");
    for (const y of multiples(step, bottom, top)) this.through([0, y], [1, y], "grid thin");
  }

  /** The two axes over a grid, numbered at every `step`. */
  axes(across: string, upward: string, step = 1, gridded = true): void {
    const [left, bottom, right, top] = this.extent;
    const [inset] = this.fromPixels([8, 0]).map((x) => x - left);
    if (gridded) this.grid(step);
    this.arrow([left, 0], [right - inset, 0], "grey thin", across, "nw");
    this.arrow([0, bottom], [0, top - inset], "grey thin", upward, "se");
    const numbered = (low: number, high: number): number[] =>
      multiples(step, low + 2 * inset, high - 3 * inset).filter(Boolean);
    for (const x of numbered(left, right)) this.text([x, 0], show(x), "tick", [0, 11]);
    for (const y of numbered(bottom, top)) this.text([0, y], show(y), "tick", [-11, 0]);
  }

  /** A picture's pixels with their centres, numbered along its row 0 and its column 0. */
  pixels(width: number, height: number, centres = true): void {
    const [columns, rows] = [width, height].map((count) => evenSteps(0, count - 1));
    const outward = this.extent[1] > this.extent[3] ? -10 : 11;
    for (const y of rows) {
      for (const x of columns) this.cell(x, y, "grid thin hollow");
      if (centres) for (const x of columns) this.dot([x, y], "grey thin");
      this.text([-0.5, y], String(y), "tick", [-11, 0]);
    }
    for (const x of columns) this.text([x, -0.5], String(x), "tick", [0, outward]);
  }

  private lettered([x, y]: number[], text: string, style: string): JSX.Element {
    return (
      <text class={/\p{L}{3}/u.test(text) ? `${style} words` : style} x={x} y={y} dy="0.33em">
        {lettering(text)}
      </text>
    );
  }

  /** Leaves out whatever has gone to infinity. */
  private add(points: Point[], mark: (pixels: number[][]) => JSX.Element): void {
    const pixels = points.map((point) => this.toPixels(point));
    if (pixels.flat().every((value) => Math.abs(value) < 1e7)) this.marks.push(mark(pixels));
  }
}

function multiples(step: number, a: number, b: number): number[] {
  const [first, last] = [Math.ceil(Math.min(a, b) / step), Math.floor(Math.max(a, b) / step)];
  return last >= first && last - first < 200 ? evenSteps(first, last).map((count) => count * step) : [];
}
