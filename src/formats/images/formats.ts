// The kinds of image, each known by its content and loaded on first use.
import { hasText } from "../parsing/bytes.ts";
import type { OpenedImage } from "./image.ts";

interface ImageFormat {
  name: string;
  /** Set if its decoder keeps a thread busy: how long a pixel takes, with WebP's as 1. */
  cost?: number;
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
    cost: 1 / 4,
    matches: (bytes) => hasText(bytes, 0, "\xff\xd8\xff"),
    load: async () => (await import("./jpeg.ts")).openJpeg,
  },
  {
    name: "WebP",
    cost: 1,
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
    cost: 1,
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

export function formatOf(bytes: Uint8Array): ImageFormat | undefined {
  return FORMATS.find(({ matches }) => matches(bytes));
}
