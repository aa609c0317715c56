// The common kind of PNG, with a byte for each sample and no interlacing, restored in WebAssembly SIMD.
import compile from "wasm:png";
import { checkFilter } from "./png-filters.ts";

interface RowKernel {
  memory: WebAssembly.Memory;
  restoreRow(from: number, row: number, width: number, channels: number): void;
}

const PAGE = 65536;
/** The kernel may read and write this far past the end of a row. */
const SLACK = 32;
/** Rows pass through the kernel's memory in bands that fit the processor's cache. */
const BAND_BYTES = 1 << 17;

/**
 * Fresh memory costs more than the filters do, so the pixels take the rows' own buffer if it is of their size. The rows
 * move to its end, where the pixels never catch up with them.
 */
function makeRoom(filtered: Uint8Array, length: number): { pixels: Uint8Array; source: Uint8Array } {
  if (filtered.byteOffset > 0 || filtered.buffer.byteLength !== length || length < PAGE) {
    return { pixels: new Uint8Array(length), source: filtered };
  }
  const pixels = new Uint8Array(filtered.buffer).copyWithin(length - filtered.length, 0, filtered.length);
  return { pixels, source: pixels.subarray(length - filtered.length) };
}

/** Gives RGBA, or nothing where WebAssembly does not run. A single channel is repeated in red, green and blue. */
export async function restoreRows(
  filtered: Uint8Array,
  width: number,
  height: number,
  channels: number,
): Promise<Uint8Array | undefined> {
  const module = await compile().catch(() => undefined);
  if (!module) return undefined;
  const { memory, restoreRow } = (await WebAssembly.instantiate(module)).exports as unknown as RowKernel;
  const [inBytes, outBytes] = [1 + channels * width, 4 * width];
  const bandRows = Math.ceil(BAND_BYTES / outBytes);
  // The memory holds the last row of the band before, then this band's rows, then their filtered bytes.
  const input = (1 + bandRows) * outBytes + SLACK;
  memory.grow(Math.ceil((input + bandRows * inBytes + SLACK) / PAGE));
  const heap = new Uint8Array(memory.buffer);

  const { pixels, source } = makeRoom(filtered, height * outBytes);
  for (let top = 0; top < height; top += bandRows) {
    const rows = Math.min(bandRows, height - top);
    heap.set(source.subarray(top * inBytes, (top + rows) * inBytes), input);
    for (let row = 0; row < rows; row++) {
      checkFilter(heap[input + row * inBytes]);
      restoreRow(input + row * inBytes, (1 + row) * outBytes, width, channels);
    }
    pixels.set(heap.subarray(outBytes, (1 + rows) * outBytes), top * outBytes);
    heap.copyWithin(0, rows * outBytes, (1 + rows) * outBytes);
  }
  return pixels;
}
