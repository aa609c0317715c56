// The three matrices, and the viewport.
import cameraSource from "solution:cameraMatrix@viewing/camera.ts";
import orthographicSource from "solution:orthographicMatrix@viewing/orthographic.ts";
import perspectiveSource from "solution:perspectiveMatrix@viewing/perspective.ts";
import viewportSource from "solution:toWindow@pipeline/viewport.ts";
import { mat4 } from "gl-matrix";
import type { Point } from "../../../../pipeline/divide.ts";
import { toWindow } from "../../../../pipeline/viewport.ts";
import { type CameraPose, cameraFactors, cameraFrame, cameraMatrix } from "../../../../viewing/camera.ts";
import { frameToCanonical } from "../../../../viewing/frames.ts";
import { matrixProduct, matrixRows } from "../../../../viewing/matrices.ts";
import { orthographicFactors, orthographicMatrix } from "../../../../viewing/orthographic.ts";
import { frustumToBoxMatrix, perspectiveMatrix } from "../../../../viewing/perspective.ts";
import type { Rectangle, ViewVolume } from "../../../../viewing/types.ts";
import { areClose, isList, printed, readNumbers, readRecord } from "./answers.ts";
import { defineTask, type Task, times } from "./task.ts";

const TRANSPOSED = "That is the right matrix transposed. A flat list goes column by column: matrixFromRows takes rows.";
const SIGNED = "That is the matrix for signed n and f. Here near and far are positive distances, and near goes to -1.";

const transposed = (matrix: mat4): mat4 => mat4.transpose([], matrix);

const MATRIX = {
  read(answer: unknown): mat4 {
    const isRows = Array.isArray(answer) && answer.length === 4 && answer.every(isList);
    const entries = isRows ? answer.flatMap((row) => Array.from(row)) : answer;
    const matrix = readNumbers(entries, 16, "a matrix, such as matrixFromRows gives");
    return isRows ? transposed(matrix) : matrix;
  },
  agree: (yours: mat4, right: mat4): boolean => areClose([...yours], [...right]),
  show: (matrix: mat4): string =>
    matrixRows(matrix)
      .map((row) => row.map((entry) => String(Number(entry.toFixed(4))).padStart(8)).join(" "))
      .join("\n"),
};

export const lookAt = defineTask<[CameraPose], mat4>({
  ...MATRIX,
  title: "Look-at",
  name: "cameraMatrix",
  right: cameraMatrix,
  solution: cameraSource,
  parameters: ["camera"],
  scene: "teapot",
  starter: `// The matrix from world space to camera space,
// where the eye is the origin and looks down -z.
// eye, target and up are each [x, y, z].
// Return matrixFromRows(row, row, row, row).
function cameraMatrix({ eye, target, up }) {
  
}
`,
  cases: (random) => [
    [{ eye: [0, 0, 5], target: [0, 0, 0], up: [0, 1, 0] }],
    [{ eye: [4, 0, 0], target: [0, 0, 0], up: [0, 1, 0] }],
    [{ eye: [0, 3, 4], target: [0, 0, 0], up: [0, 1, 0] }],
    [{ eye: [1, 2, 3], target: [1, 2, 1], up: [2, 0, 0] }],
    ...times(20, (): [CameraPose] => {
      const [eye, target, up] = times(3, () => times(3, () => random(-9, 9)));
      return [{ eye, target, up }];
    }),
  ],
  mistakes: {
    [TRANSPOSED]: (camera) => transposed(cameraMatrix(camera)),
    "That is the inverse: it goes from camera space to the world.": (camera) => frameToCanonical(cameraFrame(camera)),
    "The order is wrong. Move the eye to the origin first, and then turn: R T."(camera) {
      const { R, T } = cameraFactors(cameraFrame(camera));
      return matrixProduct(T, R);
    },
  },
});

const volumes: Task<[ViewVolume]>["cases"] = (random) => [
  [{ left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 3 }],
  [{ left: -4, right: 4, bottom: -2, top: 2, near: 2, far: 10 }],
  [{ left: 0, right: 4, bottom: 1, top: 3, near: 1, far: 5 }],
  ...times(20, (): [ViewVolume] => {
    const [left, bottom, near] = [random(-5, 2), random(-5, 2), random(0.25, 4)];
    return [{ left, right: left + random(1, 8), bottom, top: bottom + random(1, 8), near, far: near + random(1, 50) }];
  }),
];

