// Stage 10: a fragment's linear colour replaces or blends with what the picture holds, and is encoded to bytes.

import { ScanlightError } from "../errors.ts";
import { OUTPUT_STEPS, TEXEL_ONE } from "../frame/constants.ts";
import { decodingTable, type Encoding, encodingTable } from "../frame/encoding.ts";
import type { FrameBuffers, Pass, Picture } from "../frame/types.ts";
import { each, saturate, type Triple, type Vec4, withAlpha } from "../shading/vector.ts";
import { encodeSrgb } from "../srgb.ts";
import type { Primitive } from "./primitive.ts";

/** RGBA for each sample, as in an ImageData, and the tables between its bytes and linear light. */
export interface ColorBuffer {
  bytes: Uint8ClampedArray;
  toByte: Uint8Array;
  toLight: Uint16Array;
  /** Blended samples that wait to be sorted by depth. */
  layers: { at: number; color: Vec4; depth: number }[];
}

/** What a pass draws into. A shadow map has no colours. */
export interface Target {
  width: number;
  depth: Float32Array | Float64Array;
  color?: ColorBuffer;
  /** On request: the primitive that each sample's depth came from. */
  owners?: (Primitive | undefined)[];
}

export type ColorTarget = Target & { color: ColorBuffer };

export function createColorBuffer(size: number, encoding: Encoding): ColorBuffer {
  const bytes = new Uint8ClampedArray(4 * size);
  return { bytes, toByte: encodingTable(encoding), toLight: decodingTable(encoding), layers: [] };
}

export function createTarget(
  { width, height, samples, blendsEncoded }: Picture & Pick<Pass, "blendsEncoded">,
  background: Triple,
  encoding: Encoding,
): ColorTarget {
  try {
    const color = createColorBuffer(width * height * samples, blendsEncoded ? "linear" : encoding);
    writeColor(color, 0, blendsEncoded ? levelsOf(background) : withAlpha(background, background[3]));
    const words = new Uint32Array(color.bytes.buffer);
    words.fill(words[0]);
    return { width, depth: new Float32Array(words.length).fill(1), color };
  } catch (cause) {
    throw new ScanlightError(`width x height: no memory for ${width} x ${height} with ${samples} samples`, { cause });
  }
}

/** To blend sRGB levels, colours are encoded first, and the buffer takes them as they are. */
export function levelsOf(color: Triple): Vec4 {
  return withAlpha(
    each((k) => encodeSrgb(color[k])),
    color[3],
  );
}

export function writeColor({ bytes, toByte }: ColorBuffer, at: number, color: Vec4, alpha = color[3]): void {
  for (let k = 0; k < 3; k++) bytes[4 * at + k] = toByte[(saturate(color[k]) * OUTPUT_STEPS) | 0];
  bytes[4 * at + 3] = (255 * saturate(alpha) + 0.5) | 0;
}

export function readColor({ bytes, toLight }: ColorBuffer, at: number): Vec4 {
  const light = (k: number): number => toLight[bytes[4 * at + k]] / TEXEL_ONE;
  return [light(0), light(1), light(2), bytes[4 * at + 3] / 255];
}

/** Porter and Duff's "over", in linear light and with straight alpha. */
export function over(color: Vec4, behind: Vec4): Vec4 {
  const alpha = saturate(color[3]);
  if (alpha === 0) return behind;
  const rest = behind[3] * (1 - alpha);
  const mixed = each((k) => (saturate(color[k]) * alpha + behind[k] * rest) / (alpha + rest));
  return withAlpha(mixed, alpha + rest);
}

/** Samples count by their alpha, so that a transparent one darkens no edge. */
function average(colors: Vec4[]): Vec4 {
  const alphas = colors.reduce((sum, color) => sum + color[3], 0);
  const mixed = each((k) => colors.reduce((sum, color) => sum + color[k] * color[3], 0) / alphas);
  return withAlpha(mixed, alphas / colors.length);
}

/** A pixel's colour is the average of its samples', and its depth the least of theirs. */
export function resolve({ color, depth }: ColorTarget, samples: number): FrameBuffers {
  const farToNear = color.layers.splice(0).sort((a, b) => b.depth - a.depth);
  for (const layer of farToNear) writeColor(color, layer.at, over(layer.color, readColor(color, layer.at)));
  if (samples === 1)
    return { color: color.bytes, depth: depth instanceof Float32Array ? depth : new Float32Array(depth) };
  const picture = { ...color, bytes: new Uint8ClampedArray(depth.length) };
  const depths = new Float32Array(depth.length / 4);
  const [words, pixels] = [color, picture].map(({ bytes }) => new Uint32Array(bytes.buffer));
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const own = [4 * pixel, 4 * pixel + 1, 4 * pixel + 2, 4 * pixel + 3];
    depths[pixel] = own.reduce((least, at) => Math.min(least, depth[at]), Infinity);
    if (own.every((at) => words[at] === words[4 * pixel])) pixels[pixel] = words[4 * pixel];
    else writeColor(picture, pixel, average(own.map((at) => readColor(color, at))));
  }
  return { color: picture.bytes, depth: depths };
}
