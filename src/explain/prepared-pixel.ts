import { finish } from "../frame/steps.ts";
import type { FramePlan } from "../frame/types.ts";
import { prepare } from "../passes/prepare.ts";
import { drawFrame } from "../pipeline/pipeline.ts";
import { STAGES } from "../pipeline/stages.ts";
import type { Mesh } from "../scene/types.ts";
import { tracePixel } from "./pixel.ts";
import type { PixelExplanation } from "./types.ts";

/** Traces a pixel as a renderer would draw it: with its environment map, and with what lies behind glass. */
export async function tracePreparedPixel(
  plan: FramePlan,
  meshes: Mesh[],
  x: number,
  y: number,
): Promise<PixelExplanation> {
  const prepared = await prepare(plan, async (part) => finish(drawFrame(part)));
  return tracePixel({ plan: prepared, meshes, stages: STAGES }, x, y);
}
