// The images that OBJ, PLY and 3MF files name. One that cannot be had is a warning.

import { type Image, ImageError } from "../images/image.ts";
import type { Neighbour, ReadContext } from "./reader.ts";

/** The first of these references that leads to a file, or else what is wrong with the first. */
export async function readFirst(references: string[], context: ReadContext): Promise<Neighbour> {
  const first = await context.readFile(references[0]);
  for (const reference of first.status === "found" ? [] : references.slice(1)) {
    const other = await context.readFile(reference);
    if (other.status === "found") return other;
  }
  return first;
}

export async function decodeOrWarn(bytes: Uint8Array, name: string, context: ReadContext): Promise<Image | undefined> {
  const { decodeImage } = await import("../images/decode.ts");
  try {
    const { width, height, data } = await decodeImage(bytes, name, context);
    return { width, height, data };
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    context.warn(`a texture is left out: ${error.message}`);
  }
}

/** Decodes each file once. */
export class ImageLoader {
  private readonly decoded = new Map<Uint8Array, Image | undefined>();

  /** `references` are the spellings of one name. */
  async load(references: string[], context: ReadContext): Promise<Image | undefined> {
    const file = await readFirst(references, context);
    if (file.status !== "found") {
      context.warn(`the texture ${file.message}`);
      return undefined;
    }
    if (!this.decoded.has(file.bytes)) {
      this.decoded.set(file.bytes, await decodeOrWarn(file.bytes, file.context.file, context));
    }
    return this.decoded.get(file.bytes);
  }
}

/** Files put v = 0 at the bottom of the image, and scenes at the top. */
export function flipUvs(uvs: Float64Array): Float32Array {
  const flipped = new Float32Array(uvs.length);
  for (let at = 0; at < uvs.length; at++) {
    const value = Math.fround(at & 1 ? 1 - uvs[at] : uvs[at]);
    flipped[at] = Number.isFinite(value) ? value : 0;
  }
  return flipped;
}
