// Radiance .hdr: a text header, then a byte for each of red, green and blue, and one for their shared exponent.
import { ImageError, requireBytes } from "../images/image.ts";
import type { OpenedEnvironment } from "./types.ts";

const LONGEST_HEADER = 65536;
/** An empty line ends the header. The next gives the direction and length of the slow axis, and then of the fast one. */
const RESOLUTION = /\n\r?\n\s*([-+])Y +(\d+) +([-+])X +(\d+) *\r?\n/;
/** What a mantissa byte is worth, by exponent. 255 stands for 1, as in three.js. */
const SCALES = Float32Array.from({ length: 256 }, (_, exponent) => (exponent ? 2 ** (exponent - 128) / 255 : 0));

/** Each of the four channels in turn, as runs of one byte (a count above 128) and stretches of different ones. */
function readRuns(bytes: Uint8Array, start: number, row: Uint8Array): number {
  let at = start;
  for (let channel = 0; channel < 4; channel++) {
    for (let to = channel; to < row.length; ) {
      const isRun = bytes[at] > 128;
      const count = bytes[at++] - (isRun ? 128 : 0);
      requireBytes(bytes, at + (isRun ? 1 : count));
      if (!count || to + 4 * count > row.length + channel) throw new ImageError("a row is cut short or damaged");
      for (const end = to + 4 * count; to < end; to += 4) row[to] = isRun ? bytes[at] : bytes[at++];
      if (isRun) at++;
    }
  }
  return at;
}

/** Whole pixels. In old files, (1, 1, 1, n) repeats the last pixel n times, or 256 n times after another of its kind. */
function readPixels(bytes: Uint8Array, start: number, row: Uint8Array): number {
  let at = start;
  for (let to = 0, unit = 1; to < row.length; at += 4) {
    requireBytes(bytes, at + 4);
    const repeats = to > 0 && bytes[at] === 1 && bytes[at + 1] === 1 && bytes[at + 2] === 1;
    const end = to + 4 * (repeats ? unit * bytes[at + 3] : 1);
    if (!(end <= row.length)) throw new ImageError("a row is damaged");
    for (; to < end; to++) row[to] = repeats ? row[to - 4] : bytes[at + (to & 3)];
    unit = repeats ? 256 * unit : 1;
  }
  return at;
}

export function openRadiance(bytes: Uint8Array): OpenedEnvironment {
  const header = new TextDecoder("latin1").decode(bytes.subarray(0, LONGEST_HEADER));
  const found = RESOLUTION.exec(header);
  if (!found) throw new ImageError('its header does not end in a size such as "-Y 512 +X 1024"');
  if (header.slice(0, found.index).includes("FORMAT=32-bit_rle_xyze")) throw new ImageError("it is XYZ, not RGB");
  const [line, ySign, rows, xSign, columns] = found;
  const [width, height] = [Number(columns), Number(rows)];

  function decode(): Float32Array {
    let at = (found?.index ?? 0) + line.length;
    requireBytes(bytes, at + 4 * height);
    const [data, row] = [new Float32Array(3 * width * height), new Uint8Array(4 * width)];
    for (let y = 0; y < height; y++) {
      const hasRuns = bytes[at] === 2 && bytes[at + 1] === 2 && 256 * bytes[at + 2] + bytes[at + 3] === width;
      at = hasRuns ? readRuns(bytes, at + 4, row) : readPixels(bytes, at, row);
      const first = width * (ySign === "-" ? y : height - 1 - y);
      for (let x = 0; x < width; x++) {
        const to = 3 * (first + (xSign === "+" ? x : width - 1 - x));
        for (let k = 0; k < 3; k++) data[to + k] = row[4 * x + k] * SCALES[row[4 * x + 3]];
      }
    }
    return data;
  }

  return { width, height, decode };
}
