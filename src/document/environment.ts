// A document's environment map. Loaded on demand.
import { itemsFault, notNegative, refuse } from "../scene/checks/rules.ts";
import { environmentLengthFault } from "../scene/checks/scene-rules.ts";
import type { EnvironmentMap } from "../scene/types.ts";
import type { Loading } from "./loading.ts";
import type { SceneDocument } from "./types.ts";

const PATH = "environmentMap";

export async function readEnvironmentMap(
  source: NonNullable<SceneDocument["environmentMap"]>,
  loading: Loading,
): Promise<EnvironmentMap> {
  if ("file" in source && source.file !== undefined) {
    const { readEnvironment } = await import("../formats/environment/read.ts");
    return loading.readFile("environment", source.file, PATH, readEnvironment);
  }
  const { width, height, data } = source as EnvironmentMap;
  refuse(PATH, environmentLengthFault({ width, height, data }));
  loading.spend("texturePixels", data.length, PATH);
  refuse(`${PATH}.data`, itemsFault(data, notNegative));
  return { width, height, data: new Float32Array(data) };
}
