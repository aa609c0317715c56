// Random lab links: most are valid and odd, and some are damaged.
import fc from "fast-check";
import { labLink } from "../../../src/app/lab/link.ts";
import { CAMERA_PARTS, LESSON_IDS, PROJECTION_PARTS } from "../../../src/app/lab/state.ts";

const number = fc.oneof(
  fc.integer({ min: -40, max: 40 }).map((n) => String(n / 4)),
  fc.constantFrom("0", "-0", "1e-6", "1e-300", "1e6", "-1e6", "1.0000001", "1.0000002", "179", "0.9999999"),
);
const WORDS = {
  lesson: LESSON_IDS,
  tool: ["matrices", "vertex", "pixel", "step", "break", "depth"],
  step: ["start", "similar", "none", "no such"],
  transforms: ["", "T,-1,0,0,R,0,0,1,90,T,1,0,0", "M,0,1,0,0,2,0,0,0,0,0,0,3,H,1,0,0", "R,0,0,0,5", "S,1,2", "X,1,2,3"],
  order: ["TRHS", "HTSR", "SSSS"],
  form: ["gaze", "plane"],
  projection: ["perspective", "orthographic", "oblique"],
  lens: ["bounds"],
  fit: ["widen", "given"],
  size: ["40x30", "160x120", "toString"],
  viewport: ["1,2,30,20", "0,0,1,1", "0,0,0,1", "39,0,2,2"],
  observer: ["180,90,1000,0,0,0", "0,-90,0.02,1000,0,0"],
  large: ["left", "right", "none"],
  matrices: ["chain", "model", "camera", "projection", "nsh"],
  convention: ["signed"],
  rows: ["0", "999999", "none"],
  format: ["8", "16", "24", "reversed"],
};

function textFor([name, initial]) {
  if (name in WORDS) return fc.constantFrom(...WORDS[name]);
  if (typeof initial === "boolean") return fc.constantFrom("0", "1");
  const length = [initial].flat().length;
  return fc.array(number, { minLength: length, maxLength: length }).map(String);
}

const matrix = fc
  .tuple(textFor(["", Array(12).fill(0)]), fc.constantFrom("0,0,0,1", "0,0,-1,0", "0.25,0,-1,2"))
  .map(String);

const parameter = fc.oneof(
  ...Object.entries(labLink.initial).map((entry) => fc.tuple(fc.constant(entry[0]), textFor(entry))),
  fc.tuple(fc.constantFrom("given.p", "given.eye", "given.__proto__", "given."), textFor(["", [0, 0]])),
  fc.tuple(fc.constantFrom(...[...CAMERA_PARTS, ...PROJECTION_PARTS].map((part) => `typed.${part}`)), matrix),
  fc.tuple(fc.constantFrom("eye", "near", "__proto__", "lesson", ""), fc.string()),
);

export const parameterLists = fc.array(parameter, { maxLength: 40, size: "max" });

/** The state of a link that has as many of the parameters as go together. */
export function mostOf(parameters) {
  const kept = new Map();
  for (const [name, text] of parameters) {
    try {
      labLink.decode(new Map([...kept, [name, text]]));
      kept.set(name, text);
    } catch (error) {
      if (error.constructor !== Error) throw error;
    }
  }
  return labLink.decode(kept);
}
