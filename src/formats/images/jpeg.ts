// JPEG, by libjpeg-turbo.
import glue from "glue:@cornerstonejs/codec-libjpeg-turbo-8bit/dist/libjpegturbowasm_decode.js";
import compile from "wasm:@cornerstonejs/codec-libjpeg-turbo-8bit/dist/libjpegturbowasm_decode.wasm";
import { loadCodec, startEmscripten } from "./codec.ts";
import { ImageError, type OpenedImage, requireBytes } from "./image.ts";
import { type Jpeg, readMarkers } from "./jpeg-markers.ts";

/** Each scan of a progressive image is a pass over all its pixels, yet may take ten bytes. Encoders write about ten. */
const MOST_SCANS = 100;

interface Library {
  JPEGDecoder: new () => {
    /** Where the file goes. */
    getEncodedBuffer(length: number): Uint8Array;
    /** Throws for any fault, also for one that it has carried on past. */
    decode(): void;
    /** Grey or RGB. */
    getDecodedBuffer(): Uint8Array;
  };
}

/** The library would otherwise copy its result, which we are about to do anyway. */
const GLOBALS = { Uint8ClampedArray: Object };

function toRgba(samples: Uint8Array, count: number): Uint8Array {
  const pixels = new Uint8Array(4 * count);
  const words = new Int32Array(pixels.buffer);
  if (samples.length === count) for (let at = 0; at < count; at++) words[at] = (samples[at] * 0x010101) | 0xff000000;
  else {
    for (let at = 0, from = 0; at < count; at++, from += 3) {
      words[at] = samples[from] | (samples[from + 1] << 8) | (samples[from + 2] << 16) | 0xff000000;
    }
  }
  return pixels;
}

async function decodeColors({ width, height, pieces }: Jpeg, warn: (message: string) => void): Promise<Uint8Array> {
  const decoder = new (await startEmscripten<Library>("JPEG", compile, glue, { globals: GLOBALS })).JPEGDecoder();
  const file = decoder.getEncodedBuffer(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    file.set(piece, at);
    at += piece.length;
  }
  try {
    decoder.decode();
  } catch {
    if (!decoder.getDecodedBuffer().some(Boolean)) {
      throw new ImageError("its data is damaged, or of a kind that is not supported");
    }
    warn("the JPEG data is damaged, so parts of the image may be wrong");
  }
  return toRgba(decoder.getDecodedBuffer(), width * height);
}

/** That build of libjpeg-turbo cannot give the four inks of print, so these rare files go to a slower library. */
async function decodeInks(bytes: Uint8Array): Promise<Uint8Array> {
  const { default: decode } = await loadCodec("JPEG", () => import("jpeg-js/lib/decoder.js"));
  return decode(bytes, { useTArray: true, maxResolutionInMP: Infinity, maxMemoryUsageInMB: 2048 }).data;
}

export function openJpeg(bytes: Uint8Array): OpenedImage {
  const jpeg = readMarkers(bytes);
  const { width, height } = jpeg;

  function decode(warn: (message: string) => void): Promise<Uint8Array> {
    // A block of 8 x 8 pixels takes a bit at least.
    requireBytes(bytes, (width * height) / 512);
    if (jpeg.scans > MOST_SCANS) throw new ImageError(`it has more than ${MOST_SCANS} scans`);
    return jpeg.channels === 4 ? decodeInks(bytes) : decodeColors(jpeg, warn);
  }

  return { width, height, decode };
}
