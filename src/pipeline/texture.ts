// Reading a texture: wrapping, filtering, and the choice of mipmap.
import { TAP_SPACING, TEXEL_ONE } from "../frame/constants.ts";
import { mipmapFilter, type PlannedTexture } from "../frame/mipmaps.ts";
import type { MipLevel, Sampler } from "../frame/plain-mipmaps.ts";
import type { Wrap } from "../scene/types.ts";
import { clamp, mix, saturate, type Vec4 } from "../shading/vector.ts";

export type Vec2 = readonly [number, number];

/** The linear RGBA colour at `uv`, which changes by `across` and `down` from one pixel to the next. */
export function sampleTexture(sampler: Sampler, uv: Vec2, across: Vec2, down: Vec2): Vec4 {
  const { texture } = sampler;
  const place = transformed(texture, uv, 1);
  // The pixel's footprint is the parallelogram of those two steps. Its length and breadth are in texels.
  const a = transformed(texture, across, 0);
  const b = transformed(texture, down, 0);
  const along = lengthInTexels(texture, a) >= lengthInTexels(texture, b) ? a : b;
  const length = lengthInTexels(texture, along) || 1e-6;
  const breadth = (Math.abs(a[0] * b[1] - a[1] * b[0]) * texture.width * texture.height) / length || 0;
  // An anisotropic filter fills a long footprint with several taps of its breadth. Otherwise one tap covers its length.
  const most = sampler.levels.length > 1 ? (texture.maxAnisotropy ?? 1) : 1;
  // Wider taps for a rounder footprint let one serve until it is twice as long as it is broad.
  const wanted = Math.sqrt(breadth ** 2 + ((2 * breadth ** 2) / length) ** 2);
  const size = Math.min(Math.max(wanted, length / most, 1), length);
  const taps = Math.ceil(length / size / TAP_SPACING);
  let color: Vec4 = [0, 0, 0, 0];
  for (let tap = 0; tap < taps; tap++) {
    const offset = (tap + 0.5) / taps - 0.5;
    const read = filter(sampler, place[0] + offset * along[0], place[1] + offset * along[1], size);
    color = tap === 0 ? read : mixTexels(color, read, 1 / (tap + 1));
  }
  if (!texture.alphaUse || color[3] === 0) return color;
  // These texels hold colour times alpha. A magnified cut-out's edge is steepened, to stay one pixel wide.
  const alpha = texture.alphaUse === "coverage" ? saturate(0.5 + (color[3] - 0.5) / Math.min(length, 1)) : color[3];
  return [color[0] / color[3], color[1] / color[3], color[2] / color[3], alpha];
}

/** As in homogeneous coordinates, `w` is 1 for a place and 0 for a step. */
function transformed({ transform: m }: PlannedTexture, uv: Vec2, w: number): Vec2 {
  return m ? [m[0] * uv[0] + m[2] * uv[1] + m[4] * w, m[1] * uv[0] + m[3] * uv[1] + m[5] * w] : uv;
}

function lengthInTexels({ width, height }: PlannedTexture, step: Vec2): number {
  return Math.sqrt((step[0] * width) ** 2 + (step[1] * height) ** 2);
}

/** Each level halves the texture, so the one whose texels are `size` wide is a logarithm. Trilinear mixes two. */
function filter({ texture, levels }: Sampler, u: number, v: number, size: number): Vec4 {
  const read = (size > 1 ? texture.filter : (texture.magnify ?? texture.filter)) === "nearest" ? nearest : bilinear;
  const level = clamp(Math.log2(size), 0, levels.length - 1);
  if (mipmapFilter(texture) !== "linear" || level % 1 === 0) return read(texture, levels[Math.round(level)], u, v);
  const finer = Math.floor(level);
  return mixTexels(read(texture, levels[finer], u, v), read(texture, levels[finer + 1], u, v), level - finer);
}

function nearest(texture: PlannedTexture, { width, height, texels }: MipLevel, u: number, v: number): Vec4 {
  const row = wrap(Math.floor(v * height), height, texture.wrapV ?? texture.wrap);
  const at = 4 * (row * width + wrap(Math.floor(u * width), width, texture.wrap));
  return [texels[at] / TEXEL_ONE, texels[at + 1] / TEXEL_ONE, texels[at + 2] / TEXEL_ONE, texels[at + 3] / TEXEL_ONE];
}

/** Mixes the four texels whose centres surround the point. */
function bilinear(texture: PlannedTexture, { width, height, texels }: MipLevel, u: number, v: number): Vec4 {
  const x = u * width - 0.5;
  const y = v * height - 0.5;
  const left = wrap(Math.floor(x), width, texture.wrap);
  const right = wrap(Math.floor(x) + 1, width, texture.wrap);
  const top = wrap(Math.floor(y), height, texture.wrapV ?? texture.wrap) * width;
  const bottom = wrap(Math.floor(y) + 1, height, texture.wrapV ?? texture.wrap) * width;
  const s = x - Math.floor(x);
  const t = y - Math.floor(y);
  const color: [number, number, number, number] = [0, 0, 0, 0];
  for (let k = 0; k < 4; k++) {
    const upper = (1 - s) * texels[4 * (top + left) + k] + s * texels[4 * (top + right) + k];
    const lower = (1 - s) * texels[4 * (bottom + left) + k] + s * texels[4 * (bottom + right) + k];
    color[k] = ((1 - t) * upper + t * lower) / TEXEL_ONE;
  }
  return color;
}

/** Brings a column or row into the texture. A mirrored one repeats after twice its size. */
function wrap(index: number, size: number, mode: Wrap): number {
  if (index >= 0 && index < size) return index | 0;
  const inPeriod = index - 2 * size * Math.floor(index / (2 * size));
  const repeated = inPeriod < size ? inPeriod : mode === "repeat" ? inPeriod - size : 2 * size - 1 - inPeriod;
  return clamp(mode === "clamp" ? index : repeated, 0, size - 1) | 0;
}

function mixTexels(a: Vec4, b: Vec4, t: number): Vec4 {
  return [mix(a[0], b[0], t), mix(a[1], b[1], t), mix(a[2], b[2], t), mix(a[3], b[3], t)];
}
