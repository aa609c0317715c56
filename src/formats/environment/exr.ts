// OpenEXR, by the reader of three.js.
import loader from "glue:three/examples/jsm/loaders/EXRLoader.js";
import { unzlibSync } from "fflate";
import { messageOf } from "../../errors.ts";
import { ImageError } from "../images/image.ts";
import type { OpenedEnvironment } from "./types.ts";

interface Channel {
  pixelType: number;
  xSampling: number;
  ySampling: number;
}

interface Header {
  dataWindow: { xMin: number; xMax: number; yMin: number; yMax: number };
  channels: Channel[];
  spec: { deepFormat: boolean };
}

/** See build/exr-loader.ts. The result is RGBA, bottom row first. */
const parse = loader as unknown as (
  buffer: ArrayBuffer,
  hooks: { stopsAt(header: Header): boolean; unzlibSync?(packed: Uint8Array): Uint8Array },
) => { data: Float32Array };

const MOST_CHANNELS = 16;
/** Lossy compression pads a small picture to whole blocks. */
const SPARE_BYTES = 65536;
/** The greatest half float, which is what an infinite sun was before it overflowed. */
const BRIGHTEST = 65504;

function isKnown({ pixelType, xSampling, ySampling }: Channel): boolean {
  return [0, 1, 2].includes(pixelType) && [1, 2].includes(xSampling) && [1, 2].includes(ySampling);
}

function explained<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    const isForeseen = error instanceof ImageError || /^THREE\./.test(messageOf(error));
    throw new ImageError(isForeseen ? messageOf(error).replace(/^THREE\.\w+: /, "") : "it is cut short or damaged");
  }
}

export function openExr(bytes: Uint8Array): OpenedEnvironment {
  const { buffer } = new Uint8Array(bytes);
  let [width, height, channels] = [0, 0, 0];

  function readHeader({ dataWindow: { xMin, xMax, yMin, yMax }, channels: list, spec }: Header): boolean {
    [width, height, channels] = [xMax - xMin + 1, yMax - yMin + 1, list.length];
    if (!list.every(isKnown)) throw new ImageError("a channel is of an unknown type or spacing");
    if (spec.deepFormat) throw new ImageError("it is a deep image");
    if (channels > MOST_CHANNELS) throw new ImageError(`it has more than ${MOST_CHANNELS} channels`);
    return true;
  }
  explained(() => parse(buffer, { stopsAt: readHeader }));

  function decode(): Float32Array {
    // No block may inflate to more than the whole picture. Only the part that is used takes memory.
    const out = new Uint8Array(4 * channels * width * height + SPARE_BYTES);
    const hooks = { stopsAt: () => false, unzlibSync: (packed: Uint8Array) => unzlibSync(packed, { out }).slice() };
    const { data } = explained(() => parse(buffer, hooks));
    const light = new Float32Array(3 * width * height);
    for (let y = 0, to = 0; y < height; y++) {
      for (let x = 0, from = 4 * width * (height - 1 - y); x < width; x++, from += 4) {
        for (let k = from; k < from + 3; k++)
          light[to++] = data[k] === Infinity ? BRIGHTEST : Math.max(data[k] || 0, 0);
      }
    }
    return light;
  }

  return { width, height, decode };
}
