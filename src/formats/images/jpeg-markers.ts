// The layout of a JPEG file. A marker is 0xff and a code. Most codes start a segment, which begins with its length.
import { ImageError, requireBytes } from "./image.ts";

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
/** Of the applications' segments, only JFIF's and Adobe's say anything about the pixels. */
const [JFIF, ADOBE] = [0xe0, 0xee];

export interface Jpeg {
  width: number;
  height: number;
  channels: number;
  /** The file in pieces, without its metadata or stray bytes, any fault in which would stop the decoder. */
  pieces: Uint8Array[];
  /** Of the pieces together. */
  length: number;
  scans: number;
}

function startsSegment(marker: number): boolean {
  return marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > END_OF_IMAGE);
}

/** The frame header's marker is 0xc0 to 0xcf, but for three that mean something else. */
function startsFrame(marker: number): boolean {
  return marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
}

function readWord(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

function countScans(bytes: Uint8Array, first: number): number {
  let scans = 0;
  for (let at = first; at >= 0 && bytes[at + 1] !== END_OF_IMAGE; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1];
    if (marker === START_OF_SCAN) scans++;
    if (startsSegment(marker)) at += 1 + readWord(bytes, at + 2);
  }
  return scans;
}

export function readMarkers(bytes: Uint8Array): Jpeg {
  const pieces = [bytes.subarray(0, 2)];
  let frame: number | undefined;
  let at = 2;
  while (bytes[at] !== 0xff || bytes[at + 1] !== START_OF_SCAN) {
    requireBytes(bytes, at + 10);
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || !startsSegment(marker)) {
      at++;
      continue;
    }
    const end = at + 2 + readWord(bytes, at + 2);
    if (startsFrame(marker)) frame ??= at;
    if (marker <= JFIF || marker === ADOBE) pieces.push(bytes.subarray(at, end));
    at = end;
  }
  if (frame === undefined) throw new ImageError("it has no frame header");
  pieces.push(bytes.subarray(at));
  const [height, width] = [readWord(bytes, frame + 5), readWord(bytes, frame + 7)];
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  return { width, height, channels: bytes[frame + 9], pieces, length, scans: countScans(bytes, at) };
}

export function copyPieces({ pieces }: Jpeg, to: Uint8Array): void {
  let at = 0;
  for (const piece of pieces) {
    to.set(piece, at);
    at += piece.length;
  }
}
