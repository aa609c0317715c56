// Fresh memory costs more than decoding into it does. So a program that opens one file may have its images decoded into
// the heap of the renderer that it is about to make, where they are read as they lie. Such blocks are never freed.
import { Heap } from "./heap.ts";

let next: Heap | undefined;
/** A memory has another buffer each time that it grows. */
const owners = new WeakMap<ArrayBufferLike, Heap>();

/** Nothing where WebAssembly's memory cannot be had. */
export function allocateInNextHeap(bytes: number): { bytes: Uint8Array; memory: WebAssembly.Memory } | undefined {
  try {
    next ??= new Heap();
    const address = next.allocate(bytes);
    const { memory } = next;
    owners.set(memory.buffer, next);
    return { bytes: new Uint8Array(memory.buffer, address, bytes), memory };
  } catch {
    return undefined;
  }
}

export function takeHeap(): Heap {
  const heap = next ?? new Heap();
  next = undefined;
  return heap;
}

export function liesIn(heap: Heap, bytes: Uint8Array): boolean {
  return owners.get(bytes.buffer) === heap;
}
