// EXT_mesh_gpu_instancing: a node that draws its mesh many times.
import type { mat4 } from "gl-matrix";
import { composeMatrix } from "../../animation/nodes.ts";
import { floatsOf } from "./accessors.ts";
import { INSTANCING } from "./extensions.ts";
import { fail, type Source } from "./types.ts";

export interface Instance {
  /** Node from object. */
  matrix?: mat4;
  /** Multiplies the material's colour. */
  tint?: ArrayLike<number>;
}

/** `_COLOR_0` is not in the extension, but three.js writes and reads it. */
const DEFAULTS = { TRANSLATION: [0, 0, 0], ROTATION: [0, 0, 0, 1], SCALE: [1, 1, 1], _COLOR_0: [1, 1, 1] };
const ALONE: Instance[] = [{}];

function attributesOf({ json }: Source, node: number): Record<string, number> | undefined {
  return Object(json.nodes[node].extensions?.[INSTANCING]).attributes;
}

export function countInstances(source: Source, node: number): number {
  const attributes = attributesOf(source, node);
  return (attributes && source.json.accessors[Object.values(attributes)[0]]?.count) ?? 1;
}

/** A node that is not instanced has one instance, with no matrix of its own. */
export function readInstances(source: Source, node: number): Instance[] {
  const attributes = attributesOf(source, node);
  if (!attributes) return ALONE;
  const count = countInstances(source, node);
  const [translation, rotation, scale, tint] = Object.entries(DEFAULTS).map(([name, fallback]) => {
    const accessor = source.json.accessors[attributes[name] ?? -1];
    if (!accessor) return () => fallback;
    const size = name === "_COLOR_0" && accessor.type === "VEC4" ? 4 : fallback.length;
    if (accessor.type !== `VEC${size}` || accessor.count !== count) {
      const place = `nodes[${node}].extensions.${INSTANCING}`;
      fail(source.context, place, `${name} must hold a VEC${size} for each of ${count} instances`);
    }
    const values = floatsOf(source, accessor);
    return (at: number) => values.subarray(size * at, size * at + size);
  });
  return Array.from({ length: count }, (_, at) => ({
    matrix: composeMatrix(translation(at), rotation(at), scale(at)),
    tint: attributes._COLOR_0 === undefined ? undefined : tint(at),
  }));
}
