// The pipeline calls each stage through this record, so a caller can hand in its own: `{ ...STAGES, divide: mine }`.
import { shade } from "../shading/shade.ts";
import { clipPolygon, clipSegment } from "./clip.ts";
import { isCulled } from "./cull.ts";
import { passesDepthTest } from "./depth.ts";
import { divide } from "./divide.ts";
import { triangleWeights } from "./interpolate.ts";
import { scanLine } from "./line.ts";
import { over } from "./output.ts";
import { programOf } from "./program.ts";
import { scanTriangle } from "./triangle.ts";
import { transformVertex } from "./vertex.ts";
import { toWindow } from "./viewport.ts";

export interface Stages {
  /** The built-in program calls `transformVertex` and `shade`. A material's own shader takes their place. */
  program: typeof programOf;
  transformVertex: typeof transformVertex;
  clipPolygon: typeof clipPolygon;
  clipSegment: typeof clipSegment;
  divide: typeof divide;
  toWindow: typeof toWindow;
  isCulled: typeof isCulled;
  scanTriangle: typeof scanTriangle;
  scanLine: typeof scanLine;
  /** To the nearest value that the depth buffer holds. */
  roundDepth(depth: number): number;
  passesDepthTest: typeof passesDepthTest;
  triangleWeights: typeof triangleWeights;
  shade: typeof shade;
  blend: typeof over;
}

export const STAGES: Readonly<Stages> = {
  program: programOf,
  transformVertex,
  clipPolygon,
  clipSegment,
  divide,
  toWindow,
  isCulled,
  scanTriangle,
  scanLine,
  roundDepth: Math.fround,
  passesDepthTest,
  triangleWeights,
  shade,
  blend: over,
};
