// What the flat figures share. They use the library's 4 x 4 matrices, and leave one axis out.
import type { mat3, mat4 } from "gl-matrix";
import { matrixRows } from "../../../viewing/matrices.ts";
import { perspectiveDivide, transformPoint } from "../../../viewing/project.ts";
import { rotationMatrix, translationMatrix } from "../../../viewing/transforms.ts";
import type { ViewVolume } from "../../../viewing/types.ts";
import { clamp } from "../../orbit/orbit.ts";
import { fromEntries } from "../chain/tree.ts";
import type { Pen } from "../parts/pen.tsx";
import { cornersFrom } from "./grid.ts";

/** One unit wide. Its chimney shows when it is mirrored. */
export const HOUSE = cornersFrom([0, 0, 1, 0, 1, 0.8, 0.85, 0.95, 0.85, 1.3, 0.7, 1.3, 0.7, 1.1, 0.5, 1.3, 0, 0.8]);

export const plus = (a: ArrayLike<number>, b: ArrayLike<number>, times = 1): number[] =>
  Array.from(a, (value, k) => value + times * b[k]);
export const scaled = (a: ArrayLike<number>, times: number): number[] => Array.from(a, (value) => value * times);
export const between = (a: ArrayLike<number>, b: ArrayLike<number>, share = 0.5): number[] =>
  plus(scaled(a, 1 - share), b, share);

export const move = ([x, y]: number[]): mat4 => translationMatrix([x, y, 0]);
export const turn = (angle: number): mat4 => rotationMatrix([0, 0, 1], angle);

export function apply(matrix: mat4, [x, y]: number[]): number[] {
  return Array.from(transformPoint(matrix, [x, y, 0])).slice(0, 2);
}

/** The unit vector so many degrees from the x axis. */
export const heading = (angle: number): number[] => apply(turn(angle), [1, 0]);

export const house = (matrix: mat4): number[][] => HOUSE.map((corner) => apply(matrix, corner));

/** Without the row and the column of z. */
export function flatRows(matrix: mat4): number[][] {
  return matrixRows(matrix)
    .toSpliced(2, 1)
    .map((row) => row.toSpliced(2, 1));
}

export function rowsOf3(matrix: mat3): number[][] {
  return [0, 1, 2].map((row) => [0, 3, 6].map((column) => matrix[column + row]));
}

/** From the four entries of a 2 x 2 matrix, row by row. */
export function linear([a, b, c, d]: number[]): mat4 {
  return fromEntries([a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
}

export const entriesOf = (matrix: mat4): number[] => matrixRows(matrix).flat();

/** How far the part numbered `at` has got, when `progress` counts parts. */
export const shareOf = (progress: number, at: number): number => clamp(progress - at, 0, 1);

/** A side view has the distance, which is -z, running to the right. This takes its points through a matrix, and divides. */
export function sideways(matrix: mat4, [distance, y]: number[]): number[] {
  const moved = perspectiveDivide(transformPoint(matrix, [0, y, -distance]));
  return [-moved[2], moved[1]];
}

/** From the numbers l, r, b, t, near and far. */
export function volumeFrom([left, right, bottom, top, near, far]: number[]): ViewVolume {
  return { left, right, bottom, top, near, far };
}

export function refusesVolume([left, right, bottom, top, near, far]: number[], needsEye = true): string | false {
  if (needsEye && near <= 0) return "The near plane must be in front of the eye.";
  return !(left < right && bottom < top && near < far) && "Left, bottom and near must be less than right, top and far.";
}

interface Scale {
  name: string;
  ticks: number[];
}

/** The numbered axes of a graph, which runs from the first tick of each to the last. */
export function graphAxes(pen: Pen, across: Scale, upward: Scale, text: (value: number) => string = String): void {
  const [[left, right], [bottom, top]] = [across, upward].map(({ ticks }) => [ticks[0], ticks[ticks.length - 1]]);
  for (const x of across.ticks) {
    pen.line(
      [
        [x, bottom],
        [x, top],
      ],
      x === left ? "grey thin" : "grid thin",
    );
    pen.text([x, bottom], String(x), "tick", [0, 12]);
  }
  for (const y of upward.ticks) {
    pen.line(
      [
        [left, y],
        [right, y],
      ],
      y === bottom ? "grey thin" : "grid thin",
    );
    pen.text([left, y], text(y), "tick", [-8 - 3 * text(y).length, 0]);
  }
  pen.text([(left + right) / 2, bottom], across.name, "grey", [0, 29]);
  pen.text([left, top], upward.name, "grey", [3.3 * upward.name.length - 30, -14]);
}
