// Stage 4: from the canonical cube to window space, where pixel centres are whole numbers and z runs from 0 to 1.
import { SUBPIXELS } from "../frame/constants.ts";
import type { Rectangle } from "../viewing/types.ts";
import type { Point } from "./divide.ts";

/** M_vp, with y turned over because the rows of a picture run down. */
export function toWindow({ x, y, z }: Point, viewport: Rectangle): Point {
  return {
    x: viewport.x + (x * viewport.width) / 2 + (viewport.width - 1) / 2,
    y: viewport.y - (y * viewport.height) / 2 + (viewport.height - 1) / 2,
    z: z / 2 + 1 / 2,
  };
}

/** On a grid of 1/256 pixel, sums and products of coordinates are exact in doubles, so coverage needs no epsilon. */
export function snap(coordinate: number): number {
  return Math.floor(coordinate * SUBPIXELS + 0.5) / SUBPIXELS;
}

export function snapped({ x, y, z }: Point): Point {
  return { x: snap(x), y: snap(y), z };
}
