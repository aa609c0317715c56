// Between bytes and linear light. Both directions are tables, since a power function for every channel is slow.
import type { Scene, TextureSlot } from "../scene/types.ts";
import { decodeSrgb } from "../srgb.ts";
import { OUTPUT_STEPS, TEXEL_ONE } from "./constants.ts";

export type Encoding = Scene["encoding"];

/** Such a map is encoded as the scene says. The others hold numbers, which are always linear. */
export function holdsColor(slot: TextureSlot): boolean {
  return /^(texture|emissive|light|specularGlossiness)|Color/.test(slot);
}

/** `level` runs from 0 to 1. */
function decode(level: number, encoding: Encoding): number {
  return encoding === "linear" ? level : decodeSrgb(level);
}

const decodingTables: Partial<Record<Encoding, Uint16Array>> = {};

/** The linear light of each byte, in units of 1 / TEXEL_ONE. */
export function decodingTable(encoding: Encoding): Uint16Array {
  const light = (_: unknown, byte: number): number => Math.round(decode(byte / 255, encoding) * TEXEL_ONE);
  decodingTables[encoding] ??= Uint16Array.from({ length: 256 }, light);
  return decodingTables[encoding];
}

const encodingTables: Partial<Record<Encoding, Uint8Array>> = {};

/** The nearest byte for linear light from 0 to 1, at index `floor(light * OUTPUT_STEPS)`. */
export function encodingTable(encoding: Encoding): Uint8Array {
  let table = encodingTables[encoding];
  if (table) return table;
  table = new Uint8Array(OUTPUT_STEPS + 1);
  const firstStep = (byte: number): number => Math.round(decode((byte - 0.5) / 255, encoding) * OUTPUT_STEPS);
  for (let byte = 1; byte < 256; byte++) table.fill(byte, firstStep(byte), firstStep(byte + 1));
  encodingTables[encoding] = table;
  return table;
}
