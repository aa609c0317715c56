// What an image's texels say about how it is meant to be used.
import type { Image } from "../images/image.ts";

const TEXELS_SAMPLED = 4096;
/** In levels of 255. JPEG leaves a little colour in a grey image. */
const GREY_TOLERANCE = 8;

export function isGrey({ data }: Image): boolean {
  const step = 4 * (Math.ceil(data.length / 4 / TEXELS_SAMPLED) | 1);
  for (let at = 0; at < data.length; at += step) {
    if (Math.abs(data[at] - data[at + 1]) + Math.abs(data[at + 1] - data[at + 2]) > GREY_TOLERANCE) return false;
  }
  return true;
}

/** Whether some texel breaks with its two neighbours, across or down, as none does in a gradient. */
function hasHardEdge({ width, data }: Image): boolean {
  const breaks = (at: number, step: number): boolean => Math.abs(data[at - step] + data[at + step] - 2 * data[at]) > 24;
  const isInRow = (at: number): boolean => (at >> 2) % width > 0 && (at >> 2) % width < width - 1;
  return data.some((_, at) => (isInRow(at) && breaks(at, 4)) || breaks(at, 4 * width));
}

/** Tiny with hard edges, or small with hard edges and few colours. */
export function looksLikePixelArt(image: Image): boolean {
  const { width, height, data } = image;
  if (width * height > 128 * 128 || !hasHardEdge(image)) return false;
  return width * height <= 64 * 64 || new Set(new Uint32Array(new Uint8Array(data).buffer)).size <= 32;
}

/** The shares of an image's texels that are clear and that are opaque, and whether all have one alpha. */
export interface AlphaShares {
  clear: number;
  opaque: number;
  isUniform: boolean;
}

export function alphaShares({ data }: Image): AlphaShares {
  let [clear, opaque, differing] = [0, 0, 0];
  for (let at = 3; at < data.length; at += 4) {
    const alpha = data[at];
    if (alpha >= 247) opaque++;
    else if (alpha <= 8) clear++;
    differing |= alpha ^ data[3];
  }
  return { clear: (4 * clear) / data.length, opaque: (4 * opaque) / data.length, isUniform: differing === 0 };
}
