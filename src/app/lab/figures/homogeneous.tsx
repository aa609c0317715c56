import { vec4 } from "gl-matrix";
import { perspectiveDivide } from "../../../viewing/project.ts";
import type { Sketch } from "../engine/sketch.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure, type Tools } from "../parts/figure.tsx";
import type { ShownMatrix } from "../parts/Matrix.tsx";
import { Space } from "../parts/Space.tsx";
import { num, tex, vec } from "../parts/tex.ts";
import { apply, between, flatRows, HOUSE, house, linear, move, plus, scaled } from "./flat.ts";

export const columns = figure({
  start: { a: [2, 0.5], b: [-0.5, 1.5] },
  presets: {
    Scale: { a: [2, 0], b: [0, 2] },
    Rotate: { a: [0.8, 0.6], b: [-0.6, 0.8] },
    Shear: { a: [1, 0], b: [1, 1] },
    Mirror: { a: [-1, 0], b: [0, 1] },
  },
  view({ a, b }, tools) {
    const matrix = linear([a[0], b[0], a[1], b[1]]);
    function draw(pen: LivePen): void {
      pen.axes("x", "y");
      pen.shape(HOUSE, "grey thin dashed hollow");
      pen.shape(house(matrix), "orange");
      pen.arrow([0, 0], a, "red", "a");
      pen.arrow([0, 0], b, "green", "b");
      tools.point(pen, "a", "Where the x axis goes", "red");
      tools.point(pen, "b", "Where the y axis goes", "green");
    }
    return {
      picture: <Diagram label="A house, and its image under the matrix" extent={[-2.6, -1.2, 3.6, 3.2]} draw={draw} />,
      matrices: [
        {
          name: "M",
          rows: [0, 1].map((k) => [a[k], b[k]]),
          ink: (_, column) => (column ? "green" : "red"),
          onType: ([x, y]) => tools.set({ a: [x[0], y[0]], b: [x[1], y[1]] }),
        },
      ],
      says: tex`The corner $(1,\, 0)$ goes to $\red{${vec(apply(matrix, [1, 0]))}}$. The corner at the origin stays at $${vec(apply(matrix, [0, 0]))}$.`,
    };
  },
});

export const ray = figure({
  start: { p: [3, 2], k: 1.4 },
  refuses: ({ p }) => !p.some(Boolean) && "All zeros is the one list that stands for nothing.",
  view({ p, k }, tools) {
    const [multiple, [x]] = [scaled(p, k), perspectiveDivide([p[0], 0, 0, p[1]])];
    function draw(pen: LivePen): void {
      pen.axes("x", "w");
      pen.through([0, 1], [1, 1], "blue");
      pen.label([-2, 1], "w = 1", "blue", "n");
      pen.through([0, 0], p, "pink thin");
      pen.label(p, "p", "pink", "nw");
      pen.dot(multiple, "purple", "k p", "nw");
      pen.dot([x, 1], "blue", "x / w", "se");
      tools.point(pen, "p", "The point p", "pink");
    }
    const meaning = tex`$\pink{p = ${vec(p)}}$ and $\purple{kp = ${vec(multiple)}}$ both stand for $\blue{x / w = ${num(x)}}$.`;
    return {
      picture: (
        <Diagram label="A line through the origin crosses the line w = 1" extent={[-3, -1.6, 5.5, 3.8]} draw={draw} />
      ),
      controls: [tools.dial("k", "Multiple k", [-1, 2], 0.1)],
      says:
        p[1] === 0
          ? tex`With $w = 0$ the line never meets $\blue{w = 1}$. $\pink{p}$ is no longer a place. It is a **direction**.`
          : k === 0
            ? tex`$\purple{k = 0}$ is the one multiple that does not work: every line passes through the origin.`
            : meaning,
    };
  },
});

function translationCard(t: number[], set: Tools<{ t: number[] }>["set"]): ShownMatrix {
  const isFree = (row: number, column: number): boolean => row < 2 && column === 2;
  return {
    name: "T",
    rows: flatRows(move(t)),
    ink: (row, column) => (isFree(row, column) ? "orange" : undefined),
    isFree,
    onType: ([x, y]) => set({ t: [x[2], y[2]] }),
  };
}

