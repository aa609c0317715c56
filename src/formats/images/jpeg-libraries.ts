// The JPEG files that jpeg-simd.ts leaves, by libjpeg-turbo.
import glue from "glue:@cornerstonejs/codec-libjpeg-turbo-8bit/dist/libjpegturbowasm_decode.js";
import compile from "wasm:@cornerstonejs/codec-libjpeg-turbo-8bit/dist/libjpegturbowasm_decode.wasm";
import { loadCodec, startEmscripten } from "./codec.ts";
import { ImageError } from "./image.ts";
import { copyPieces, type Jpeg } from "./jpeg-markers.ts";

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
  const pixels = new Uint8Array(4 * count).fill(255);
  const [size, step] = samples.length > count ? [3, 1] : [1, 0];
  for (let from = 0, to = 0; to < pixels.length; from += size, to += 4) {
    pixels[to] = samples[from];
    pixels[to + 1] = samples[from + step];
    pixels[to + 2] = samples[from + 2 * step];
  }
  return pixels;
}

export async function decodeColors(jpeg: Jpeg, warn: (message: string) => void): Promise<Uint8Array> {
  const decoder = new (await startEmscripten<Library>("JPEG", compile, glue, { globals: GLOBALS })).JPEGDecoder();
  copyPieces(jpeg, decoder.getEncodedBuffer(jpeg.length));
  try {
    decoder.decode();
  } catch {
    if (!decoder.getDecodedBuffer().some(Boolean)) {
      throw new ImageError("its data is damaged, or of a kind that is not supported");
    }
    warn("the JPEG data is damaged, so parts of the image may be wrong");
  }
  return toRgba(decoder.getDecodedBuffer(), jpeg.width * jpeg.height);
}

/** That build of libjpeg-turbo cannot give the four inks of print, so these rare files go to a slower library. */
export async function decodeInks(bytes: Uint8Array): Promise<Uint8Array> {
  const { default: decode } = await loadCodec("JPEG", () => import("jpeg-js/lib/decoder.js"));
  try {
    return decode(bytes, { useTArray: true, maxResolutionInMP: Infinity, maxMemoryUsageInMB: 2048 }).data;
  } catch (error) {
    // It does not check that the tables which a scan names are there.
    throw error instanceof TypeError ? new ImageError("its data is damaged") : error;
  }
}
