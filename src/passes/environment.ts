// Blurs an environment map once for each of a few roughnesses, so that a glossy reflection takes one look-up.
import { cached } from "../frame/cache.ts";
import { ENVIRONMENT_LEVELS } from "../frame/constants.ts";
import { addBilinear, createPicture, fillBorder, halve, texelAt } from "../frame/pyramid.ts";
import type { FloatPicture, Pyramid } from "../frame/types.ts";
import type { EnvironmentMap } from "../scene/types.ts";
import { distribution } from "../shading/pbr/microfacets.ts";
import { clamp, type Vec3 } from "../shading/vector.ts";

/** A sharper map is halved: it would take hundreds of megabytes. */
const WIDEST = 4096;
/** Anything brighter is an error in the file, and would overflow a sum. */
const BRIGHTEST = 1e12;

/** The width of each level after the first, which is the map itself, and the directions that each of its texels sums. */
const WIDTHS = [512, 256, 128, 64, 64, 64, 64, 64];
const TAPS = [16, 48, 128, 384, 384, 512, 512, 1024];

/** The map at its own size, half that, and so on. */
export const mipmapsOf = cached(({ width, height, data }: EnvironmentMap): FloatPicture[] => {
  const whole = createPicture(width, height);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0, to = texelAt(whole, 0, y); x < width; x++, to += 4) {
      for (let k = 0; k < 3; k++) whole.texels[to + k] = clamp(data[from++], 0, BRIGHTEST);
    }
  }
  const mipmaps = [fillBorder(whole, true)];
  while (mipmaps[mipmaps.length - 1].width > 16) mipmaps.push(halve(mipmaps[mipmaps.length - 1], true));
  return mipmaps.filter((mipmap) => mipmap.width <= WIDEST);
});

export const blurredLevelsOf = cached((map: EnvironmentMap): Pyramid => {
  const mipmaps = mipmapsOf(map);
  const blurred = WIDTHS.map((width, index) => {
    const roughness = (index + 1) / (ENVIRONMENT_LEVELS - 1);
    return blur(mipmaps, Math.min(width, Math.max(mipmaps[0].width, 16)), lobeOf(roughness ** 2, TAPS[index]));
  });
  return [mipmaps[0], ...blurred];
});

interface Tap {
  /** With the lobe's axis as z. */
  direction: Vec3;
  /** The solid angle that it stands for. */
  spread: number;
}

/** The golden angle keeps points that wind round a sphere evenly apart. */
export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The directions that GGX reflects from, seen head-on, as dense as the microfacets that reflect them. */
function lobeOf(alpha: number, count: number): Tap[] {
  const taps = Array.from({ length: count }, (_, index): Tap => {
    const share = (index + 0.5) / count;
    const nh = Math.sqrt((1 - share) / (1 + (alpha ** 2 - 1) * share));
    const [sine, cosine] = [2 * nh * Math.sqrt(1 - nh ** 2), 2 * nh ** 2 - 1];
    const around = index * GOLDEN_ANGLE;
    return {
      direction: [sine * Math.cos(around), sine * Math.sin(around), cosine],
      spread: 4 / (count * distribution(nh, alpha)),
    };
  });
  return taps.filter(({ direction }) => direction[2] > 0);
}

/** Each tap reads the mipmap whose texels are a little smaller than its spread, so that a small sun is not missed. */
function blur(mipmaps: FloatPicture[], width: number, taps: Tap[]): FloatPicture {
  const out = createPicture(width, width >> 1);
  const total = taps.reduce((sum, { direction }) => sum + direction[2], 0);
  const texelSpread = (2 * Math.PI ** 2) / (mipmaps[0].width * mipmaps[0].height);
  const finest = Math.max(0, Math.log2(mipmaps[0].width / width) - 1);
  for (let y = 0; y < out.height; y++) {
    const down = (Math.PI * (y + 0.5)) / out.height;
    for (const { direction, spread } of taps) {
      // Where the tap falls for a texel at longitude 0. For the rest of the row, it only moves along with the texel.
      const [south, east, outward] = direction;
      const [across, up] = [
        outward * Math.sin(down) + south * Math.cos(down),
        outward * Math.cos(down) - south * Math.sin(down),
      ];
      const shift = 1 + Math.atan2(east, across) / (2 * Math.PI);
      const v = Math.acos(clamp(up, -1, 1)) / Math.PI;
      const mipmap =
        mipmaps[Math.round(clamp(Math.max(finest, Math.log2(spread / texelSpread) / 2 - 0.5), 0, mipmaps.length - 1))];
      for (let x = 0; x < width; x++) {
        const u = (x + 0.5) / width + shift;
        addBilinear(out.texels, texelAt(out, x, y), mipmap, u - (u | 0), v, outward / total);
      }
    }
  }
  return fillBorder(out, true);
}