export const shear = figure({
  start: { t: [1.2, 0.4] },
  view({ t }, tools) {
    // w is drawn upwards.
    const lift = ([x, y]: number[], w: number): number[] => [x, w, -y];
    function draw(sketch: Sketch): void {
      const sheet = (w: number): number[][] =>
        [
          [-1.4, -1],
          [2.4, -1],
          [2.4, 2],
          [-1.4, 2],
        ].map((corner) => lift(corner, w));
      sketch.loop(sheet(0), { ink: "grid", width: 1.5 });
      sketch.loop(sheet(1), { ink: "blue" });
      sketch.face(sketch.behind(sheet(1)), { ink: "blue", alpha: 0.07 });
      sketch.note([sheet(1)[3]], "w = 1", { ink: "blue" });
      sketch.note([sheet(0)[0]], "w = 0", { ink: "grey" });
      for (const [name, tip] of Object.entries({ x: [2.8, 0, 0], y: [0, 0, -2.6], w: [0, 1.9, 0] }))
        sketch.arrow([[0, 0, 0], tip], name, { ink: "grey" });
      for (const [ink, offset] of [
        ["grey", [0, 0]],
        ["orange", t],
      ] as const) {
        const top = house(move([...offset])).map((corner) => lift(corner, 1));
        sketch.loop(top, { ink, width: 2.5 });
        sketch.lines(
          [0, 1, 2, 7, 8].flatMap((at) => [[0, 0, 0], top[at]]),
          { ink, alpha: 0.45 },
        );
      }
    }
    const handle = {
      label: "The translation",
      ink: "orange",
      at: lift(t, 1),
      onMove: ([x, , z]: number[]) => tools.set({ t: [x, -z] }),
    } as const;
    return {
      picture: (
        <Space
          label="A house on the plane w = 1, with lines from the origin to its corners."
          view={{ centre: [0.6, 0.6, -0.5], radius: 1.75, yaw: 18, pitch: 30 }}
          draw={draw}
          handles={[handle]}
        />
      ),
      matrices: [translationCard(t, tools.set)],
      says: tex`The floor, $w = 0$, stays. The plane $\blue{w = 1}$ slides by $\orange{${vec(t)}}$, and the house with it. Drag the background to look from another side.`,
    };
  },
});

export const direction = figure({
  start: { t: [2.5, -0.5], p: [1, 2], d: [-1.5, 1] },
  view({ t, p, d }, tools) {
    const [point, arrow] = [
      [...p, 0, 1],
      [...d, 0, 0],
    ].map((given) => Array.from(vec4.transformMat4([], given, move(t))).toSpliced(2, 1));
    function draw(pen: LivePen): void {
      pen.axes("x", "y");
      pen.arrow([0, 0], t, "orange", "t");
      pen.arrow(p, point, "orange thin dashed");
      pen.label(p, "p", "pink", "sw");
      pen.dot(point, "pink", "T p", "se");
      pen.arrow(p, plus(p, d), "blue", "d");
      pen.arrow(point, plus(point, arrow), "blue");
      pen.label(between(point, plus(point, arrow)), "T d", "blue");
      tools.point(pen, "t", "The translation", "orange");
      tools.point(pen, "p", "The point p", "pink");
      pen.point("The tip of the direction d", plus(p, d), "blue", (tip) => tools.set({ d: plus(tip, p, -1) }));
    }
    return {
      picture: (
        <Diagram
          label="A point and a direction, before and after a translation"
          extent={[-2, -1.4, 5, 3.6]}
          draw={draw}
        />
      ),
      matrices: [translationCard(t, tools.set)],
      says: tex`$T\,\pink{${vec([...p, 1])}} = \pink{${vec(point)}}$

        $T\,\blue{${vec([...d, 0])}} = \blue{${vec(arrow)}}$`,
    };
  },
});
