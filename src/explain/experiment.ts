// A frame whose pipeline may have stages switched off. A switch hands the pipeline another function for its stage.

import type { mat4 } from "gl-matrix";
import { createDraw, View } from "../frame/draw.ts";
import { planFrame } from "../frame/plan.ts";
import { finish } from "../frame/steps.ts";
import type { Draw, FramePlan, Picture } from "../frame/types.ts";
import type { ClipPoint } from "../pipeline/clip.ts";
import { type ColorTarget, createTarget } from "../pipeline/output.ts";
import { shadingContext } from "../pipeline/pipeline.ts";
import { STAGES, type Stages } from "../pipeline/stages.ts";
import { type Subject, transformObject } from "../pipeline/vertex.ts";
import type { Material, Mesh, Scene } from "../scene/types.ts";
import { cameraMatrix } from "../viewing/camera.ts";
import { transformPoint } from "../viewing/project.ts";
import { projectionMatrix } from "../viewing/projection.ts";
import { DEPTH_FORMATS, type DepthFormat } from "./depth-formats.ts";
import { distanceAtDepth } from "./depth-range.ts";

/** False switches a stage off. Whatever is left out is as in an ordinary frame. */
export interface Switches {
  clipping?: boolean;
  divide?: boolean;
  depthTest?: boolean;
  culling?: boolean;
  correction?: boolean;
  format?: DepthFormat;
}

export interface Experiment extends Switches {
  plan: FramePlan;
  /** Each object's own mesh. A draw of any other holds the object's edges. */
  meshes: Mesh[];
  stages: Stages;
}

export function withMaterial(draw: Draw, changes: Partial<Material>): Draw {
  return { ...draw, material: { ...draw.material, ...changes } };
}

export function planExperiment(scene: Scene, picture: Picture, switches: Switches): Experiment {
  const plan = planFrame(scene, picture);
  const { main } = plan;
  const projection = projectionMatrix(scene.camera.projection, main.viewport.width / main.viewport.height);
  const view = new View(cameraMatrix(scene.camera), projection);
  if (switches.clipping === false) {
    // Dropping whole objects that are out of view is clipping too.
    const dropped = scene.objects.flatMap((object, index) =>
      view.mayShow(object) || object.material.edges?.surface === false ? [] : createDraw(object, index, view),
    );
    main.draws = dropped.concat(main.draws);
  }
  if (switches.correction === false) {
    main.draws = main.draws.map((draw) => withMaterial(draw, { interpolation: "screen" }));
  }
  const stages = { ...STAGES, roundDepth: DEPTH_FORMATS[switches.format ?? "float32"].round };
  if (switches.clipping === false) {
    stages.clipPolygon = (polygon) => polygon;
    stages.clipSegment = (a, b) => [a, b];
  }
  if (switches.culling === false) stages.isCulled = () => false;
  if (switches.depthTest === false) stages.passesDepthTest = () => true;
  if (switches.divide === false)
    stages.program = withOneW(projection, transformPoint(view.clipFromWorld, scene.camera.target)[3]);
  return { ...switches, plan, meshes: scene.objects.map(({ mesh }) => mesh), stages };
}

/**
 * With no divide at all, a scene would only be too large to see. Giving every vertex the target's w takes out just
 * what the divide is for. z, which runs from -w at near to w at far, is stretched to fit the new w.
 */
function withOneW(projection: mat4, w: number): Stages["program"] {
  const [near, far] = [0, 1].map((depth) => transformPoint(projection, [0, 0, -distanceAtDepth(projection, depth)])[3]);
  const flatten = ({ x, y, z }: ClipPoint): ClipPoint => ({ x, y, z: w * ((2 * (z + near)) / (far + near) - 1), w });
  return (draw, context, stages) => {
    const program = STAGES.program(draw, context, stages);
    return { ...program, vertex: (index) => flatten(program.vertex(index)) };
  };
}

/** Runs the vertex stage for one object after another. */
export function* subjectsOf({ plan, stages }: Experiment): Generator<Subject> {
  const context = finish(shadingContext(plan));
  for (const draw of plan.main.draws) yield transformObject(draw, plan.main, context, stages);
}

/** Cleared buffers of this size, whose depths are doubles, which hold any format's. */
export function targetOf({ plan, clipping = true }: Experiment, width: number, height: number): ColorTarget {
  const target = createTarget(
    { width, height, samples: plan.main.samples },
    Float64Array.from(plan.background),
    plan.encoding,
  );
  // Unclipped, what is behind the eye or past the far plane arrives with a depth of 1, and must pass to be seen.
  return { ...target, depth: new Float64Array(target.depth.length).fill(clipping ? 1 : 1 + Number.EPSILON) };
}
