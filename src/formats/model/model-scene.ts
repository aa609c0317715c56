import type { vec3 } from "gl-matrix";
import { placeError, ScanlightError } from "../../errors.ts";
import { createScene } from "../../scene/create.ts";
import type { EnvironmentMap, Scene } from "../../scene/types.ts";
import type { FileContext } from "../input/context.ts";
import { openSource } from "../input/open.ts";
import type { ModelOptions, ModelSource } from "../options.ts";
import { markDecals } from "../survey/decals.ts";
import { markTwins } from "../survey/twins.ts";
import { markUnseen } from "../survey/unseen.ts";
import { readModel } from "./read-model.ts";

const AXES = new Map<unknown, number[]>([
  ["x", [1, 0, 0]],
  ["y", [0, 1, 0]],
  ["z", [0, 0, 1]],
  ["-x", [-1, 0, 0]],
  ["-y", [0, -1, 0]],
  ["-z", [0, 0, -1]],
]);

/** Puts out the studio. An `environment` of 0 would too, but also a map that the caller goes on to give the scene. */
const DARKNESS: EnvironmentMap = { width: 2, height: 1, data: new Float32Array(6) };

function resolveUp(up: ModelOptions["up"]): vec3 | undefined {
  if (up === undefined) return undefined;
  const [x, y, z, ...rest] = AXES.get(up) ?? Array.from((up ?? []) as ArrayLike<number>);
  if ([x, y, z].every(Number.isFinite) && rest.length === 0 && (x || y || z)) return [x, y, z];
  throw new ScanlightError('up: must be "x", "y", "z", "-x", "-y", "-z" or three numbers that are not all 0');
}

/** The scene for a model file that is already open. */
export async function readModelScene(bytes: Uint8Array, context: FileContext, up?: ModelOptions["up"]): Promise<Scene> {
  const chosenUp = resolveUp(up);
  const { up: formatUp, ...parts } = await readModel(bytes, context);
  for (const warning of parts.warnings ?? []) context.warn(warning);
  const surfaces = parts.objects.filter(({ mesh }) => mesh.mode === "triangles");
  markTwins(surfaces);
  markDecals(surfaces);
  markUnseen(parts.objects, context);
  try {
    const alone = context.lights === "file" && { lights: parts.lights ?? [], environmentMap: DARKNESS };
    const warnings = [...context.warnings];
    return createScene({ transparency: "exact", ...parts, ...alone, warnings }, { up: chosenUp ?? formatUp });
  } catch (error) {
    throw placeError(context.file, error);
  }
}

export async function loadModelScene(source: ModelSource, options: ModelOptions): Promise<Scene> {
  const { bytes, context } = await openSource(source, options, "models");
  return readModelScene(bytes, context, options.up);
}
