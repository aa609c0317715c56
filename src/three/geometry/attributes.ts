// three.js attributes, of any type and layout, as the plain arrays of a mesh.
import type { BufferAttribute, InterleavedBufferAttribute } from "three";
import { derivedByOwner, type Watch } from "../watch.ts";

export type Attribute = BufferAttribute | InterleavedBufferAttribute;

/** `needsUpdate` counts the version up. An interleaved attribute has it on its buffer. */
export function watchAttribute(watch: Watch, attribute: Attribute | null | undefined): void {
  watch.thing(attribute);
  if (attribute) watch.number("data" in attribute ? attribute.data.version : attribute.version);
}

const copies = [2, 3, 4].map(() => derivedByOwner<Float32Array>());

/** A copy with `size` numbers for each of `count` vertices. What is missing is 0, or 1 in fourth place, as in WebGL. */
export function floatsOf(attribute: Attribute, size: 2 | 3 | 4, count = attribute.count): Float32Array {
  const copy = copies[size - 2](attribute);
  watchAttribute(copy, attribute);
  copy.number(count);
  return copy.get(() => readFloats(attribute, size, count));
}

function readFloats(attribute: Attribute, size: number, count: number): Float32Array {
  const { array, itemSize } = attribute;
  const floats = new Float32Array(size * count);
  if (array instanceof Float32Array && itemSize === size && !("data" in attribute)) {
    floats.set(array.subarray(0, floats.length));
    return floats;
  }
  for (let vertex = 0, end = Math.min(count, attribute.count); vertex < end; vertex++) {
    const at = size * vertex;
    floats[at] = attribute.getX(vertex);
    if (itemSize > 1) floats[at + 1] = attribute.getY(vertex);
    if (size > 2 && itemSize > 2) floats[at + 2] = attribute.getZ(vertex);
    if (size > 3) floats[at + 3] = itemSize > 3 ? attribute.getW(vertex) : 1;
  }
  return floats;
}
