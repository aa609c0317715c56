// The reference back end's mipmaps. The kernel builds the same ones its own way.
import { cached } from "./cache.ts";
import { TEXEL_ONE } from "./constants.ts";
import { decodingTable, type Encoding } from "./encoding.ts";
import { mipmapKey, mipSizes, type PlannedTexture, type Size } from "./mipmaps.ts";

/** RGBA in linear light, in units of 1 / TEXEL_ONE. */
export interface MipLevel extends Size {
  texels: Uint16Array;
}

/** A texture with its mipmaps. */
export interface Sampler {
  texture: PlannedTexture;
  levels: MipLevel[];
}

const mipmapsByData = cached((_data: Uint8Array) => new Map<string, MipLevel[]>());

export function samplerOf(texture: PlannedTexture, encoding: Encoding): Sampler {
  const known = mipmapsByData(texture.data);
  const key = mipmapKey(texture, encoding);
  let levels = known.get(key);
  if (!levels) {
    levels = [decode(texture, encoding)];
    for (const size of mipSizes(texture).slice(1)) levels.push(shrink(levels[levels.length - 1], size));
    known.set(key, levels);
  }
  return { texture, levels };
}

/** Alpha is always linear. */
function decode({ width, height, data, alphaUse }: PlannedTexture, encoding: Encoding): MipLevel {
  const [color, alpha] = [decodingTable(encoding), decodingTable("linear")];
  const texels = new Uint16Array(data.length);
  for (let at = 0; at < data.length; at += 4) {
    texels[at + 3] = alpha[data[at + 3]];
    const weight = alphaUse ? texels[at + 3] / TEXEL_ONE : 1;
    for (let k = 0; k < 3; k++) texels[at + k] = color[data[at + k]] * weight + 0.5;
  }
  return { width, height, texels };
}

/** A new texel is the mean of the old ones under it. Along an odd side it covers parts of three. */
function shrink(from: MipLevel, { width, height }: Size): MipLevel {
  const [across, down] = [from.width / width, from.height / height];
  const texels = new Uint16Array(4 * width * height);
  const sum = new Float64Array(4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      sum[0] = sum[1] = sum[2] = sum[3] = 0;
      for (let row = 2 * y; row < Math.min((y + 1) * down, from.height); row++) {
        for (let column = 2 * x; column < Math.min((x + 1) * across, from.width); column++) {
          const weight = overlap(column, x, across) * overlap(row, y, down);
          for (let k = 0; k < 4; k++) sum[k] += weight * from.texels[4 * (row * from.width + column) + k];
        }
      }
      for (let k = 0; k < 4; k++) texels[4 * (y * width + x) + k] = sum[k] + 0.5;
    }
  }
  return { width, height, texels };
}

/** The share of new texel `target`, which is `span` old texels long, that old texel `source` makes up. */
function overlap(source: number, target: number, span: number): number {
  return (Math.min(source + 1, (target + 1) * span) - Math.max(source, target * span)) / span;
}
