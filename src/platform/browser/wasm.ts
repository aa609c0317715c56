import { unpackLzma } from "./lzma.ts";

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Compiles a module that the build has deflated and written in base64. */
export async function compilePacked(base64: string): Promise<WebAssembly.Module> {
  const inflated = new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("deflate"));
  return WebAssembly.compile(await new Response(inflated).arrayBuffer());
}

/** The same for LZMA, which is smaller and slower. */
export async function compileTight(base64: string, length: number): Promise<WebAssembly.Module> {
  return WebAssembly.compile(unpackLzma(bytesOf(base64), length));
}
