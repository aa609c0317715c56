// Changes of one control that carry others along, so that the picture stays as it was.
import { vec3 } from "gl-matrix";
import { degrees } from "../../viewing/matrices.ts";
import { clamp } from "../orbit/orbit.ts";
import { givenVolume, isNormalizing } from "./chain/projection.ts";
import { findFault } from "./faults.ts";
import { LARGEST } from "./link.ts";
import { CAMERA_PARTS, type LabState, PROJECTION_PARTS, type Quadruple, rounded, SIZES } from "./state.ts";

export type Changes = Partial<LabState>;

const CAMERA_FIELDS = ["eye", "target", "up"];
const PROJECTION_FIELDS = [
  "projection",
  "lens",
  "fov",
  "aspect",
  "bounds",
  "near",
  "far",
  "theta",
  "phi",
  "fit",
  "convention",
];

/** Moving a control takes its matrices back from whatever was typed into them. */
function stillTyped(state: LabState, changes: Changes): LabState["typed"] {
  const touches = (fields: string[]): boolean => fields.some((field) => field in changes);
  const changesSigns = isNormalizing(state) !== isNormalizing({ ...state, ...changes });
  const dropped: string[] = [
    ...(touches(CAMERA_FIELDS) ? CAMERA_PARTS : []),
    ...(touches(PROJECTION_FIELDS) || changesSigns ? PROJECTION_PARTS : []),
  ];
  return Object.fromEntries(Object.entries(state.typed).filter(([part]) => !dropped.includes(part)));
}

/** Numbers as a link will keep them, or a sentence if it cannot. */
export function tidied<T extends object>(changes: T): T | string {
  let isSmall = true;
  const text = JSON.stringify(changes, (_, value) => {
    if (typeof value !== "number") return value;
    isSmall &&= Math.abs(value) <= LARGEST;
    return rounded(value);
  });
  return isSmall ? JSON.parse(text) : "Keep numbers within a million of zero.";
}

/** The changes as a link will keep them, or a sentence that says why they are impossible. */
export function vetted(state: LabState, changes: Changes): Changes | string {
  const tidy = tidied({ typed: stillTyped(state, changes), ...changes });
  return typeof tidy === "string" ? tidy : (findFault({ ...state, ...tidy })?.sentence ?? tidy);
}

function boundsTimes(state: LabState, factor: number): Quadruple {
  const { left, right, bottom, top } = givenVolume(state);
  return [left, right, bottom, top].map((bound) => Number((bound * factor).toPrecision(4))) as Quadruple;
}

function fieldOfViewOf([left, right, bottom, top]: Quadruple, near: number): Changes {
  const fov = clamp(2 * degrees(Math.atan((top - bottom) / 2 / near)), 1, 179);
  return { fov: Number(fov.toFixed(1)), aspect: (right - left) / (top - bottom) };
}

/** What is at the target keeps its size in the picture. */
export function changeProjection(state: LabState, projection: LabState["projection"]): Changes {
  const distance = vec3.distance(state.eye, state.target);
  if (state.projection === "perspective") return { projection, bounds: boundsTimes(state, distance / state.near) };
  if (projection !== "perspective") return { projection };
  const near = state.near > 0 ? state.near : distance / 10;
  const bounds = boundsTimes(state, near / distance);
  return { projection, near, far: state.far > near ? state.far : 2 * distance, bounds, ...fieldOfViewOf(bounds, near) };
}

export function changeLens(state: LabState, lens: LabState["lens"]): Changes {
  return lens === "bounds"
    ? { lens, bounds: boundsTimes(state, 1) }
    : { lens, ...fieldOfViewOf(state.bounds, state.near) };
}

/** The chosen pixel and the viewport keep their places. */
export function changeSize(state: LabState, size: LabState["size"]): Changes {
  const scaled = (pixels: number): number => Math.floor((pixels * SIZES[size][0]) / SIZES[state.size][0]);
  const viewport = state.viewport?.map((pixels, k) => Math.max(scaled(pixels), k < 2 ? 0 : 1)) as Quadruple | undefined;
  return { size, pixel: [scaled(state.pixel[0]), scaled(state.pixel[1])], viewport: viewport ?? null, rows: null };
}
