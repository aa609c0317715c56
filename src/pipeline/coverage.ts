// Stage 6 for any shape. Antialiasing is the same scan conversion, once for each of a pixel's sample positions.
import { SAMPLE_POSITIONS } from "../frame/samples.ts";
import type { Shape } from "./primitive.ts";
import type { Span } from "./triangle.ts";
import type { Subject } from "./vertex.ts";

export interface CoveredSpan extends Span {
  /** Bit i is set if the shape covers sample i of these pixels. With one sample it is left out. */
  coverage?: number;
}

export function cover({ corners }: Shape, { pass, stages }: Subject): CoveredSpan[] {
  const { scissor, samples } = pass;
  if (corners.length === 2)
    return stages.scanLine(corners[0], corners[1], scissor).map(({ x, y }) => ({ y, start: x, end: x + 1 }));
  if (samples === 1) return stages.scanTriangle(corners[0], corners[1], corners[2], scissor);
  const spansBySample = SAMPLE_POSITIONS[samples].map((sample) => {
    // Moving the triangle one way is the same as moving the sample position the other.
    const [a, b, c] = corners.map(({ x, y, z }) => ({ x: x - sample.x, y: y - sample.y, z }));
    return stages.scanTriangle(a, b, c, scissor);
  });
  return overlay(spansBySample);
}

/** Lays the samples' spans over each other, so that each pixel comes once. A span's ends switch its bit on and off. */
function overlay(spansBySample: Span[][]): CoveredSpan[] {
  const switches: { y: number; x: number; bit: number }[] = [];
  spansBySample.forEach((spans, sample) => {
    for (const { y, start, end } of spans)
      switches.push({ y, x: start, bit: 1 << sample }, { y, x: end, bit: 1 << sample });
  });
  switches.sort((a, b) => a.y - b.y || a.x - b.x);
  const covered: CoveredSpan[] = [];
  let coverage = 0;
  switches.forEach(({ y, x, bit }, i) => {
    coverage ^= bit;
    if (coverage !== 0 && switches[i + 1].x > x) covered.push({ y, start: x, end: switches[i + 1].x, coverage });
  });
  return covered;
}
