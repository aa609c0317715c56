// Stages 7 to 10 at one pixel that a shape covers: depth test, interpolation, shading, output.

import { isGlass } from "../frame/attributes.ts";
import type { Vec4 } from "../shading/vector.ts";
import { blendBy } from "./blend.ts";
import { isCutAway } from "./clipping-planes.ts";
import { depthAt, passesOwnTest } from "./depth.ts";
import { lineDirection } from "./interpolate.ts";
import { levelsOf, readColor, type Target, writeColor } from "./output.ts";
import type { Primitive, Shape } from "./primitive.ts";
import type { FragmentShader } from "./program.ts";

/** A shape that is ready to be drawn. */
export interface Face {
  primitive: Primitive;
  shape: Shape;
  shader: FragmentShader;
}

/** "hidden" failed the depth test, and "discarded" fell to a mask, a gap between dashes or a custom shader. */
export type FragmentFate = "hidden" | "discarded" | "drawn";

export function faceOf(primitive: Primitive, shape: Shape): Face {
  return { primitive, shape, shader: primitive.subject.program.fragmentShader(primitive, shape.front) };
}

/** Each sample has a depth of its own, but they share one colour. Bit i of `coverage` stands for sample i. */
export function drawFragment(face: Face, x: number, y: number, coverage: number, target: Target): FragmentFate {
  const passed = testDepths(face, x, y, coverage, target);
  if (passed === 0) return "hidden";
  const color = keptColor(face, x, y, coverage, target);
  if (!color) return "discarded";
  for (let sample = 0; passed >> sample !== 0; sample++) {
    if (passed & (1 << sample)) writeSample(face, x, y, sample, color, target);
  }
  return "drawn";
}

/** The fragment's colour, unless it is discarded. */
function keptColor(face: Face, x: number, y: number, coverage: number, target: Target): Vec4 | null {
  const { draw, pass } = face.primitive.subject;
  const { alpha, alphaCutoff } = draw.material;
  if (draw.dash && isBetweenDashes(face.primitive, x, y)) return null;
  // A shadow map keeps no colours, so only a mask has to be shaded for it.
  const shaded: Vec4 | null = target.color || alpha === "mask" ? shadeFragment(face, x, y, coverage) : [0, 0, 0, 1];
  const cutoff = alpha === "mask" ? alphaCutoff : draw.state?.cutoff;
  if (!shaded || (cutoff !== undefined && !(shaded[3] >= cutoff))) return null;
  return pass.blendsEncoded ? levelsOf(shaded) : shaded;
}

function writeSample(face: Face, x: number, y: number, sample: number, color: Vec4, target: Target): void {
  const { draw, pass, stages } = face.primitive.subject;
  const isSolid = draw.material.alpha !== "blend";
  const at = (y * target.width + x) * pass.samples + sample;
  const depth = sampleDepth(face, x, y, sample);
  if (draw.state?.depthWrite ?? isSolid) target.depth[at] = depth;
  if (isSolid && target.owners) target.owners[at] = face.primitive;
  if (!target.color) return;
  if (draw.state) writeColor(target.color, at, blendBy(draw.state.blend, color, readColor(target.color, at)));
  else if (isSolid) writeColor(target.color, at, color, isGlass(draw) ? color[3] : 1);
  else if (!pass.sortsLayers) writeColor(target.color, at, stages.blend(color, readColor(target.color, at)));
  else if (color[3] > 0) target.color.layers.push({ at, color, depth });
}

/** As the depth buffer would hold it. */
export function sampleDepth({ primitive, shape }: Face, x: number, y: number, sample: number): number {
  const { samples, stages } = primitive.subject;
  return stages.roundDepth(depthAt(shape.depth, x + samples[sample].x, y + samples[sample].y));
}

/** The covered samples that pass. Dashed lines show where they lie behind something. */
export function testDepths(face: Face, x: number, y: number, coverage: number, target: Target): number {
  const { draw, pass, stages } = face.primitive.subject;
  let passed = 0;
  for (let sample = 0; sample < pass.samples; sample++) {
    if (!(coverage & (1 << sample))) continue;
    const depth = sampleDepth(face, x, y, sample);
    const stored = target.depth[(y * target.width + x) * pass.samples + sample];
    const passes = draw.state
      ? passesOwnTest(draw.state.depthTest, depth, stored)
      : stages.passesDepthTest(depth, stored);
    if (draw.dash ? !passes && depth !== stored : passes) passed |= 1 << sample;
  }
  return passed;
}

/** The centre of a partly covered pixel may be off the primitive, so that is shaded at its first covered sample. */
export function shadeFragment({ primitive, shader }: Face, column: number, row: number, coverage: number): Vec4 | null {
  const { samples, draw } = primitive.subject;
  const offset = coverage === (1 << samples.length) - 1 ? undefined : samples[Math.log2(coverage & -coverage)];
  const x = offset ? column + offset.x : column;
  const y = offset ? row + offset.y : row;
  return draw.clipping && isCutAway(draw.clipping, primitive, x, y) ? null : shader(x, y);
}

function isBetweenDashes({ subject, corners }: Primitive, x: number, y: number): boolean {
  const direction = lineDirection(corners[0], corners[1], subject.pass.viewport);
  const along = Math.abs(direction.x) >= Math.abs(direction.y) ? x : y;
  return Math.floor(along / subject.draw.dash) % 2 === 1;
}
