// A picture of the surroundings, as linear light.
import { messageOf, ScanlightError } from "../../errors.ts";
import type { EnvironmentMap } from "../../scene/types.ts";
import { decodeSrgb } from "../../srgb.ts";
import { loadCodec } from "../images/codec.ts";
import { decodeImage } from "../images/decode.ts";
import type { ReadContext } from "../model/reader.ts";
import { hasText } from "../parsing/bytes.ts";
import { openRadiance } from "./radiance.ts";
import type { OpenedEnvironment } from "./types.ts";

/** A pixel of three floats counts against `texturePixels` as this many of a texture's, which take four bytes. */
const PIXEL_COST = 3;

const FORMATS = [
  { name: "Radiance", signature: "#?", load: async () => openRadiance },
  { name: "EXR", signature: "v/1\x01", load: async () => (await import("./exr.ts")).openExr },
];

async function openOrdinary(bytes: Uint8Array, context: ReadContext): Promise<OpenedEnvironment> {
  const { width, height, data } = await decodeImage(bytes, context.file, context);
  const linear = Float32Array.from({ length: 256 }, (_, level) => decodeSrgb(level / 255));

  function decode(): Float32Array {
    const light = new Float32Array(3 * width * height);
    for (let from = 0, to = 0; to < light.length; from += 4, to += 3) {
      for (let k = 0; k < 3; k++) light[to + k] = linear[data[from + k]];
    }
    return light;
  }

  return { width, height, decode };
}

export async function readEnvironment(bytes: Uint8Array, context: ReadContext): Promise<EnvironmentMap> {
  const { file } = context;
  if (bytes.length === 0) throw new ScanlightError(`${file}: the file is empty`);
  const format = FORMATS.find(({ signature }) => hasText(bytes, 0, signature));

  async function explained<T>(step: () => T | Promise<T>): Promise<T> {
    try {
      return await step();
    } catch (cause) {
      if (!format && /: not a .* image$/.test(messageOf(cause))) {
        throw new ScanlightError(messageOf(cause).replace(": not a ", ": not a Radiance .hdr, EXR, "));
      }
      if (!format) throw cause;
      throw new ScanlightError(`${file}: cannot read this ${format.name} image: ${messageOf(cause)}`, { cause });
    }
  }

  const open = format && (await loadCodec(format.name, format.load));
  const { width, height, decode } = await explained(() => open?.(bytes) ?? openOrdinary(bytes, context));
  if (!(width > 0 && height > 0)) throw new ScanlightError(`${file}: its size is ${width} x ${height}`);
  context.spend("texturePixels", PIXEL_COST * width * height, file);
  await context.progress(0);
  const data = await explained(decode);
  await context.progress(1);
  return { width, height, data };
}
