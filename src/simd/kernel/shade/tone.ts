// Khronos PBR Neutral tone mapping. The reference's tone.ts explains it.
import { firstQuad, isInBatch, nextQuad } from "../fragments/batch";
import { add, all, atLeast, atMost, div, mul, mulAdd, square, sub } from "../lanes";

const KNEE: f32 = 0.76;
const DESATURATION: f32 = 0.15;

export function neutralToneMap(): void {
  const one = all(1);
  for (let quad = firstQuad(); isInBatch(quad); quad = nextQuad(quad)) {
    // The offset's parabola peaks at 0.08, with the 0.04 that holds from there on.
    const darkest = atMost(atMost(atMost(quad.litRed, quad.litGreen), quad.litBlue), all(0.08));
    const offset = mulAdd(square(darkest), all(-6.25), darkest);
    // At the knee the curve changes nothing, so lower peaks are treated as if they were there.
    const peak = atLeast(sub(atLeast(atLeast(quad.litRed, quad.litGreen), quad.litBlue), offset), all(KNEE));
    const newPeak = sub(one, div(all((1 - KNEE) * (1 - KNEE)), add(peak, all(1 - 2 * KNEE))));
    const saturation = div(one, mulAdd(all(DESATURATION), sub(peak, newPeak), one));
    const scale = mul(div(newPeak, peak), saturation);
    const white = mul(newPeak, sub(one, saturation));
    quad.litRed = mulAdd(sub(quad.litRed, offset), scale, white);
    quad.litGreen = mulAdd(sub(quad.litGreen, offset), scale, white);
    quad.litBlue = mulAdd(sub(quad.litBlue, offset), scale, white);
  }
}
