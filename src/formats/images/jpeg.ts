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

const OPAQUE = 0xff << 24;

/** Four pixels at a time, from three words. The library's memory goes on past the last of them. */
function spreadColors(samples: Uint8Array, pixels: Int32Array): void {
  const words = new Int32Array(samples.buffer, samples.byteOffset);
  for (let at = 0, from = 0; at < pixels.length; at += 4, from += 3) {
    const [a, b, c] = [words[from], words[from + 1], words[from + 2]];
    pixels[at] = a | OPAQUE;
    pixels[at + 1] = (a >>> 24) | (b << 8) | OPAQUE;
    pixels[at + 2] = (b >>> 16) | (c << 16) | OPAQUE;
    pixels[at + 3] = (c >>> 8) | OPAQUE;
  }
}

function toRgba(samples: Uint8Array, count: number): Uint8Array {
  const pixels = new Int32Array(count);
  if (samples.length > count) spreadColors(samples, pixels);
  else for (let at = 0; at < count; at++) pixels[at] = (samples[at] * 0x010101) | OPAQUE;
  return new Uint8Array(pixels.buffer);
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
  try {
    return decode(bytes, { useTArray: true, maxResolutionInMP: Infinity, maxMemoryUsageInMB: 2048 }).data;
  } catch (error) {
    // It does not check that the tables which a scan names are there.
    throw error instanceof TypeError ? new ImageError("its data is damaged") : error;
  }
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
