// WebP, by libwebp.
import glue from "glue:icodec/dist/webp-enc.js";
import compile from "wasm:icodec/dist/webp-enc.wasm";
import { ScanlightError } from "../errors.ts";
import { runEncoder } from "./encoder.ts";
import type { Picture } from "./picture.ts";

const LONGEST_SIDE = 16383;

/** The encoder needs every field of libwebp's WebPConfig. These are that library's defaults. */
const SETTINGS = {
  nearLossless: 100,
  targetSize: 0,
  targetPSNR: 0,
  method: 4,
  snsStrength: 50,
  filterStrength: 60,
  filterSharpness: 0,
  filterType: 1,
  segments: 4,
  pass: 1,
  sharpYUV: false,
  preprocessing: 0,
  autofilter: false,
  partitionLimit: 0,
  alphaCompression: 1,
  alphaFiltering: 1,
  alphaQuality: 100,
  exact: false,
  emulateJpegSize: false,
  lowMemory: false,
  partitions: 0,
  showCompressed: 0,
  imageHint: 0,
  threadLevel: 0,
  useDeltaPalette: 0,
};

/** In a lossless file, libwebp takes the quality for how hard to try. */
const LOSSLESS = { lossless: true, quality: 50 };

export async function toWebp(picture: Picture, quality: number): Promise<Uint8Array<ArrayBuffer>> {
  if (Math.max(picture.width, picture.height) > LONGEST_SIDE) {
    throw new ScanlightError(`frame: a WebP is at most ${LONGEST_SIDE} pixels a side`);
  }
  const chosen = quality === 100 ? LOSSLESS : { lossless: false, quality };
  return runEncoder("WebP", compile, glue, picture, { ...SETTINGS, ...chosen });
}
