// GIF: its first frame.
import { viewOf } from "../parsing/bytes.ts";
import { ImageError, type OpenedImage, requireBytes } from "./image.ts";
import { unpackLzw } from "./lzw.ts";

const [EXTENSION, FRAME, GRAPHIC_CONTROL] = [0x21, 0x2c, 0xf9];
/** The first row of each pass, and the step between its rows. */
const INTERLACED = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

export function openGif(bytes: Uint8Array): OpenedImage {
  const view = viewOf(bytes);
  let at = 13;
  requireBytes(bytes, at);

  function readPalette(flags: number): Uint8Array | undefined {
    if (!(flags & 0x80)) return undefined;
    const start = at;
    at += 3 * (2 << (flags & 7));
    return bytes.subarray(start, at);
  }

  /** Data comes in blocks that each start with their length, up to an empty one. Gives how much went to `out`. */
  function readBlocks(out?: Uint8Array): number {
    let length = 0;
    for (; bytes[at] > 0; at += 1 + bytes[at]) {
      const block = bytes.subarray(at + 1, at + 1 + bytes[at]);
      out?.set(block, length);
      length += block.length;
    }
    at++;
    return length;
  }

  const shared = readPalette(bytes[10]);
  let clearIndex = -1;
  while (bytes[at] === EXTENSION) {
    if (bytes[at + 1] === GRAPHIC_CONTROL) clearIndex = bytes[at + 3] & 1 ? bytes[at + 6] : -1;
    at += 2;
    readBlocks();
  }
  requireBytes(bytes, at + 11);
  if (bytes[at] !== FRAME) throw new ImageError("it has no picture");
  const [left, top, columns, rows] = [1, 3, 5, 7].map((offset) => view.getUint16(at + offset, true));
  const flags = bytes[at + 9];
  at += 10;
  const palette = readPalette(flags) ?? shared;
  const width = Math.max(view.getUint16(6, true), left + columns);
  const height = Math.max(view.getUint16(8, true), top + rows);

  function decode(warn: (message: string) => void): Uint8Array {
    const literalBits = bytes[at++];
    if (!palette || !(literalBits >= 1 && literalBits <= 8))
      throw new ImageError("it has no palette, or its data is damaged");
    const [data, indices] = [new Uint8Array(bytes.length), new Uint8Array(columns * rows)];
    if (unpackLzw(data.subarray(0, readBlocks(data)), literalBits, "gif", indices) < indices.length)
      throw new ImageError("it is cut short");
    if (bytes[at] === EXTENSION || bytes[at] === FRAME) warn("only its first frame is used");
    const pixels = new Uint8Array(4 * width * height);
    let from = 0;
    for (const [first, step] of flags & 0x40 ? INTERLACED : [[0, 1]]) {
      for (let y = first; y < rows; y += step) {
        for (let x = 0, to = 4 * ((top + y) * width + left); x < columns; x++, to += 4) {
          const index = indices[from++];
          // An index past the palette is black.
          for (let k = 0; k < 3; k++) pixels[to + k] = palette[3 * index + k] ?? 0;
          pixels[to + 3] = index === clearIndex ? 0 : 255;
        }
      }
    }
    return pixels;
  }

  return { width, height, decode };
}
