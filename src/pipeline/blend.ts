// The other ways for a fragment to meet the picture. "over", the usual one, is in output.ts.
import type { Blend } from "../scene/effects.ts";
import { each, saturate, type Vec4, withAlpha } from "../shading/vector.ts";
import { over } from "./output.ts";

export function blendBy(blend: Blend, color: Vec4, behind: Vec4): Vec4 {
  const alpha = saturate(color[3]);
  const own = each((k) => saturate(color[k]) * alpha);
  if (blend === "over") return over(color, behind);
  if (blend === "replace") return withAlpha(color, 1);
  if (blend === "subtract")
    return withAlpha(
      each((k) => behind[k] * (1 - own[k])),
      behind[3],
    );
  if (blend === "multiply")
    return withAlpha(
      each((k) => behind[k] * (own[k] + 1 - alpha)),
      behind[3],
    );
  if (blend === "keep" || alpha === 0) return behind;
  const sum = Math.min(alpha + behind[3], 1);
  return withAlpha(
    each((k) => (own[k] + behind[k] * behind[3]) / sum),
    sum,
  );
}
