// What the back ends agree on about mipmaps. Each builds its own.
import type { Texture } from "../scene/types.ts";
import type { Encoding } from "./encoding.ts";

export interface PlannedTexture extends Texture {
  /**
   * "weight": texels count by their alpha when they are filtered, so a clear one gives no colour. "coverage": that, and
   * alpha is the share of a texel that a cut-out leaves, so its edge stays one pixel wide when it is magnified.
   */
  alphaUse?: "weight" | "coverage";
}

export interface Size {
  width: number;
  height: number;
}

export function mipmapFilter({ filter, mipmaps }: Texture): NonNullable<Texture["mipmaps"]> {
  return mipmaps ?? (filter === "trilinear" ? "linear" : "none");
}

/** The sizes of the levels that a texture's filter reads: each is half the one before, down to one texel. */
export function mipSizes(texture: Texture): Size[] {
  let { width, height } = texture;
  const sizes = [{ width, height }];
  while (mipmapFilter(texture) !== "none" && (width > 1 || height > 1)) {
    width = Math.max(width >> 1, 1);
    height = Math.max(height >> 1, 1);
    sizes.push({ width, height });
  }
  return sizes;
}

/** Textures with the same data and the same key have the same levels. "clamp" and "mirror" have the same border. */
export function mipmapKey(texture: PlannedTexture, encoding: Encoding): string {
  const { width, wrap, wrapV = wrap, alphaUse } = texture;
  return `${encoding} ${width} ${mipmapFilter(texture) === "none"} ${wrap === "repeat"} ${wrapV === "repeat"} ${!alphaUse}`;
}
