// The common kind of PNG, with a byte for each sample and no interlacing, restored in WebAssembly SIMD.
import compile from "wasm:png";
import { pixelMemory } from "./image.ts";
import { checkFilter } from "./png-filters.ts";

interface RowKernel {
  memory: WebAssembly.Memory;
  useRows(first: number, stride: number): void;
  restoreRows(from: number, end: number, out: number, width: number, channels: number): number;
}

const PAGE = 65536;
/** The kernel may read and write this far beyond the ends of a row. */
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
  const kernel = (await WebAssembly.instantiate(module)).exports as unknown as RowKernel;
  const [inBytes, outBytes] = [1 + channels * width, 4 * width];
  const bandRows = 2 * Math.ceil(BAND_BYTES / outBytes / 2);
  // The memory holds the kernel's three rows, then a band's pixels, then its filtered bytes.
  const stride = Math.ceil(outBytes / SLACK + 1) * SLACK;
  const output = SLACK + 3 * stride;
  const inputs = output + bandRows * stride;
  kernel.memory.grow(Math.ceil((inputs + WORD + bandRows * inBytes + SLACK) / PAGE));
  kernel.useRows(SLACK, stride);
  const heap = new Uint8Array(kernel.memory.buffer);

  const height = pixels.length / outBytes;
  for (let top = 0; top < height; top += bandRows) {
    const rows = Math.min(bandRows, height - top);
    const band = filtered.subarray(top * inBytes, (top + rows) * inBytes);
    const input = inputs + (band.byteOffset % WORD);
    heap.set(band, input);
    checkFilter(kernel.restoreRows(input, input + band.length, output, width, channels));
    pixels.set(heap.subarray(output, output + rows * outBytes), top * outBytes);
  }
  return true;
}
