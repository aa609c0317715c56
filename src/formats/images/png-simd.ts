// The common kind of PNG, with a byte for each sample and no interlacing, restored in WebAssembly SIMD.
import compile from "wasm:png";
import { pixelMemory } from "./image.ts";
import { checkFilter } from "./png-filters.ts";

interface RowKernel {
  memory: WebAssembly.Memory;
  restoreRow(from: number, row: number, width: number, channels: number): void;
}

const PAGE = 65536;
/** The kernel may read and write this far past the end of a row. */
const SLACK = 32;
/** V8 copies shared memory a byte at a time, unless both ends lie alike within words of this size. */
const WORD = 8;
/** Rows pass through the kernel's memory in bands that fit the processor's cache. */
const BAND_BYTES = 1 << 17;

/**
 * Memory for an image's pixels, and for its `length` bytes of filtered rows. Fresh memory costs more than the filters do,
 * so where they fit, the rows lie at the end of the pixels' own block. The pixels never catch up with them there.
 */
export function makeRoom(width: number, height: number, length: number): { pixels: Uint8Array; rows: Uint8Array } {
  const size = 4 * width * height;
  const block = pixelMemory.allocate?.(Math.max(size, length)) ?? new Uint8Array(size);
  const rows = length <= block.length ? block.subarray(block.length - length) : new Uint8Array(length);
  return { pixels: block.subarray(0, size), rows };
}

/** Writes RGBA to `pixels`, or is false where WebAssembly does not run. One channel is repeated in red, green and blue. */
export async function restoreRows(
  filtered: Uint8Array,
  pixels: Uint8Array,
  width: number,
  channels: number,
): Promise<boolean> {
  const module = await compile().catch(() => undefined);
  if (!module) return false;
  const { memory, restoreRow } = (await WebAssembly.instantiate(module)).exports as unknown as RowKernel;
  const [inBytes, outBytes] = [1 + channels * width, 4 * width];
  const bandRows = 2 * Math.ceil(BAND_BYTES / outBytes / 2);
  // The memory holds the last row of the band before, then this band's rows, then their filtered bytes.
  const inputs = Math.ceil(((1 + bandRows) * outBytes + SLACK) / WORD) * WORD;
  memory.grow(Math.ceil((inputs + WORD + bandRows * inBytes + SLACK) / PAGE));
  const heap = new Uint8Array(memory.buffer);

  const height = pixels.length / outBytes;
  for (let top = 0; top < height; top += bandRows) {
    const rows = Math.min(bandRows, height - top);
    const band = filtered.subarray(top * inBytes, (top + rows) * inBytes);
    const input = inputs + (band.byteOffset % WORD);
    heap.set(band, input);
    for (let row = 0; row < rows; row++) {
      checkFilter(heap[input + row * inBytes]);
      restoreRow(input + row * inBytes, (1 + row) * outBytes, width, channels);
    }
    pixels.set(heap.subarray(outBytes, (1 + rows) * outBytes), top * outBytes);
    heap.copyWithin(0, rows * outBytes, (1 + rows) * outBytes);
  }
  return true;
}
