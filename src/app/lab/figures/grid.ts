// What the figures on a pixel grid share. Their rows run down, as a picture's do.
import type { Point } from "../../../pipeline/divide.ts";
import { scanTriangle } from "../../../pipeline/triangle.ts";
import type { Rectangle } from "../../../viewing/types.ts";
import type { LivePen } from "../parts/Diagram.tsx";
import type { Ink } from "../parts/inks.ts";
import { evenSteps } from "../parts/numbers.ts";
import type { Extent } from "../parts/pen.tsx";

export const CORNER_INKS: Ink[] = ["red", "green", "blue", "purple"];

export const sized = (width: number, height: number): Rectangle => ({ x: 0, y: 0, width, height });
export const around = ({ width, height }: Rectangle): Extent => [-1.4, height - 0.2, width - 0.1, -1.4];
export const windowPoint = ([x, y]: number[]): Point => ({ x, y, z: 0 });

/** From x, y, x, y and so on. */
export function cornersFrom(numbers: number[]): number[][] {
  return numbers.flatMap((x, at) => (at % 2 ? [] : [[x, numbers[at + 1]]]));
}

/** The columns and rows of the pixels that the pipeline gives a triangle. */
export function covered(corners: number[][], grid: Rectangle): number[][] {
  const [a, b, c] = corners.map(windowPoint);
  return scanTriangle(a, b, c, grid).flatMap(({ y, start, end }) => evenSteps(start, end - 1).map((x) => [x, y]));
}

/** 1 or 0 for each pixel of the grid, from the top row down. */
export function asMask(pixels: number[][], { width, height }: Rectangle): number[] {
  const mask = Array(width * height).fill(0);
  for (const [x, y] of pixels) if (x >= 0 && x < width && y >= 0 && y < height) mask[y * width + x] = 1;
  return mask;
}

/** A lettered handle on each corner. `inks` are used in turn. */
export function dragCorners(
  pen: LivePen,
  numbers: number[],
  inks: Ink[],
  step: number,
  onChange: (numbers: number[]) => void,
): void {
  const corners = cornersFrom(numbers);
  const middle = [0, 1].map((k) => corners.reduce((sum, corner) => sum + corner[k], 0) / corners.length);
  for (const [at, corner] of corners.entries()) {
    const [letter, ink] = ["ABCD"[at], inks[at % inks.length]];
    pen.label(corner, letter, ink, pen.sideBeyond(middle, corner));
    pen.point(`Corner ${letter}`, corner, ink, (to) => onChange(numbers.toSpliced(2 * at, 2, ...to)), step);
  }
}
