// JPEG, by MozJPEG.
import glue from "glue:icodec/dist/mozjpeg.js";
import compile from "wasm:icodec/dist/mozjpeg.wasm";
import { runEncoder } from "./encoder.ts";
import type { Picture } from "./picture.ts";

/** The encoder needs every one. Colour keeps its full resolution, since drawn edges are sharp. */
const SETTINGS = {
  baseline: true,
  arithmetic: false,
  progressive: false,
  optimizeCoding: true,
  smoothing: 0,
  colorSpace: 3,
  quantTable: 3,
  trellisMultipass: false,
  trellisOptZero: false,
  trellisOptTable: false,
  trellisLoops: 1,
  autoSubsample: false,
  chromaSubsample: 1,
  separateChromaQuality: false,
  chromaQuality: 0,
};

/** On the encoded levels, as a browser would show the same picture on a white page. */
function putOverWhite(color: Uint8ClampedArray): void {
  for (let at = 0; at < color.length; at += 4) {
    const alpha = color[at + 3] / 255;
    if (alpha < 1) for (let k = at; k < at + 3; k++) color[k] = 255 + (color[k] - 255) * alpha;
  }
}

/** Changes the picture's pixels. */
export function toJpeg(picture: Picture, quality: number): Promise<Uint8Array<ArrayBuffer>> {
  putOverWhite(picture.color);
  return runEncoder("JPEG", compile, glue, picture, { ...SETTINGS, quality });
}
