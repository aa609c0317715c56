import zlib from "node:zlib";
import { crc32 as portableCrc32 } from "../../crc32.ts";

/** Node has its own from 20.15. */
export const crc32: (bytes: Uint8Array) => number = zlib.crc32 ?? portableCrc32;

/** Inflates a zlib stream into `out`, on another thread, and gives the part filled. Rejects if it is damaged, or does not fit. */
export function inflate(stream: Uint8Array, out: Uint8Array): Promise<Uint8Array> {
  const inflater = zlib.createInflate();
  // Node has no option for where to write, but takes it from these fields. A host that does not costs a copy.
  if ("_outBuffer" in inflater && out.length >= zlib.constants.Z_DEFAULT_CHUNK) {
    Object.assign(inflater, {
      _outBuffer: Buffer.from(out.buffer, out.byteOffset, out.length),
      _chunkSize: out.length,
    });
  }
  let filled = 0;
  function take(piece: Uint8Array): void {
    if (filled + piece.length > out.length) return void inflater.destroy(new RangeError("too much data"));
    if (piece.buffer !== out.buffer) out.set(piece, filled);
    filled += piece.length;
  }
  return new Promise((resolve, reject) => {
    inflater.on("data", take).on("error", reject);
    inflater.on("end", () => resolve(out.subarray(0, filled))).end(stream);
  });
}
