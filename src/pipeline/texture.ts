// Reading a texture: wrapping, filtering, and the choice of mipmap.
import { cached } from "../frame/cache.ts";
import { TEXEL_ONE } from "../frame/constants.ts";
import type { Encoding } from "../frame/encoding.ts";
import { buildMipmaps, type MipLevel, mipmapKey, mipSizes } from "../frame/mipmaps.ts";
import type { Texture, Wrap } from "../scene/types.ts";
import { clamp, mix, saturate, type Vec4 } from "../shading/vector.ts";

export type Vec2 = readonly [number, number];

/** A texture with its mipmaps, in linear light. */
export interface Sampler {
  texture: Texture;
  levels: MipLevel[];
}

/** The linear RGBA colour at `uv`, which changes by `across` and `down` from one pixel to the next. */
export function sampleTexture({ texture, levels }: Sampler, uv: Vec2, across: Vec2, down: Vec2): Vec4 {
  const place = transformed(texture, uv, 1);
  const u = wrap(place[0], texture.wrap);
  const v = wrap(place[1], texture.wrapV ?? texture.wrap);
  // Each level halves the texture, so the level on which a pixel is one texel wide is a logarithm.
  const footprint = Math.max(lengthInTexels(texture, across), lengthInTexels(texture, down));
  const filter = footprint > 1 ? texture.filter : (texture.magnify ?? texture.filter);
  if (filter === "nearest") return nearest(levels[0], u, v);

  // Trilinear is bilinear on the two nearest levels. A bilinear texture has only one.
  const level = clamp(Math.log2(footprint), 0, levels.length - 1);
  const finer = Math.floor(level);
  const color = bilinear(levels[finer], u, v);
  return level > finer ? mixTexels(color, bilinear(levels[finer + 1], u, v), level - finer) : color;
}

/** As in homogeneous coordinates, `w` is 1 for a place and 0 for a step. */
function transformed({ transform: m }: Texture, uv: Vec2, w: number): Vec2 {
  return m ? [m[0] * uv[0] + m[2] * uv[1] + m[4] * w, m[1] * uv[0] + m[3] * uv[1] + m[5] * w] : uv;
}

function lengthInTexels(texture: Texture, step: Vec2): number {
  const moved = transformed(texture, step, 0);
  return Math.sqrt((moved[0] * texture.width) ** 2 + (moved[1] * texture.height) ** 2);
}

/** Brings a coordinate into 0 to 1. */
function wrap(coordinate: number, mode: Wrap): number {
  if (mode === "repeat") return saturate(coordinate - Math.floor(coordinate));
  return saturate(mode === "mirror" ? Math.abs(coordinate - 2 * Math.round(coordinate / 2)) : coordinate);
}

/** A level has a border of one texel, which holds what wrapping would find there. */
function texelIndex({ stride }: MipLevel, column: number, row: number): number {
  return 4 * ((row + 1) * stride + column + 1);
}

function nearest(level: MipLevel, u: number, v: number): Vec4 {
  const { width, height, texels } = level;
  const at = texelIndex(
    level,
    Math.min(Math.floor(u * width), width - 1),
    Math.min(Math.floor(v * height), height - 1),
  );
  return [texels[at] / TEXEL_ONE, texels[at + 1] / TEXEL_ONE, texels[at + 2] / TEXEL_ONE, texels[at + 3] / TEXEL_ONE];
}

/** Mixes the four texels whose centres surround the point. */
function bilinear(level: MipLevel, u: number, v: number): Vec4 {
  const x = u * level.width - 0.5;
  const y = v * level.height - 0.5;
  const s = x - Math.floor(x);
  const t = y - Math.floor(y);
  const upper = texelIndex(level, Math.floor(x), Math.floor(y));
  const lower = upper + 4 * level.stride;
  const { texels } = level;
  const channel = (k: number): number =>
    mix(mix(texels[upper + k], texels[upper + 4 + k], s), mix(texels[lower + k], texels[lower + 4 + k], s), t) /
    TEXEL_ONE;
  return [channel(0), channel(1), channel(2), channel(3)];
}

function mixTexels(a: Vec4, b: Vec4, t: number): Vec4 {
  return [mix(a[0], b[0], t), mix(a[1], b[1], t), mix(a[2], b[2], t), mix(a[3], b[3], t)];
}

const mipmapsByData = cached((_data: Uint8Array) => new Map<string, MipLevel[]>());

export function samplerOf(texture: Texture, encoding: Encoding): Sampler {
  const known = mipmapsByData(texture.data);
  const key = mipmapKey(texture, encoding);
  let levels = known.get(key);
  if (!levels) {
    levels = mipSizes(texture).map((size) => ({ ...size, texels: new Uint16Array(4 * size.texelCount) }));
    buildMipmaps(texture, encoding, levels);
    known.set(key, levels);
  }
  return { texture, levels };
}
