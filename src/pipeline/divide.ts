// Stage 3: the perspective divide, from clip space to the canonical cube [-1, 1]^3.
import type { ClipPoint } from "./clip.ts";

export interface Point {
  x: number;
  y: number;
  z: number;
}

/** Under a perspective projection w is the distance along the gaze, so this is what makes far things small. */
export function divide({ x, y, z, w }: ClipPoint): Point {
  return { x: x / w, y: y / w, z: z / w };
}
