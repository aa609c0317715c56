import { ScanlightError } from "../errors.ts";
import type { Frame } from "../renderer.ts";

export type Picture = Pick<Frame, "width" | "height" | "color">;

export function checkPicture(frame: Picture): void {
  const { width, height, color } = frame ?? {};
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || color?.length !== 4 * width * height) {
    throw new ScanlightError("frame: must have a width, a height, and a color of four bytes a pixel");
  }
}
