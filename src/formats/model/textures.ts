// The images that OBJ, PLY and 3MF files name. One that cannot be had is a warning.

import type { Texture } from "../../scene/types.ts";
import { type Image, ImageError } from "../images/image.ts";
import { listByPlace } from "../input/file.ts";
import { guessShared } from "./guesses.ts";
import { type Neighbour, quote, type ReadContext } from "./reader.ts";
import { flipV } from "./textures.loops.ts";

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

/** The files of one kind that a model was dropped or zipped with. */
export function givenFiles({ given = [] }: ReadContext, kind: RegExp): string[] {
  return listByPlace(given.filter((name) => kind.test(name)).map((name) => ({ name }))).map(({ name }) => name);
}

/** Decodes each file once. */
export class ImageLoader {
  private readonly decoded = new Map<Uint8Array, Image | undefined>();
  private readonly opening: string;

  /** `opening` is the start of the model's file. */
  constructor(opening: string) {
    this.opening = opening;
  }

  /** OBJ and PLY cannot say how an image is filtered. */
  textureOf(image: Image, context: ReadContext): Texture {
    const isSharp = guessShared("pixel-art", { opening: this.opening, image }, context);
    return {
      ...image,
      filter: "trilinear",
      wrap: "repeat",
      ...(isSharp ? { magnify: "nearest" } : { maxAnisotropy: 16 }),
    };
  }

  /** If the model has read none of the images that came with it: the one that it was meant to have, or a warning. */
  async loneImage(hasPlace: boolean, context: ReadContext): Promise<Image | undefined> {
    const unused = this.decoded.size > 0 ? [] : givenFiles(context, /\.(png|jpe?g|webp|bmp|tga|gif|tiff?)$/i);
    if (unused.length === 0) return undefined;
    if (guessShared("lone-image", { unused, hasPlace }, context)) return this.load([`/${unused[0]}`], context);
    const names = `${quote(unused[0])}${unused.length > 1 ? ` and ${unused.length - 1} more` : ""}`;
    context.warn(`no texture is taken from ${names}, which came with the model but which it does not name as one`);
  }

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
  flipV(flipped, uvs);
  return flipped;
}
