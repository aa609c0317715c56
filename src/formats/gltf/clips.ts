// Animation clips. A channel that is damaged is left out with a warning, as the model can be shown without it.
import type { GLTF } from "@gltf-transform/core";
import type { Channel, Keys, PropertyChannel } from "../../animation/types.ts";
import { quote } from "../model/reader.ts";
import { floatsOf } from "./accessors.ts";
import { POINTER } from "./extensions.ts";
import { followPointer, type Pointee } from "./pointers.ts";
import type { Source } from "./types.ts";

const VALUE_SIZES = new Map([
  ["translation", 3],
  ["rotation", 4],
  ["scale", 3],
  ["visible", 1],
]);

/** Channels share their arrays, so each array is looked through once. */
const traits = new WeakMap<Float32Array, { isFinite: boolean; isSorted: boolean }>();

function traitsOf(values: Float32Array): { isFinite: boolean; isSorted: boolean } {
  const known = traits.get(values) ?? {
    isFinite: values.every(Number.isFinite),
    isSorted: values.every((value, at) => at === 0 || value >= values[at - 1]),
  };
  traits.set(values, known);
  return known;
}

/** The keys, or what is wrong with them. `size` is how many numbers a value has. */
function readKeys(source: Source, sampler: GLTF.IAnimationSampler, size: number): Keys | string {
  const { input, output, interpolation = "LINEAR" } = sampler;
  const [times, values] = [input, output].map((index) => floatsOf(source, source.json.accessors[index]));
  const wanted = times.length * size * (interpolation === "CUBICSPLINE" ? 3 : 1);
  if (times.length === 0) return "it has no keys";
  if (values.length !== wanted) return `it has ${values.length} numbers, but its ${times.length} keys take ${wanted}`;
  if (!traitsOf(times).isFinite || !traitsOf(values).isFinite) return "it has a NaN or infinite number";
  return traitsOf(times).isSorted ? { interpolation, times, values } : "its times are out of order";
}

export function readClip(source: Source, clip: number): (Channel | PropertyChannel)[] {
  const { json, context } = source;
  const { channels = [], samplers = [] } = json.animations[clip];

  function sizeOf(pointee: Pointee): number | undefined {
    if ("size" in pointee) return pointee.size;
    if (pointee.path !== "weights") return VALUE_SIZES.get(pointee.path);
    const targets = json.meshes[json.nodes[pointee.node].mesh ?? -1]?.primitives[0]?.targets?.length ?? 0;
    context.spend("unpackedBytes", 8 * targets, `${context.file}: animations[${clip}]`);
    return targets;
  }

  return channels.flatMap(({ target: { node, path, extensions }, sampler }, index) => {
    const { pointer } = Object(extensions?.[POINTER]);
    // Without either, the target is given by some other extension.
    if (node === undefined && pointer === undefined) return [];
    const pointee = pointer === undefined ? ({ node, path } as Pointee) : followPointer(json, pointer);
    const size = pointee && sizeOf(pointee);
    if (size === 0) return [];
    const keys = size ? readKeys(source, samplers[sampler], size) : `${quote(pointer ?? path)} cannot be animated`;
    if (typeof keys !== "string") return { ...(pointee as Pointee), ...keys };
    context.warn(`animations[${clip}].channels[${index}] is left out: ${keys}`);
    return [];
  });
}
