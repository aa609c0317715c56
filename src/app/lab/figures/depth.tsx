import type { DepthFormat } from "../../../explain/depth-formats.ts";
import { smallestGap } from "../../../explain/depth-range.ts";
import { depthAt, linePlane, passesDepthTest } from "../../../pipeline/depth.ts";
import {
  fieldOfViewVolume,
  perspectiveDepth,
  perspectiveDistance,
  perspectiveMatrix,
} from "../../../viewing/perspective.ts";
import { show } from "../format.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { num, tex } from "../parts/tex.ts";
import { graphAxes, refusesVolume } from "./flat.ts";
import { cornersFrom } from "./grid.ts";

const COLUMNS = 10;
/** The figure is this many pixels deep. */
const DEEP = 5;

export const test = figure({
  start: { orange: [0.5, 1, 7.5, 4], blue: [2.5, 4, 9.5, 1.5], order: 0, tested: 1 },
  view(values, tools) {
    const inks = values.order ? (["blue", "orange"] as const) : (["orange", "blue"] as const);
    const buffer = evenSteps(0, COLUMNS - 1).map(() => ({ depth: 1, ink: "" }));
    let failed = 0;
    for (const ink of inks) {
      const [a, b] = cornersFrom(values[ink]).map(([x, far]) => ({ x, y: 0, z: far / DEEP }));
      for (const [x, stored] of buffer.entries()) {
        if (x < Math.min(a.x, b.x) || x >= Math.max(a.x, b.x)) continue;
        const depth = depthAt(linePlane(a, b), x, 0);
        if (!values.tested || passesDepthTest(depth, stored.depth)) buffer[x] = { depth, ink };
        else failed++;
      }
    }
    function draw(pen: LivePen): void {
      pen.box([-0.5, 0, COLUMNS - 0.5, DEEP], "grid thin hollow");
      pen.text([-0.5, 0], "near", "grey", [-22, 0]);
      pen.text([-0.5, DEEP], "far", "grey", [-22, 0]);
      pen.text([-0.5, -0.8], "colour", "grey", [-24, 0]);
      pen.text([-0.5, -1.6], "depth", "grey", [-24, 0]);
      for (const [x, { depth, ink }] of buffer.entries()) {
        pen.line(
          [
            [x, 0],
            [x, depth * DEEP],
          ],
          `${ink || "grid"} thin dashed`,
        );
        pen.cell(x, -0.8, ink ? `${ink} thin solid` : "grid thin hollow");
        pen.text([x, -1.6], depth.toFixed(2).replace(/^0/, "").replace(".00", ""), "tick");
      }
      for (const ink of ["orange", "blue"] as const) {
        pen.line(cornersFrom(values[ink]), `${ink} bold`);
        for (const [at, end] of cornersFrom(values[ink]).entries()) {
          pen.point(
            `End ${at + 1} of the ${ink} surface`,
            end,
            ink,
            (to) => tools.set({ [ink]: values[ink].toSpliced(2 * at, 2, ...to) }),
            0.25,
          );
        }
      }
    }
    return {
      picture: (
        <Diagram label="Two surfaces that cross, over one row of pixels" extent={[-2.2, -2.1, 10, 5.4]} draw={draw} />
      ),
      controls: [
        tools.choice("order", "Drawing order", ["Orange first", "Blue first"]),
        tools.choice("tested", "Depth test", ["No test", "Depth test"]),
      ],
      says: values.tested
        ? `${failed} of the [${inks[1]}|${inks[1]}] fragments failed the test. Change the order: the picture stays.`
        : `Without the test, [${inks[1]}|${inks[1]}] covers whatever came before it. No order can draw surfaces that cross.`,
    };
  },
});

