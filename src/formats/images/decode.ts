// Image files to RGBA bytes. The platform's own decoders are not used, because their results differ.
import { messageOf, ScanlightError } from "../../errors.ts";
import type { ReadContext } from "../model/reader.ts";
import { loadCodec } from "./codec.ts";
import { formatOf } from "./formats.ts";
import { type Image, ImageError } from "./image.ts";
import { decodeElsewhere } from "./side-by-side.ts";

/**
 * Decodes an image by its content, whatever its file is called. `name` stands for it in messages.
 * Throws an ImageError for a damaged image, and a plain ScanlightError for one that is over the limit, or
 * whose decoder cannot start. An image that `isAlone` does not wait for others to share workers with.
 */
export async function decodeImage(
  bytes: Uint8Array,
  name: string,
  context: Pick<ReadContext, "spend" | "warn">,
  isAlone = false,
): Promise<Image> {
  const format = formatOf(bytes);
  if (!format) throw new ImageError(`${name}: not a PNG, JPEG, WebP, BMP, GIF, TIFF or TGA image`);
  const open = await loadCodec(format.name, format.load);
  try {
    const { width, height, decode } = open(bytes);
    if (!(width > 0 && height > 0)) throw new ImageError(`its size is ${width} x ${height}`);
    context.spend("texturePixels", width * height, name);
    const warn = (message: string): void => context.warn(`${name}: ${message}`);
    const decoded = format.cost && !isAlone ? await decodeElsewhere(bytes, format.cost * width * height) : undefined;
    decoded?.warnings.forEach(warn);
    return { width, height, data: decoded?.data ?? (await decode(warn)) };
  } catch (error) {
    if (error instanceof ScanlightError && !(error instanceof ImageError)) throw error;
    throw new ImageError(`${name}: cannot read this ${format.name} image: ${messageOf(error)}`, { cause: error });
  }
}
