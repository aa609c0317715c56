// Truevision TGA, plain or run-length encoded, which OBJ materials from games name.

import { viewOf } from "../parsing/bytes.ts";
import { type OpenedImage, requireBytes } from "./image.ts";

const INDEXED = 1;
const GREY = 3;
const RUN_LENGTH = 8;
const LONGEST_RUN = 128;

/** A packet is a count, then one pixel to repeat (top bit set) or that many pixels. */
function unpackRuns(packets: Uint8Array, count: number, size: number): Uint8Array {
  requireBytes(packets, (count / LONGEST_RUN) * (1 + size));
  const values = new Uint8Array(count * size);
  for (let from = 0, to = 0; to < values.length; ) {
    const length = ((packets[from] & 0x7f) + 1) * size;
    const stored = packets[from++] & 0x80 ? size : length;
    requireBytes(packets, from + stored);
    for (let byte = 0; byte < length; byte++) values[to++] = packets[from + (byte % stored)];
    from += stored;
  }
  return values;
}

/** Colours are grey with or without alpha, five bits a channel, BGR or BGRA. */
function writeColor(from: Uint8Array, at: number, size: number, isGrey: boolean, pixels: Uint8Array, to: number): void {
  for (let channel = 0; channel < 3; channel++) {
    if (isGrey || size === 1) pixels[to + channel] = from[at];
    else if (size > 2) pixels[to + channel] = from[at + 2 - channel];
    else pixels[to + channel] = ((((from[at] | (from[at + 1] << 8)) >> (10 - 5 * channel)) & 31) * 255) / 31 + 0.5;
  }
  pixels[to + 3] = size === (isGrey ? 2 : 4) ? from[at + size - 1] : 255;
}

/** Some programs write 32 bits a pixel and leave the fourth byte zero. */
function fillUnusedAlpha(pixels: Uint8Array): void {
  for (let at = 3; at < pixels.length; at += 4) if (pixels[at] !== 0) return;
  for (let at = 3; at < pixels.length; at += 4) pixels[at] = 255;
}

export function openTga(bytes: Uint8Array): OpenedImage {
  requireBytes(bytes, 18);
  const view = viewOf(bytes);
  const type = bytes[2] & ~RUN_LENGTH;
  const firstColor = view.getUint16(3, true);
  const colorCount = bytes[1] ? view.getUint16(5, true) : 0;
  const colorSize = Math.ceil(bytes[7] / 8);
  const width = view.getUint16(12, true);
  const height = view.getUint16(14, true);
  const size = Math.ceil(bytes[16] / 8);
  const [isRightToLeft, isTopDown] = [bytes[17] & 0x10, bytes[17] & 0x20];
  const palette = bytes.subarray(18 + bytes[0]);
  const body = palette.subarray(colorCount * colorSize);

  function decode(): Uint8Array {
    const values = bytes[2] & RUN_LENGTH ? unpackRuns(body, width * height, size) : body;
    requireBytes(values, width * height * size);
    const pixels = new Uint8Array(4 * width * height);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at += size) {
        const to = 4 * ((isTopDown ? y : height - 1 - y) * width + (isRightToLeft ? width - 1 - x : x));
        if (type !== INDEXED) {
          writeColor(values, at, size, type === GREY, pixels, to);
          continue;
        }
        const index = values[at] + (size > 1 ? values[at + 1] << 8 : 0) - firstColor;
        if (index < 0 || index >= colorCount) pixels[to + 3] = 255;
        else writeColor(palette, index * colorSize, colorSize, false, pixels, to);
      }
    }
    fillUnusedAlpha(pixels);
    return pixels;
  }

  return { width, height, decode };
}
