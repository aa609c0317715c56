// Uncompressed Windows bitmaps, which older OBJ materials name.

import { viewOf } from "../parsing/bytes.ts";
import { ImageError, type OpenedImage, packedSample, requireBytes } from "./image.ts";

/** Compression methods 3 and 6 compress nothing: they say that masks give each channel's bits. */
const HAS_MASKS = [3, 6];

/** Red, green, blue and alpha. */
function readMasks(view: DataView, bits: number, compression: number): number[] {
  if (!HAS_MASKS.includes(compression)) return bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, 0];
  const hasAlpha = compression === 6 || view.getUint32(14, true) >= 56;
  return [54, 58, 62, 66].map((at) => (at < 66 || hasAlpha ? view.getUint32(at, true) : 0));
}

export function openBmp(bytes: Uint8Array): OpenedImage {
  requireBytes(bytes, 54);
  const view = viewOf(bytes);
  const start = view.getUint32(10, true);
  const palette = 14 + view.getUint32(14, true);
  const width = view.getInt32(18, true);
  const isTopDown = view.getInt32(22, true) < 0;
  const height = Math.abs(view.getInt32(22, true));
  const bits = view.getUint16(28, true);
  const compression = view.getUint32(30, true);
  if (palette < 54) throw new ImageError("OS/2 bitmaps are not supported");
  if (compression !== 0 && !HAS_MASKS.includes(compression)) throw new ImageError("compression is not supported");
  if (![1, 2, 4, 8, 16, 24, 32].includes(bits)) throw new ImageError(`pixels cannot have ${bits} bits`);

  function readPixel(row: number, x: number): number {
    if (bits === 32) return view.getUint32(row + 4 * x, true);
    if (bits === 16) return view.getUint16(row + 2 * x, true);
    const at = bits === 24 ? row + 3 * x : palette + 4 * packedSample(bytes, row, x, bits);
    if (bits < 16 && at >= start) return 0;
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
  }

  function decode(): Uint8Array {
    const rowBytes = 4 * Math.ceil((width * bits) / 32);
    requireBytes(bytes, start + rowBytes * height);
    const masks = readMasks(view, bits, compression);
    const pixels = new Uint8Array(4 * width * height);
    for (let y = 0, to = 0; y < height; y++) {
      const row = start + rowBytes * (isTopDown ? y : height - 1 - y);
      for (let x = 0; x < width; x++) {
        const pixel = readPixel(row, x);
        for (const mask of masks) pixels[to++] = mask ? (255 * ((pixel & mask) >>> 0)) / mask + 0.5 : 255;
      }
    }
    return pixels;
  }

  return { width, height, decode };
}
