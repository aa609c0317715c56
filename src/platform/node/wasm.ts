import { inflateSync } from "node:zlib";

/** Compiles a module that the build has deflated and written in base64. */
export async function compilePacked(base64: string): Promise<WebAssembly.Module> {
  // Functions are compiled when first called, so this only checks them. `compile` would queue behind the optimizer's work.
  return new WebAssembly.Module(inflateSync(Buffer.from(base64, "base64")));
}
