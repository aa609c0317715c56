// The common kind of PNG, with a byte for each sample and no interlacing, restored in WebAssembly SIMD.
import compile from "wasm:png";
import compileInPlace from "wasm:png-in-place";
import { pixelMemory, type SharedBlock } from "./image.ts";
import { checkFilter } from "./png-filters.ts";

interface RowKernel {
  memory: WebAssembly.Memory;
  useRows(first: number, stride: number): void;
  restoreRows(from: number, end: number, out: number, width: number, channels: number): number;
}

const PAGE = 65536;
/** The kernel may read and write this far beyond the ends of a row. */
const SLACK = 32;
/** Rows pass through the kernel's memory in bands that fit the processor's cache. */
const BAND_BYTES = 1 << 17;

interface Room {
  pixels: Uint8Array;
  /** The filtered bytes. */
  rows: Uint8Array;
  /** What lies before them is free until they are restored. */
  spare: Uint8Array;
  /** If all lie in a shared memory, the kernel works there, and keeps its own three rows in this. */
  scratch?: SharedBlock;
}

const strideOf = (width: number): number => Math.ceil((4 * width) / SLACK + 1) * SLACK;

/**
 * Memory for an image's pixels, and for its `length` bytes of filtered rows. Fresh memory costs more than the filters do,
 * so where they fit, the rows lie at the end of the pixels' own block. The pixels never catch up with them there.
 */
export function makeRoom(width: number, height: number, length: number): Room {
  const size = 4 * width * height;
  const end = Math.max(size, length) + SLACK;
  const shared = pixelMemory.allocate?.(end + SLACK + 3 * strideOf(width));
  const block = shared?.bytes.subarray(0, end) ?? new Uint8Array(size);
  const start = block.length - length;
  return {
    pixels: block.subarray(0, size),
    rows: start >= 0 ? block.subarray(start) : new Uint8Array(length),
    spare: block.subarray(0, Math.max(start, 0)),
    scratch: shared && { ...shared, bytes: shared.bytes.subarray(end).fill(0) },
  };
}

/** Writes RGBA to the pixels, or is false where WebAssembly does not run. One channel is repeated in red, green and blue. */
export async function restoreRows(room: Room, width: number, channels: number): Promise<boolean> {
  const { pixels, rows, scratch } = room;
  const module = await (scratch ? compileInPlace : compile)().catch(() => undefined);
  if (!module) return false;
  const imports = scratch && { env: { memory: scratch.memory } };
  const kernel = (await WebAssembly.instantiate(module, imports)).exports as unknown as RowKernel;
  if (scratch) {
    const end = rows.byteOffset + (pixels.length / 4 / width) * (1 + channels * width);
    kernel.useRows(scratch.bytes.byteOffset + SLACK, strideOf(width));
    checkFilter(kernel.restoreRows(rows.byteOffset, end, pixels.byteOffset, width, channels));
  } else {
    restoreInBands(kernel, room, width, channels);
  }
  return true;
}

function restoreInBands(kernel: RowKernel, { pixels, rows }: Room, width: number, channels: number): void {
  const [inBytes, outBytes, stride] = [1 + channels * width, 4 * width, strideOf(width)];
  const bandRows = 2 * Math.ceil(BAND_BYTES / outBytes / 2);
  // The memory holds the kernel's three rows, then a band's pixels, then its filtered bytes.
  const output = SLACK + 3 * stride;
  const input = output + bandRows * stride;
  kernel.memory.grow(Math.ceil((input + bandRows * inBytes + SLACK) / PAGE));
  kernel.useRows(SLACK, stride);
  const heap = new Uint8Array(kernel.memory.buffer);

  const height = pixels.length / outBytes;
  for (let top = 0; top < height; top += bandRows) {
    const count = Math.min(bandRows, height - top);
    heap.set(rows.subarray(top * inBytes, (top + count) * inBytes), input);
    checkFilter(kernel.restoreRows(input, input + count * inBytes, output, width, channels));
    pixels.set(heap.subarray(output, output + count * outBytes), top * outBytes);
  }
}
