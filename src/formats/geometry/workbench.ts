// The kernel of kernels/meshes, with the arrays that a load keeps in its memory.
import compile from "wasm:meshes";
import type { Attribute } from "./elements.ts";

/** The exports of kernels/meshes/index.ts. Arrays are addresses here, and booleans are 0 or 1. */
type Kernel = Record<string, (...parameters: number[]) => number> & { memory: WebAssembly.Memory };
type ArrayType<T> = new (buffer: ArrayBuffer, address: number, length: number) => T;

/** An engine optimizes WebAssembly only for later calls, so a long loop is cut into runs of this many. */
const RUN_LENGTH = 4096;
/** A memory never shrinks, so one that has grown past this is not kept for the next load. */
const MOST_KEPT_BYTES = 2 ** 23;

/** The addresses of an attribute's arrays. */
export type StoredAttribute = Record<keyof Attribute, number>;

export class Workbench {
  readonly kernel: Kernel;

  constructor(kernel: Kernel) {
    this.kernel = kernel;
  }

  /** Gives the address of `bytes`, which are not cleared. */
  reserve(bytes: number): number {
    try {
      return this.kernel.reserve(Math.min(bytes, 2 ** 32 - 1)) >>> 0;
    } catch (cause) {
      throw new RangeError("its geometry needs more memory than there is here", { cause });
    }
  }

  store(values: Int32Array | Float32Array): number {
    const address = this.reserve(values.byteLength);
    this.view(Uint8Array, address, values.byteLength).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    return address;
  }

  storeAttribute({ values, indices }: Attribute): StoredAttribute {
    return { values: this.store(values), indices: this.store(indices) };
  }

  /** Stores `length` copies of an integer. */
  fill(length: number, value: number): number {
    const address = this.reserve(4 * length);
    this.view(Int32Array, address, length).fill(value);
    return address;
  }

  /** It is good until more is reserved. */
  view<T>(Type: ArrayType<T>, address: number, length: number): T {
    return new Type(this.kernel.memory.buffer, address, length);
  }
}

export function inRuns(count: number, work: (first: number, end: number) => void): void {
  for (let first = 0; first < count; first += RUN_LENGTH) work(first, Math.min(first + RUN_LENGTH, count));
}

async function startKernel(): Promise<Kernel> {
  const module = await compile().catch(() => undefined);
  if (!module) return (await import("wasm-as-js:meshes")).default() as Kernel;
  return new WebAssembly.Instance(module).exports as Kernel;
}

/** A file may hold thousands of meshes, and they take this one in turn. */
let spare: Workbench | undefined;

export async function withWorkbench<T>(work: (bench: Workbench) => Promise<T>): Promise<T> {
  const kept = spare;
  spare = undefined;
  const bench = kept ?? new Workbench(await startKernel());
  const start = bench.reserve(0);
  const result = await work(bench);
  bench.kernel.release(start);
  if (bench.kernel.memory.buffer.byteLength <= MOST_KEPT_BYTES) spare = bench;
  return result;
}
