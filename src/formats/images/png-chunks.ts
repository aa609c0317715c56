import { crc32 } from "#platform/zlib.ts";
import { hasText, viewOf } from "../parsing/bytes.ts";
import { ImageError, requireBytes } from "./image.ts";

/** The chunks of a PNG file that decide its pixels. glTF says to ignore colour profiles and gamma. */
export interface Chunks {
  /** The zlib stream, as the IDAT chunks cut it. */
  pieces: Uint8Array[];
  palette?: Uint8Array;
  transparency?: Uint8Array;
}

/** A chunk is its length, its four-letter type, its body, and a checksum of type and body. */
export function readChunks(bytes: Uint8Array): Chunks {
  if (!hasText(bytes, 12, "IHDR")) throw new ImageError("it has no header");
  const view = viewOf(bytes);
  const pieces: Uint8Array[] = [];
  const chunks: Partial<Chunks> = {};
  for (let at = 8; at + 8 <= bytes.length; ) {
    const type = String.fromCharCode(bytes[at + 4], bytes[at + 5], bytes[at + 6], bytes[at + 7]);
    if (type === "IEND") break;
    const end = at + 8 + view.getUint32(at);
    requireBytes(bytes, end + 4);
    if (["IHDR", "PLTE", "tRNS", "IDAT"].includes(type) && crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) {
      throw new ImageError(`the ${type} chunk at byte ${at} is damaged`);
    }
    const body = bytes.subarray(at + 8, end);
    if (type === "PLTE") chunks.palette = body;
    if (type === "tRNS") chunks.transparency = body;
    if (type === "IDAT") pieces.push(body);
    at = end + 4;
  }
  return { ...chunks, pieces };
}

/** Joins the pieces, in `spare` if they fit there. */
export function joinPieces(pieces: Uint8Array[], length: number, spare?: Uint8Array): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const joined = spare && length <= spare.length ? spare.subarray(0, length) : new Uint8Array(length);
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}
