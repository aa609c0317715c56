import { type Frame, inverseMatrix, type Projection, projectionMatrix } from "../../index.ts";

/** The sRGB greys of the nearest and the farthest surface. Either way, distance fades towards the background. */
const GREYS_ON_DARK = [255, 56];
const GREYS_ON_LIGHT = [16, 216];

/**
 * Paints the depth buffer over `pixels` wherever something was drawn. Stored depth crowds towards 1
 * in perspective, so it is first turned back into distance.
 */
export function paintDepth(
  { depth, width, height }: Pick<Frame, "depth" | "width" | "height">,
  projection: Projection,
  dark: boolean,
  pixels: Uint8ClampedArray,
): void {
  const [nearGrey, farGrey] = dark ? GREYS_ON_DARK : GREYS_ON_LIGHT;
  const m = inverseMatrix(projectionMatrix(projection, width / height));
  if (!m) return;
  const distance = (stored: number): number => -(m[10] * (2 * stored - 1) + m[14]) / (m[11] * (2 * stored - 1) + m[15]);
  let [least, most] = [1, 0];
  for (let at = 0; at < depth.length; at++) {
    if (depth[at] >= 1) continue;
    least = Math.min(least, depth[at]);
    most = Math.max(most, depth[at]);
  }
  const nearest = distance(least);
  // A surface that faces the eye has no range of depths, and its rounding errors must not be stretched into one.
  const greyPerLength = most - least > 1e-6 ? (farGrey - nearGrey) / (distance(most) - nearest) : 0;
  for (let at = 0; at < depth.length; at++) {
    if (depth[at] >= 1) continue;
    const grey = nearGrey + (distance(depth[at]) - nearest) * greyPerLength;
    pixels[4 * at] = pixels[4 * at + 1] = pixels[4 * at + 2] = grey;
    pixels[4 * at + 3] = 255;
  }
}
