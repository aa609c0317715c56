// A mask's test, made once for each texel. Filtering the answers gives the share of a pixel that the mask leaves,
// whereas testing a filtered alpha loses whatever is thinner than a pixel.
import type { Texture } from "../scene/types.ts";
import { cached } from "./cache.ts";
import type { PlannedTexture } from "./mipmaps.ts";

/** An animated cutoff would otherwise leave a copy of the texture behind in each frame. */
const MOST_KEPT = 8;

const coveragesByData = cached((_data: Uint8Array) => new Map<string, Uint8Array>());

/** The texture with, for alpha, the share of each texel in which its own alpha reaches `cutoff`. */
export function cutOut(texture: Texture, cutoff: number): PlannedTexture {
  const isBlocky = (texture.magnify ?? texture.filter) === "nearest";
  const known = coveragesByData(texture.data);
  const key = `${texture.width} ${cutoff} ${isBlocky}`;
  const data = known.get(key) ?? findCoverage(texture, 255 * cutoff, isBlocky);
  if (known.size >= MOST_KEPT && !known.has(key)) known.clear();
  known.set(key, data);
  return { ...texture, data, alphaUse: "coverage" };
}

/** Alpha runs linearly from a texel's centre to its neighbour's, so the edge lies where that line meets the cutoff. */
function findCoverage({ width, data }: Texture, cutoff: number, isBlocky: boolean): Uint8Array {
  const out = new Uint8Array(data);
  const steps = isBlocky ? [] : [-4, 4, -4 * width, 4 * width];
  for (let at = 3; at < data.length; at += 4) {
    const isKept = data[at] >= cutoff;
    const column = (at >>> 2) % width;
    let toEdge = 0.5;
    for (let side = 0; side < steps.length; side++) {
      const other = at + steps[side];
      if (other < 0 || other >= data.length || data[other] >= cutoff === isKept) continue;
      const distance = (data[at] - cutoff) / (data[at] - data[other]);
      if (distance >= toEdge || (side < 2 && column === side * (width - 1))) continue;
      toEdge = distance;
      // The sliver of a clear texel that shows belongs to the neighbour.
      if (!isKept) out.set(data.subarray(other - 3, other), at - 3);
    }
    out[at] = 255 * (isKept ? 0.5 + toEdge : 0.5 - toEdge) + 0.5;
  }
  return out;
}
