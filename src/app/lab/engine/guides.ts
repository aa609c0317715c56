// What the observer sees besides the model: axes, the camera, its view volume, and whatever is being followed.
import { type mat4, vec3, vec4 } from "gl-matrix";
import type { ExplainedPrimitive } from "../../../explain/types.ts";
import {
  flipWindowY,
  identityMatrix,
  inverseMatrix,
  matrixProduct,
  perspectiveDivide,
  type Texture,
  unproject,
} from "../../../index.ts";
import { clamp } from "../../orbit/orbit.ts";
import { fitOf } from "../chain/model.ts";
import { conventionOf } from "../chain/projection.ts";
import type { Setup } from "../setup.ts";
import type { LabState } from "../state.ts";
import { CUBE_HALF, type Morph } from "./morph.ts";
import { type Sketch, through } from "./sketch.ts";

export interface Stagecraft {
  sketch: Sketch;
  state: LabState;
  /** Its model matrix is as far along as the stage. */
  setup: Setup;
  morph: Morph;
}

const ORIGIN = [0, 0, 0];
const AXES = ["x", "y", "z"] as const;
const AXIS_INKS = ["red", "green", "blue"] as const;
const along = (axis: number, length: number): vec3 => ORIGIN.with(axis, length);
const scaleOf = (matrix: mat4): number => Math.hypot(matrix[0], matrix[1], matrix[2]);
/** 1 up to the stage `from`, and fading to 0 at the stage `to`. */
const fade = (stage: number, from: number, to: number): number => clamp((to - stage) / (to - from), 0, 1);

function drawAxes(sketch: Sketch, shownFromSpace: mat4, lengths: number[], alpha: number): void {
  lengths.forEach((length, k) => {
    sketch.arrow(through(shownFromSpace, ORIGIN, along(k, length)), AXES[k], { ink: AXIS_INKS[k], width: 1.5, alpha });
  });
}

/** The axes of the space that the slider is at, and the world's floor for as long as it stays undistorted. */
export function drawSpace({ sketch, state, setup, morph }: Stagecraft): void {
  const { stage } = state;
  const { shownFromSpace, shownFromWorld } = morph;
  const floor = [-2, -1, 0, 1, 2].flatMap((at) => [
    [at, 0, -2],
    [at, 0, 2],
    [-2, 0, at],
    [2, 0, at],
  ]);
  sketch.lines(sketch.behind(through(shownFromWorld, ...floor)), { ink: "grid", alpha: 0.9 * fade(stage, 2, 2.25) });
  if (stage > 1) {
    const pen = { width: 1, alpha: 0.6 * fade(stage, 2, 2.25) };
    for (const [k, ink] of AXIS_INKS.entries())
      sketch.lines(through(shownFromWorld, ORIGIN, along(k, 2)), { ...pen, ink });
  }

  // A file's own axes are where the file has them, at whatever size the model is shown.
  const shownFromAxes = matrixProduct(shownFromSpace, (stage < 0.01 && fitOf(state)) || identityMatrix());
  const unit = 1 / scaleOf(shownFromAxes);
  const reach = (CUBE_HALF + 0.33) * unit;
  const { width, height } = setup.picture;
  const isSigned = conventionOf(state) === "signed";
  const lengths = {
    camera: [2.3, 1.9, 2.3].map(
      (length) => unit * Math.min(length * scaleOf(shownFromSpace), 0.78 - 0.4 * clamp(stage - 1, 0, 1)),
    ),
    // The signed convention has z towards the eye in these spaces too.
    clip: [reach, reach, isSigned ? -0.7 * reach : reach + shownFromSpace[14] * unit],
    canonical: [reach, reach, isSigned ? -reach : reach],
    window: [1.07 * width, 1.09 * height],
  };
  drawAxes(sketch, shownFromAxes, lengths[morph.space], morph.settled);
}

