import { crc32 } from "#platform/zlib.ts";
import { hasText, viewOf } from "../parsing/bytes.ts";
import { ImageError, requireBytes } from "./image.ts";

/** The chunks of a PNG file that decide its pixels. glTF says to ignore colour profiles and gamma. */
export interface Chunks {
  /** The length of the zlib stream, which the IDAT chunks hold in pieces. */
  streamLength: number;
  palette?: Uint8Array;
  transparency?: Uint8Array;
}

/** A chunk is its length, its four-letter type, its body, and a checksum of type and body. */
function visitChunks(bytes: Uint8Array, visit: (type: string, at: number, end: number) => void): void {
  const view = viewOf(bytes);
  for (let at = 8; at + 8 <= bytes.length; ) {
    const type = String.fromCharCode(bytes[at + 4], bytes[at + 5], bytes[at + 6], bytes[at + 7]);
    if (type === "IEND") break;
    const end = at + 8 + view.getUint32(at);
    requireBytes(bytes, end + 4);
    visit(type, at, end);
    at = end + 4;
  }
}

export function readChunks(bytes: Uint8Array): Chunks {
  if (!hasText(bytes, 12, "IHDR")) throw new ImageError("it has no header");
  const view = viewOf(bytes);
  const chunks: Chunks = { streamLength: 0 };
  visitChunks(bytes, (type, at, end) => {
    if (["IHDR", "PLTE", "tRNS", "IDAT"].includes(type) && crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) {
      throw new ImageError(`the ${type} chunk at byte ${at} is damaged`);
    }
    if (type === "PLTE") chunks.palette = bytes.subarray(at + 8, end);
    if (type === "tRNS") chunks.transparency = bytes.subarray(at + 8, end);
    if (type === "IDAT") chunks.streamLength += end - at - 8;
  });
  return chunks;
}

/** Joins the stream's pieces, in `spare` if they fit there. A lone piece stays where it is. */
export function joinStream(bytes: Uint8Array, { streamLength }: Chunks, spare?: Uint8Array): Uint8Array {
  let stream: Uint8Array | undefined;
  let filled = 0;
  visitChunks(bytes, (type, at, end) => {
    if (type !== "IDAT") return;
    const piece = bytes.subarray(at + 8, end);
    if (!stream && piece.length === streamLength) {
      stream = piece;
    } else {
      stream ??= spare && streamLength <= spare.length ? spare.subarray(0, streamLength) : new Uint8Array(streamLength);
      stream.set(piece, filled);
    }
    filled += piece.length;
  });
  return stream ?? new Uint8Array();
}
