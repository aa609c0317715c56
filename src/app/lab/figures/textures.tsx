import { samplerOf } from "../../../frame/plain-mipmaps.ts";
import { sampleTexture, type Vec2 } from "../../../pipeline/texture.ts";
import type { Texture } from "../../../scene/types.ts";
import type { Vec4 } from "../../../shading/vector.ts";
import { pattern } from "../../scenes/parts.ts";
import { Diagram, type LivePen } from "../parts/Diagram.tsx";
import { figure } from "../parts/figure.tsx";
import { evenSteps } from "../parts/numbers.ts";
import { Rendered } from "../parts/Rendered.tsx";
import { num, tex, vec } from "../parts/tex.ts";
import { bytesOf, cssOf } from "./color.ts";
import { plus } from "./flat.ts";
import { CHECKS, square, unlitScene } from "./scenes.ts";

/** The pipeline's colour at a place, for a pixel whose two sides take these steps. All are counted in texels. */
export function sampled(texture: Texture, at: number[], across: number[] = [0, 0], down: number[] = [0, 0]): Vec4 {
  const [place, right, below] = [at, across, down].map(([u, v]): Vec2 => [u / texture.width, v / texture.height]);
  return sampleTexture(samplerOf(texture, "srgb"), place, right, below);
}

/** The level whose texels are as wide as a footprint's longer side. */
export const levelFor = (across: number[], down: number[]): number =>
  Math.log2(Math.max(Math.hypot(...across), Math.hypot(...down), 1));

const PALETTE = [0xf3c774, 0xe2581f, 0x26407a, 0xf7f0dc, 0x2c9a83];
const SMALL = pattern(4, (u, v) => [PALETTE[(Math.floor(4 * u) + 2 * Math.floor(4 * v)) % PALETTE.length], 1]);

