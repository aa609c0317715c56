import type { EnvironmentMap, Scene } from "../scene/types.ts";
import type { LoadOptions, ModelOptions, ModelSource } from "./options.ts";

/**
 * Opens a glTF, GLB, OBJ, STL, PLY, 3MF or STEP model as a scene, with lights and a camera that frames all of it.
 * What was skipped or guessed is listed in the scene's `warnings`.
 *
 * @example
 * const scene = await loadModel("bracket.stl", { up: "y" });
 * @throws ScanlightError when the file is missing, damaged or over a limit.
 */
export async function loadModel(source: ModelSource, options: ModelOptions = {}): Promise<Scene> {
  const { loadModelScene } = await import("./model/model-scene.ts");
  return loadModelScene(source, options);
}

/**
 * Opens an equirectangular picture of the surroundings: Radiance .hdr, OpenEXR, or an ordinary image in sRGB.
 *
 * @example scene.environmentMap = await loadEnvironment("studio.hdr");
 * @throws ScanlightError when the file is missing, damaged or over a limit.
 */
export async function loadEnvironment(
  source: ModelSource,
  options: Omit<LoadOptions, "entry"> = {},
): Promise<EnvironmentMap> {
  const { loadEnvironmentMap } = await import("./environment/load.ts");
  return loadEnvironmentMap(source, options);
}
