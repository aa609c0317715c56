// PNG's filters: see build/loops.ts. A pixel is one word, with red in its low byte.
type Int = number;

const PAETH = 4;

/**
 * Writes each byte less a guess at it, which turns flat colour and gradients into runs. The guess is the byte of the
 * pixel to the left, or with `filter` 4 Paeth's. `pixels` starts with the row above the first, and `rows` is all zero.
 * Gives the bits that all the pixels have.
 */
export function filterRows(
  rows: Uint8Array,
  pixels: Readonly<Int32Array>,
  width: Int,
  channels: Int,
  filter: Int,
): Int {
  let common = -1;
  for (let start = width, to = 0; start < pixels.length; start += width) {
    rows[to] = filter;
    common &= filterRow(rows, to + 1, pixels, start, width, channels, filter);
    to += 1 + width * channels;
  }
  return common;
}

// biome-ignore format: where to, where from, and how
function filterRow(
  rows: Uint8Array, to: Int, pixels: Readonly<Int32Array>, start: Int, width: Int, channels: Int, filter: Int,
): Int {
  let common = -1;
  for (let at = start, left = 0, corner = 0; at < start + width; at++, to += channels) {
    const pixel = pixels[at];
    const above = filter === PAETH ? pixels[at - width] : 0;
    const guess = above === corner ? left : paeth(left, above, corner);
    common &= pixel;
    left = pixel;
    corner = above;
    if (pixel === guess) continue;
    rows[to] = (pixel & 255) - (guess & 255);
    rows[to + 1] = (pixel >> 8) - (guess >> 8);
    rows[to + 2] = (pixel >> 16) - (guess >> 16);
    if (channels === 4) rows[to + 3] = (pixel >> 24) - (guess >> 24);
  }
  return common;
}

/** For each channel, the neighbour that is nearest to `left + above - corner`. */
function paeth(left: Int, above: Int, corner: Int): Int {
  let guess = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const across = ((left >> shift) & 255) - ((corner >> shift) & 255);
    const down = ((above >> shift) & 255) - ((corner >> shift) & 255);
    const both = (across + down) * (across + down);
    const isLeft = down * down <= across * across && down * down <= both;
    guess |= (isLeft ? left : across * across <= both ? above : corner) & (255 << shift);
  }
  return guess;
}
