// The colours of a binary STL: five bits for each channel, in the two bytes after a triangle.
import { STL_HEADER_BYTES, STL_TRIANGLE_BYTES } from "../detect/detect.ts";
import { linearFromSrgb, NEUTRAL } from "../model/materials.ts";
import type { ReadContext } from "../model/reader.ts";
import { viewOf } from "../parsing/bytes.ts";
import { guessStl } from "./guesses.ts";

const FIVE_BIT_LEVELS = Array.from({ length: 32 }, (_, level) => linearFromSrgb(level / 31));
const TOP_BIT = 0x8000;

/** Magics gives the whole part's colour as bytes after a label. Of a material's three, the first is the diffuse one. */
function headerColor(bytes: Uint8Array): number[] | undefined {
  const header = String.fromCharCode(...bytes.subarray(0, STL_HEADER_BYTES - 4));
  const levels = /COLOR=(.{3})/s.exec(header) ?? /MATERIAL=(.{3})/s.exec(header);
  return levels ? [...levels[1]].map((level) => linearFromSrgb(level.charCodeAt(0) / 255)) : undefined;
}

/** Linear RGBA for each corner, or one colour for the whole. */
export function readColors(
  bytes: Uint8Array,
  count: number,
  context: ReadContext,
): { colors?: Float32Array; color?: number[] } {
  const view = viewOf(bytes);
  const spare = (triangle: number): number =>
    view.getUint16(STL_HEADER_BYTES + STL_TRIANGLE_BYTES * triangle + 48, true);
  let [inSome, inAll] = [0, 0xffff];
  for (let triangle = 0; triangle < count; triangle++) {
    const bits = spare(triangle);
    inSome |= bits;
    inAll &= bits;
  }
  const whole = headerColor(bytes);
  const facts = { hasHeaderColor: whole !== undefined, inSome, inAll };
  const isMagics = guessStl("magics-colors", facts, context);
  if (!isMagics && !guessStl("viscam-colors", facts, context)) return {};
  // Spare bytes that are all zero were left unset, and do not mean black. So was a header's colour that is.
  if (inSome === 0) return { color: whole?.some(Boolean) ? whole : undefined };

  // The two differ in the order of the channels, and in what the top bit means.
  const [shifts, ownColorBit] = isMagics ? [[0, 5, 10], 0] : [[10, 5, 0], TOP_BIT];
  const colors = new Float32Array(12 * count).fill(1);
  for (let triangle = 0; triangle < count; triangle++) {
    const bits = spare(triangle);
    for (let channel = 0; channel < 3; channel++) {
      const at = 12 * triangle + channel;
      const level =
        (bits & TOP_BIT) === ownColorBit
          ? FIVE_BIT_LEVELS[(bits >> shifts[channel]) & 31]
          : (whole ?? NEUTRAL)[channel];
      colors[at] = colors[at + 4] = colors[at + 8] = level;
    }
  }
  return { colors };
}
