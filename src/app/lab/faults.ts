// What makes the lab's state impossible, in sentences for the learner. Controls and links are held to the same rules.
import { mat4 } from "gl-matrix";
import { CAMERA_PARTS, type LabState, SIZES } from "./state.ts";

type Rule = [field: keyof LabState, holds: (state: LabState) => boolean, sentence: string];

const TINY = 1e-6;
const isDirection = (vector: number[]): boolean => Math.hypot(...vector) >= TINY;
const isOpenAngle = (angle: number): boolean => angle >= 1 && angle <= 179;
const looksSomewhere = ({ eye, target }: LabState): boolean => isDirection(eye.map((at, k) => at - target[k]));

function inPicture({ size }: LabState, [x, y, width = 1, height = 1]: number[]): boolean {
  const isWhole = [x, y, width, height].every(Number.isInteger);
  return isWhole && x >= 0 && y >= 0 && x + width <= SIZES[size][0] && y + height <= SIZES[size][1];
}

const NO_AXIS = "The axis cannot be zero: a rotation needs a direction to turn about.";

const RULES: Rule[] = [
  ["axis", (s) => isDirection(s.axis), NO_AXIS],
  [
    "transforms",
    (s) => !s.transforms?.some(({ kind, values }) => kind === "R" && !isDirection(values.slice(0, 3))),
    NO_AXIS,
  ],
  [
    "typed",
    (s) => Object.values(s.typed).every((entries) => Math.abs(mat4.determinant(entries)) >= TINY ** 3),
    "That matrix has no inverse: it flattens space, so it has no view volume.",
  ],
  [
    "typed",
    (s) => CAMERA_PARTS.every((part) => !s.typed[part] || s.typed[part].slice(12).join() === "0,0,0,1"),
    "The last row of a camera’s matrix must be 0 0 0 1.",
  ],
  ["eye", (s) => s.form !== "target" || looksSomewhere(s), "The eye cannot be at the target: it would look nowhere."],
  ["target", looksSomewhere, "That leaves the camera no direction to look in."],
  ["up", (s) => isDirection(s.up), "Up cannot be zero: it has to point somewhere."],
  ["fov", (s) => isOpenAngle(s.fov), "The field of view must be from 1 to 179 degrees."],
  ["aspect", (s) => s.aspect >= 0.001, "The aspect is width over height, so it must be above 0."],
  ["bounds", ({ bounds: [l, r] }) => r - l >= TINY ** 2, "Left must be less than right, or the volume has no width."],
  [
    "bounds",
    ({ bounds: [, , b, t] }) => t - b >= TINY ** 2,
    "Bottom must be less than top, or the volume has no height.",
  ],
  [
    "near",
    (s) => s.projection !== "perspective" || s.near >= TINY,
    "In perspective, near must be above 0: the divide would be by zero at the eye.",
  ],
  ["far", (s) => s.far - s.near >= TINY, "Near must be less than far, or the volume has no depth."],
  [
    "theta",
    (s) => isOpenAngle(s.theta),
    "Theta must be from 1 to 179 degrees: its cotangent is infinite at 0 and 180.",
  ],
  ["phi", (s) => isOpenAngle(s.phi), "Phi must be from 1 to 179 degrees: its cotangent is infinite at 0 and 180."],
  [
    "viewport",
    (s) => !s.viewport || Math.min(s.viewport[2], s.viewport[3]) >= 1,
    "The viewport needs at least one pixel.",
  ],
  ["viewport", (s) => !s.viewport || inPicture(s, s.viewport), "The viewport must be whole pixels inside the picture."],
  ["pixel", (s) => inPicture(s, s.pixel), "The pixel must be a whole column and row inside the picture."],
];

export function findFault(state: LabState): { field: keyof LabState; sentence: string } | undefined {
  const broken = RULES.find(([, holds]) => !holds(state));
  return broken && { field: broken[0], sentence: broken[2] };
}
