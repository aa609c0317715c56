// Martin Newell's Utah teapot (1975) as bicubic Bezier patches. Its symmetries leave few numbers:
// the pot and lid are outlines turned about y, and the handle and spout are tubes, mirrored in z.
import { vec3 } from "gl-matrix";
import type { Patch } from "./patches.ts";

/** Distance from the axis and height, in cubics that share their ends. The lid is widened from 1.3 to meet the rim. */
// biome-ignore format: a cubic to a line
const OUTLINES = [
  [[0, 3.15], [0.8, 3.15], [0, 2.85],
   [0.2, 2.7], [0.4, 2.55], [1.4, 2.55], [1.4, 2.4]],
  [[1.4, 2.4], [1.3375, 2.53125], [1.4375, 2.53125],
   [1.5, 2.4], [1.75, 1.875], [2, 1.35],
   [2, 0.9], [2, 0.45], [1.5, 0.225],
   [1.5, 0.15], [1.5, 0.075], [1.425, 0], [0, 0]],
];

/**
 * Each section of a tube: x and y of one side, x and y of the other, and how far its control points stand out in z.
 * The spout's last cubic is added: it closes the hole through which the background would show.
 */
// biome-ignore format: a cubic to a line
const TUBES = [
  [[-1.6, 2.025, -1.5, 2.25, 0.3], [-2.3, 2.025, -2.5, 2.25, 0.3], [-2.7, 2.025, -3, 2.25, 0.3],
   [-2.7, 1.8, -3, 1.8, 0.3], [-2.7, 1.575, -3, 1.35, 0.3], [-2.5, 1.125, -2.65, 0.9375, 0.3],
   [-2, 0.9, -1.9, 0.6, 0.3]],
  [[1.7, 1.425, 1.7, 0.6, 0.66], [2.6, 1.425, 3.1, 0.825, 0.66], [2.3, 2.1, 2.4, 2.025, 0.25],
   [2.7, 2.4, 3.3, 2.4, 0.25], [2.8, 2.475, 3.525, 2.49375, 0.25], [2.9, 2.475, 3.45, 2.5125, 0.15],
   [2.8, 2.4, 3.2, 2.4, 0.15], [2.72, 2.34, 3, 2.31, 0.15], [2.7, 2.28, 2.85, 2.26, 0.1],
   [2.72, 2.24, 2.72, 2.24, 0]],
];

/** From the handle to the tip of the spout. */
const LENGTH = 6.434;
const MIDDLE = [0.217, 1.575, 0];

/** Four rows of four control points. */
type Net = number[][][];

/** Cuts a strip of rows into nets, each beginning with the last row of the one before. */
function nets(rows: number[][][]): Net[] {
  return Array.from({ length: (rows.length - 1) / 3 }, (_, at) => rows.slice(3 * at, 3 * at + 4));
}

/** One cubic that is nearly a quarter circle, starting from (x, z). */
function quarter([radius, y]: number[], x: number, z: number): number[][] {
  const weights = [
    [1, 0],
    [1, 0.56],
    [0.56, 1],
    [0, 1],
  ];
  return weights.map(([a, b]) => [radius * (a * x + b * z), y, radius * (a * z - b * x)]);
}

/** Half of a tube's section, on the side of z that `sign` gives. */
function half([x0, y0, x1, y1, z]: number[], sign: number): number[][] {
  const row = [
    [x0, y0, 0],
    [x0, y0, sign * z],
    [x1, y1, sign * z],
    [x1, y1, 0],
  ];
  return sign < 0 ? row : row.reverse();
}

function bezier([a, b, c, d]: number[][], t: number): number[] {
  const s = 1 - t;
  return a.map((_, k) => s * s * s * a[k] + 3 * s * s * t * b[k] + 3 * s * t * t * c[k] + t * t * t * d[k]);
}

/** A third of the derivative of `bezier`. */
function slope([a, b, c, d]: number[][], t: number): number[] {
  const s = 1 - t;
  return a.map((_, k) => s * s * (b[k] - a[k]) + 2 * s * t * (c[k] - b[k]) + t * t * (d[k] - c[k]));
}

function bezierPatch(net: Net, size: number, cells: number): Patch {
  return {
    columns: cells,
    rows: cells,
    at(u, v) {
      const column = net.map((row) => bezier(row, u));
      // At a pole, nothing changes with u. The normal just beside it serves.
      const beside = Math.min(Math.max(v, 1e-7), 1 - 1e-7);
      const across = bezier(
        net.map((row) => slope(row, u)),
        beside,
      );
      return {
        position: bezier(column, v).map((part, k) => ((part - MIDDLE[k]) * size) / LENGTH),
        normal: vec3.cross([0, 0, 0], slope(column, beside), across),
      };
    },
  };
}

export function teapotPatches(size: number, cells: number): Patch[] {
  const starts = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  const turned = OUTLINES.flatMap((outline) => starts.map(([x, z]) => outline.map((point) => quarter(point, x, z))));
  const mirrored = TUBES.flatMap((tube) => [1, -1].map((sign) => tube.map((section) => half(section, sign))));
  return [...turned, ...mirrored].flatMap(nets).map((net) => bezierPatch(net, size, cells));
}
