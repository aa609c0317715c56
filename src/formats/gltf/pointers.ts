// KHR_animation_pointer: a channel names what it changes by a path into the JSON.
import type { Channel, Properties, PropertyChannel } from "../../animation/types.ts";
import { createMaterial } from "../../scene/defaults.ts";
import type { Material } from "../../scene/types.ts";
import { degrees } from "../../viewing/matrices.ts";
import { LIGHTS, TEXTURE_TRANSFORM, VISIBILITY } from "./extensions.ts";
import { GROUPS, type Kind } from "./material-fields.ts";
import { readGroups } from "./materials.ts";
import { type Json, lookUp } from "./types.ts";

export type Pointee =
  | Pick<Channel, "node" | "path">
  | (Pick<PropertyChannel, "list" | "index" | "path" | "scale" | "least"> & { size: number });

type Fields = [key: string, field: string, kind: Kind | "pair"][];

const PLACEMENT = { offset: "pair", rotation: "number", scale: "pair" } as const;

const FIELDS: Record<keyof Properties, Fields> = {
  materials: GROUPS.flatMap(
    ([path, { factors, maps = {} }]): Fields => [
      ...Object.entries(factors).map(([key, [field, kind]]): Fields[0] => [path + key, field, kind]),
      ...Object.entries(maps).flatMap(([key, slot]) =>
        Object.entries(PLACEMENT).map(([part, kind]): Fields[0] => [
          `${path}${key}/extensions/${TEXTURE_TRANSFORM}/${part}`,
          `${slot}.${part}`,
          kind,
        ]),
      ),
    ],
  ),
  lights: [
    ["color", "color", "rgb"],
    ["intensity", "intensity", "amount"],
    ["range", "range", "amount"],
    ["spot/innerConeAngle", "innerAngle", "radians"],
    ["spot/outerConeAngle", "outerAngle", "radians"],
  ],
  cameras: [
    ["perspective/yfov", "fovY", "radians"],
    ["perspective/aspectRatio", "aspect", "amount"],
    ["orthographic/xmag", "right", "number"],
    ["orthographic/ymag", "top", "number"],
    ...["perspective", "orthographic"].flatMap(
      (type): Fields => [
        [`${type}/znear`, "near", "amount"],
        [`${type}/zfar`, "far", "amount"],
      ],
    ),
  ],
};
const SIZES = { amount: 1, number: 1, radians: 1, pair: 2, rgb: 3, rgba: 4 };
const POINTERS = new RegExp(`^/((nodes|materials|cameras)|extensions/${LIGHTS}/lights)/(\\d+)/(.+)$`);
const NODE_PATHS = ["translation", "rotation", "scale", "weights"];

/** Nothing for a pointer that leads nowhere, or to something that cannot be changed. */
export function followPointer(json: Json, pointer: string): Pointee | undefined {
  const [, home, name = "lights", number, key] = POINTERS.exec(pointer) ?? [];
  if (!home || !lookUp(json, `${home}/${number}`)) return undefined;
  const index = Number(number);
  if (name === "nodes") {
    if (key === `extensions/${VISIBILITY}/visible`) return { node: index, path: "visible" };
    return NODE_PATHS.includes(key) ? { node: index, path: key as Channel["path"] } : undefined;
  }
  const list = name as keyof Properties;
  const [, path, kind] = FIELDS[list].find((field) => field[0] === key) ?? [];
  if (!path || !kind) return undefined;
  const isSigned = kind === "number" || kind === "pair" || path === "anisotropyRotation";
  const [scale, least] = [kind === "radians" ? degrees(1) : 1, isSigned ? -Infinity : 0];
  return { list, index, path, size: SIZES[kind], scale, least };
}

/** Values that are folded into one field, and so must all be known if one changes. */
const FOLDED = [
  ["emissive", "emissiveStrength"],
  ["thinnestFilm", "thickestFilm"],
];

/** What the channels' properties are outside their clips. Those of lights and cameras are filled in as they are read. */
export function restingProperties(json: Json, channels: PropertyChannel[]): Properties {
  const rest: Properties = { materials: {}, lights: {}, cameras: {} };
  for (const { list, index, path } of channels) {
    rest[list][index] ??= {};
    const values = rest[list][index];
    values[path] = undefined;
    if (list !== "materials") continue;
    const { factors, maps } = readGroups(json.materials[index]);
    const [slot, part] = path.split(".");
    const known = { ...createMaterial(), thinnestFilm: 100, ...factors };
    if (part) {
      const placement = maps.get(slot as "texture")?.extensions?.[TEXTURE_TRANSFORM];
      for (const each of Object.keys(PLACEMENT)) values[`${slot}.${each}`] = Object(placement)[each];
    } else {
      for (const name of FOLDED.find((names) => names.includes(path)) ?? [path])
        values[name] = known[name as keyof Material] as number;
    }
  }
  return rest;
}

/** Takes the resting values of a light's or a camera's animated properties from the thing as it was loaded. */
export function fillResting(values: Properties["lights"][number] | undefined, loaded: object): void {
  for (const name in values) values[name] = Object(loaded)[name];
}
