import { crc32 } from "#platform/zlib.ts";
import { checkPicture, type Picture } from "./picture.ts";
import { filterRows } from "./png.loops.ts";

export interface PngOptions {
  /**
   * Compresses bytes to a zlib stream. `deflateSync` of node:zlib is several times as quick as the built-in one, but
   * its bytes may differ between machines.
   */
  deflate?(bytes: Uint8Array): Uint8Array | Promise<Uint8Array>;
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const COLOR_TYPES = { 3: 2, 4: 6 };
export const FILTERS = { sub: 1, paeth: 4 };
/** Rows are filtered in bands of about this many pixels, which fit the processor's cache. */
const BAND_PIXELS = 2 ** 14;

/** A word for each pixel, with red in its low byte. */
function wordsOf(color: Picture["color"]): Int32Array {
  const aligned = ArrayBuffer.isView(color) && color.BYTES_PER_ELEMENT === 1 && color.byteOffset % 4 === 0;
  const { buffer, byteOffset } = aligned ? color : new Uint8Array(color);
  return new Int32Array(buffer, byteOffset, color.length / 4);
}

/** With as few channels as the picture needs. */
function filtered(pixels: Int32Array, width: number, filter: number, channels: 3 | 4 = 3): [Uint8Array, 3 | 4] {
  const [height, rowBytes] = [pixels.length / width, 1 + width * channels];
  const rows = new Uint8Array(height * rowBytes);
  // Above the picture lies a row of zeros.
  const first = new Int32Array(2 * width);
  first.set(pixels.subarray(0, width), width);
  for (let top = 0, end = 1; top < height; top = end, end += Math.ceil(BAND_PIXELS / width)) {
    const band = top === 0 ? first : pixels.subarray((top - 1) * width, end * width);
    const common = filterRows(rows.subarray(top * rowBytes, end * rowBytes), band, width, channels, filter);
    if (channels === 3 && common >>> 24 !== 255) return filtered(pixels, width, filter, 4);
  }
  return [rows, channels];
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
  const { deflate = portableDeflate } = options;
  return writePng(frame, FILTERS.sub, deflate);
}

export async function writePng(
  { width, height, color }: Picture,
  filter: number,
  deflate: Required<PngOptions>["deflate"],
): Promise<Uint8Array<ArrayBuffer>> {
  const [rows, channels] = filtered(wordsOf(color), width, filter);
  return joinChunks([
    ["IHDR", [...bigEndian(width), ...bigEndian(height), 8, COLOR_TYPES[channels], 0, 0, 0]],
    ["IDAT", await deflate(rows)],
    ["IEND", []],
  ]);
}
