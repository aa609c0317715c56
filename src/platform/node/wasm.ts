// Functions are compiled when they are first called, so making a module only checks them. `WebAssembly.compile` would
// do that on another thread, after whatever the optimizer has queued there.
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";

/** For a module that the build has deflated and written in base64. */
export async function compilePacked(base64: string): Promise<WebAssembly.Module> {
  return new WebAssembly.Module(inflateSync(Buffer.from(base64, "base64")));
}

export async function compileFile(path: string): Promise<WebAssembly.Module> {
  return new WebAssembly.Module(readFileSync(path));
}
