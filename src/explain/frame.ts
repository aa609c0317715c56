// Draws an experiment's frame, all of it or up to one scanline of one primitive, and counts the work.
import type { FrameBuffers } from "../frame/types.ts";
import { resolve } from "../pipeline/output.ts";
import { drawPrimitive } from "../pipeline/pipeline.ts";
import { type Primitive, primitiveOf } from "../pipeline/primitive.ts";
import type { Stages } from "../pipeline/stages.ts";
import type { Subject } from "../pipeline/vertex.ts";
import { primitiveCount } from "../scene/bounds.ts";
import { type Experiment, subjectsOf, targetOf } from "./experiment.ts";
import { narrowed, tracePrimitive } from "./primitive.ts";
import type { ExplainedPrimitive } from "./types.ts";

/** Where to stop drawing. */
export interface Stop {
  /** Counted from 0 over all objects, in drawing order. Past the end means the last. */
  primitive: number;
  /** How many of that primitive's scanlines are drawn. Null: all. */
  rows: number | null;
}

export interface Step extends ExplainedPrimitive {
  /** Its place in the drawing order. */
  position: number;
  /** "outside" the view volume, "culled", "missed" every pixel centre, or "scanned". */
  fate: "outside" | "culled" | "missed" | "scanned";
  /** The rows that have spans, and how many of them are drawn. */
  rows: number[];
  rowsDrawn: number;
}

export interface Work {
  /** In the objects that reach the view volume. */
  primitives: number;
  /** Primitives that were left after clipping and culling. */
  scanned: number;
  fragments: number;
  /** Fragments that passed the depth test and went on. */
  drawn: number;
  /** The frame was left unfinished, because it had too many fragments. */
  gaveUp: boolean;
}

export interface ExperimentFrame extends FrameBuffers {
  work: Work;
  step?: Step;
}

/** Shading a fragment takes about this many times as long as testing its depth. */
const SHADING_COST = 8;

/** With stages switched off, each of a million triangles may cover the whole picture. This allows a few seconds' work. */
function budgetOf({ plan: { main }, clipping, divide, depthTest }: Experiment, primitives: number): number {
  const isBroken = [clipping, divide, depthTest].includes(false);
  return isBroken ? 2e6 + 100 * main.width * main.height + 20 * primitives : Infinity;
}

/** The same stages, which add what they do to `work`. `onScan` hears of each shape that reaches scan conversion. */
function counting(stages: Stages, work: Work, onScan: () => void): Stages {
  return {
    ...stages,
    scanTriangle(a, b, c, bounds) {
      onScan();
      return stages.scanTriangle(a, b, c, bounds);
    },
    scanLine(a, b, bounds) {
      onScan();
      return stages.scanLine(a, b, bounds);
    },
    passesDepthTest(depth, stored) {
      const passes = stages.passesDepthTest(depth, stored);
      work.fragments++;
      if (passes) work.drawn++;
      return passes;
    },
  };
}

function traceStep(experiment: Experiment, primitive: Primitive, index: number, position: number, stop: Stop): Step {
  const { trace, culled } = tracePrimitive(experiment, primitive, index);
  const spans = culled ? [] : trace.spans;
  const rows = [...new Set(spans.map(({ y }) => y))];
  const fate = trace.clipped.length === 0 ? "outside" : culled ? "culled" : rows.length === 0 ? "missed" : "scanned";
  return { ...trace, spans, position, fate, rows, rowsDrawn: Math.min(stop.rows ?? Infinity, rows.length) };
}

export function drawExperiment(experiment: Experiment, stop?: Stop): ExperimentFrame {
  const { main } = experiment.plan;
  const target = targetOf(experiment, main.width, main.height);
  const primitives = main.draws.reduce((sum, { mesh }) => sum + primitiveCount(mesh), 0);
  const work: Work = { primitives, scanned: 0, fragments: 0, drawn: 0, gaveUp: false };
  const budget = budgetOf(experiment, primitives);

  let shapes = 0;
  const stages = counting(experiment.stages, work, () => shapes++);

  function drawRange(subject: Subject, from: number, to: number): void {
    const counted = { ...subject, stages };
    for (let index = from; index < to; index++) {
      work.gaveUp = work.fragments + SHADING_COST * work.drawn > budget;
      if (work.gaveUp) break;
      const before = shapes;
      drawPrimitive(primitiveOf(counted, index), target);
      if (shapes > before) work.scanned++;
    }
  }

  const last = stop ? Math.min(stop.primitive, primitives - 1) : Infinity;
  let before = 0;
  let step: Step | undefined;
  for (const subject of subjectsOf(experiment)) {
    const [count, index] = [primitiveCount(subject.draw.mesh), last - before];
    drawRange(subject, 0, Math.min(count, index));
    before += count;
    if (!stop || index >= count) continue;
    step = traceStep(experiment, primitiveOf(subject, index), index, last, stop);
    const firstUndrawnRow = step.rows[step.rowsDrawn] ?? main.height;
    drawRange(narrowed(subject, { y: 0, height: firstUndrawnRow }), index, index + 1);
    break;
  }
  return { ...resolve(target, main.samples), work, step };
}
