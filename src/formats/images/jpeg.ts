// JPEG, by libjpeg-turbo.

import compile from "wasm:@cwasm/jpeg-turbo/jpeg-turbo.wasm";
import { viewOf } from "../parsing/bytes.ts";
import { ImageError, type OpenedImage, requireBytes } from "./image.ts";
import { startLibrary } from "./library.ts";

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
/** TurboJPEG's pixel formats. */
const RGBA = 7;
const CMYK = 11;
/** Each scan of a progressive image is a pass over all its pixels, yet may take ten bytes. Encoders write about ten. */
const MOST_SCANS = 100;

/** A marker is 0xff and a code. Most codes start a segment, which begins with its length. */
function startsSegment(marker: number): boolean {
  return marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > END_OF_IMAGE);
}

function segmentLength(bytes: Uint8Array, marker: number): number {
  return (bytes[marker + 2] << 8) | bytes[marker + 3];
}

/** The offset of the frame header's marker, 0xc0 to 0xcf but for three that mean something else. */
function findFrame(bytes: Uint8Array): number {
  for (let at = 2; ; ) {
    requireBytes(bytes, at + 10);
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || !startsSegment(marker)) at++;
    else if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)) return at;
    else at += 2 + segmentLength(bytes, at);
  }
}

function countScans(bytes: Uint8Array, frame: number): number {
  let scans = 0;
  for (let at = frame; at >= 0 && bytes[at + 1] !== END_OF_IMAGE; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1];
    if (marker === START_OF_SCAN) scans++;
    if (startsSegment(marker)) at += 1 + segmentLength(bytes, at);
  }
  return scans;
}

/** The inks are stored inverted, as Photoshop writes them: 255 is none. */
function inksToColors(pixels: Uint8Array): void {
  for (let at = 0; at < pixels.length; at += 4) {
    for (let ink = at; ink < at + 3; ink++) pixels[ink] = (pixels[ink] * pixels[at + 3] + 127) / 255;
    pixels[at + 3] = 255;
  }
}

export function openJpeg(bytes: Uint8Array): OpenedImage {
  const frame = findFrame(bytes);
  const height = viewOf(bytes).getUint16(frame + 5);
  const width = viewOf(bytes).getUint16(frame + 7);
  const format = bytes[frame + 9] === 4 ? CMYK : RGBA;

  async function decode(warn: (message: string) => void): Promise<Uint8Array> {
    // A block of 8 x 8 pixels takes a bit at least.
    requireBytes(bytes, (width * height) / 512);
    if (countScans(bytes, frame) > MOST_SCANS) throw new ImageError(`it has more than ${MOST_SCANS} scans`);
    const { call, allocate, write, read } = await startLibrary<"tjInitDecompress" | "tjDecompress2">("JPEG", compile);
    const decoder = call.tjInitDecompress();
    const output = allocate(4 * width * height);
    // Errors throw, so a status is a warning: the library met bad data and carried on.
    const status = call.tjDecompress2(decoder, write(bytes), bytes.length, output, width, 4 * width, height, format, 0);
    if (status !== 0) warn("the JPEG data is damaged, so parts of the image may be wrong");
    const pixels = read(output, 4 * width * height);
    if (format === CMYK) inksToColors(pixels);
    return pixels;
  }

  return { width, height, decode };
}
