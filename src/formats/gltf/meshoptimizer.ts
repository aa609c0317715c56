import { type Compile, startCodec } from "../images/codec.ts";

/** The library's C functions. Its own scripts are not used, since they compile from bytes, which some hosts forbid. */
export type Meshoptimizer = Record<string, (...parameters: number[]) => number> & { memory: WebAssembly.Memory };

export function startMeshoptimizer(name: string, compile: Compile): Promise<Meshoptimizer> {
  return startCodec(name, compile, async (module) => {
    const exports = (await WebAssembly.instantiate(module)).exports as Meshoptimizer;
    exports.__wasm_call_ctors();
    return exports;
  });
}
