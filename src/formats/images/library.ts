// Calls into a C image library that was compiled to WebAssembly.
import { type Compile, startCodec } from "./codec.ts";
import { ImageError } from "./image.ts";

export interface Library<Name extends string> {
  /** The C functions. Pointers are numbers. */
  call: Record<Name, (...parameters: number[]) => number>;
  allocate(length: number): number;
  /** Copies bytes into the library's memory, and gives their address. */
  write(bytes: Uint8Array): number;
  read(address: number, length: number): Uint8Array;
}

function giveUp(): never {
  throw new ImageError("its data is damaged, or of a kind that is not supported");
}

/** The libraries leave by `longjmp` on an error, and make system calls only to print and exit. */
const IMPORTS = {
  env: { setjmp: () => 0, longjmp: giveUp },
  wasi_snapshot_preview1: {
    environ_sizes_get: () => 0,
    environ_get: giveUp,
    proc_exit: giveUp,
    fd_close: giveUp,
    fd_seek: giveUp,
    fd_write: giveUp,
  },
};

export async function startLibrary<Name extends string>(name: string, compile: Compile): Promise<Library<Name>> {
  const { exports } = await startCodec(name, compile, (module) => WebAssembly.instantiate(module, IMPORTS));
  const memory = exports.memory as WebAssembly.Memory;
  const call = exports as Library<Name | "malloc">["call"];
  const view = (address: number, length: number): Uint8Array => new Uint8Array(memory.buffer, address >>> 0, length);

  function allocate(length: number): number {
    const address = length < 2 ** 31 ? call.malloc(length) : 0;
    if (address === 0) throw new ImageError("it does not fit in the decoder's memory");
    return address;
  }

  function write(bytes: Uint8Array): number {
    const address = allocate(bytes.length);
    view(address, bytes.length).set(bytes);
    return address;
  }

  return { call, allocate, write, read: (address, length) => view(address, length).slice() };
}
