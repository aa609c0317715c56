// Accessors: held against their buffer views before they are read, and made into floats afterwards.
import { Accessor, type GLTF } from "@gltf-transform/core";
import { viewOf } from "../parsing/bytes.ts";
import { fail, type Source } from "./types.ts";

/** What a normalized integer is divided by, for each component type. */
const FULL_SCALE: Record<number, number> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535, 5125: 2 ** 32 - 1 };

export function elementBytes({ type, componentType }: Pick<GLTF.IAccessor, "type" | "componentType">): number {
  return Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
}

/** Gives the bytes from one element to the next. */
function checkRange({ json, views, context }: Source, part: GLTF.IAccessor, place: string): number {
  const { bufferView = 0, byteOffset = 0, count } = part;
  const size = elementBytes(part);
  const stride = json.bufferViews[bufferView].byteStride || size;
  if (stride < size) fail(context, place, `its elements of ${size} bytes are only ${stride} bytes apart`);
  const end = byteOffset + (count - 1) * stride + size;
  const { length } = views[bufferView];
  if (end > length) {
    fail(context, place, `its ${count} elements end at byte ${end}, but bufferViews[${bufferView}] has only ${length}`);
  }
  return stride;
}

function checkSparse(source: Source, accessor: GLTF.IAccessor, sparse: GLTF.IAccessorSparse, place: string): void {
  const { count, indices, values } = sparse;
  if (count > accessor.count) fail(source.context, `${place}.count`, `${count} is more than the accessor's count`);
  checkRange(source, { ...accessor, ...values, count }, `${place}.values`);
  const stride = checkRange(source, { ...indices, type: "SCALAR", count }, `${place}.indices`);
  const view = viewOf(source.views[indices.bufferView]);
  const read = indices.componentType === 5121 ? "getUint8" : indices.componentType === 5123 ? "getUint16" : "getUint32";
  for (let at = 0; at < count; at++) {
    const index = view[read]((indices.byteOffset ?? 0) + at * stride, true);
    if (index >= accessor.count) {
      fail(source.context, `${place}.indices`, `${index} is out of range; the accessor's count is ${accessor.count}`);
    }
  }
}

/**
 * glTF-Transform copies out every accessor. That is free up to the `stored` bytes that the file really holds. Accessors
 * that overlap, or that have no buffer view and so are all zeros, can ask for any amount, and count as unpacked.
 */
export function checkAccessors(source: Source, stored: number): void {
  const { json, context } = source;
  let credit = stored;
  for (const [index, accessor] of json.accessors.entries()) {
    const place = `accessors[${index}]`;
    const { bufferView, count, sparse, type } = accessor;
    if (bufferView === undefined) {
      context.spend("unpackedBytes", 4 * count * Accessor.getElementSize(type), `${context.file}: ${place}`);
    } else {
      checkRange(source, accessor, place);
      credit -= count * elementBytes(accessor);
      if (credit < 0) context.spend("unpackedBytes", -credit, `${context.file}: ${place}`);
      credit = Math.max(credit, 0);
    }
    if (!sparse) continue;
    // glTF-Transform lays these over the accessor's own fields, so they get their default offset and nothing else.
    const { indices, values } = sparse;
    sparse.values = { bufferView: values.bufferView, byteOffset: values.byteOffset ?? 0 };
    sparse.indices = {
      bufferView: indices.bufferView,
      byteOffset: indices.byteOffset ?? 0,
      componentType: indices.componentType,
    };
    checkSparse(source, accessor, sparse, `${place}.sparse`);
  }
}

const converted = new WeakMap<Accessor, Float32Array>();

export function floatsOf(accessor: Accessor): Float32Array {
  const values = accessor.getArray() ?? [];
  if (values instanceof Float32Array) return values;
  let floats = converted.get(accessor);
  if (floats) return floats;
  floats = new Float32Array(values);
  if (accessor.getNormalized()) {
    const scale = FULL_SCALE[accessor.getComponentType()];
    for (let at = 0; at < floats.length; at++) floats[at] = Math.max(floats[at] / scale, -1);
  }
  converted.set(accessor, floats);
  return floats;
}
