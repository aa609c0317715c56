export { crc32 } from "../../crc32.ts";

/** A browser inflates each piece whole, and may make a thousand times as much of it. */
const PIECE = 1 << 16;

/** Inflates a zlib stream. Rejects if it is damaged, or holds more than `length` bytes. `room` is as in Node's. */
export async function inflate(stream: Uint8Array<ArrayBuffer>, length: number, room = 0): Promise<Uint8Array> {
  let [taken, given] = [0, 0];
  const pieces = new ReadableStream<BufferSource>({
    pull(queue): void {
      queue.enqueue(stream.subarray(taken, taken + PIECE));
      taken += PIECE;
      if (taken >= stream.length) queue.close();
    },
  });
  const bytes = new Uint8Array(Math.max(length, room)).subarray(0, length);
  function write(piece: Uint8Array): void {
    bytes.set(piece, given);
    given += piece.length;
  }
  await pieces.pipeThrough(new DecompressionStream("deflate")).pipeTo(new WritableStream({ write }));
  return bytes.subarray(0, given);
}