export const filter = figure({
  start: { p: [1.8, 1.9], smooth: 1 },
  view({ p, smooth }, tools) {
    const texture: Texture = { ...SMALL, filter: smooth ? "bilinear" : "nearest" };
    const color = sampled(texture, p);
    const first = p.map((at) => Math.floor(at - 0.5) + 0.5);
    const [s, t] = plus(p, first, -1);
    function draw(pen: LivePen): void {
      for (const y of evenSteps(0.5, 3.5))
        for (const x of evenSteps(0.5, 3.5)) pen.cell(x, y, "grid thin", cssOf(sampled(texture, [x, y])));
      for (const y of evenSteps(0.5, 3.5)) for (const x of evenSteps(0.5, 3.5)) pen.dot([x, y], "grey thin");
      for (const at of evenSteps(0, 4)) pen.text([at, 0], String(at), "tick", [0, -10]);
      for (const at of evenSteps(0, 4)) pen.text([0, at], String(at), "tick", [-10, 0]);
      const [left, top] = smooth ? first : p.map(Math.floor);
      pen.box([left, top, left + 1, top + 1], "pink bold hollow");
      if (smooth)
        for (const ends of [
          [
            [left, p[1]],
            [left + 1, p[1]],
          ],
          [
            [p[0], top],
            [p[0], top + 1],
          ],
        ])
          pen.line(ends, "pink");
      pen.box([4.7, 1.4, 5.9, 2.6], "pink", cssOf(color));
      pen.text([5.3, 2.6], "the result", "pink", [0, 13]);
      tools.point(pen, "p", "The place that is read", "pink");
    }
    const weights = [(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t].map((weight) => `$${num(weight)}$`);
    return {
      picture: (
        <Diagram
          label="A texture of four by four texels, read at one place"
          extent={[-0.6, 4.3, 6.2, -0.6]}
          draw={draw}
        />
      ),
      controls: [tools.choice("smooth", "Filter", ["Nearest", "Bilinear"])],
      says: tex`$(u, v) = ${vec(
        p.map((at) => at / 4),
        4,
      )}$ is $\pink{${vec(p)}}$ in texels.

        ${smooth ? `The four texels round it count for ${weights.join(", ")}.` : "The texel that it falls in counts for everything."} The result is rgb(${bytesOf(color).join(", ")}).`,
    };
  },
});

const SIDE = 16;
const CHEQUERED = pattern(SIDE, (u, v) => [(Math.floor(u * 4) + Math.floor(v * 4)) % 2 ? 0x26407a : 0xf7f0dc, 1]);

/** From a column and a row of the picture to the floor, in texels. Distance is one over the rows below the horizon. */
function onFloor([column, row]: number[]): number[] {
  const distance = 1 / (row + 4);
  return [SIDE / 2 + 12 * (column - 7.5) * distance, 3 * SIDE - 150 * distance];
}

export const footprint = figure({
  start: { pixel: [9, 4] },
  refuses: ({ pixel }) =>
    !pixel.every((at) => Number.isInteger(at) && at >= 0 && at < SIDE) && "Keep it on one of the picture’s pixels.",
  view({ pixel }, tools) {
    const stepsAt = (at: number[]): number[][] =>
      [
        [0.5, 0],
        [0, 0.5],
      ].map((half) => plus(onFloor(plus(at, half)), onFloor(plus(at, half, -1)), -1));
    const [across, down] = stepsAt(pixel);
    const level = levelFor(across, down);
    const texel = 2 ** Math.round(level);
    // The texture is drawn to the right of the picture, which has as many pixels as it has texels.
    const beside = ([u, v]: number[]): number[] => [SIDE + 1.5 + u, v - 0.5];
    function draw(pen: LivePen): void {
      for (const y of evenSteps(0, SIDE - 1))
        for (const x of evenSteps(0, SIDE - 1))
          pen.cell(x, y, "grey thin faint", cssOf(sampled(CHEQUERED, onFloor([x, y]), ...stepsAt([x, y]))));
      const centres = evenSteps(texel / 2, SIDE - texel / 2, SIDE / texel - 1);
      for (const v of centres) {
        for (const u of centres)
          pen.box(
            [...beside([u - texel / 2, v - texel / 2]), ...beside([u + texel / 2, v + texel / 2])],
            "grey thin faint",
            cssOf(sampled(CHEQUERED, [u, v], [texel, 0], [0, texel])),
          );
      }
      const corners = [
        [-0.5, -0.5],
        [0.5, -0.5],
        [0.5, 0.5],
        [-0.5, 0.5],
      ].map((corner) => plus(pixel, corner));
      pen.shape(corners, "pink bold hollow");
      // The texture repeats, so whole repeats are taken off.
      const repeats = onFloor(pixel).map((at) => SIDE * Math.floor(at / SIDE));
      pen.shape(
        corners.map((corner) => beside(plus(onFloor(corner), repeats, -1))),
        "pink bold",
      );
      pen.text([7.5, 15.5], "the picture", "grey", [0, 14]);
      pen.text([25.5, 15.5], `its texture, level ${Math.round(level)}`, "grey", [0, 14]);
      tools.point(pen, "pixel", "The pixel", "pink", 1);
    }
    return {
      picture: <Diagram label="A pixel, and its footprint on the texture" extent={[-1.5, 18, 34.5, -2]} draw={draw} />,
      says: tex`The [pink|footprint] is $${num(Math.hypot(...across), 2)}$ by $${num(Math.hypot(...down), 2)}$ texels, so the level is $${num(level)}$.

        ${level === 0 ? "A texel is larger than this pixel, so the full texture is read." : `The nearest level, ${Math.round(level)}, is ${SIDE / texel} × ${SIDE / texel}.`} Drag the pixel towards the horizon, and back.`,
    };
  },
});

const PLAIN = square(60, 20);

export const mipmaps = figure({
  start: { turn: 20 },
  view({ turn }, tools) {
    const shot = (texture: Partial<Texture>) =>
      ({
        width: 190,
        height: 150,
        samples: 1,
        scene: () => unlitScene(PLAIN, { texture: { ...CHECKS, ...texture } }, turn, [0, 1.5, 0], [0, 0.6, -3]),
      }) as const;
    const shots = {
      "No mipmaps": shot({ filter: "bilinear" }),
      Trilinear: shot({}),
      Anisotropic: shot({ maxAnisotropy: 16 }),
    };
    return {
      picture: <Rendered shots={shots} />,
      wide: true,
      controls: [tools.dial("turn", "Turn", [0, 90], 0.5, "°")],
      says: "Turn the floor slowly, and watch the distance. The first picture crawls with patterns that are not there.",
    };
  },
});
