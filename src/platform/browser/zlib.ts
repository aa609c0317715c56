export { crc32 } from "../../crc32.ts";

/** A browser inflates each piece whole, and may make a thousand times as much of it. */
const PIECE = 1 << 16;

/** Inflates a zlib stream into `out`, and gives the part filled. Rejects if it is damaged, or does not fit. */
export async function inflate(stream: Uint8Array, out: Uint8Array): Promise<Uint8Array> {
  let [taken, given] = [0, 0];
  const pieces = new ReadableStream<BufferSource>({
    pull(queue): void {
      // A copy, as browsers refuse shared memory.
      queue.enqueue(new Uint8Array(stream.subarray(taken, taken + PIECE)));
      taken += PIECE;
      if (taken >= stream.length) queue.close();
    },
  });
  function write(piece: Uint8Array): void {
    out.set(piece, given);
    given += piece.length;
  }
  await pieces.pipeThrough(new DecompressionStream("deflate")).pipeTo(new WritableStream({ write }));
  return out.subarray(0, given);
}
