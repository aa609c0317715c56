// MTL keeps opacity in a map of its own, and a scene keeps it in the colour texture's alpha.
import type { Material } from "../../scene/types.ts";
import type { Image } from "../images/image.ts";
import { type AlphaShares, alphaShares } from "../model/image-kinds.ts";
import type { ReadContext } from "../model/reader.ts";
import { guessObj } from "./guesses.ts";

interface Combined {
  image: Image;
  alpha: Material["alpha"];
}

const WHITE: Image = { width: 1, height: 1, data: new Uint8Array([255, 255, 255, 255]) };
/** A map with fewer half-clear texels than this is a cut-out, such as a leaf, which needs no sorting. */
const CUT_OUT_SHARE = 0.1;

function alphaMode({ clear, opaque }: AlphaShares): Material["alpha"] {
  return 1 - clear - opaque < CUT_OUT_SHARE && clear > 0 ? "mask" : opaque < 1 ? "blend" : "opaque";
}

/** Without a map_d. By the book, a colour map's alpha means nothing. */
function withOwnAlpha(color: Image, context: ReadContext): Combined {
  const shares = alphaShares(color);
  if (shares.opaque === 1) return { image: color, alpha: "opaque" };
  if (guessObj("map-alpha", shares, context)) return { image: color, alpha: alphaMode(shares) };
  if (context.guesses?.["map-alpha"] === undefined)
    context.warn('the alpha of a map_Kd does not look like opacity, and is left out (guess "map-alpha")');
  return { image: { ...color, data: color.data.map((level, at) => (at % 4 === 3 ? 255 : level)) }, alpha: "opaque" };
}

function combine(color: Image, opacity: Image, context: ReadContext): Combined {
  const width = Math.max(color.width, opacity.width);
  const height = Math.max(color.height, opacity.height);
  context.spend("texturePixels", width * height, context.file);
  const texelAt = (image: Image, x: number, y: number): number =>
    4 * (Math.floor((y * image.height) / height) * image.width + Math.floor((x * image.width) / width));
  // The map's own alpha if it has any, or else its grey. A colour map that is named twice has no grey to offer.
  const channel = opacity === color || opacity.data.some((level, at) => at % 4 === 3 && level < 255) ? 3 : 1;
  const data = new Uint8Array(4 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const from = texelAt(color, x, y);
      for (let k = 0; k < 3; k++) data[at + k] = color.data[from + k];
      data[at + 3] = opacity.data[texelAt(opacity, x, y) + channel];
    }
  }
  const image = { width, height, data };
  return { image, alpha: alphaMode(alphaShares(image)) };
}

/** Combines each pair of images once. */
export class OpacityMaps {
  private readonly known = new Map<Image, Map<Image | undefined, Combined>>();

  combine(color: Image | undefined, opacity: Image | undefined, context: ReadContext): Combined {
    const base = color ?? WHITE;
    const forBase = this.known.get(base) ?? new Map<Image | undefined, Combined>();
    const combined = forBase.get(opacity) ?? (opacity ? combine(base, opacity, context) : withOwnAlpha(base, context));
    this.known.set(base, forBase.set(opacity, combined));
    return combined;
  }
}
