// WebP, by libwebp.

import compile from "wasm:@cwasm/webp/webp.wasm";
import { hasText, viewOf } from "../parsing/bytes.ts";
import { ImageError, type OpenedImage, requireBytes } from "./image.ts";
import { startLibrary } from "./library.ts";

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
    const { call, write, read } = await startLibrary<"WebPDecodeRGBA">("WebP", compile);
    const output = call.WebPDecodeRGBA(write(bytes), bytes.length, 0, 0);
    if (output === 0) throw new ImageError("its data is damaged");
    return read(output, 4 * width * height);
  }

  return { width, height, decode };
}
