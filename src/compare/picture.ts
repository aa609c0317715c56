// Reading the picture that is to be checked.
import { ScanlightError } from "../errors.ts";
import { decodeImage } from "../formats/images/decode.ts";
import type { Image } from "../formats/images/image.ts";
import { hasText } from "../formats/parsing/bytes.ts";
import { isPpm, readPpm } from "./ppm.ts";

/** The scene is drawn a few dozen times at the picture's size. */
const MOST_PIXELS = 4096 * 2160;

/** Knows a picture by its content, whatever its file is called. */
export async function readPicture(bytes: Uint8Array, name: string): Promise<Image> {
  function checkPixels(count: number): void {
    if (count > MOST_PIXELS)
      throw new ScanlightError(`${name}: has ${count} pixels; at most ${MOST_PIXELS} can be compared`);
  }
  if (isPpm(bytes)) return readPpm(bytes, name, (width, height) => checkPixels(width * height));
  // TGA, which courses also use, has no signature. A lossy format would differ everywhere.
  if (!hasText(bytes, 0, "\x89PNG") && !/\.(tga|bmp)$/i.test(name)) {
    throw new ScanlightError(`${name}: is not a PNG, PPM (P3 or P6), TGA or BMP picture`);
  }
  return decodeImage(bytes, name, { spend: (_, count) => checkPixels(count), warn() {} });
}
