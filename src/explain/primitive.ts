// Sends one primitive through the real stages again, and writes down what comes out instead of drawing it.
import type { Draw } from "../frame/types.ts";
import type { ClipPoint } from "../pipeline/clip.ts";
import { cover } from "../pipeline/coverage.ts";
import { perspectiveWeights } from "../pipeline/interpolate.ts";
import { clipPrimitive, type Primitive, project, type Shape, shapesOf } from "../pipeline/primitive.ts";
import type { Subject } from "../pipeline/vertex.ts";
import type { Rectangle } from "../viewing/types.ts";
import type { Experiment } from "./experiment.ts";
import type { ClippedCorner, ExplainedPrimitive, PixelSpan } from "./types.ts";

/** The subject with its drawing held to a rectangle. */
export function narrowed(subject: Subject, area: Partial<Rectangle>): Subject {
  const { scissor: old } = subject.pass;
  const { x, y, width, height } = { ...old, ...area };
  const [left, top] = [Math.max(x, old.x), Math.max(y, old.y)];
  const right = Math.min(x + width, old.x + old.width);
  const bottom = Math.min(y + height, old.y + old.height);
  const scissor = { x: left, y: top, width: Math.max(right - left, 0), height: Math.max(bottom - top, 0) };
  return { ...subject, pass: { ...subject.pass, scissor } };
}

/** The subject with the shapes that it would cull let through. */
export function unculled(subject: Subject): Subject {
  return { ...subject, stages: { ...subject.stages, isCulled: () => false } };
}

export function wouldCull({ stages }: Experiment, { mesh, material }: Draw, { front }: Shape): boolean {
  return mesh.mode === "triangles" && stages.isCulled(front, material.cull);
}

/** Joins the spans of the several triangles that a clipped polygon, a wide line or a point is drawn as. */
function joined(spans: PixelSpan[]): PixelSpan[] {
  const runs: PixelSpan[] = [];
  for (const span of spans.sort((a, b) => a.y - b.y || a.start - b.start)) {
    const last = runs.at(-1);
    if (last?.y === span.y && last.end >= span.start) last.end = Math.max(last.end, span.end);
    else runs.push(span);
  }
  return runs;
}

function kindOf({ mesh, dash, object }: Draw, { meshes }: Experiment): ExplainedPrimitive["kind"] {
  if (object >= 0 && mesh !== meshes[object]) return dash ? "dashed-edge" : "edge";
  return ({ triangles: "triangle", lines: "line", points: "point" } as const)[mesh.mode];
}

/** Its spans are those within `area`, and are there even if it is culled. */
export function tracePrimitive(
  experiment: Experiment,
  given: Primitive,
  index: number,
  area: Partial<Rectangle> = {},
): { trace: ExplainedPrimitive; culled: boolean } {
  const subject = unculled(narrowed(given.subject, area));
  const primitive = { ...given, subject };
  const { draw, pass, stages } = subject;
  const listed = ({ x, y, z, w }: ClipPoint): number[] => [x, y, z, w];
  function describe(corner: ClipPoint): ClippedCorner {
    const { x, y, z } = project(corner, subject);
    // Where the corner was before snapping, which would throw the weights of a small triangle far off.
    const exact = stages.toWindow(stages.divide(corner), pass.viewport);
    const weights = perspectiveWeights(primitive, exact.x, exact.y).slice(0, primitive.corners.length);
    return { clip: listed(corner), window: [x, y, z], weights };
  }
  const shapes = shapesOf(primitive);
  const trace = {
    object: draw.object,
    primitive: index,
    kind: kindOf(draw, experiment),
    corners: primitive.corners.map(listed),
    clipped: clipPrimitive(primitive).map(describe),
    spans: joined(shapes.flatMap((shape) => cover(shape, subject)).map(({ y, start, end }) => ({ y, start, end }))),
  };
  return { trace, culled: shapes.length > 0 && shapes.every((shape) => wouldCull(experiment, draw, shape)) };
}
