// JPEG. The libraries for the rarer kinds, and for damaged files, load on demand.
import { loadCodec } from "./codec.ts";
import { ImageError, type OpenedImage, requireBytes } from "./image.ts";
import { readMarkers } from "./jpeg-markers.ts";
import { decodeUsual } from "./jpeg-simd.ts";

/** Each scan of a progressive image is a pass over all its pixels, yet may take ten bytes. Encoders write about ten. */
const MOST_SCANS = 100;

export function openJpeg(bytes: Uint8Array): OpenedImage {
  const jpeg = readMarkers(bytes);
  const { width, height } = jpeg;

  async function decode(warn: (message: string) => void): Promise<Uint8Array> {
    // A block of 8 x 8 pixels takes a bit at least.
    requireBytes(bytes, (width * height) / 512);
    if (jpeg.scans > MOST_SCANS) throw new ImageError(`it has more than ${MOST_SCANS} scans`);
    const pixels = await decodeUsual(jpeg);
    if (pixels) return pixels;
    const { decodeColors, decodeInks } = await loadCodec("JPEG", () => import("./jpeg-libraries.ts"));
    return jpeg.channels === 4 ? decodeInks(bytes) : decodeColors(jpeg, warn);
  }

  return { width, height, decode };
}
