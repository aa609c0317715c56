// The picture of the surroundings that --environment-map names.
import type { Opened } from "../document/file.ts";
import { placeError } from "../errors.ts";
import { type EnvironmentMap, loadEnvironment, type Scene } from "../index.ts";
import { surroundModel } from "../scene/surround.ts";
import { type InputFlags, refuseNetwork } from "./input.ts";

export interface EnvironmentFlags extends InputFlags {
  environmentMap?: string;
}

/** A batch reads its map once. */
const maps = new Map<string, Promise<EnvironmentMap>>();

export async function readEnvironmentFlag({
  environmentMap: path,
  allowNetwork,
  limit,
}: EnvironmentFlags): Promise<EnvironmentMap | undefined> {
  if (path === undefined) return undefined;
  try {
    refuseNetwork(path, allowNetwork);
    if (!maps.has(path)) maps.set(path, loadEnvironment(path, { limits: limit }));
    return await maps.get(path);
  } catch (error) {
    throw placeError("--environment-map", error);
  }
}

/** A document has said what its lights are, and keeps them. */
export function surround({ scene, isDocument }: Opened, environmentMap?: EnvironmentMap): Scene {
  if (!environmentMap) return scene;
  return isDocument ? { ...scene, environmentMap } : surroundModel(scene, environmentMap);
}
