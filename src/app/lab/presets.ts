// Where each lesson starts. A link holds only its differences from these, so changing one changes what old links show.
import type { LabState, LessonId } from "./state.ts";

const BASE: LabState = {
  lesson: "explore",
  tool: "matrices",
  stage: 1,
  observer: { yaw: 62, pitch: 20, zoom: 1, pan: [0, 0, 0] },
  large: null,
  scale: [1, 1, 1],
  shear: [0, 0, 0],
  axis: [0, 1, 0],
  angle: 0,
  translate: [0, 0, 0],
  order: "SHRT",
  outline: false,
  form: "target",
  eye: [1, 2, 4],
  target: [0, 0, 0],
  up: [0, 1, 0],
  projection: "perspective",
  lens: "fov",
  fov: 40,
  aspect: 1.33333,
  bounds: [-2, 2, -1.5, 1.5],
  near: 2,
  far: 6.5,
  theta: 109.471,
  phi: 109.471,
  fit: "centre",
  size: "640x480",
  viewport: null,
  matrices: "chain",
  convention: "opengl",
  symbols: false,
  point: [1.31, 0.37, 0],
  pixel: [320, 260],
  triangle: 0,
  rows: null,
  clipping: true,
  divide: true,
  depthTest: true,
  culling: true,
  correction: true,
  format: "float32",
  panels: true,
  gap: 0.04,
};

const CHANGES: Record<LessonId, Partial<LabState>> = {
  model: {
    matrices: "model",
    axis: [0, 0, 1],
    angle: -30,
    translate: [1, 0, 0],
    eye: [0, 1.5, 6],
    far: 12,
    observer: { ...BASE.observer, yaw: 28 },
  },
  camera: { tool: "vertex", matrices: "camera" },
  orthographic: { matrices: "projection", projection: "orthographic", stage: 2, eye: [-2, 2, 4], near: 3, far: 7 },
  perspective: {
    tool: "vertex",
    matrices: "projection",
    stage: 2,
    eye: [0, 1, 3],
    near: 1.2,
    far: 5,
    point: [0.49, 0.25, 1.33],
  },
  oblique: {
    matrices: "projection",
    projection: "oblique",
    outline: true,
    stage: 2,
    eye: [0, 0, 4],
    bounds: [-2.6, 2.6, -1.95, 1.95],
    near: 2.5,
    far: 5.5,
  },
  clipping: {
    tool: "pixel",
    eye: [0.5, 0.1, 0.9],
    target: [-0.3, -0.3, -0.3],
    fov: 55,
    near: 0.4,
    far: 2.9,
    pixel: [590, 312],
    observer: { ...BASE.observer, yaw: 78, pitch: 38, zoom: 1.05 },
  },
  scan: { tool: "step", eye: [-2.6, 2.6, -4.2], far: 8, size: "40x30", pixel: [20, 15], triangle: 10, rows: 9 },
  depth: { tool: "depth", eye: [-2.5, 1, 4], near: 1, far: 20, format: "8" },
  explore: {},
};

export const LESSON_IDS = Object.keys(CHANGES) as LessonId[];

export function presetOf(lesson: LessonId): LabState {
  return { ...BASE, ...CHANGES[lesson], lesson };
}

/** Where the course begins. */
export const FIRST_PAGE: LabState = presetOf("model");
