import { SAMPLE_POSITIONS } from "../../../frame/samples.ts";
import { createTarget, resolve as resolveSamples, writeColor } from "../../../pipeline/output.ts";
import type { Mesh } from "../../../scene/types.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { Rendered } from "../parts/Rendered.tsx";
import { num, tex } from "../parts/tex.ts";
import { cssOf } from "./color.ts";
import { heading, plus } from "./flat.ts";
import { cornersFrom, covered, dragCorners, sized } from "./grid.ts";
import { unlitScene } from "./scenes.ts";

const GRID = sized(7, 5);
export const SAMPLES = SAMPLE_POSITIONS[4].map(({ x, y }) => [x, y]);

/** For each sample position, the pixels in which a triangle covers it. Moving the triangle is the same as moving the sample. */
export function coveredSamples(triangle: number[][], offsets: number[][], grid = GRID): string[][] {
  return offsets.map((offset) =>
    covered(
      triangle.map((corner) => plus(corner, offset, -1)),
      grid,
    ).map(String),
  );
}

/** The byte of a pixel of which so many of the four samples hold the light `inside`, and the others `outside`. */
export function resolved(count: number, inside: number, outside: number): number {
  const target = createTarget({ width: 1, height: 1, samples: 4 }, [outside, outside, outside, 1], "srgb");
  for (let sample = 0; sample < count; sample++) writeColor(target.color, sample, [inside, inside, inside, 1]);
  return resolveSamples(target, 4).color[0];
}

export const coverage = figure({
  start: { corners: [0, 3.8, 6.2, 2.6, 1.6, -0.2], many: 1 },
  view({ corners, many }, tools) {
    const triangle = cornersFrom(corners);
    const offsets = many ? SAMPLES : [[0, 0]];
    const hits = coveredSamples(triangle, offsets);
    const pixels = evenSteps(0, GRID.height - 1).flatMap((y) => evenSteps(0, GRID.width - 1).map((x) => [x, y]));
    const shareOf = (pixel: number[]): number =>
      hits.filter((hit) => hit.includes(String(pixel))).length / offsets.length;
    function draw(pen: LivePen): void {
      for (const pixel of pixels) {
        pen.cell(
          pixel[0],
          pixel[1],
          "grid thin hollow",
          `color-mix(in srgb, var(--orange) ${45 * shareOf(pixel)}%, transparent)`,
        );
        for (const [at, offset] of offsets.entries())
          pen.dot(plus(pixel, offset), hits[at].includes(String(pixel)) ? "orange" : "grey thin");
      }
      pen.shape(triangle, "purple hollow");
      dragCorners(pen, corners, ["purple"], 0.1, (corners) => tools.set({ corners }));
    }
    const partial = pixels.filter((pixel) => shareOf(pixel) % 1 > 0).length;
    return {
      picture: (
        <Diagram label="A triangle over the samples of a few pixels" extent={[-0.9, 4.8, 6.9, -0.9]} draw={draw} />
      ),
      controls: [tools.choice("many", "Samples", ["One sample", "Four samples"])],
      says: tex`The [purple|triangle] covers [orange|${hits.flat().length} samples], which are worth ${num(hits.flat().length / offsets.length, 4)} pixels.
        ${many ? `${partial} pixels are partly covered.` : "Each pixel is all in, or all out."} Move a corner slowly.`,
    };
  },
});

export const resolve = figure({
  start: { edge: 0, inside: 1, outside: 0 },
  view({ edge, inside, outside }, tools) {
    const triangle = [
      [edge, -2],
      [edge, 2],
      [edge - 9, 0],
    ];
    const hits = coveredSamples(triangle, SAMPLES, sized(1, 1)).map((hit) => hit.length > 0);
    const count = hits.filter(Boolean).length;
    const byte = resolved(count, inside, outside);
    function draw(pen: LivePen): void {
      pen.cell(0, 0, "grey", cssOf(outside));
      pen.box([-0.5, -0.5, Math.min(Math.max(edge, -0.5), 0.5), 0.5], "grey thin", cssOf(inside));
      pen.line(
        [
          [edge, -0.6],
          [edge, 0.62],
        ],
        "purple",
      );
      for (const [at, [x, y]] of SAMPLES.entries())
        pen.box(
          [x - 0.04, y - 0.04, x + 0.04, y + 0.04],
          hits[at] ? "orange bold" : "blue bold",
          cssOf(hits[at] ? inside : outside),
        );
      pen.arrow([0.58, 0], [0.82, 0], "grey");
      pen.cell(1.4, 0, "grey", `rgb(${byte} ${byte} ${byte})`);
      pen.text([0, -0.5], "one pixel", "grey", [0, -22]);
      pen.text([1.4, -0.5], "resolved", "grey", [0, -22]);
      tools.knob(pen, "edge", "The triangle’s edge", "purple", {
        range: [-0.5, 0.5],
        step: 0.05,
        place: (to) => [to, 0.62],
      });
    }
    return {
      picture: (
        <Diagram label="An edge crosses one pixel’s four samples" extent={[-0.7, 0.85, 2.1, -0.85]} draw={draw} />
      ),
      controls: [tools.dial("inside", "Triangle", [0, 1], 0.05), tools.dial("outside", "Behind it", [0, 1], 0.05)],
      says: tex`$$\frac{\orange{${count} \cdot ${num(inside)}} + \blue{${4 - count} \cdot ${num(outside)}}}{4} = ${num((count * inside + (4 - count) * outside) / 4, 4)}$$

        That light is stored as the byte ${byte}.`,
    };
  },
});

const SPOKES: Mesh = {
  mode: "triangles",
  positions: Float32Array.from(
    evenSteps(0, 330, 11).flatMap((angle) =>
      [[0, 0], heading(angle), heading(angle + 9)].flatMap(([x, z]) => [x, 0, z]),
    ),
  ),
};

export const compared = figure({
  start: { turn: 4 },
  view({ turn }, tools) {
    const shot = (samples: 1 | 4) => ({
      width: 90,
      height: 66,
      samples,
      scene: () => unlitScene(SPOKES, { color: [0.6, 0.09, 0.01, 1] }, turn, [0, 2.2, 0.001]),
    });
    return {
      picture: <Rendered shots={{ "One sample": shot(1), "Four samples": shot(4) }} />,
      wide: true,
      controls: [tools.dial("turn", "Turn", [0, 30], 0.25, "°")],
      says: "Near the hub the spokes are thinner than a pixel. One sample breaks them into dots that come and go. Four keep them whole for longer.",
    };
  },
});
