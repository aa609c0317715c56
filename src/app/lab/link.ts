// The lab's part of a link: the lesson, and whatever differs from that lesson's preset.
import {
  type Field,
  fieldsCodec,
  flag,
  integer,
  keyOf,
  type LinkCodec,
  number,
  oneOf,
  orbit,
  orNull,
  quote,
  tuple,
} from "../link/fields.ts";
import { findFault } from "./faults.ts";
import { presetOf } from "./presets.ts";
import {
  CAMERA_PARTS,
  type LabState,
  LESSON_IDS,
  MOST_TRANSFORMS,
  PROJECTION_PARTS,
  rounded,
  SIZES,
  SPACES,
  TRANSFORM_SIZES,
  type Transform,
} from "./state.ts";

export type { LabState };

export const LARGEST = 1e6;

/** Rounds as it reads, or two values that differ in a link could be equal in the next one. */
function roundedNumber(min: number, max: number): Field<number> {
  const { write, read } = number(min, max);
  return {
    write,
    read(text) {
      const value = read(text);
      return value && rounded(value);
    },
  };
}

const real = roundedNumber(-LARGEST, LARGEST);
const triple = tuple(real, real, real);
const count = integer(0, 1e9);
const order: Field<string> = {
  write: (letters) => letters,
  read: (text) => ([...text].sort().join("") === "HRST" ? text : undefined),
};

const word: Field<string> = {
  write: (text) => text,
  read: (text) => (/^[a-z][a-z\d-]{0,39}$/i.test(text) ? text : undefined),
};
const reals: Field<number[]> = {
  write: (values) => values.map(real.write).join(","),
  read(text) {
    const values = text.split(",").map(real.read);
    return values.includes(undefined) ? undefined : (values as number[]);
  },
};

/** As in "T,-1,0,0,R,0,0,1,90". */
const transforms: Field<Transform[]> = {
  write: (list) => list.map(({ kind, values }) => `${kind},${reals.write(values)}`).join(","),
  read(text) {
    const list = (text ? text.split(/,(?=[A-Z])/) : []).map((part) => ({
      kind: keyOf(TRANSFORM_SIZES).read(part.slice(0, 2).replace(",", "")),
      values: reals.read(part.slice(2)),
    }));
    const isWhole = list.every(({ kind, values }) => kind && values?.length === TRANSFORM_SIZES[kind]);
    return isWhole && list.length <= MOST_TRANSFORMS ? (list as Transform[]) : undefined;
  },
};

/** Each entry of these is a parameter, as in `given.eye=5,0,-3`. They tell if one is possible. */
const GROUPS = {
  given: (name: string): boolean => word.read(name) !== undefined,
  typed: (name: string, values: number[]): boolean =>
    [...CAMERA_PARTS, ...PROJECTION_PARTS].some((part) => part === name) && values.length === 16,
};

type Flat = Omit<LabState, keyof typeof GROUPS | "fileFit">;

const FIELDS: { [Name in keyof Flat]: Field<Flat[Name]> } = {
  lesson: oneOf(LESSON_IDS),
  step: orNull(word),
  tool: oneOf(["matrices", "vertex", "pixel", "step", "break", "depth"]),
  stage: roundedNumber(0, SPACES.length - 1),
  factors: flag,
  observer: orbit,
  large: orNull(oneOf(["left", "right"])),
  transforms: orNull(transforms),
  scale: triple,
  shear: triple,
  axis: triple,
  angle: real,
  translate: triple,
  order,
  outline: flag,
  fitted: flag,
  form: oneOf(["target", "gaze", "plane"]),
  eye: triple,
  target: triple,
  up: triple,
  projection: oneOf(["perspective", "orthographic", "oblique"]),
  lens: oneOf(["fov", "bounds"]),
  fov: real,
  aspect: real,
  bounds: tuple(real, real, real, real),
  near: real,
  far: real,
  theta: real,
  phi: real,
  fit: oneOf(["centre", "widen", "given"]),
  size: keyOf(SIZES),
  viewport: orNull(tuple(count, count, count, count)),
  matrices: oneOf(["chain", "model", "camera", "projection", "nsh"]),
  convention: oneOf(["opengl", "signed"]),
  symbols: flag,
  point: triple,
  pixel: tuple(count, count),
  triangle: count,
  rows: orNull(count),
  clipping: flag,
  divide: flag,
  depthTest: flag,
  culling: flag,
  correction: flag,
  format: oneOf(["8", "16", "24", "float32", "reversed"]),
  panels: flag,
  gap: roundedNumber(1e-6, 1),
};

const initial = presetOf("model");

/** A link that names a stage, and not `factors`, means the way that runs straight from space to space. */
function codecOf(lesson: LabState["lesson"], namesStage: boolean): LinkCodec<Flat> {
  const preset = presetOf(lesson);
  return fieldsCodec<Flat>({ ...preset, lesson: initial.lesson, factors: preset.factors && !namesStage }, FIELDS);
}

function encode(state: LabState): Map<string, string> {
  const namesStage = rounded(state.stage) !== presetOf(state.lesson).stage;
  const parameters = codecOf(state.lesson, namesStage).encode(state);
  for (const group of ["given", "typed"] as const) {
    for (const [name, values] of Object.entries(state[group])) parameters.set(`${group}.${name}`, reals.write(values));
  }
  return parameters;
}

function decode(parameters: Map<string, string>): LabState {
  const flat = new Map<string, string>();
  const groups: Record<keyof typeof GROUPS, Record<string, number[]>> = { given: {}, typed: {} };
  for (const [key, text] of parameters) {
    const [, prefix = "", name] = /^(\w+)\.(.*)$/.exec(key) ?? [];
    const [group, values] = [keyOf(GROUPS).read(prefix), reals.read(text)];
    if (!group) flat.set(key, text);
    else if (values && GROUPS[group](name, values)) groups[group][name] = values;
    else throw new Error(`${quote(key)} cannot be ${quote(text)}`);
  }
  const lesson = FIELDS.lesson.read(flat.get("lesson") ?? "") ?? initial.lesson;
  const state = { ...codecOf(lesson, flat.has("stage")).decode(flat), ...groups };
  // A smaller picture may leave out the lesson's own pixel, which then keeps its place in it.
  if (!flat.has("pixel") && state.pixel.some((at, k) => at >= SIZES[state.size][k])) {
    const shrink = SIZES[state.size][0] / SIZES[presetOf(lesson).size][0];
    state.pixel = [Math.floor(state.pixel[0] * shrink), Math.floor(state.pixel[1] * shrink)];
  }
  const fault = findFault(state);
  if (fault) throw new Error(`${fault.field} is impossible. ${fault.sentence.slice(0, -1)}`);
  return state;
}

export const labLink: LinkCodec<LabState> = { initial, encode, decode };
