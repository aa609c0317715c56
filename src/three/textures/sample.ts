import type { Texture, Wrap } from "../../scene/types.ts";

export function wrapped(texel: number, size: number, wrap: Wrap): number {
  if (wrap === "clamp") return Math.min(Math.max(texel, 0), size - 1);
  const period = wrap === "repeat" ? size : 2 * size;
  const inPeriod = ((texel % period) + period) % period;
  return inPeriod < size ? inPeriod : period - 1 - inPeriod;
}

/** The red of a map of heights at full size, from 0 to 1. */
export function sampleTexture(texture: Texture, u: number, v: number): number {
  const { width, height, data, wrap, wrapV = wrap, transform: t = [1, 0, 0, 1, 0, 0] } = texture;
  const x = (t[0] * u + t[2] * v + t[4]) * width - 0.5;
  const y = (t[1] * u + t[3] * v + t[5]) * height - 0.5;
  const red = (column: number, row: number): number =>
    data[4 * (wrapped(row, height, wrapV) * width + wrapped(column, width, wrap))] / 255;
  if (texture.magnify === "nearest") return red(Math.round(x), Math.round(y));
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const along = (row: number): number => red(left, row) * (left + 1 - x) + red(left + 1, row) * (x - left);
  return along(top) * (top + 1 - y) + along(top + 1) * (y - top);
}
