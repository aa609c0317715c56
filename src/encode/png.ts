import { crc32 } from "#platform/zlib.ts";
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

/** A word for each pixel, with red in its low byte. */
function wordsOf(color: Picture["color"]): Int32Array {
  const aligned = ArrayBuffer.isView(color) && color.BYTES_PER_ELEMENT === 1 && color.byteOffset % 4 === 0;
  const { buffer, byteOffset } = aligned ? color : new Uint8Array(color);
  return new Int32Array(buffer, byteOffset, color.length / 4);
}

/**
 * Each byte less the one a pixel to its left, which turns flat colour and gradients into runs. False, and unfinished, if
 * three channels would lose an alpha.
 */
function filterRow(pixels: Int32Array, row: Uint8Array, channels: 3 | 4): boolean {
  row[0] = SUB_FILTER;
  for (let x = 0, to = 1, left = 0, { length } = pixels; x < length; x++, to += channels) {
    const pixel = pixels[x];
    if (pixel === left && x > 0) continue;
    row[to] = (pixel & 255) - (left & 255);
    row[to + 1] = (pixel >> 8) - (left >> 8);
    row[to + 2] = (pixel >> 16) - (left >> 16);
    if (channels === 4) row[to + 3] = (pixel >> 24) - (left >> 24);
    else if (pixel >> 24 !== -1) return false;
    left = pixel;
  }
  return true;
}

/** With as few channels as the picture needs. */
function filterRows(pixels: Int32Array, width: number, channels: 3 | 4 = 3): { rows: Uint8Array; channels: 3 | 4 } {
  const [height, rowBytes] = [pixels.length / width, 1 + width * channels];
  const rows = new Uint8Array(height * rowBytes);
  for (let y = 0; y < height; y++) {
    const row = pixels.subarray(y * width, (y + 1) * width);
    if (!filterRow(row, rows.subarray(y * rowBytes), channels)) return filterRows(pixels, width, 4);
  }
  return { rows, channels };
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
  const { rows, channels } = filterRows(wordsOf(color), width);
  const { deflate = portableDeflate } = options;
  return joinChunks([
    ["IHDR", [...bigEndian(width), ...bigEndian(height), 8, COLOR_TYPES[channels], 0, 0, 0]],
    ["IDAT", await deflate(rows)],
    ["IEND", []],
  ]);
}
