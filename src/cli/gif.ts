// Frames as a looping GIF, each with a palette of its own.
import { GIFEncoder, nearestColorIndex, quantize } from "gifenc";
import type { Frame } from "../index.ts";

/** Bayer's matrix. A pattern that is fixed to the picture hides bands without shimmering from frame to frame. */
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((step) => (step - 7.5) * 0.4);
/** A GIF's pixel is either clear or solid. */
const SOLID = 128;
/** In hundredths of a second. Browsers slow anything shorter down to a tenth. */
const SHORTEST_DELAY = 2;

/** The palette starts with the first pixel's own colour, so that the background stays flat and does not flicker. */
function reduceColors(
  { width, color }: Omit<Frame, "stats">,
  transparent: boolean,
): { palette: number[][]; indices: Uint8Array } {
  const [red, green, blue] = color;
  const pixels = color.slice();
  const palette = [[red, green, blue], ...quantize(pixels, 255)];
  const first = transparent ? 1 : 0;
  const choices = palette.slice(first);
  const nearest = new Map<number, number>();
  const indices = new Uint8Array(pixels.length / 4);
  for (let pixel = 0, at = 0; pixel < indices.length; pixel++, at += 4) {
    const isBackground = color[at] === red && color[at + 1] === green && color[at + 2] === blue;
    if (transparent ? color[at + 3] < SOLID : isBackground) continue;
    const offset = DITHER[4 * (Math.floor(pixel / width) % 4) + ((pixel % width) % 4)];
    for (let k = 0; k < 3; k++) pixels[at + k] += offset;
    const key = (pixels[at] << 16) | (pixels[at + 1] << 8) | pixels[at + 2];
    const index = nearest.get(key) ?? nearestColorIndex(choices, [pixels[at], pixels[at + 1], pixels[at + 2]]);
    nearest.set(key, index);
    indices[pixel] = first + index;
  }
  return { palette, indices };
}

export class Gif {
  private readonly encoder = GIFEncoder();
  private readonly fps: number;
  private frames = 0;

  constructor(fps: number) {
    this.fps = fps;
  }

  add(frame: Omit<Frame, "stats">): void {
    const transparent = frame.color.some((byte, at) => at % 4 === 3 && byte < SOLID);
    const { palette, indices } = reduceColors(frame, transparent);
    // Rounding the moments, not the delays, keeps the whole at its true length.
    const [start, end] = [this.frames, ++this.frames].map((index) => Math.round((100 * index) / this.fps));
    const delay = 10 * Math.min(Math.max(end - start, SHORTEST_DELAY), 0xffff);
    this.encoder.writeFrame(indices, frame.width, frame.height, { palette, delay, transparent, dispose: 2 });
  }

  finish(): Uint8Array {
    this.encoder.finish();
    return this.encoder.bytes();
  }
}
