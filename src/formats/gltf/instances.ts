// EXT_mesh_gpu_instancing: a node that draws its mesh many times.
import type { Node } from "@gltf-transform/core";
import type { InstancedMesh } from "@gltf-transform/extensions";
import type { mat4 } from "gl-matrix";
import { composeMatrix } from "../../animation/nodes.ts";
import type { ReadContext } from "../model/reader.ts";
import { floatsOf } from "./accessors.ts";
import { INSTANCING } from "./extensions.ts";
import { fail } from "./types.ts";

const DEFAULTS = { TRANSLATION: [0, 0, 0], ROTATION: [0, 0, 0, 1], SCALE: [1, 1, 1] };

export function countInstances(node: Node): number {
  return node.getExtension<InstancedMesh>(INSTANCING)?.listAttributes()[0]?.getCount() ?? 1;
}

/** Node from object for each instance. A node that is not instanced has one, with no matrix of its own. */
export function readInstances(node: Node, place: string, context: ReadContext): (mat4 | undefined)[] {
  const instances = node.getExtension<InstancedMesh>(INSTANCING);
  if (!instances) return [undefined];
  const count = countInstances(node);
  const [translation, rotation, scale] = Object.entries(DEFAULTS).map(([name, fallback]) => {
    const accessor = instances.getAttribute(name);
    if (!accessor) return () => fallback;
    const size = fallback.length;
    if (accessor.getType() !== `VEC${size}` || accessor.getCount() !== count) {
      fail(
        context,
        `${place}.extensions.${INSTANCING}`,
        `${name} must hold a VEC${size} for each of ${count} instances`,
      );
    }
    const values = floatsOf(accessor);
    return (at: number) => values.subarray(size * at, size * at + size);
  });
  return Array.from({ length: count }, (_, at) => composeMatrix(translation(at), rotation(at), scale(at)));
}
