// Clipping planes. A fragment that they cut away gets NaN for its alpha, which passes no cutoff and blends as 0.
import { Draw, Planes } from "../../layout";
import { addressAt, all, allAt, allInts, mulAdd } from "../lanes";
import { Quad } from "../records";
import { draw } from "../state";
import { firstQuad, isInBatch, nextQuad } from "./batch";
import { interpolateVectors } from "./interpolate";

export function cutByPlanes(): void {
  const planes = addressAt(draw + Draw.CLIPPING);
  interpolateVectors(offsetof<Quad>("fetchedX"), 0, planes + Planes.OBJECT_FROM_STORED);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    let outside = allInts(-1);
    for (let at = planes + Planes.FIRST; at < addressAt(planes + Planes.END); at += Planes.STRIDE) {
      const alongZ = mulAdd(allAt(at + 8), quad.fetchedZ, allAt(at + 12));
      const distance = mulAdd(allAt(at), quad.fetchedX, mulAdd(allAt(at + 4), quad.fetchedY, alongZ));
      outside = v128.and(outside, f32x4.lt(distance, all(0)));
      const endsGroup = allAt(at + Planes.ENDS_GROUP);
      quad.alpha = v128.or(quad.alpha, v128.and(outside, endsGroup));
      outside = v128.or(outside, endsGroup);
    }
  }
}
