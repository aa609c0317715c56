// Chooses the camera that the flags ask for.
import { isDeepStrictEqual } from "node:util";
import {
  type Camera,
  cabinetAngles,
  cavalierAngles,
  type FramingOptions,
  frameScene,
  measureScene,
  obliqueShearMatrix,
  type Projection,
  rotationMatrix,
  ScanlightError,
  type Scene,
  transformPoint,
  type ViewVolume,
  viewVolume,
} from "../index.ts";
import { nearestAxis } from "../scene/framing/views.ts";
import { pick } from "./input.ts";
import type { Triple } from "./values.ts";

export interface CameraFlags {
  view?: FramingOptions["view"];
  projection?: FramingOptions["projection"];
  fov?: number;
  up?: Triple;
  camera?: string;
  eye?: Triple;
  target?: Triple;
  near?: number;
  far?: number;
  turntable?: boolean;
  drawing?: boolean;
  focus?: string[];
}

type Sides = Omit<ViewVolume, "near" | "far">;

const DEFAULT_FOV = 40;
const OBLIQUE_ANGLES = { oblique: cabinetAngles, cabinet: cabinetAngles, cavalier: cavalierAngles };

function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

function boundingSphere(scene: Scene): { centre: Triple; radius: number } {
  const { min, max } = measureScene(scene).bounds;
  return { centre: [0, 1, 2].map((k) => (min[k] + max[k]) / 2) as Triple, radius: distance(min, max) / 2 };
}

function scaled({ left, right, bottom, top }: Sides, factor: number): Sides {
  return { left: left * factor, right: right * factor, bottom: bottom * factor, top: top * factor };
}

/** How far an oblique projection moves the plane at `reach` from the eye, across and up. */
function shift(projection: { theta: number; phi: number }, reach: number): number[] {
  return Array.from(transformPoint(obliqueShearMatrix(projection), [0, 0, -reach]));
}

function moved({ left, right, bottom, top }: Sides, [x, y]: number[]): Sides {
  return { left: left + x, right: right + x, bottom: bottom + y, top: top + y };
}

/** What a camera shows of the plane through its target. */
function targetWindow({ eye, target, projection }: Camera, aspect: number): Sides {
  if (projection.type === "matrix") throw new ScanlightError("the camera's projection is a matrix; pass --fov as well");
  const volume = viewVolume(projection, aspect);
  const reach = distance(eye, target);
  if (projection.type === "oblique") return moved(volume, shift(projection, -reach));
  return scaled(volume, projection.type === "orthographic" ? 1 : reach / volume.near);
}

/** A projection from the same place, in which things at the target keep their size unless `fov` says otherwise. */
function refit(camera: Camera, scene: Scene, { projection, fov, turntable }: CameraFlags, aspect: number): Projection {
  const reach = distance(camera.eye, camera.target);
  if (reach === 0) throw new ScanlightError("--eye: must differ from the target");
  const window = fov
    ? viewVolume({ type: "perspective", fovY: fov, near: reach, far: reach, fit: "contain" }, aspect)
    : targetWindow(camera, aspect);
  // On a turntable, the model may be anywhere around the target.
  const { centre, radius } = boundingSphere(scene);
  const [away, spread] = turntable
    ? [reach, radius + distance(centre, camera.target)]
    : [distance(camera.eye, centre), radius];
  const far = 2 * Math.max(away + spread, reach);
  // The near plane is on the gaze and the model may be off to one side, so it keeps well clear.
  const near = Math.max((away - spread) / 8, far / 10_000);
  if (!projection || projection === "perspective") {
    return { type: "frustum", ...scaled(window, near / reach), near, far };
  }
  if (projection === "orthographic") return { type: projection, ...window, near: 0, far };
  const angles = OBLIQUE_ANGLES[projection]();
  return { type: "oblique", ...angles, ...moved(window, shift(angles, reach)), near: 0, far };
}

function withDepthRange(projection: Projection, { near, far }: CameraFlags): Projection {
  if (near === undefined && far === undefined) return projection;
  if (projection.type === "matrix") throw new ScanlightError("--near, --far: the camera's projection is a matrix");
  const range = { near: near ?? projection.near, far: far ?? projection.far };
  // A frustum's sides are given on its near plane.
  const sides = projection.type === "frustum" && scaled(projection, range.near / projection.near);
  return { ...projection, ...sides, ...range };
}

/** Technical drawings and isometric views are parallel by definition. `--fov` asks for perspective. */
function usualProjection({ drawing, view, fov }: CameraFlags): FramingOptions["projection"] {
  return (drawing || view === "isometric") && !fov ? "orthographic" : "perspective";
}

/** Whether the camera was only fitted around the objects, and so may be fitted again. */
function isFramed(scene: Scene): boolean {
  return isDeepStrictEqual(scene.camera, frameScene(scene));
}

/**
 * Takes the scene as it was loaded. Gives a function from `subject`, which is the scene in whatever poses have to be
 * in view, to the camera. `reshaped` says that the subject will take other room than the loaded scene does.
 */
export function planCamera(
  file: Scene,
  flags: CameraFlags,
  aspect: number,
  reshaped: boolean,
): (subject: Scene) => Camera {
  const { view, projection, up, eye, target, turntable, camera: named } = flags;
  const fov = flags.fov ?? (eye && DEFAULT_FOV);
  const changed = reshaped || projection || flags.drawing || fov || up || turntable;
  const reframes = view || flags.focus || (changed && !eye && named === undefined && isFramed(file));

  function place(subject: Scene): Camera {
    if (named !== undefined) return subject.cameras[pick(subject.cameras, named, "camera")].camera;
    return eye ? { ...file.camera, eye, target: target ?? boundingSphere(subject).centre } : file.camera;
  }

  return (subject) => {
    const camera = reframes
      ? frameScene(subject, {
          view,
          projection: projection ?? usualProjection(flags),
          up,
          fovY: fov,
          sphere: turntable,
        })
      : { ...place(subject), ...(up && { up }) };
    const refitted = !reframes && (projection || fov) && refit(camera, subject, { ...flags, fov }, aspect);
    return { ...camera, projection: withDepthRange(refitted || camera.projection, flags) };
  };
}

/** The camera after the model has turned about the target by `angle` degrees, counter-clockwise from above. */
export function turnCamera(camera: Camera, angle: number): Camera {
  const { eye, target, up } = camera;
  const rotation = rotationMatrix(nearestAxis(up), -angle);
  const turn = (vector: Camera["up"]): number[] => Array.from(transformPoint(rotation, vector)).slice(0, 3);
  const arm = turn([eye[0] - target[0], eye[1] - target[1], eye[2] - target[2]]);
  return { ...camera, eye: arm.map((part, k) => target[k] + part), up: turn(up) };
}
