// Maps that three.js reads differently from Scanlight, made over once for each image.
import { cached } from "../../frame/cache.ts";
import type { Texture } from "../../scene/types.ts";
import { derivedByOwner } from "../watch.ts";
import { wrapped } from "./sample.ts";

const alphaFromRed = cached((data: Uint8Array) => data.map((_, at) => data[at & ~3]));

export function redAsAlpha(texture: Texture): Texture {
  return { ...texture, data: alphaFromRed(texture.data) };
}

const turned = derivedByOwner<Uint8Array>();

export function upsideDown(texture: Texture): Texture {
  const { width, height, data } = texture;
  const row = 4 * width;
  return {
    ...texture,
    data: turned(data).get(() => data.map((_, at) => data[(height - 1 - Math.floor(at / row)) * row + (at % row)])),
  };
}

const NO_MAP = new Uint8Array(4).fill(255);
const packed = cached((_rough: Uint8Array) => cached((_metal: Uint8Array): { data?: Uint8Array } => ({})));

/** Roughness in green and metalness in blue. Two maps lie as the larger one does. */
export function packedMetalAndRoughness(metal: Texture | undefined, rough: Texture | undefined): Texture {
  const larger = ((metal?.data.length ?? 0) > (rough?.data.length ?? 0) ? metal : rough) as Texture;
  if (metal?.data === rough?.data) return larger;
  const known = packed(rough?.data ?? NO_MAP)(metal?.data ?? NO_MAP);
  if (!known.data) {
    known.data = new Uint8Array(larger.data.length).fill(255);
    if (rough) copyChannel(rough, 1, known.data, larger);
    if (metal) copyChannel(metal, 2, known.data, larger);
  }
  return { ...larger, data: known.data };
}

function copyChannel(from: Texture, channel: number, to: Uint8Array, { width, height }: Texture): void {
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * from.height) / height) * from.width;
    for (let x = 0; x < width; x++) {
      to[4 * (y * width + x) + channel] = from.data[4 * (row + Math.floor(((x + 0.5) * from.width) / width)) + channel];
    }
  }
}

const slopes = derivedByOwner<Uint8Array>();

/** A normal map of a bump map. Its red and green hold the fall in height over two texels, and its blue is 1. */
export function slopesOf(bump: Texture): Texture {
  const { width, height, data, wrap, wrapV = wrap } = bump;
  const derived = slopes(data);
  derived.thing(`${wrap} ${wrapV}`);
  const level = (x: number, y: number): number =>
    data[4 * (wrapped(y, height, wrapV) * width + wrapped(x, width, wrap))];
  const normals = derived.get(() => {
    const bytes = new Uint8Array(data.length).fill(255);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at += 4) {
        bytes[at] = (256 + level(x - 1, y) - level(x + 1, y)) >> 1;
        bytes[at + 1] = (256 + level(x, y - 1) - level(x, y + 1)) >> 1;
      }
    }
    return bytes;
  });
  return { ...bump, data: normals, encoding: "linear" };
}

const DASH_TEXELS = 512;

/** One dash and one gap, as an alpha map that repeats along the distance on a line. */
export function dashes(dash: number, gap: number, scale: number): Texture {
  const period = dash + gap || 1;
  const data = new Uint8Array(4 * DASH_TEXELS).fill(255, 0, 4 * Math.round((DASH_TEXELS * dash) / period));
  const transform = [scale / period, 0, 0, 0, 0, 0];
  return { width: DASH_TEXELS, height: 1, data, filter: "nearest", wrap: "repeat", transform };
}