export const curve = figure({
  start: { distance: 20, near: 10, far: 50 },
  presets: {
    "n = 10, f = 50": { near: 10, far: 50, distance: 20 },
    "n = 10, f = 200": { near: 10, far: 200, distance: 20 },
    "n = 1, f = 200": { near: 1, far: 200, distance: 20 },
  },
  refuses: ({ near, far }) => refusesVolume([0, 1, 0, 1, near, far]),
  view({ distance: wanted, near, far }, tools) {
    const distance = Math.min(Math.max(wanted, near), far);
    const at = (to: number): number[] => [to, perspectiveDepth(to, near, far)];
    const middle = perspectiveDistance(0.5, near, far);
    const reach = 50 * Math.ceil(far / 50);
    function draw(pen: LivePen): void {
      graphAxes(pen, { name: "distance", ticks: evenSteps(0, reach, 5) }, { name: "depth", ticks: evenSteps(0, 1, 4) });
      pen.line([at(near), at(far)], "grey thin dashed");
      const distances = [
        ...evenSteps(near, far, 40),
        ...evenSteps(0, 1, 40).map((depth) => perspectiveDistance(depth, near, far)),
      ];
      pen.line(distances.sort((a, b) => a - b).map(at), "orange bold");
      pen.line([[distance, 0], at(distance), [0, at(distance)[1]]], "pink thin dashed");
      pen.dot(at(near), "blue", "n", "ne");
      pen.dot(at(far), "blue", "f", "sw");
      pen.label(at(distance), show(at(distance)[1], 5), "pink", "se");
      pen.knob("The distance", distance, "pink", (distance) => tools.set({ distance }), {
        range: [near, far],
        step: Math.ceil(far / 400),
        place: at,
      });
    }
    const readings = [20, 30, 50]
      .filter((to) => to >= near && to <= far)
      .map((to) => `${to} gives $${num(at(to)[1], 5)}$`);
    return {
      picture: <Diagram label="Depth against distance" extent={[0, 0, reach, 1]} graph draw={draw} />,
      controls: [tools.dial("near", "Near", [1, 15], 1), tools.dial("far", "Far", [50, 200], 10)],
      says: tex`At the distance $\pink{${num(distance)}}$, the depth is $\pink{${num(at(distance)[1], 5)}}$.

        ${readings.length > 0 ? `The distance ${readings.join(", ")}.` : ""}

        Half of all depths are used up by the distance $${num(middle)}$.`,
    };
  },
});

const [NEAR, FAR] = [1, 20];
/** A floating-point number small enough to draw: four steps to each power of two. */
const TOY_FLOATS = evenSteps(0, 27).map((at) => 2 ** -Math.floor(at / 4) * (1 - (at % 4) / 8));
const STORES: { format: DepthFormat; values: number[]; name: string }[] = [
  { format: "24", values: evenSteps(0, 1, 27), name: "24-bit fixed point" },
  { format: "float32", values: TOY_FLOATS, name: "Float32" },
  { format: "reversed", values: TOY_FLOATS, name: "reversed Float32" },
];

export const reversed = figure({
  start: { store: 1 },
  refuses: ({ store }) => !STORES[store] && "There are three formats, from 0 to 2.",
  view({ store }, tools) {
    const { format, values, name } = STORES[store];
    const stored = (depth: number): number => (format === "reversed" ? 1 - depth : depth);
    const at = (value: number): number[] => [perspectiveDistance(stored(value), NEAR, FAR), value];
    function draw(pen: LivePen): void {
      graphAxes(pen, { name: "distance", ticks: evenSteps(0, FAR, 4) }, { name: "stored value", ticks: [0, 0.5, 1] });
      for (const value of values) {
        pen.line([[0, value], at(value)], "blue thin faint");
        pen.line(
          [
            [0, value],
            [0.4, value],
          ],
          "blue",
        );
        pen.line([at(value), [at(value)[0], 0]], "green thin faint");
        pen.line(
          [
            [at(value)[0], 0],
            [at(value)[0], 0.035],
          ],
          "green",
        );
      }
      pen.line(evenSteps(0, 1, 200).map(at), "orange bold");
    }
    const gap = smallestGap(perspectiveMatrix(fieldOfViewVolume(60, 1, 0.1, 10000)), format, 1000);
    const beyond = values.filter((value) => at(value)[0] > FAR / 4).length;
    return {
      picture: (
        <Diagram
          label="The values that a format can store, and the distances that they stand for"
          extent={[0, 0, FAR, 1]}
          graph
          draw={draw}
        />
      ),
      controls: [tools.choice("store", "Format", ["Fixed point", "Float", "Reversed float"])],
      says: tex`Of this toy format’s [blue|${values.length} values], [green|${beyond}] serve the far three quarters of the scene.

        At full size, with $n = 0.1$ and $f = 10000$, ${name} tells surfaces at the distance 1000 apart if they are $${num(gap, 2)}$ from each other.`,
    };
  },
});
