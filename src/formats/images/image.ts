// What the image decoders share.
import { ScanlightError } from "../../errors.ts";

/** RGBA bytes with straight alpha, top row first. */
export interface Image {
  width: number;
  height: number;
  data: Uint8Array;
}

/** An image whose header has been read, and for which nothing large has been allocated yet. */
export interface OpenedImage {
  width: number;
  height: number;
  decode(warn: (message: string) => void): Uint8Array | Promise<Uint8Array>;
}

/** Part of a memory that threads share. */
export interface SharedBlock {
  bytes: Uint8Array;
  memory: WebAssembly.Memory;
}

/** A program may offer memory of its own for the pixels of PNG and JPEG images. It need not be cleared. */
export const pixelMemory: { allocate?(bytes: number): SharedBlock | undefined } = {};

/** A damaged or unknown image. A model can be drawn without it, which is not so for one that is over a limit. */
export class ImageError extends ScanlightError {}

export function requireBytes(bytes: { length: number }, length: number): void {
  if (bytes.length < length) throw new ImageError("it is cut short");
}

/** Sample `index` of a row that packs `bits` (at most 8) for each, most significant first. */
export function packedSample(bytes: Uint8Array, row: number, index: number, bits: number): number {
  const bit = index * bits;
  return (bytes[row + (bit >>> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}
