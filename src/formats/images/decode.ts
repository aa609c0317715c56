// Image files to RGBA bytes. The platform's own decoders are not used, because their results differ.
import { messageOf, ScanlightError } from "../../errors.ts";
import type { ReadContext } from "../model/reader.ts";
import { hasText } from "../parsing/bytes.ts";
import { loadCodec } from "./codec.ts";
import { type Image, ImageError, type OpenedImage } from "./image.ts";

interface ImageFormat {
  name: string;
  matches(bytes: Uint8Array): boolean;
  load(): Promise<(bytes: Uint8Array) => OpenedImage>;
}

const FORMATS: ImageFormat[] = [
  {
    name: "PNG",
    matches: (bytes) => hasText(bytes, 0, "\x89PNG"),
    load: async () => (await import("./png.ts")).openPng,
  },
  {
    name: "JPEG",
    matches: (bytes) => hasText(bytes, 0, "\xff\xd8\xff"),
    load: async () => (await import("./jpeg.ts")).openJpeg,
  },
  {
    name: "WebP",
    matches: (bytes) => hasText(bytes, 0, "RIFF") && hasText(bytes, 8, "WEBP"),
    load: async () => (await import("./webp.ts")).openWebp,
  },
  {
    name: "BMP",
    matches: (bytes) => hasText(bytes, 0, "BM") && bytes[15] === 0,
    load: async () => (await import("./bmp.ts")).openBmp,
  },
  {
    name: "KTX2",
    matches: (bytes) => hasText(bytes, 0, "\xabKTX 20"),
    load: async () => (await import("./ktx2.ts")).openKtx2,
  },
  {
    name: "GIF",
    matches: (bytes) => hasText(bytes, 0, "GIF8"),
    load: async () => (await import("./gif.ts")).openGif,
  },
  {
    name: "TIFF",
    matches: (bytes) => ["II*\0", "MM\0*", "II+\0", "MM\0+"].some((start) => hasText(bytes, 0, start)),
    load: async () => (await import("./tiff.ts")).openTiff,
  },
  {
    // TGA has no signature, so it goes last and is known by its palette flag, image type and pixel size.
    name: "TGA",
    matches: (bytes) => bytes[1] <= 1 && [1, 2, 3].includes(bytes[2] & ~8) && [8, 15, 16, 24, 32].includes(bytes[16]),
    load: async () => (await import("./tga.ts")).openTga,
  },
];

/**
 * Decodes an image by its content, whatever its file is called. `name` stands for it in messages.
 * Throws an ImageError for a damaged image, and a plain ScanlightError for one that is over the limit, or
 * whose decoder cannot start.
 */
export async function decodeImage(
  bytes: Uint8Array,
  name: string,
  context: Pick<ReadContext, "spend" | "warn">,
): Promise<Image> {
  const format = FORMATS.find(({ matches }) => matches(bytes));
  if (!format) throw new ImageError(`${name}: not a PNG, JPEG, WebP, BMP, GIF, TIFF or TGA image`);
  const open = await loadCodec(format.name, format.load);
  try {
    const { width, height, decode } = open(bytes);
    if (!(width > 0 && height > 0)) throw new ImageError(`its size is ${width} x ${height}`);
    context.spend("texturePixels", width * height, name);
    return { width, height, data: await decode((message) => context.warn(`${name}: ${message}`)) };
  } catch (error) {
    if (error instanceof ScanlightError && !(error instanceof ImageError)) throw error;
    throw new ImageError(`${name}: cannot read this ${format.name} image: ${messageOf(error)}`, { cause: error });
  }
}
