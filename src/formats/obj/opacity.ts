// MTL keeps opacity in a map of its own, and a scene keeps it in the colour texture's alpha.
import type { Material } from "../../scene/types.ts";
import type { Image } from "../images/image.ts";
import type { ReadContext } from "../model/reader.ts";

interface Combined {
  image: Image;
  alpha: Material["alpha"];
}

const WHITE: Image = { width: 1, height: 1, data: new Uint8Array([255, 255, 255, 255]) };
/** A map with fewer half-clear texels than this is a cut-out, such as a leaf, which needs no sorting. */
const CUT_OUT_SHARE = 0.1;

function combine(color: Image, opacity: Image, context: ReadContext): Combined {
  const width = Math.max(color.width, opacity.width);
  const height = Math.max(color.height, opacity.height);
  context.spend("texturePixels", width * height, context.file);
  const texelAt = (image: Image, x: number, y: number): number =>
    4 * (Math.floor((y * image.height) / height) * image.width + Math.floor((x * image.width) / width));
  // The map's own alpha if it has any, or else its grey. A colour map that is named twice has no grey to offer.
  const channel = opacity === color || opacity.data.some((level, at) => at % 4 === 3 && level < 255) ? 3 : 1;
  const data = new Uint8Array(4 * width * height);
  let halfClear = 0;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const from = texelAt(color, x, y);
      for (let k = 0; k < 3; k++) data[at + k] = color.data[from + k];
      data[at + 3] = opacity.data[texelAt(opacity, x, y) + channel];
      if (data[at + 3] > 8 && data[at + 3] < 247) halfClear++;
    }
  }
  return { image: { width, height, data }, alpha: halfClear < CUT_OUT_SHARE * width * height ? "mask" : "blend" };
}

/** Combines each pair of images once. */
export class OpacityMaps {
  private readonly known = new Map<Image, Map<Image, Combined>>();

  combine(color: Image | undefined, opacity: Image, context: ReadContext): Combined {
    const base = color ?? WHITE;
    const forBase = this.known.get(base) ?? new Map<Image, Combined>();
    const combined = forBase.get(opacity) ?? combine(base, opacity, context);
    this.known.set(base, forBase.set(opacity, combined));
    return combined;
  }
}
