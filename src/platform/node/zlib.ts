import zlib from "node:zlib";
import { crc32 as portableCrc32 } from "../../crc32.ts";

/** Node has its own from 20.15. */
export const crc32: (bytes: Uint8Array) => number = zlib.crc32 ?? portableCrc32;

/**
 * Inflates a zlib stream on another thread. Rejects if it is damaged, or holds more than `length` bytes.
 * The result may lie at the start of a buffer of `room` bytes, if that is more.
 */
export function inflate(stream: Uint8Array<ArrayBuffer>, length: number, room = 0): Promise<Uint8Array> {
  // With space for all of it, the other thread never waits for this one.
  const options = { chunkSize: Math.max(length + 1, room, zlib.constants.Z_MIN_CHUNK), maxOutputLength: length };
  return new Promise((resolve, reject) => {
    zlib.inflate(stream, options, (error, bytes) => (error ? reject(error) : resolve(bytes)));
  });
}
