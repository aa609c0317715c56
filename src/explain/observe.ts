// Draws a scene for an onlooker, with whatever another camera's view volume leaves out as a faint ghost.

import { mat4 } from "gl-matrix";
import { finish } from "../frame/steps.ts";
import type { FrameBuffers, Picture } from "../frame/types.ts";
import { type ClipPoint, outcode } from "../pipeline/clip.ts";
import { atCorners, weightsAt } from "../pipeline/interpolate.ts";
import { resolve, type Target } from "../pipeline/output.ts";
import { drawPass, drawPrimitive, shadingContext } from "../pipeline/pipeline.ts";
import { type Primitive, primitiveOf } from "../pipeline/primitive.ts";
import type { FragmentShader } from "../pipeline/program.ts";
import { type Subject, transformVertex, vectorOf } from "../pipeline/vertex.ts";
import { primitiveCount } from "../scene/bounds.ts";
import type { Scene } from "../scene/types.ts";
import { dot, type Vec4 } from "../shading/vector.ts";
import { type Experiment, planExperiment, subjectsOf, targetOf, withMaterial } from "./experiment.ts";

const GHOST_ALPHA = 0.3;
const GHOST_GREY = 0.16;

function ghostOf(color: Vec4, isOpaque: boolean): Vec4 {
  const grey = GHOST_GREY / 4 + (color[0] + color[1] + color[2]) * GHOST_GREY;
  return [grey, grey, grey, (isOpaque ? 1 : color[3]) * GHOST_ALPHA];
}

/** Draws what lies inside the other camera's view volume or, as a ghost, what lies outside it. */
function drawSide(whole: Subject, target: Target, clipFromWorld: mat4, ghost: boolean): void {
  const { mesh, material, worldFromObject } = whole.draw;
  const clipFromObject = mat4.multiply([], clipFromWorld, worldFromObject);
  const watched = (vertex: number): ClipPoint => transformVertex(clipFromObject, vectorOf(mesh.positions, vertex));
  const outcodes = new Uint8Array(mesh.positions.length / 3).map((_, vertex) => outcode(watched(vertex)));

  function fragmentShader(primitive: Primitive, front: boolean): FragmentShader {
    const shader = whole.program.fragmentShader(primitive, front);
    const [a, b, c] = atCorners(primitive, watched);
    const isCut = primitive.vertices.some((vertex) => outcodes[vertex] !== 0);
    function isOutside(column: number, row: number): boolean {
      const weights = weightsAt(primitive, column, row);
      const [x, y] = [dot(weights, [a.x, b.x, c.x]), dot(weights, [a.y, b.y, c.y])];
      return outcode({ x, y, z: dot(weights, [a.z, b.z, c.z]), w: dot(weights, [a.w, b.w, c.w]) }) !== 0;
    }
    return (x, y) => {
      if ((isCut && isOutside(x, y)) !== ghost) return null;
      const color = shader(x, y);
      return color && ghost ? ghostOf(color, material.alpha === "opaque") : color;
    };
  }

  const draw = ghost ? withMaterial(whole.draw, { alpha: "blend" }) : whole.draw;
  const subject = { ...whole, draw, program: { ...whole.program, fragmentShader } };
  const count = primitiveCount(mesh);
  for (let index = 0; index < count; index++) {
    const primitive = primitiveOf(subject, index);
    const codes = primitive.vertices.map((vertex) => outcodes[vertex]);
    const reachesSide = ghost ? codes.some((code) => code !== 0) : codes.reduce((all, code) => all & code) === 0;
    if (reachesSide) drawPrimitive(primitive, target);
  }
}

function drawWhole({ plan, stages }: Experiment, target: Target): void {
  finish(drawPass(plan.main, target, finish(shadingContext(plan)), stages));
}

/**
 * Draws `scene` and then `guides` into one picture. Their cameras must give the same depths.
 * `clipFromWorld` is the other camera's. Without it, nothing is dimmed.
 */
export function observe(scene: Scene, guides: Scene, picture: Picture, clipFromWorld?: mat4): FrameBuffers {
  const [model, overlay] = [scene, guides].map((part) => planExperiment(part, picture, {}));
  const target = targetOf(model, picture.width, picture.height);
  if (clipFromWorld) {
    const subjects = [...subjectsOf(model)];
    for (const ghost of [false, true]) for (const subject of subjects) drawSide(subject, target, clipFromWorld, ghost);
  } else {
    drawWhole(model, target);
  }
  drawWhole(overlay, target);
  return resolve(target, picture.samples);
}
