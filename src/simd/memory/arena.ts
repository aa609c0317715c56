import type { Heap } from "./heap.ts";

const BLOCK_BYTES = 65536;

/** Memory for many small records that all last for one frame. */
export class Arena {
  private readonly heap: Heap;
  private readonly blocks: number[] = [];
  private next = 0;
  private end = 0;

  constructor(heap: Heap) {
    this.heap = heap;
  }

  /** `bytes` is a multiple of four. */
  take(bytes: number): number {
    if (this.next + bytes >= this.end) {
      const size = Math.max(bytes, BLOCK_BYTES);
      this.next = this.heap.allocate(size);
      this.end = this.next + size;
      this.blocks.push(this.next);
    }
    this.next += bytes;
    return this.next - bytes;
  }

  clear(): void {
    for (const block of this.blocks.splice(0)) this.heap.free(block);
    this.next = this.end = 0;
  }
}
