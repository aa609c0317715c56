// PNG: its chunks, and its samples to RGBA. fast-png is not used for reading, because it misreads interlaced images of
// under eight bits and inflates without a bound.
import { inflate } from "#platform/zlib.ts";
import { viewOf } from "../parsing/bytes.ts";
import { loadCodec } from "./codec.ts";
import { ImageError, type OpenedImage, packedSample, requireBytes } from "./image.ts";
import { type Chunks, joinStream, readChunks } from "./png-chunks.ts";
import { unfilterRow } from "./png-filters.ts";
import { makeRoom, restoreRows } from "./png-simd.ts";

const PALETTE = 3;
const COLOR_TYPES: Record<number, { channels: number; depths: number[] } | undefined> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [PALETTE]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

/** The first pixel of each pass, and the steps between its pixels. */
const WHOLE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const BEST_DEFLATE_RATIO = 1032;

/** Writes the `count` pixels of a row to `pixels`, from the offset `to` and `step` bytes apart. */
type RowWriter = (row: Uint8Array, count: number, pixels: Uint8Array, to: number, step: number) => void;

/** Gives a palette's colour as one word of RGBA. */
function paletteReader({ palette, transparency }: Chunks): (index: number) => number {
  if (!palette) throw new ImageError("it has no palette");
  const colors = Int32Array.from({ length: palette.length / 3 }, (_, index) => {
    const [red, green, blue] = palette.subarray(3 * index);
    return red | (green << 8) | (blue << 16) | ((transparency?.[index] ?? 255) << 24);
  });
  // An index past the palette is opaque black, by the third edition of the specification.
  return (index) => (index < colors.length ? colors[index] : 255 << 24);
}

function paletteWriter(chunks: Chunks, depth: number): RowWriter {
  const colorOf = paletteReader(chunks);
  return (row, count, pixels, to, step) => {
    const words = new Int32Array(pixels.buffer);
    for (let x = 0; x < count; x++, to += step) words[to / 4] = colorOf(packedSample(row, 0, x, depth));
  };
}

/** For pixels that hold their index as a grey. */
function lookUpColors(pixels: Uint8Array, chunks: Chunks): Uint8Array {
  const [words, colorOf] = [new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4), paletteReader(chunks)];
  for (let at = 0; at < words.length; at++) words[at] = colorOf(pixels[4 * at]);
  return pixels;
}

/** For any depth. In an image without alpha, `transparency` holds the one colour that is clear. */
function sampleWriter({ transparency }: Chunks, depth: number, channels: number): RowWriter {
  const scale = 255 / (2 ** depth - 1);
  const colors = channels < 3 ? 1 : 3;
  const clear = transparency?.length === 2 * colors ? viewOf(transparency) : undefined;
  const sample = (row: Uint8Array, index: number): number =>
    depth === 16 ? (row[2 * index] << 8) | row[2 * index + 1] : packedSample(row, 0, index, depth);
  return (row, count, pixels, to, step) => {
    for (let x = 0; x < count; x++, to += step) {
      let isClear = clear !== undefined;
      for (let channel = 0; channel < 3; channel++) {
        const value = sample(row, x * channels + (channel % colors));
        pixels[to + channel] = value * scale + 0.5;
        isClear &&= value === clear?.getUint16(2 * (channel % colors));
      }
      if (channels > colors) pixels[to + 3] = sample(row, x * channels + colors) * scale + 0.5;
      else pixels[to + 3] = isClear ? 0 : 255;
    }
  };
}

/** Hosts agree on a sound stream, but not on a faulty one, so one library decides about those. */
async function inflateRows(stream: Uint8Array, length: number, out: Uint8Array): Promise<void> {
  const rows = await inflate(stream, out).catch(async () => {
    const { unzlibSync } = await loadCodec("PNG", () => import("fflate"));
    return unzlibSync(stream, { out: out.fill(0).subarray(0, length) });
  });
  requireBytes(rows, length);
}

export function openPng(bytes: Uint8Array): OpenedImage {
  requireBytes(bytes, 33);
  const width = viewOf(bytes).getUint32(16);
  const height = viewOf(bytes).getUint32(20);
  const [depth, colorType, , , interlaced] = bytes.subarray(24, 29);
  const type = COLOR_TYPES[colorType];
  if (!type?.depths.includes(depth)) throw new ImageError(`colour type ${colorType} cannot have ${depth} bits`);
  const { channels } = type;

  async function decode(): Promise<Uint8Array> {
    const chunks = readChunks(bytes);
    const passes = (interlaced ? ADAM7 : WHOLE).map(([left, top, stepX, stepY]) => {
      const columns = Math.ceil((width - left) / stepX);
      const rows = columns > 0 ? Math.ceil((height - top) / stepY) : 0;
      return { left, top, stepX, stepY, columns, rows, rowBytes: Math.ceil((columns * channels * depth) / 8) };
    });
    const length = passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0);
    const isCommon = depth === 8 && !interlaced && (colorType === PALETTE || !chunks.transparency);
    requireBytes({ length: chunks.streamLength }, length / BEST_DEFLATE_RATIO);
    // With a byte to spare, the thread that inflates never has to ask this one for more.
    const room = isCommon ? makeRoom(width, height, length + 1) : undefined;
    const filtered = room?.rows ?? new Uint8Array(length + 1);
    await inflateRows(joinStream(bytes, chunks, room?.spare), length, filtered);
    if (room && (await restoreRows(room, width, channels))) {
      return colorType === PALETTE ? lookUpColors(room.pixels, chunks) : room.pixels;
    }

    const writeRow = colorType === PALETTE ? paletteWriter(chunks, depth) : sampleWriter(chunks, depth, channels);
    const pixels = new Uint8Array(4 * width * height);
    let at = 0;
    for (const { left, top, stepX, stepY, columns, rows, rowBytes } of passes) {
      let above: Uint8Array = new Uint8Array(rowBytes);
      for (let y = 0; y < rows; y++, at += 1 + rowBytes) {
        const row = filtered.subarray(at + 1, at + 1 + rowBytes);
        unfilterRow(filtered[at], row, above, Math.ceil((channels * depth) / 8));
        writeRow(row, columns, pixels, 4 * ((top + y * stepY) * width + left), 4 * stepX);
        above = row;
      }
    }
    return pixels;
  }

  return { width, height, decode };
}
