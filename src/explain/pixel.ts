// A pixel's history: the whole frame goes through the real stages, with the scissor closed to that one pixel.
import { cover } from "../pipeline/coverage.ts";
import {
  drawFragment,
  type Face,
  type FragmentFate,
  faceOf,
  sampleDepth,
  shadeFragment,
  testDepths,
} from "../pipeline/fragment.ts";
import { perspectiveWeights, weightsAt, withoutCorrection } from "../pipeline/interpolate.ts";
import { createColorBuffer, resolve, type Target, writeColor } from "../pipeline/output.ts";
import { primitiveOf, shapesOf } from "../pipeline/primitive.ts";
import { primitiveCount } from "../scene/bounds.ts";
import { type Vec4, withAlpha } from "../shading/vector.ts";
import { type Experiment, subjectsOf, targetOf } from "./experiment.ts";
import { narrowed, tracePrimitive, unculled, wouldCull } from "./primitive.ts";
import { explainShading, type ShadingInputs } from "./shading.ts";
import type { ExplainedFragment, PixelExplanation } from "./types.ts";

type Bytes = PixelExplanation["color"];

const SPAN_ROWS = 8;

/** What one scan conversion did at the pixel. With four samples, each triangle of a clipped polygon may have one. */
interface Touch {
  fate: FragmentFate | "culled";
  coverage: number;
  /** The samples whose depth it wrote. */
  written: number[];
  depth: number;
  color: Bytes;
  shadingInputs?: ShadingInputs;
}

/** A primitive's outcome is that of the touch that got furthest. */
const PROGRESS: Touch["fate"][] = ["culled", "hidden", "discarded", "drawn"];

function furthest(touches: Touch[]): Touch {
  return touches.reduce((a, b) => (PROGRESS.indexOf(b.fate) > PROGRESS.indexOf(a.fate) ? b : a));
}

/** Draws a face at the pixel, unless it is culled, and notes what happened. */
function touch(experiment: Experiment, face: Face, x: number, y: number, coverage: number, target: Target): Touch {
  const { draw } = face.primitive.subject;
  const { alpha } = draw.material;
  const samplesIn = (mask: number): number[] => [0, 1, 2, 3].filter((sample) => mask & (1 << sample));
  const passed = testDepths(face, x, y, coverage, target);
  const fate = wouldCull(experiment, draw, face.shape) ? "culled" : drawFragment(face, x, y, coverage, target);
  const color = shadeFragment(face, x, y, coverage) ?? [0, 0, 0, 0];
  const encoded = createColorBuffer(1, experiment.plan.encoding);
  writeColor(encoded, 0, alpha === "opaque" ? withAlpha(color, 1) : color);
  return {
    fate,
    coverage,
    written:
      fate === "drawn" && (face.primitive.subject.draw.state?.depthWrite ?? alpha !== "blend") ? samplesIn(passed) : [],
    depth: Math.min(...samplesIn(coverage).map((sample) => sampleDepth(face, x, y, sample))),
    color: Array.from(encoded.bytes) as Bytes,
  };
}

/** Keeps the fragments, and which of them holds each sample. */
class History {
  readonly fragments: ExplainedFragment[] = [];
  private readonly holders: (number | undefined)[] = [];

  add(facts: Omit<ExplainedFragment, "outcome" | "depth" | "color" | "coverage">, touches: Touch[]): void {
    const { fragments, holders } = this;
    const { fate, color } = furthest(touches);
    const written = touches.flatMap((touch) => touch.written);
    const coverage = touches.reduce((all, touch) => all | touch.coverage, 0);
    const depth = Math.min(...touches.filter((touch) => touch.fate === fate).map((touch) => touch.depth));
    const outcome = fate !== "drawn" ? fate : written.length > 0 ? "visible" : "blended";
    const fragment: ExplainedFragment = { ...facts, depth, outcome, color, coverage };
    if (fate === "hidden" && facts.kind !== "dashed-edge") {
      const rival = holders.find((holder, sample) => holder !== undefined && coverage & (1 << sample));
      if (rival !== undefined) fragment.lostTo = rival;
    }
    const index = fragments.push(fragment) - 1;
    for (const sample of written) {
      const loser = holders[sample];
      holders[sample] = index;
      if (loser === undefined || holders.includes(loser)) continue;
      fragments[loser].outcome = "overdrawn";
      fragments[loser].lostTo = index;
    }
  }
}

/**
 * A pixel of a point cloud may have a million fragments. Past the first `most`, only the last that wrote a depth is
 * listed. `total` counts them all.
 */
export function tracePixel(
  experiment: Experiment,
  x: number,
  y: number,
  most = Infinity,
): PixelExplanation & { total: number } {
  let total = 0;
  const nearbyRows = { y: y - SPAN_ROWS, height: 2 * SPAN_ROWS + 1 };
  // With rows no distance apart in memory, the buffers need only reach the pixel's column.
  const target = { ...targetOf(experiment, x + 1, 1), width: 0 };
  const history = new History();
  let shadingInputs: ShadingInputs | undefined;
  function shade(...inputs: ShadingInputs): Vec4 {
    shadingInputs = inputs;
    return experiment.stages.shade(...inputs);
  }
  for (const whole of subjectsOf({ ...experiment, stages: { ...experiment.stages, shade } })) {
    shadingInputs = undefined;
    const subject = unculled(narrowed(whole, { x, y, width: 1, height: 1 }));
    const count = primitiveCount(subject.draw.mesh);
    for (let index = 0; index < count; index++) {
      const primitive = primitiveOf(subject, index);
      const touches: Touch[] = [];
      for (const shape of shapesOf(primitive)) {
        for (const { coverage = 1 } of cover(shape, subject)) {
          touches.push({ ...touch(experiment, faceOf(primitive, shape), x, y, coverage, target), shadingInputs });
        }
      }
      if (touches.length === 0) continue;
      if (++total > most) {
        if (touches.every(({ written }) => written.length === 0)) continue;
        history.fragments.length = most;
      }
      const { trace } = tracePrimitive(experiment, primitiveOf(whole, index), index, nearbyRows);
      const [weights, screenWeights] = [
        weightsAt(primitive, x, y),
        withoutCorrection(perspectiveWeights(primitive, x, y), primitive),
      ].map((all) => all.slice(0, primitive.corners.length));
      const inputs = furthest(touches).shadingInputs;
      const shading = inputs && { shading: explainShading(inputs, primitive) };
      history.add({ ...trace, weights, screenWeights, ...shading }, touches);
    }
  }
  const { color, depth } = resolve(target, experiment.plan.main.samples);
  return { color: Array.from(color.subarray(4 * x)) as Bytes, depth: depth[x], fragments: history.fragments, total };
}
