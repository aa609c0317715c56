// Colours of the picture, as the pipeline would write them, for figures to paint with.
import { createColorBuffer, readColor, writeColor } from "../../../pipeline/output.ts";
import { type Triple, withAlpha } from "../../../shading/vector.ts";

const pixel = createColorBuffer(1, "srgb");

/** From linear light. */
export function bytesOf(color: Triple): number[] {
  writeColor(pixel, 0, withAlpha(color, 1));
  return Array.from(pixel.bytes.subarray(0, 3));
}

export function byteOf(light: number): number {
  return bytesOf([light, light, light])[0];
}

export function lightOf(byte: number): number {
  pixel.bytes[0] = byte;
  return readColor(pixel, 0)[0];
}

export function cssOf(color: Triple | number): string {
  return `rgb(${bytesOf(typeof color === "number" ? [color, color, color] : color).join(" ")})`;
}
