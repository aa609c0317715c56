// The number formats that graphics cards keep depth in. The renderer's own is "float32".

export type DepthFormat = "8" | "16" | "24" | "float32" | "reversed";

interface Format {
  /** The nearest depth that the format can hold. */
  round(depth: number): number;
  /** The distance between neighbouring values that it can hold, about `depth`. */
  step(depth: number): number;
}

function fixedPoint(bits: number): Format {
  const levels = 2 ** bits - 1;
  return { round: (depth) => Math.round(depth * levels) / levels, step: () => 1 / levels };
}

/** A Float32 has 23 bits after its leading one, so its steps halve with every power of two towards 0. */
function floatStep(value: number): number {
  return 2 ** (Math.max(Math.ceil(Math.log2(value)) - 1, -126) - 23);
}

export const DEPTH_FORMATS: Record<DepthFormat, Format> = {
  8: fixedPoint(8),
  16: fixedPoint(16),
  24: fixedPoint(24),
  float32: { round: Math.fround, step: floatStep },
  // Keeping 1 - depth puts the fine steps near 0 at the far plane, which is where perspective crowds its depths.
  reversed: { round: (depth) => 1 - Math.fround(1 - depth), step: (depth) => floatStep(1 - depth) },
};
