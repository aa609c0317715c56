import type { mat4 } from "gl-matrix";
import type { DepthFormat } from "../../explain/depth-formats.ts";
import type { Convention } from "../../viewing/orthographic.ts";
import type { Orbit } from "../orbit/orbit.ts";

export type Triple = [number, number, number];
export type Quadruple = [number, number, number, number];

export const SPACES = ["object", "world", "camera", "clip", "canonical", "window"] as const;
export const SIZES = { "40x30": [40, 30], "160x120": [160, 120], "640x480": [640, 480], "1280x960": [1280, 960] };

/** The course in its order, and then the pages that are no lessons. */
export const LESSON_IDS = [
  "homogeneous",
  "model",
  "frames",
  "camera",
  "orthographic",
  "perspective",
  "frustum",
  "oblique",
  "clipping",
  "viewport",
  "scan",
  "interpolation",
  "depth",
  "lighting",
  "textures",
  "antialiasing",
  "explore",
  "write",
  "compare",
] as const;

export type LessonId = (typeof LESSON_IDS)[number];

/** How many numbers each kind of model transform has: scale, shear, axis and angle, offset, and three rows of four. */
export const TRANSFORM_SIZES = { S: 3, H: 3, R: 4, T: 3, M: 12 };
export const MOST_TRANSFORMS = 8;

export interface Transform {
  kind: keyof typeof TRANSFORM_SIZES;
  values: number[];
}

/** The matrices that can hold typed numbers in place of their own. */
export const CAMERA_PARTS = ["camera", "turn", "move"] as const;
export const PROJECTION_PARTS = [
  "projection",
  "box",
  "scale",
  "centre",
  "squeeze",
  "shear",
  "spread",
  "normalize",
] as const;

export type TypedPart = (typeof CAMERA_PARTS)[number] | (typeof PROJECTION_PARTS)[number];

/** Everything that the lab shows follows from this and the scene. Each field is a parameter of a link. */
export interface LabState {
  lesson: LessonId;
  /** The figure or exercise that the link is about. Null: the bench, where all the other fields show. */
  step: string | null;
  /** Its numbers, where they are not its own. */
  given: Record<string, number[]>;

  tool: "matrices" | "vertex" | "pixel" | "step" | "break" | "depth";
  /** An index into SPACES, or between two. */
  stage: number;
  /** The way between the spaces stops after each factor of the matrices that are shown. */
  factors: boolean;
  observer: Orbit;
  /** The picture that takes most of the room. Null: they share it. */
  large: "left" | "right" | null;

  /** In the order that they act. Null: the next six fields give them. */
  transforms: Transform[] | null;
  scale: Triple;
  /** y into x, z into x, z into y. */
  shear: Triple;
  axis: Triple;
  angle: number;
  translate: Triple;
  /** The letters S, H, R and T, in the order that they act on a point. */
  order: string;
  /** Draws the creases and silhouettes of the model as lines. */
  outline: boolean;
  /** A file's model is first centred, stood upright and scaled to the size that the controls suit. */
  fitted: boolean;
  /** The matrix that does so. It comes from the file, and is in no link. */
  fileFit?: mat4;

  /** How the camera is typed in. Gaze and view-plane normal are differences of eye and target. */
  form: "target" | "gaze" | "plane";
  eye: Triple;
  target: Triple;
  up: Triple;

  projection: "perspective" | "orthographic" | "oblique";
  /** How a perspective volume is given. Parallel ones always use `bounds`. */
  lens: "fov" | "bounds";
  fov: number;
  aspect: number;
  /** Left, right, bottom, top. */
  bounds: Quadruple;
  near: number;
  far: number;
  theta: number;
  phi: number;
  /** What an oblique projection does with its bounds, since the shear moves the scene out of them. */
  fit: "centre" | "widen" | "given";

  size: keyof typeof SIZES;
  /** x, y, width, height. Null: the whole picture. */
  viewport: Quadruple | null;

  matrices: "chain" | "model" | "camera" | "projection" | "nsh";
  /** Row by row, in the convention that they are shown in. */
  typed: Partial<Record<TypedPart, number[]>>;
  convention: Convention;
  symbols: boolean;
  /** In object space. */
  point: Triple;
  pixel: [number, number];
  /** Where stepping stands: a place in the drawing order, and how many scanlines of it are drawn (null: all). */
  triangle: number;
  rows: number | null;

  clipping: boolean;
  divide: boolean;
  depthTest: boolean;
  culling: boolean;
  correction: boolean;
  format: DepthFormat;
  /** The z-fighting tool shows two panels, `gap` apart, in place of the scene. */
  panels: boolean;
  gap: number;
}

/** Links keep six digits, so the state keeps no more. */
export function rounded(value: number): number {
  return Number(value.toPrecision(6)) + 0;
}
