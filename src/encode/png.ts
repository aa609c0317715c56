import { crc32 } from "../crc32.ts";
import { checkPicture, type Picture } from "./picture.ts";

export interface PngOptions {
  /**
   * Compresses bytes to a zlib stream. `deflateSync` of node:zlib is several times as quick as the built-in one, but
   * its bytes may differ between machines.
   */
  deflate?(bytes: Uint8Array): Uint8Array | Promise<Uint8Array>;
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOR_TYPES = { 3: 2, 4: 6 };
const SUB_FILTER = 1;

function isOpaque(color: Picture["color"]): boolean {
  for (let at = 3; at < color.length; at += 4) if (color[at] !== 255) return false;
  return true;
}

/** Each byte less the one a pixel to its left, which turns flat colour and gradients into runs. */
function filterRows({ width, height, color }: Picture, channels: 3 | 4): Uint8Array {
  const rows = new Uint8Array(height * (1 + width * channels));
  for (let from = 0, to = 0; from < color.length; ) {
    rows[to++] = SUB_FILTER;
    for (let k = 0; k < channels; k++) rows[to++] = color[from + k];
    const end = from + 4 * width;
    for (from += 4; from < end; from += 4) {
      rows[to++] = color[from] - color[from - 4];
      rows[to++] = color[from + 1] - color[from - 3];
      rows[to++] = color[from + 2] - color[from - 2];
      if (channels === 4) rows[to++] = color[from + 3] - color[from - 1];
    }
  }
  return rows;
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}

/** A chunk is its length, type, data, and the checksum of type and data. */
function joinChunks(chunks: [type: string, data: ArrayLike<number>][]): Uint8Array<ArrayBuffer> {
  const file = new Uint8Array(chunks.reduce((size, [, data]) => size + 12 + data.length, SIGNATURE.length));
  file.set(SIGNATURE);
  let at = SIGNATURE.length;
  for (const [type, data] of chunks) {
    const end = at + 8 + data.length;
    file.set([...bigEndian(data.length), ...new TextEncoder().encode(type)], at);
    file.set(data, at + 8);
    file.set(bigEndian(crc32(file.subarray(at + 4, end))), end);
    at = end + 4;
  }
  return file;
}

async function portableDeflate(bytes: Uint8Array): Promise<Uint8Array> {
  const { zlibSync } = await import("fflate");
  return zlibSync(bytes, { level: 6 });
}

/**
 * A frame as a PNG file. The same pixels give the same bytes on every machine, in Node and in browsers.
 * The pixels are read during the call, so the renderer may go on to its next frame at once.
 *
 * @example await writeFile("teapot.png", await encodePng(await renderer.render(scene)));
 */
export async function encodePng(frame: Picture, options: PngOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  checkPicture(frame);
  const { width, height, color } = frame;
  const channels = isOpaque(color) ? 3 : 4;
  const { deflate = portableDeflate } = options;
  return joinChunks([
    ["IHDR", [...bigEndian(width), ...bigEndian(height), 8, COLOR_TYPES[channels], 0, 0, 0]],
    ["IDAT", await deflate(filterRows(frame, channels))],
    ["IEND", []],
  ]);
}