export function drawCamera({ sketch, state, setup, morph }: Stagecraft): void {
  const { stage } = state;
  const worldFromCamera = inverseMatrix(setup.cameraFromWorld) ?? identityMatrix();
  const shownFromCamera = matrixProduct(morph.shownFromWorld, worldFromCamera);
  const alpha = 1 - fade(stage, 0.5, 1);
  const corners = through(morph.shownFromWorld, ...morph.corners);
  if (corners.length === 0) return;
  const [near, far] = [0, 4].map((first) => [0, 1, 3, 2].map((corner) => corners[first + corner]));
  const pen = { ink: "grey", width: 1, alpha } as const;
  sketch.loop(near, { ...pen, ink: "purple", width: 1.5 });
  sketch.loop(far, pen);
  sketch.lines(
    near.flatMap((corner, at) => [corner, far[at]]),
    pen,
  );
  sketch.face(near, { ink: "purple", alpha: 0.09 * alpha * fade(stage, 4.3, 4.9) });
  const named = alpha * fade(stage, 4.2, 4.6);
  sketch.note([near[0]], "near", { ink: "purple", alpha: named });
  sketch.note([far[1]], "far", { ink: "grey", alpha: named });

  const [apex] = through(shownFromCamera, ORIGIN);
  if (!apex) return;
  if (state.projection === "perspective") {
    sketch.lines(
      near.flatMap((corner) => [apex, corner]),
      { ink: "purple", alpha: 0.45 * alpha * fade(stage, 3.2, 3.8) },
    );
  }
  const length = 0.21 / scaleOf(morph.shownFromWorld);
  const framePen = { ink: "purple", width: 2.5, alpha: alpha * fade(stage, 2, 2.25) } as const;
  for (const [k, name] of [..."uvw"].entries()) {
    sketch.arrow(through(shownFromCamera, ORIGIN, along(k, length)), name, framePen);
  }
  sketch.note([apex], "eye", framePen);
}

/** At the end of the slider, the flattened cube gives way to the camera's actual picture. */
export function drawPicture({ sketch, state, setup, morph }: Stagecraft, texture: Texture): void {
  if (state.stage < 4.5) return;
  const [right, top] = [setup.picture.width - 0.5, setup.picture.height - 0.5];
  const at = (z: number): vec3[] =>
    through(morph.shownFromSpace, [-0.5, -0.5, z], [right, -0.5, z], [right, top, z], [-0.5, top, z]);
  sketch.loop(at(0), { ink: "grey", alpha: 1 - fade(state.stage, 4.5, 5) });
  if (state.stage > 4.97) sketch.picture(at(0.002), texture);
}

export function drawPoint({ sketch, state, setup, morph }: Stagecraft): void {
  const [world] = through(setup.model, state.point);
  sketch.note(through(morph.shownFromWorld, world), "p", { ink: "pink" }, "point");
}

/** The chosen pixel's line of sight, and a primitive on it: thin before clipping, and bold after. */
export function drawPixel({ sketch, state, setup, morph }: Stagecraft, primitive?: ExplainedPrimitive): void {
  const worldFromClip = inverseMatrix(matrixProduct(setup.clipFromCamera, setup.cameraFromWorld));
  if (state.stage < 1 || !state.divide || !worldFromClip) return;
  const { camera, picture } = setup;
  const sight = [0, 1].map((z) => unproject(flipWindowY([...state.pixel, z], picture.height), camera, picture));
  sketch.lines(through(morph.shownFromWorld, ...sight), { ink: "purple", width: 1.5 });
  if (!primitive) return;
  const shown = (points: number[][]): vec3[] =>
    through(
      morph.shownFromWorld,
      ...points.map((clip) => perspectiveDivide(vec4.transformMat4([], clip, worldFromClip))),
    );
  const [before, after] = [shown(primitive.corners), shown(primitive.clipped.map(({ clip }) => clip))];
  sketch.face(sketch.inFront(after), { ink: "pink", alpha: 0.25 });
  sketch.loop(sketch.inFront(before), { ink: "pink", width: 1.25 });
  sketch.loop(sketch.inFront(after), { ink: "pink", width: 2.5 });
  // The letters of a small triangle would cover it, and each other.
  if (before.every((corner) => vec3.distance(corner, before[0]) < 0.15)) return;
  for (const [at, corner] of before.entries()) sketch.note([corner], "ABC"[at], { ink: "pink" });
}
