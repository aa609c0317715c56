// Lempel-Ziv-Welch, as GIF and TIFF use it. Every code past the literals stands for a stretch of the output so far.

const MOST_CODES = 4096;

/**
 * Fills `out` as far as the data goes, and gives that length. GIF packs codes from a byte's low bit. TIFF packs them from
 * its high bit, and widens them one code early.
 */
export function unpackLzw(data: Uint8Array, literalBits: number, kind: "gif" | "tiff", out: Uint8Array): number {
  const clear = 1 << literalBits;
  const isTiff = kind === "tiff";
  const [starts, lengths] = [new Int32Array(MOST_CODES), new Int32Array(MOST_CODES)];
  let [next, width, filled, lastLength] = [clear + 2, literalBits + 1, 0, 0];
  for (let bit = 0; bit + width <= 8 * data.length && filled < out.length; ) {
    const at = Math.floor(bit / 8);
    const window = isTiff
      ? ((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) >> (24 - width - (bit & 7))
      : (data[at] | (data[at + 1] << 8) | (data[at + 2] << 16)) >> (bit & 7);
    const code = window & ((1 << width) - 1);
    bit += width;
    if (code === clear) {
      [next, width, lastLength] = [clear + 2, literalBits + 1, 0];
      continue;
    }
    // The new code is the last stretch and the first byte of this one, which follows it in the output.
    if (lastLength > 0 && next < MOST_CODES) {
      starts[next] = filled - lastLength;
      lengths[next++] = lastLength + 1;
      if (next + (isTiff ? 1 : 0) >= 1 << width && width < 12) width++;
    }
    if (code === clear + 1 || code >= next) break;
    lastLength = code < clear ? 1 : Math.min(lengths[code], out.length - filled);
    if (code < clear) out[filled] = code;
    else for (let k = 0; k < lastLength; k++) out[filled + k] = out[starts[code] + k];
    filled += lastLength;
  }
  return filled;
}
