// Stage 1: the model, camera and projection matrices take each vertex to clip space.
import type { ReadonlyMat4 } from "gl-matrix";
import { indicesOf } from "../frame/attributes.ts";
import { SAMPLE_POSITIONS } from "../frame/samples.ts";
import type { Draw, Pass } from "../frame/types.ts";
import type { Vec3 } from "../shading/vector.ts";
import type { ClipPoint } from "./clip.ts";
import type { Program, ShadingContext } from "./program.ts";
import type { Stages } from "./stages.ts";

/** An object on its way through the pipeline. */
export interface Subject {
  draw: Draw;
  pass: Pass;
  stages: Stages;
  program: Program;
  /** x, y, z and w of each vertex, packed, since a mesh may have millions. */
  clip: Float64Array;
  /** The vertices of each primitive. */
  indices: ArrayLike<number>;
  /** Where each pixel is sampled, from its centre. */
  samples: readonly { x: number; y: number }[];
}

/** The matrix times (x, y, z, 1). It is stored column by column. */
export function transformVertex(m: ReadonlyMat4, position: Vec3): ClipPoint {
  const row = (i: number): number => m[i] * position[0] + m[4 + i] * position[1] + m[8 + i] * position[2] + m[12 + i];
  return { x: row(0), y: row(1), z: row(2), w: row(3) };
}

/** Each vertex is transformed once, however many primitives share it. */
export function transformObject(draw: Draw, pass: Pass, context: ShadingContext, stages: Stages): Subject {
  const program = stages.program(draw, context, stages);
  const clip = new Float64Array((draw.mesh.positions.length / 3) * 4);
  for (let vertex = 0; 4 * vertex < clip.length; vertex++) {
    const { x, y, z, w } = program.vertex(vertex);
    clip[4 * vertex] = x;
    clip[4 * vertex + 1] = y;
    clip[4 * vertex + 2] = z;
    clip[4 * vertex + 3] = w;
  }
  return { draw, pass, stages, program, clip, indices: indicesOf(draw.mesh), samples: SAMPLE_POSITIONS[pass.samples] };
}

export function clipPointOf({ clip }: Subject, vertex: number): ClipPoint {
  return { x: clip[4 * vertex], y: clip[4 * vertex + 1], z: clip[4 * vertex + 2], w: clip[4 * vertex + 3] };
}

/** The three numbers of a vertex, in a list that has `stride` for each. */
export function vectorOf(values: Float32Array, vertex: number, stride = 3): Vec3 {
  return [values[stride * vertex], values[stride * vertex + 1], values[stride * vertex + 2]];
}
