// WebP, by libwebp.

import glue from "glue:icodec/dist/webp-dec.js";
import compile from "wasm:icodec/dist/webp-dec.wasm";
import { hasText, viewOf } from "../parsing/bytes.ts";
import { startEmscripten } from "./codec.ts";
import { ImageError, type OpenedImage, requireBytes } from "./image.ts";

interface Library {
  decode(bytes: Uint8Array): Uint8Array | null;
}

/** The first chunk is the extended header, a lossless image or a lossy one, and each holds the size its own way. */
function readSize(bytes: Uint8Array): [width: number, height: number] {
  requireBytes(bytes, 30);
  const view = viewOf(bytes);
  if (hasText(bytes, 12, "VP8X")) {
    if (bytes[20] & 2) throw new ImageError("it is animated");
    return [(view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1];
  }
  if (hasText(bytes, 12, "VP8L")) {
    const bits = view.getUint32(21, true);
    return [(bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1];
  }
  if (!hasText(bytes, 12, "VP8 ")) throw new ImageError("it starts with an unknown chunk");
  return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff];
}

export function openWebp(bytes: Uint8Array): OpenedImage {
  const [width, height] = readSize(bytes);

  async function decode(): Promise<Uint8Array> {
    const globals = { _icodec_ImageData: (pixels: Uint8ClampedArray): Uint8Array => new Uint8Array(pixels.buffer) };
    const library = await startEmscripten<Library>("WebP", compile, glue, { globals });
    const pixels = library.decode(bytes);
    if (pixels?.length !== 4 * width * height) throw new ImageError("its data is damaged");
    return pixels;
  }

  return { width, height, decode };
}
