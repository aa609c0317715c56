// The usual kinds of JPEG, decoded in WebAssembly SIMD to the same bytes as libjpeg-turbo's.
import compile from "wasm:jpeg";
import { pixelMemory } from "./image.ts";
import { copyPieces, type Jpeg } from "./jpeg-markers.ts";

interface JpegKernel {
  memory: WebAssembly.Memory;
  allocate(length: number): number;
  open(file: number, length: number, width: number, height: number): number;
  nextRows(): number;
}

/** Gives RGBA, or nothing for a file that is damaged or of a rarer kind, at which the kernel traps, or on a host without SIMD. */
export async function decodeUsual(jpeg: Jpeg): Promise<Uint8Array | undefined> {
  try {
    const kernel = (await WebAssembly.instantiate(await compile())).exports as unknown as JpegKernel;
    const file = kernel.allocate(jpeg.length);
    copyPieces(jpeg, new Uint8Array(kernel.memory.buffer, file));
    const start = kernel.open(file, jpeg.length, jpeg.width, jpeg.height);
    const band = new Uint8Array(kernel.memory.buffer, start);
    const size = 4 * jpeg.width * jpeg.height;
    const pixels = pixelMemory.allocate?.(size)?.bytes ?? new Uint8Array(size);
    for (let at = 0; at < pixels.length; ) {
      const bytes = 4 * jpeg.width * kernel.nextRows();
      pixels.set(band.subarray(0, bytes), at);
      at += bytes;
    }
    return pixels;
  } catch {
    return undefined;
  }
}
