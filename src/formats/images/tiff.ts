// TIFF 6.0: grey, palette, RGB and CMYK, in strips or tiles. Libraries for it allocate whatever a file asks for.
import { viewOf } from "../parsing/bytes.ts";
import { ImageError, type OpenedImage, packedSample } from "./image.ts";
import { readTags, type Tags, UNPACKERS } from "./tiff-blocks.ts";

const [WHITE_IS_ZERO, GREY, RGB, PALETTE, CMYK] = [0, 1, 2, 3, 5];
const COLOR_CHANNELS: Record<number, number | undefined> = {
  [WHITE_IS_ZERO]: 1,
  [GREY]: 1,
  [RGB]: 3,
  [PALETTE]: 1,
  [CMYK]: 4,
};
const [JPEG, DIFFERENCES, PREMULTIPLIED] = [7, 2, 1];

/** A strip or a tile: where it lies in the picture, which channel it starts with, and its bytes in the file. */
interface Block {
  left: number;
  top: number;
  columns: number;
  rows: number;
  channel: number;
  data: Uint8Array;
}

function* blocksOf(bytes: Uint8Array, tags: Tags, width: number, height: number, planes: number): Generator<Block> {
  const [offsets, lengths] = tags.tileOffsets
    ? [tags.tileOffsets, tags.tileLengths]
    : [tags.stripOffsets, tags.stripLengths];
  const columns = tags.tileWidth?.[0] ?? width;
  const rows = tags.tileHeight?.[0] ?? Math.min(tags.rowsPerStrip?.[0] || height, height);
  if (!(columns > 0 && rows > 0 && columns <= 2 * width + 1024 && rows <= 2 * height + 1024))
    throw new ImageError("its tiles have no sound size");
  let [index, total] = [0, 0];
  for (let channel = 0; channel < planes; channel++) {
    for (let top = 0; top < height; top += rows) {
      for (let left = 0; left < width; left += columns, index++) {
        const start = offsets?.[index] ?? bytes.length;
        const data = bytes.subarray(start, start + (lengths?.[index] ?? bytes.length));
        total += data.length;
        // Blocks may share their bytes, but not so often that reading them would take long.
        if (data.length === 0 || total > 16 * bytes.length + 64 * width * height)
          throw new ImageError("it is cut short");
        yield { left, top, columns, rows: tags.tileWidth ? rows : Math.min(rows, height - top), channel, data };
      }
    }
  }
}

/** Each block is a JPEG file of its own, but for the tables that they share. */
async function decodeJpegBlocks(
  blocks: Iterable<Block>,
  tables: number[],
  width: number,
  height: number,
): Promise<Uint8Array> {
  const { openJpeg } = await import("./jpeg.ts");
  const pixels = new Uint8Array(4 * width * height);
  const head = tables.length > 4 && tables.length < 65536 ? tables.slice(0, -2) : [0xff, 0xd8];
  for (const { left, top, columns, rows, data } of blocks) {
    const file = new Uint8Array(head.length + data.length);
    file.set(head);
    file.set(data.subarray(2), head.length);
    const block = openJpeg(file.subarray(0, -2));
    if (block.width !== columns || block.height > rows + 16) throw new ImageError("its data is damaged");
    const decoded = await block.decode(() => {});
    for (let y = 0; y < Math.min(rows, height - top); y++) {
      pixels.set(
        decoded.subarray(4 * y * columns).subarray(0, 4 * Math.min(columns, width - left)),
        4 * ((top + y) * width + left),
      );
    }
  }
  return pixels;
}

