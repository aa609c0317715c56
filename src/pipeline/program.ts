// What a material brings to the pipeline: where its vertices go (stage 1), and what colour its fragments get (stage 9).
import type { Encoding } from "../frame/encoding.ts";
import type { Draw, Lighting } from "../frame/types.ts";
import type { Lookups } from "../shading/types.ts";
import type { Vec4 } from "../shading/vector.ts";
import type { ClipPoint } from "./clip.ts";
import { customProgram } from "./custom.ts";
import type { Primitive } from "./primitive.ts";
import { materialProgram } from "./shade.ts";
import type { Stages } from "./stages.ts";

/** What is the same for every object in a frame. */
export interface ShadingContext {
  lighting: Lighting;
  encoding: Encoding;
  lookups: Lookups;
}

/** Linear RGBA at a place in window space, or null to discard the fragment. */
export type FragmentShader = (x: number, y: number) => Vec4 | null;

export interface Program {
  vertex(index: number): ClipPoint;
  /** Gathers what the primitive's fragments share. `front` tells which of its sides shows. */
  fragmentShader(primitive: Primitive, front: boolean): FragmentShader;
}

export function programOf(draw: Draw, context: ShadingContext, stages: Stages): Program {
  const { shader } = draw.material;
  return shader ? customProgram(shader, draw, context) : materialProgram(draw, context, stages);
}
