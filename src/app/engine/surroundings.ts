// An environment from the user, and how the light is turned into a picture.
import { mat4, quat, type vec3 } from "gl-matrix";
import { type EnvironmentMap, loadEnvironment, type Scene } from "../../index.ts";
import { surroundModel } from "../../scene/surround.ts";
import type { ViewerState } from "../viewer/state.ts";
import type { EnvironmentFile } from "./messages.ts";

let loaded: { serial: number; map: Promise<EnvironmentMap> } | undefined;

/** Every view names the file, so that a new worker can load it too. Only its serial number tells that it is the same. */
export function environmentOf({ serial, file }: EnvironmentFile): Promise<EnvironmentMap> {
  if (loaded?.serial !== serial) loaded = { serial, map: loadEnvironment([file]) };
  return loaded.map;
}

/** The environment's own +y is stood along `up`. */
export function withEnvironment(scene: Scene, map: EnvironmentMap, up: vec3): Scene {
  return { ...surroundModel(scene, map), environmentRotation: mat4.fromQuat([], quat.rotationTo([], [0, 1, 0], up)) };
}

export function exposed(scene: Scene, state: ViewerState): Scene {
  const own = scene.environmentRotation ?? 0;
  const showsSky = state.display === "shaded" && !state.transparent && state.background === "own";
  return {
    ...scene,
    skybox: showsSky && (state.skybox ?? scene.skybox),
    environmentRotation:
      typeof own === "number" ? own + state.rotation : mat4.rotateY([], own, (state.rotation * Math.PI) / 180),
    exposure: (scene.exposure ?? 1) * 2 ** state.exposure,
    toneMapping: state.toneMapping === "own" ? scene.toneMapping : state.toneMapping,
  };
}
