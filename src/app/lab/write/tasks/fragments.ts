// What happens at each pixel: weights, the depth test and lighting.
import depthSource from "solution:passesDepthTest@pipeline/depth.ts";
import phongSource from "solution:phong@shading/classic.ts";
import weightsSource from "solution:triangleWeights@pipeline/interpolate.ts";
import type { ClipPoint } from "../../../../pipeline/clip.ts";
import { passesDepthTest } from "../../../../pipeline/depth.ts";
import { triangleWeights } from "../../../../pipeline/interpolate.ts";
import { BLACK, normalize, type Vec3, type Vec4 } from "../../../../shading/vector.ts";
import { type LitPoint, litPoint, phong } from "../runner/scenes.ts";
import { areClose, printed, readNumbers } from "./answers.ts";
import { defineTask, times, WrongShape } from "./task.ts";

const at = (x: number, y: number, w = 1): ClipPoint => ({ x: x * w, y: y * w, z: 0, w });
const divided = ({ x, y, w }: ClipPoint): ClipPoint => at(x / w, y / w);

type Place = [ClipPoint, ClipPoint, ClipPoint, number, number];

export const weights = defineTask<Place, Vec3>({
  title: "Weights",
  name: "triangleWeights",
  right: triangleWeights,
  solution: weightsSource,
  parameters: ["a", "b", "c", "x", "y"],
  scene: "floor",
  starter: `// How much each corner counts at the point of the
// triangle that shows at (x, y), perspective-correct.
// a, b and c are { x, y, z, w } in clip space. x and y
// are canonical: they compare with a.x / a.w.
// Outside the triangle some weight is negative.
// Return [ofA, ofB, ofC], which sum to 1.
function triangleWeights(a, b, c, x, y) {
  
}
`,
  cases: (random) => [
    [at(0, 0), at(1, 0), at(0, 1), 0, 0],
    [at(0, 0), at(1, 0), at(0, 1), 0.5, 0.25],
    [at(0, 0), at(0, 1), at(1, 0), 0.5, 0.25],
    [at(0, 0), at(1, 0, 3), at(0, 1), 0.5, 0],
    ...times(30, (): Place => {
      const corner = (x: number, y: number): ClipPoint =>
        at(x + random(-0.25, 0.25), y + random(-0.25, 0.25), random(1, 4));
      return [corner(-0.75, -0.75), corner(0.75, -0.75), corner(0, 0.75), random(-0.25, 0.25), random(-0.5, 0)];
    }),
    [at(0, 0), at(1, 0), at(0, 1), 1, 1],
  ],
  read: (answer) => readNumbers(answer, 3, "three weights, [ofA, ofB, ofC]") as unknown as Vec3,
  agree: areClose,
  show: printed,
  mistakes: {
    "Those are the weights in the picture. Divide each by its corner's w, and make them sum to 1 again.": (
      a,
      b,
      c,
      x,
      y,
    ) => triangleWeights(divided(a), divided(b), divided(c), x, y),
  },
});

export const depthTest = defineTask<[number, number], boolean>({
  title: "Depth test",
  name: "passesDepthTest",
  right: passesDepthTest,
  solution: depthSource,
  parameters: ["depth", "stored"],
  scene: "teapot",
  starter: `// Whether a fragment at this depth replaces what the
// depth buffer has stored. 0 is the near plane and 1
// the far one. On a tie, what was drawn first stays.
// Return true or false.
function passesDepthTest(depth, stored) {
  
}
`,
  cases: (random) => [
    [0.25, 1],
    [0.75, 0.5],
    [0.5, 0.5],
    [1, 1],
    ...times(20, (): [number, number] => [random(0, 1), random(0, 1)]),
  ],
  read(answer) {
    if (typeof answer !== "boolean") throw new WrongShape("true or false");
    return answer;
  },
  agree: (yours, right) => yours === right,
  show: printed,
  mistakes: {
    "On a tie, what was drawn first stays.": (depth, stored) => depth <= stored,
    "The smaller depth is the nearer one.": (depth, stored) => depth > stored,
  },
});

export const lighting = defineTask<[LitPoint], Vec4>({
  title: "Lighting",
  name: "phong",
  right: phong,
  solution: phongSource,
  parameters: ["context"],
  describe: ({
    material: { specular, shininess },
    lighting: { ambient, lights },
    fragment: { position, normal, color },
  }) => ({
    material: { specular, shininess },
    lighting: { ambient, lights: lights.map(({ toLight, color }) => ({ toLight, color })) },
    fragment: { position, normal, color },
  }),
  scene: "teapot",
  starter: `// Blinn-Phong, in camera space: the eye is the origin.
// Start from color * ambient. Each light with n.l > 0
// adds light.color * (color * n.l +
//   specular * max(n.h, 0) ** shininess).
// A light is { toLight, color }, and toLight has length
// 1. The normal may have any length. Do not clamp.
// Return [red, green, blue, color[3]].
function phong({ material, lighting, fragment }) {
  const { specular, shininess } = material;
  const { ambient, lights } = lighting;
  const { position, normal, color } = fragment;
  
}
`,
  cases(random) {
    const white: Vec3 = [1, 1, 1];
    const facing = { position: [0, 0, -2], normal: [0, 0, 1], color: [1, 0.5, 0.25, 1] } as const;
    const vector = (low: number, high: number): Vec3 => [random(low, high), random(low, high), random(low, high)];
    const points = [
      litPoint(facing, [], BLACK),
      litPoint(facing, [{ toLight: [0.8, 0, 0.6], color: white }], BLACK),
      litPoint({ ...facing, normal: [0, 0, 2] }, [{ toLight: [0.8, 0, 0.6], color: white }], BLACK),
      litPoint(facing, [{ toLight: [0.8, 0, -0.6], color: white }], white),
      litPoint(facing, [{ toLight: [0.6, 0, 0.8], color: white }], white),
      ...times(30, () => {
        const fragment = {
          position: [random(-2, 2), random(-2, 2), -4],
          normal: vector(-1, 2),
          color: [...vector(0, 1), 1],
        } as const;
        return litPoint(
          fragment,
          times(2, () => ({ toLight: normalize(vector(-1, 2)), color: vector(0, 1) })),
          vector(0, 1),
        );
      }),
    ];
    return points.map((point) => [point]);
  },
  read: (answer) => readNumbers(answer, 4, "a colour, [red, green, blue, alpha]") as unknown as Vec4,
  // The project leaves out a highlight that is too faint to show.
  agree: (yours, right) => areClose(yours, right, 2e-4),
  show: printed,
});
