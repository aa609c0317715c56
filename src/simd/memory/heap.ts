// The memory that all threads share. The kernel allocates nothing: everything in it is laid out from here.
import { ScanlightError } from "../../errors.ts";
import { HEAP_START } from "../layout.ts";

const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;

/** Blocks start on cache lines, so that threads never write to the same one. */
const ALIGNMENT = 64;

/** Enough to bring a collection on. */
const MOST_BALLAST = 2 ** 28;

export class Heap {
  readonly memory = createMemory();
  /** Views of the whole memory. An allocation may replace them. */
  ints = new Int32Array(this.memory.buffer);
  floats = new Float32Array(this.memory.buffer);
  /** Bytes in live blocks. */
  used = 0;
  /** The end of the last live block, and the farthest that it has ever been. */
  private top = HEAP_START;
  peak = 0;
  private readonly sizes = new Map<number, number>();
  /** The gaps between live blocks: each one's end by its start, and its start by its end. */
  private readonly gapEnds = new Map<number, number>();
  private readonly gapStarts = new Map<number, number>();

  /** The block is not cleared. Four-lane loads may read up to 16 bytes past it. */
  allocate(bytes: number): number {
    const size = Math.ceil((bytes + 16) / ALIGNMENT) * ALIGNMENT;
    const address = this.takeGap(size) ?? this.extend(size);
    this.sizes.set(address, size);
    this.used += size;
    return address;
  }

  free(address: number): void {
    const size = this.sizes.get(address) ?? 0;
    this.sizes.delete(address);
    this.used -= size;
    const start = this.gapStarts.get(address) ?? address;
    const end = this.gapEnds.get(address + size) ?? address + size;
    this.removeGap(start, address);
    this.removeGap(address + size, end);
    if (end === this.top) this.top = start;
    else this.addGap(start, end);
  }

  /** Allocates a block that holds a copy of 32-bit values. */
  store(values: Float32Array | Uint32Array | Int32Array): number {
    const address = this.allocate(values.byteLength);
    this.ints.set(new Int32Array(values.buffer, values.byteOffset, values.length), address / 4);
    return address;
  }

  setInt(address: number, value: number): void {
    this.ints[address >>> 2] = value;
  }

  setFloat(address: number, value: number): void {
    this.floats[address >>> 2] = value;
  }

  setFloats(address: number, values: ArrayLike<number>): void {
    const { floats } = this;
    for (let k = 0; k < values.length; k++) floats[(address >>> 2) + k] = values[k];
  }

  /**
   * Call when the memory is no longer needed. Only a full garbage collection frees it, and V8 does not count shared
   * memory towards one. It does count an ordinary buffer, which takes no real memory while it stays untouched.
   */
  abandon(): void {
    try {
      Object.assign(this.memory, { ballast: new ArrayBuffer(Math.min(this.peak, MOST_BALLAST)) });
    } catch {
      // Without the hint, the memory is only freed later.
    }
  }

  private takeGap(size: number): number | undefined {
    for (const [start, end] of this.gapEnds) {
      if (end - start < size) continue;
      this.removeGap(start, end);
      if (end - start > size) this.addGap(start + size, end);
      return start;
    }
    return undefined;
  }

  private extend(size: number): number {
    const address = this.top;
    const pages = this.ints.byteLength / PAGE_BYTES;
    // One page stays out of use, so that no end address wraps round to 0.
    const needed = Math.ceil((address + size) / PAGE_BYTES) + 1;
    // Pages take no real memory until they are touched, so growing by more than is needed costs nothing.
    if (needed > pages && !this.growTo(Math.max(needed, Math.ceil(1.5 * pages))) && !this.growTo(needed)) {
      const megabytes = Math.round((address + size) / 2 ** 20);
      throw new ScanlightError(
        `The scene and picture need ${megabytes} MB, which is more than WebAssembly can have here`,
        { code: "out-of-memory" },
      );
    }
    this.top += size;
    this.peak = Math.max(this.peak, this.top);
    return address;
  }

  private growTo(pages: number): boolean {
    try {
      this.memory.grow(pages - this.ints.byteLength / PAGE_BYTES);
    } catch {
      return false;
    }
    this.ints = new Int32Array(this.memory.buffer);
    this.floats = new Float32Array(this.memory.buffer);
    return true;
  }

  private addGap(start: number, end: number): void {
    this.gapEnds.set(start, end);
    this.gapStarts.set(end, start);
  }

  private removeGap(start: number, end: number): void {
    if (start === end) return;
    this.gapEnds.delete(start);
    this.gapStarts.delete(end);
  }
}

/** Shared memory reserves addresses for its maximum at once, and phones refuse the full 4 GB. */
function createMemory(maximum = MOST_PAGES): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum, shared: true });
  } catch (error) {
    if (maximum <= MOST_PAGES / 16) throw error;
    return createMemory(maximum / 2);
  }
}

/** A block whose contents are written anew for each frame, and whose size follows what the frames need. */
export class Region {
  private readonly heap: Heap;
  private address = 0;
  capacity = 0;

  constructor(heap: Heap) {
    this.heap = heap;
  }

  /** Gives the address of at least `bytes`, and takes `spare` times as many if it has to move. */
  reserve(bytes: number, spare = 1): number {
    if (this.address && bytes <= this.capacity && this.capacity <= 4 * bytes + PAGE_BYTES) return this.address;
    this.free();
    this.capacity = Math.ceil(bytes * spare);
    this.address = this.heap.allocate(this.capacity);
    return this.address;
  }

  free(): void {
    if (this.address) this.heap.free(this.address);
    this.address = 0;
  }
}
