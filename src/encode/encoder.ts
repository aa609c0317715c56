// Runs one of icodec's encoders.
import { ScanlightError } from "../errors.ts";
import { type Compile, startEmscripten } from "../formats/images/codec.ts";
import type { Picture } from "./picture.ts";

interface Encoder {
  /** Gives a string when it fails. */
  encode(pixels: Uint8ClampedArray, width: number, height: number, settings: object): Uint8Array | string | null;
}

export async function runEncoder(
  name: string,
  compile: Compile,
  glue: (options: object) => Promise<Encoder>,
  { width, height, color }: Picture,
  settings: object,
): Promise<Uint8Array<ArrayBuffer>> {
  const encoder = await startEmscripten<Encoder>(name, compile, glue);
  const bytes = encoder.encode(color, width, height, { ...settings, bitDepth: 8 });
  if (bytes && typeof bytes !== "string") return new Uint8Array(bytes);
  throw new ScanlightError(
    `frame: ${width} x ${height} could not be encoded as ${name} (${bytes ?? "no reason given"})`,
  );
}
