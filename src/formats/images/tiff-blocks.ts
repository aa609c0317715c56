// A TIFF file's tags, and the bytes of its strips or tiles.
import { Unzlib } from "fflate";
import { viewOf } from "../parsing/bytes.ts";
import { ImageError, requireBytes } from "./image.ts";
import { unpackLzw } from "./lzw.ts";

// biome-ignore format: a table
const TAGS = {
  width: 256, height: 257, bits: 258, compression: 259, photometric: 262, stripOffsets: 273, orientation: 274, channels: 277,
  rowsPerStrip: 278, stripLengths: 279, planar: 284, predictor: 317, palette: 320, tileWidth: 322, tileHeight: 323,
  tileOffsets: 324, tileLengths: 325, extras: 338, format: 339, jpegTables: 347,
};
/** The bytes in each type of whole number. */
const TYPE_SIZES: Record<number, number | undefined> = { 1: 1, 3: 2, 4: 4, 7: 1 };
const INFLATE_STEP = 1 << 12;

export type Tags = Partial<Record<keyof typeof TAGS, number[]>>;

/** Of the first image. */
export function readTags(bytes: Uint8Array, littleEndian: boolean): Tags {
  const view = viewOf(bytes);
  function uint(at: number, size: number): number {
    requireBytes(bytes, at + size);
    return size === 1 ? bytes[at] : size === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
  }
  if (uint(2, 2) !== 42) throw new ImageError("BigTIFF is not supported");
  const directory = uint(4, 4);
  const entries = new Map(
    Array.from({ length: uint(directory, 2) }, (_, k) => directory + 2 + 12 * k).map((at) => [uint(at, 2), at]),
  );
  const tags: Tags = {};
  for (const [name, tag] of Object.entries(TAGS)) {
    const at = entries.get(tag);
    const size = at && TYPE_SIZES[uint(at + 2, 2)];
    if (!at || !size) continue;
    const length = uint(at + 4, 4);
    const start = length * size <= 4 ? at + 8 : uint(at + 8, 4);
    requireBytes(bytes, start + length * size);
    if (length > 0 && length <= 1 << 22)
      tags[name as keyof Tags] = Array.from({ length }, (_, k) => uint(start + k * size, size));
  }
  return tags;
}

/** A count from 0 to 127 copies one byte more than that, and one from -1 to -127 repeats the next byte. */
function unpackBits(data: Uint8Array, out: Uint8Array): number {
  let filled = 0;
  for (let at = 0; at + 1 < data.length && filled < out.length; ) {
    const count = data[at++];
    if (count === 128) continue;
    const length = Math.min(count < 128 ? count + 1 : 257 - count, out.length - filled);
    if (count > 128) out.fill(data[at], filled, filled + length);
    else out.set(data.subarray(at, at + length), filled);
    at += count > 128 ? 1 : length;
    filled += length;
  }
  return filled;
}

function inflate(data: Uint8Array, out: Uint8Array): number {
  let filled = 0;
  const stream = new Unzlib((chunk) => {
    out.set(chunk.subarray(0, out.length - filled), filled);
    filled = Math.min(filled + chunk.length, out.length);
  });
  // Deflate never takes much more room than what it packs.
  const end = Math.min(data.length, 2 * out.length + 1024);
  for (let at = 0; at < end && filled < out.length; at += INFLATE_STEP)
    stream.push(data.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= end);
  return filled;
}

function copy(data: Uint8Array, out: Uint8Array): number {
  out.set(data.subarray(0, out.length));
  return Math.min(data.length, out.length);
}

/** By the number of the compression. Each fills `out` as far as it can, and gives that length. */
export const UNPACKERS: Record<number, ((data: Uint8Array, out: Uint8Array) => number) | undefined> = {
  1: copy,
  5: (data, out) => unpackLzw(data, 8, "tiff", out),
  8: inflate,
  32773: unpackBits,
  32946: inflate,
};