export const orthographic = defineTask<[ViewVolume], mat4>({
  ...MATRIX,
  title: "Orthographic",
  name: "orthographicMatrix",
  right: orthographicMatrix,
  solution: orthographicSource,
  parameters: ["box"],
  scene: "parallel",
  starter: `// The matrix from a box in camera space to the
// cube from -1 to 1. near and far are distances:
// z = -near goes to -1, and z = -far goes to 1.
// Return matrixFromRows(row, row, row, row).
function orthographicMatrix(box) {
  const { left, right, bottom, top, near, far } = box;
  
}
`,
  cases: volumes,
  mistakes: {
    [TRANSPOSED]: (box) => transposed(orthographicMatrix(box)),
    [SIGNED]: (box) => orthographicMatrix(box, "signed"),
    "The order is wrong. Centre the box first, and then scale it: S T."(box) {
      const { S, T } = orthographicFactors(box);
      return matrixProduct(T, S);
    },
  },
});

export const perspective = defineTask<[ViewVolume], mat4>({
  ...MATRIX,
  title: "Perspective",
  name: "perspectiveMatrix",
  right: perspectiveMatrix,
  solution: perspectiveSource,
  parameters: ["frustum"],
  scene: "teapot",
  starter: `// The matrix from camera space to clip space, with
// w = -z. The four sides are measured on the near
// plane. near and far are distances: after the
// divide, z = -near is -1, and z = -far is 1.
// Return matrixFromRows(row, row, row, row).
function perspectiveMatrix(frustum) {
  const { left, right, bottom, top, near, far } = frustum;
  
}
`,
  cases: volumes,
  mistakes: {
    [TRANSPOSED]: (frustum) => transposed(perspectiveMatrix(frustum)),
    [SIGNED]: (frustum) => perspectiveMatrix(frustum, "signed"),
    "That is P alone, which gives a box. The orthographic matrix must follow it.": (frustum) =>
      frustumToBoxMatrix(frustum),
  },
});

export const viewport = defineTask<[Point, Rectangle], Point>({
  title: "Viewport",
  name: "toWindow",
  right: toWindow,
  solution: viewportSource,
  parameters: ["point", "viewport"],
  scene: "teapot",
  starter: `// From the canonical cube to the picture.
// point is { x, y, z }, each from -1 to 1. viewport
// is { x, y, width, height }, in pixels.
// Pixel centres are whole numbers, and rows run DOWN:
// the top left pixel's centre is at
// (viewport.x, viewport.y). Depth runs from 0 to 1.
// Return { x, y, z }.
function toWindow(point, viewport) {
  
}
`,
  cases: (random) => [
    [
      { x: -1, y: 1, z: -1 },
      { x: 0, y: 0, width: 8, height: 6 },
    ],
    [
      { x: 0, y: 0, z: 0 },
      { x: 0, y: 0, width: 8, height: 6 },
    ],
    [
      { x: 1, y: -1, z: 1 },
      { x: 10, y: 20, width: 8, height: 6 },
    ],
    ...times(20, (): [Point, Rectangle] => {
      const [x, y, width, height] = times(4, () => Math.ceil(random(1, 200)));
      return [
        { x: random(-1, 1), y: random(-1, 1), z: random(-1, 1) },
        { x, y, width, height },
      ];
    }),
  ],
  read: (answer) => readRecord(answer, ["x", "y", "z"], "a point, { x, y, z }"),
  agree: (yours, right) => areClose([yours.x, yours.y, yours.z], [right.x, right.y, right.z]),
  show: printed,
  mistakes: {
    "Your y runs up. The rows of a picture run down.": (point, area) => toWindow({ ...point, y: -point.y }, area),
    "That is half a pixel off. Centres are whole numbers, so the picture's edge is at -0.5.": (point, area) =>
      toWindow(point, { ...area, x: area.x + 0.5, y: area.y + 0.5 }),
    "Depth must go from -1 … 1 to 0 … 1.": (point, area) => ({ ...toWindow(point, area), z: point.z }),
  },
});
