// The whole pipeline: for each object its vertices, then each of its primitives, then each of their pixels.
// A `yield` does no drawing. It only marks where the caller may pause the work, or give it up.
import type { Steps } from "../frame/steps.ts";
import type { FrameBuffers, FramePlan, Pass } from "../frame/types.ts";
import { primitiveCount } from "../scene/bounds.ts";
import { type CoveredSpan, cover } from "./coverage.ts";
import { drawFragment, type Face, faceOf } from "./fragment.ts";
import { hitsOf } from "./hits.ts";
import { lookupsOf } from "./lookups.ts";
import { createTarget, resolve, type Target } from "./output.ts";
import { type Primitive, primitiveOf, shapesOf } from "./primitive.ts";
import type { ShadingContext } from "./program.ts";
import { STAGES, type Stages } from "./stages.ts";
import { type Subject, transformObject } from "./vertex.ts";

const PAUSES_PER_OBJECT = 1000;

export function* drawFrame(plan: FramePlan, stages: Stages = STAGES): Steps<FrameBuffers> {
  const target = createTarget(plan.main, Float64Array.from(plan.background), plan.encoding);
  if (plan.main.keepsHits) target.owners = new Array(target.depth.length);
  const context = yield* shadingContext(plan);
  yield* drawPass(plan.main, target, context, stages);
  return { ...resolve(target, plan.main.samples), hits: hitsOf(target, plan.main) };
}

export function* drawPass(pass: Pass, target: Target, context: ShadingContext, stages: Stages): Steps {
  for (const draw of pass.draws) {
    const subject = transformObject(draw, pass, context, stages); // Stage 1
    const count = primitiveCount(draw.mesh);
    const run = Math.ceil(count / PAUSES_PER_OBJECT);
    for (let start = 0; start < count; start += run)
      yield drawRun(subject, start, Math.min(start + run, count), target);
  }
}

function drawRun(subject: Subject, start: number, end: number, target: Target): void {
  for (let index = start; index < end; index++) drawPrimitive(primitiveOf(subject, index), target);
}

export function drawPrimitive(primitive: Primitive, target: Target): void {
  const shapes = shapesOf(primitive); // Stages 2 to 5: clip, divide, map to the viewport, cull
  for (let i = 0; i < shapes.length; i++) {
    const spans = cover(shapes[i], primitive.subject); // Stage 6
    if (spans.length > 0) fill(faceOf(primitive, shapes[i]), spans, target);
  }
}

function fill(face: Face, spans: CoveredSpan[], target: Target): void {
  for (let i = 0; i < spans.length; i++) {
    const { y, start, end, coverage = 1 } = spans[i];
    for (let x = start; x < end; x++) drawFragment(face, x, y, coverage, target); // Stages 7 to 10
  }
}

/** Draws the frame's shadow maps: each is this same pipeline, run from a light. */
export function* shadingContext({ shadowMaps, lighting, encoding }: FramePlan): Steps<ShadingContext> {
  const drawn = new Map(shadowMaps.map((map) => [map, new Float32Array(map.size ** 2).fill(1)]));
  const context = { lighting, encoding, lookups: lookupsOf((map) => drawn.get(map) as Float32Array) };
  for (const [{ pass }, depth] of drawn) yield* drawPass(pass, { width: pass.width, depth }, context, STAGES);
  return context;
}
