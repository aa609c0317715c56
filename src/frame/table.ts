// A texture that shading reads at places of its own choosing, such as a matcap, as a picture of floats.
import type { Texture } from "../scene/types.ts";
import { cached } from "./cache.ts";
import { TEXEL_ONE } from "./constants.ts";
import { decodingTable } from "./encoding.ts";
import { createPicture, fillBorder, texelAt } from "./pyramid.ts";
import type { Pyramid } from "./types.ts";

const known = cached((_data: Uint8Array): Record<string, Pyramid> => ({}));

export function tableOf({ width, height, data, encoding = "srgb" }: Texture): Pyramid {
  const variants = known(data);
  const key = encoding + width;
  if (variants[key]) return variants[key];
  const [picture, toLight] = [createPicture(width, height), decodingTable(encoding)];
  for (let y = 0; y < height; y++) {
    const to = texelAt(picture, 0, y);
    for (let k = 0; k < 4 * width; k++) picture.texels[to + k] = toLight[data[4 * y * width + k]] / TEXEL_ONE;
  }
  variants[key] = [fillBorder(picture, false)];
  return variants[key];
}
