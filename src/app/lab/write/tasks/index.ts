import { clipping } from "./clipping.ts";
import { depthTest, lighting, weights } from "./fragments.ts";
import { line, triangle } from "./scanning.ts";
import { lookAt, orthographic, perspective, viewport } from "./viewing.ts";

/** In the pipeline's order. A student's progress is stored under these names. */
export const TASKS = {
  lookAt,
  orthographic,
  perspective,
  viewport,
  clipping,
  line,
  triangle,
  weights,
  depthTest,
  lighting,
};

export type StageId = keyof typeof TASKS;

export const STAGE_IDS = Object.keys(TASKS) as StageId[];
