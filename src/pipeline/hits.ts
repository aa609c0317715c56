// For a frame that asks what each pixel shows: the primitive at its nearest sample, as a number.
import type { Draw, Hits, Pass } from "../frame/types.ts";
import { primitiveCount } from "../scene/bounds.ts";
import type { Target } from "./output.ts";

export function hitsOf({ depth, owners }: Target, { draws, samples }: Pass): Hits | undefined {
  if (!owners) return undefined;
  const starts = new Map<Draw, number>();
  let count = 0;
  for (const draw of draws) {
    starts.set(draw, count);
    count += primitiveCount(draw.mesh);
  }
  const numbers = Int32Array.from({ length: depth.length / samples }, (_, pixel) => {
    let nearest = pixel * samples;
    for (let at = nearest + 1; at < (pixel + 1) * samples; at++) if (depth[at] < depth[nearest]) nearest = at;
    const owner = owners[nearest];
    return owner ? (starts.get(owner.subject.draw) ?? 0) + owner.index : -1;
  });
  return { numbers, draws, starts: [...starts.values()] };
}
