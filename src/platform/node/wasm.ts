import { inflateSync } from "node:zlib";

/** Compiles a module that the build has deflated and written in base64. */
export async function compilePacked(base64: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(inflateSync(Buffer.from(base64, "base64")));
}
