import { CLIP_PLANES, type ClipPoint, clipAgainst, distance } from "../../../pipeline/clip.ts";
import { planeProjectionMatrix } from "../../../viewing/perspective.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { factor, num, tex, vec } from "../parts/tex.ts";
import { between, sideways } from "./flat.ts";
import { cornersFrom, dragCorners } from "./grid.ts";
import { drawSideView } from "./perspective.tsx";

const RIGHT = CLIP_PLANES.indexOf("right");
const SIDES = CLIP_PLANES.slice(2);

/** An edge between two points (x, w), against the right plane. There is a crossing if one end is inside and one is not. */
export function crossingOf(a: number[], b: number[]): { distances: number[]; crossing?: number[] } {
  const ends = [a, b].map(([x, w]) => ({ x, y: 0, z: 0, w }));
  const added = clipAgainst(ends, RIGHT).find((corner) => !ends.includes(corner));
  return { distances: ends.map((end) => distance(end, RIGHT)), crossing: added && [added.x, added.w] };
}

export const crossing = figure({
  start: { a: [-0.5, 2.5], b: [3, 1.5] },
  view({ a, b }, tools) {
    const {
      distances: [dA, dB],
      crossing,
    } = crossingOf(a, b);
    function draw(pen: LivePen): void {
      pen.axes("x", "w");
      pen.shape(
        [
          [0, 0],
          [20, 20],
          [-20, 20],
        ],
        "grey thin faint",
      );
      pen.through([0, 0], [1, 1], "blue");
      pen.label([3.6, 3.6], "x = w", "blue", "se");
      pen.line([a, b], "grey thin dashed");
      pen.line(
        [dA >= 0 ? a : crossing, dB >= 0 ? b : crossing].filter((end) => end !== undefined),
        "orange bold",
      );
      for (const [end, ink, name] of [
        [a, "green", "A"],
        [b, "red", "B"],
      ] as const) {
        pen.line([end, [end[1], end[1]]], `${ink} dashed`);
        pen.label(between(end, [end[1], end[1]]), `d_${name}`, ink, ink === "red" ? "s" : "n");
        pen.label(end, name, ink, ink === "red" ? "e" : "w");
      }
      if (crossing) pen.dot(crossing, "orange");
      tools.point(pen, "a", "The end A", "green");
      tools.point(pen, "b", "The end B", "red");
    }
    const outcome = crossing
      ? tex`$$t = \frac{\green{${num(dA)}}}{\green{${num(dA)}} - \red{${factor(dB)}}} = ${num(dA / (dA - dB))}$$

        The [orange|new corner] is at $\orange{${vec(crossing)}}$.`
      : `Both ends are ${dA >= 0 ? "inside this plane, so the edge is kept whole" : "outside this plane, so the edge is dropped"}.`;
    return {
      picture: <Diagram label="An edge crosses the plane x = w" extent={[-2.6, -0.8, 4.8, 4.2]} draw={draw} />,
      says: tex`$\green{d_A = ${num(dA)}}$ and $\red{d_B = ${num(dB)}}$.

        ${outcome}`,
    };
  },
});

/** A polygon with w = 1, after the first so many of the four side planes. */
export function cutBy(corners: number[][], count: number): number[][] {
  const polygon: ClipPoint[] = corners.map(([x, y]) => ({ x, y, z: 0, w: 1 }));
  const kept = SIDES.slice(0, count).reduce((rest, side) => clipAgainst(rest, CLIP_PLANES.indexOf(side)), polygon);
  return kept.map(({ x, y }) => [x, y]);
}

export const planes = figure({
  start: { corners: [-1.7, -0.4, 1.6, -1.3, 0.4, 1.5], count: 1 },
  view({ corners, count }, tools) {
    const triangle = cornersFrom(corners);
    const [before, after] = [Math.max(count - 1, 0), count].map((planes) => cutBy(triangle, planes));
    const side = SIDES[count - 1];
    function draw(pen: LivePen): void {
      pen.box([-1, -1, 1, 1], "grey faint");
      pen.shape(triangle, "grey thin dashed hollow");
      pen.shape(before, "red thin faint");
      pen.shape(after, "orange bold");
      const ends = [-1.4, 1.4].map((along) => (count > 2 ? [along, count % 2 ? -1 : 1] : [count % 2 ? -1 : 1, along]));
      if (side) pen.through(ends[0], ends[1], "blue");
      if (side) pen.label(ends[1], side, "blue");
      if (count === SIDES.length) for (const corner of after.slice(2, -1)) pen.line([after[0], corner], "orange thin");
      for (const corner of after) pen.dot(corner, "orange");
      dragCorners(pen, corners, ["purple"], 0.1, (corners) => tools.set({ corners }));
    }
    const fan =
      count === SIDES.length && after.length > 3 ? ` They are drawn as a fan of ${after.length - 2} triangles.` : "";
    return {
      picture: (
        <Diagram
          label="A triangle is cut by the sides of a square, one after another"
          extent={[-2.4, -1.7, 2.4, 1.8]}
          draw={draw}
        />
      ),
      controls: [tools.dial("count", "Plane", [0, 4], 1, (at) => SIDES[at - 1] ?? "none")],
      says: side
        ? `The [blue|${side} plane] is given ${before.length} corners, and passes on [orange|${after.length}].${fan}`
        : "The triangle, before any plane.",
    };
  },
});

const NEAR = 1;

export const fold = figure({
  start: { a: [5, -1], b: [-1.5, -1.5] },
  view({ a, b }, tools) {
    const image = (point: number[]): number[] => sideways(planeProjectionMatrix(-NEAR), point);
    // With this z, the near plane z = -w lies at the distance NEAR.
    const ends = [a, b].map(([w, y]) => ({ x: 0, y, z: w - 2 * NEAR, w }));
    const kept = clipAgainst(ends, CLIP_PLANES.indexOf("near")).map(({ y, w }) => [w, y]);
    const isBehind = a[0] * b[0] < 0;
    function draw(pen: LivePen): void {
      drawSideView(pen);
      pen.through([NEAR, 0], [NEAR, 1], "blue thin");
      pen.label([NEAR, 2.4], "near", "blue", "e");
      for (const end of [a, b]) pen.line([end, [0, 0], image(end)], "grey thin dashed");
      pen.line([a, b], "orange thin");
      pen.line(kept, "orange bold");
      const aside = (offset: number) => (point: number[]) => [NEAR + offset, image(point)[1]];
      pen.line([a, b].map(aside(0.08)), "red bold");
      pen.line(kept.map(aside(-0.08)), "green bold");
      pen.dot(image(b), "red", "B′", "e");
      pen.dot(image(a), "grey", "A′", "se");
      pen.label(a, "A", "orange");
      pen.label(b, "B", "orange", "sw");
      tools.point(pen, "a", "The end A", "orange");
      tools.point(pen, "b", "The end B", "orange");
    }
    return {
      picture: (
        <Diagram
          label="An edge that passes the eye, and its image with and without clipping"
          extent={[-2.8, -2.6, 5.8, 2.8]}
          draw={draw}
        />
      ),
      says: tex`$A$ has $w = ${num(a[0])}$, and $B$ has $w = ${num(b[0])}$.

        ${isBehind ? "One end is behind the eye. [red|Divided first], the edge runs the wrong way. [green|Clipped first], it is right." : "While both ends are in front of the near plane, [red|dividing first] and [green|clipping first] agree."}`,
    };
  },
});
