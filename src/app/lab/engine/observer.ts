// The observer's picture: the model at some stage, with the guides round it.
import { type mat4, vec3 } from "gl-matrix";
import { observe } from "../../../explain/observe.ts";
import type { ExplainedPrimitive } from "../../../explain/types.ts";
import {
  type Camera,
  cameraFrame,
  cameraMatrix,
  createScene,
  frameToCanonical,
  identityMatrix,
  inverseMatrix,
  matrixProduct,
  projectionMatrix,
  type Scene,
  type Texture,
} from "../../../index.ts";
import { orbitPose } from "../../orbit/orbit.ts";
import { partOfModel } from "../chain/model.ts";
import { goesInTurn } from "../chain/stops.ts";
import { setupOf } from "../setup.ts";
import type { LabState } from "../state.ts";
import { drawCamera, drawPicture, drawPixel, drawPoint, drawSpace } from "./guides.ts";
import { morphAt } from "./morph.ts";
import { type Note, Sketch, through } from "./sketch.ts";
import { staged } from "./subject.ts";

export interface ObserverRequest {
  width: number;
  height: number;
  /** Picture pixels to a CSS pixel. */
  density: number;
  samples: 1 | 4;
  dark: boolean;
  marked?: ExplainedPrimitive;
}

export interface ObserverPicture {
  width: number;
  height: number;
  color: Uint8ClampedArray;
  /** Their places run from -1 to 1 across the picture and up it. */
  notes: Note[];
}

const PIVOT = { target: [0, 0, 0], up: [0, 1, 0], distance: 5.6, reach: 1 };

function observerCamera({ observer }: LabState): Camera {
  const distance = PIVOT.distance / observer.zoom;
  const projection = {
    type: "perspective",
    fovY: 21,
    fit: "contain",
    near: distance / 50,
    far: distance + 100,
  } as const;
  return { ...orbitPose(PIVOT, observer), projection };
}

/** A camera that gives `clipFromWorld`, and stands in the world where the observer seems to, to light what it sees. */
function cameraThrough(clipFromWorld: mat4, observer: Camera, rigid: mat4): Camera {
  const { w, v } = cameraFrame(observer);
  const back = Array.from(inverseMatrix(rigid) ?? identityMatrix()).fill(0, 12, 15);
  const [eye, up] = through(back, vec3.scale([], w, 20), v);
  const pose = { eye, target: [0, 0, 0], up };
  const matrix = matrixProduct(clipFromWorld, frameToCanonical(cameraFrame(pose)));
  return { ...pose, projection: { type: "matrix", matrix } };
}

/** `picture` is the camera's latest frame. */
export function drawObserver(
  subject: Scene,
  state: LabState,
  request: ObserverRequest,
  picture?: Texture,
): ObserverPicture {
  const { width, height, samples, dark } = request;
  const setup = { ...setupOf(state), model: partOfModel(state, Math.min(state.stage, 1), goesInTurn(state, "model")) };
  // The first lesson is about the model alone.
  const showsCamera = state.lesson !== "model";
  const morph = morphAt(state, setup, showsCamera);
  const camera = observerCamera(state);
  const clipFromShown = matrixProduct(projectionMatrix(camera.projection, width / height), cameraMatrix(camera));

  // A small picture gets thinner lines.
  const sketch = new Sketch(camera.eye, dark, Math.min(request.density, width / 300));
  const craft = { sketch, state, setup, morph };
  drawSpace(craft);
  if (showsCamera) drawCamera(craft);
  if (picture) drawPicture(craft, picture);
  if (state.tool === "vertex") drawPoint(craft);
  if (state.tool === "pixel") drawPixel(craft, request.marked);

  const scene: Scene = {
    ...staged(subject, setup, dark),
    camera: cameraThrough(matrixProduct(clipFromShown, morph.shownFromWorld), camera, morph.rigid),
    viewport: undefined,
    encoding: "srgb",
  };
  const dims = showsCamera && state.stage >= 0.75;
  const watched = dims ? matrixProduct(setup.drawnFromCamera, setup.cameraFromWorld) : undefined;
  const { color } = observe(
    scene,
    createScene({ objects: sketch.objects, camera }),
    { width, height, samples },
    watched,
  );
  const notes = sketch.notes.flatMap((note) => {
    const [at, from] = through(clipFromShown, note.at, note.from ?? note.at);
    return at && Math.max(Math.abs(at[0]), Math.abs(at[1])) < 1 ? { ...note, at, from: note.from && from } : [];
  });
  return { width, height, color, notes };
}