/** From one byte for each channel to RGBA. */
function toPixels(
  samples: Uint8Array,
  channels: number,
  bits: number,
  { photometric: [kind] = [GREY], palette = [], extras }: Tags,
): Uint8Array {
  const colors = COLOR_CHANNELS[kind] as number;
  const pixels = new Uint8Array((4 * samples.length) / channels);
  const scale = 255 / (2 ** Math.min(bits, 8) - 1);
  for (let from = 0, to = 0; to < pixels.length; from += channels, to += 4) {
    // An extra channel of kind 0 is said to be no alpha.
    const alpha = channels > colors && extras?.[0] !== 0 ? scale * samples[from + colors] : 255;
    for (let k = 0; k < 3; k++) {
      let level = scale * samples[from + (k % colors)];
      if (kind === PALETTE) level = (palette[(k << bits) + samples[from]] ?? 0) >> 8;
      else if (kind === WHITE_IS_ZERO) level = 255 - level;
      else if (kind === CMYK) level = ((255 - level) * (255 - scale * samples[from + 3])) / 255;
      pixels[to + k] =
        0.5 + (extras?.[0] === PREMULTIPLIED && alpha > 0 ? Math.min((255 * level) / alpha, 255) : level);
    }
    pixels[to + 3] = alpha;
  }
  return pixels;
}

/** Orientations 2, 3 and 4 start at the top right, the bottom right and the bottom left. */
function turnUpright(pixels: Uint8Array, width: number, orientation: number): Uint8Array {
  const texels = new Uint32Array(pixels.buffer);
  if (orientation === 3 || orientation === 4) texels.reverse();
  if (orientation === 2 || orientation === 4)
    for (let at = 0; at < texels.length; at += width) texels.subarray(at, at + width).reverse();
  return pixels;
}

export function openTiff(bytes: Uint8Array): OpenedImage {
  const littleEndian = bytes[0] === 0x49;
  const tags = readTags(bytes, littleEndian);
  const one = (name: keyof Tags, usual: number): number => tags[name]?.[0] ?? usual;
  const [width, height, bits, channels] = [one("width", 0), one("height", 0), one("bits", 1), one("channels", 1)];
  const planes = one("planar", 1) === 2 ? channels : 1;
  const perPixel = channels / planes;

  /** Writes a block's samples to their places, as their top eight bits. */
  function readBlock({ left, top, columns, rows, channel, data }: Block, samples: Uint8Array): void {
    const unpack = UNPACKERS[one("compression", 1)];
    if (!unpack) throw new ImageError(`compression ${one("compression", 1)} is not supported`);
    const rowBytes = Math.ceil((columns * perPixel * bits) / 8);
    const raw = new Uint8Array(rowBytes * Math.min(rows, height - top));
    if (unpack(data, raw) < raw.length) throw new ImageError("it is cut short");
    const view = viewOf(raw);
    const row = new Uint16Array(Math.min(columns, width - left) * perPixel);
    const sums = one("predictor", 1) === DIFFERENCES;
    for (let y = 0; y * rowBytes < raw.length; y++) {
      const to = ((top + y) * width + left) * channels + channel;
      for (let k = 0; k < row.length; k++) {
        const value =
          bits === 16 ? view.getUint16(y * rowBytes + 2 * k, littleEndian) : packedSample(raw, y * rowBytes, k, bits);
        row[k] = sums && k >= perPixel ? value + row[k - perPixel] : value;
        samples[to + k * planes] = bits === 16 ? row[k] >> 8 : row[k];
      }
    }
  }

  async function readPixels(): Promise<Uint8Array> {
    const blocks = blocksOf(bytes, tags, width, height, planes);
    if (one("compression", 1) === JPEG && planes === 1)
      return decodeJpegBlocks(blocks, tags.jpegTables ?? [], width, height);
    const colors = COLOR_CHANNELS[one("photometric", GREY)];
    if (!colors || channels < colors || channels > 8) throw new ImageError("its kind of colour is not supported");
    if (![1, 2, 4, 8, 16].includes(bits) || one("format", 1) === 3)
      throw new ImageError("only whole numbers of up to 16 bits are supported");
    const samples = new Uint8Array(width * height * channels);
    for (const block of blocks) readBlock(block, samples);
    return toPixels(samples, channels, bits, tags);
  }

  async function decode(warn: (message: string) => void): Promise<Uint8Array> {
    if (one("orientation", 1) > 4) warn("it is stored by columns, but is read by rows");
    return turnUpright(await readPixels(), width, one("orientation", 1));
  }

  return { width, height, decode };
}
