import { crc32 } from "#platform/zlib.ts";
import { hasText, viewOf } from "../parsing/bytes.ts";
import { ImageError, requireBytes } from "./image.ts";

/** The chunks of a PNG file that decide its pixels. glTF says to ignore colour profiles and gamma. */
export interface Chunks {
  /** The zlib stream, joined from every IDAT chunk. */
  data: Uint8Array<ArrayBuffer>;
  palette?: Uint8Array;
  transparency?: Uint8Array;
}

/** A chunk is its length, its four-letter type, its body, and a checksum of type and body. */
export function readChunks(bytes: Uint8Array): Chunks {
  if (!hasText(bytes, 12, "IHDR")) throw new ImageError("it has no header");
  const view = viewOf(bytes);
  const data = new Uint8Array(bytes.length);
  const chunks: Partial<Chunks> = {};
  let dataLength = 0;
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
    if (type === "IDAT") {
      data.set(body, dataLength);
      dataLength += body.length;
    }
    at = end + 4;
  }
  return { ...chunks, data: data.subarray(0, dataLength) };
}
