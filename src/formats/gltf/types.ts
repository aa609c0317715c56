// A glTF file while it is being read. glTF-Transform gives the types of its JSON.
import type { GLTF } from "@gltf-transform/core";
import { ScanlightError } from "../../errors.ts";
import type { ReadContext } from "../model/reader.ts";

/** The file's JSON, once it has passed the schema and every list in it exists. */
export type Json = GLTF.IGLTF & Required<Pick<GLTF.IGLTF, List>>;

export const LISTS = [
  "accessors",
  "animations",
  "buffers",
  "bufferViews",
  "cameras",
  "images",
  "materials",
  "meshes",
  "nodes",
  "samplers",
  "scenes",
  "skins",
  "textures",
] as const;

export type List = (typeof LISTS)[number];

export interface Source {
  json: Json;
  /** The bytes of each buffer view, decompressed. */
  views: Uint8Array[];
  context: ReadContext;
  /** The accessors that have been read as floats. */
  floats: Map<GLTF.IAccessor, Float32Array>;
  /** Where the next small array goes. */
  slab?: { buffer: ArrayBuffer; used: number };
}

/** `place` is a path into the JSON, such as "meshes[0].primitives[1]". */
export function fail(context: ReadContext, place: string, problem: string): never {
  throw new ScanlightError(`${context.file}: ${place}: ${problem}`);
}

/** Names are not worth refusing a file for, so the schema lets anything pass as one. */
export function nameOf({ name }: { name?: unknown }): string | undefined {
  return typeof name === "string" && name !== "" ? name : undefined;
}

/** What stands at a path such as "extensions/KHR_materials_ior/ior", in JSON that has passed the schema. */
export function lookUp<T = object>(json: object, path: string): T | undefined {
  return path.split("/").reduce((part, key) => (key ? Object(part)[key] : part), json) as T | undefined;
}
