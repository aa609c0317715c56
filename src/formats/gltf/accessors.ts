// Accessors: held against their buffer views before they are read, and made into floats afterwards.
import type { GLTF } from "@gltf-transform/core";
import { fail, type Source } from "./types.ts";

/** By glTF's number for the component type. 5124 is not in the specification, but is written all the same. */
const ARRAYS: Record<
  number,
  { new (buffer: ArrayBuffer, at: number, length: number): Values; BYTES_PER_ELEMENT: number }
> = {
  5120: Int8Array,
  5121: Uint8Array,
  5122: Int16Array,
  5123: Uint16Array,
  5124: Int32Array,
  5125: Uint32Array,
  5126: Float32Array,
};
export const COMPONENT_TYPES = Object.keys(ARRAYS).map(Number);
export const FLOAT = 5126;
export const ELEMENT_SIZES: Record<string, number> = {
  SCALAR: 1,
  VEC2: 2,
  VEC3: 3,
  VEC4: 4,
  MAT2: 4,
  MAT3: 9,
  MAT4: 16,
};
/** What a normalized integer is divided by. */
export const FULL_SCALE: Record<number, number> = {
  5120: 127,
  5121: 255,
  5122: 32767,
  5123: 65535,
  5124: 2 ** 31 - 1,
  5125: 2 ** 32 - 1,
};

type Values = Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array;

export function elementBytes({ type, componentType }: Pick<GLTF.IAccessor, "type" | "componentType">): number {
  return ELEMENT_SIZES[type] * ARRAYS[componentType].BYTES_PER_ELEMENT;
}

/** The two lists of a sparse accessor, as accessors of their own. */
function sparseParts(
  { type, componentType }: GLTF.IAccessor,
  { count, indices, values }: GLTF.IAccessorSparse,
): GLTF.IAccessor[] {
  const place = ({ bufferView, byteOffset }: GLTF.IAccessorSparseValues): object => ({ bufferView, byteOffset });
  return [
    { ...place(indices), count, type: "SCALAR", componentType: indices.componentType },
    { ...place(values), count, type, componentType },
  ];
}

function checkRange({ json, views, context }: Source, part: GLTF.IAccessor, place: string): void {
  const { bufferView = 0, byteOffset = 0, count } = part;
  const size = elementBytes(part);
  const stride = json.bufferViews[bufferView].byteStride || size;
  if (stride < size) fail(context, place, `its elements of ${size} bytes are only ${stride} bytes apart`);
  const end = byteOffset + (count - 1) * stride + size;
  const { length } = views[bufferView];
  if (end > length) {
    fail(context, place, `its ${count} elements end at byte ${end}, but bufferViews[${bufferView}] has only ${length}`);
  }
}

function checkSparse(source: Source, accessor: GLTF.IAccessor, sparse: GLTF.IAccessorSparse, place: string): void {
  const { context } = source;
  if (sparse.count > accessor.count)
    fail(context, `${place}.count`, `${sparse.count} is more than the accessor's count`);
  const [indices, values] = sparseParts(accessor, sparse);
  checkRange(source, values, `${place}.values`);
  checkRange(source, indices, `${place}.indices`);
  for (const index of valuesOf(source, indices)) {
    if (index >= accessor.count)
      fail(context, `${place}.indices`, `${index} is out of range; the accessor's count is ${accessor.count}`);
  }
}

/**
 * Accessors are copied out. That is free up to the `stored` bytes that the file really holds. Accessors that overlap,
 * or that have no buffer view and so are all zeros, can ask for any amount, and count as unpacked.
 */
export function checkAccessors(source: Source, stored: number): void {
  const { json, context } = source;
  let credit = stored;
  for (const [index, accessor] of json.accessors.entries()) {
    const place = `accessors[${index}]`;
    const { bufferView, count, sparse, type } = accessor;
    if (bufferView === undefined) {
      context.spend("unpackedBytes", 4 * count * ELEMENT_SIZES[type], `${context.file}: ${place}`);
    } else {
      checkRange(source, accessor, place);
      credit -= count * elementBytes(accessor);
      if (credit < 0) context.spend("unpackedBytes", -credit, `${context.file}: ${place}`);
      credit = Math.max(credit, 0);
    }
    if (sparse) checkSparse(source, accessor, sparse, `${place}.sparse`);
  }
}

/** A buffer costs far more than a small array's own bytes, so in a file of very many arrays the small ones share. */
const [MANY_ACCESSORS, SMALL_BYTES, SLAB_BYTES] = [1000, 4096, 2 ** 18];

/** Zeros, aligned for any component type. */
export function allocate(source: Source, bytes: number): Uint8Array<ArrayBuffer> {
  if (bytes > SMALL_BYTES || source.json.accessors.length < MANY_ACCESSORS) return new Uint8Array(bytes);
  if (!source.slab || source.slab.used + bytes > SLAB_BYTES)
    source.slab = { buffer: new ArrayBuffer(SLAB_BYTES), used: 0 };
  const { buffer, used } = source.slab;
  source.slab.used += 4 * Math.ceil(bytes / 4);
  return new Uint8Array(buffer, used, bytes);
}

/** A copy of an accessor's numbers, of its own component type. */
export function valuesOf(source: Source, accessor: GLTF.IAccessor): Values {
  const { bufferView, byteOffset = 0, count, type, componentType, sparse } = accessor;
  const size = elementBytes(accessor);
  const bytes = allocate(source, count * size);
  if (bufferView !== undefined) {
    const view = source.views[bufferView];
    const stride = source.json.bufferViews[bufferView].byteStride || size;
    if (stride !== size) unweave(bytes, view, byteOffset, size, stride);
    else bytes.set(view.length === bytes.length ? view : view.subarray(byteOffset, byteOffset + bytes.length));
  }
  const values = new ARRAYS[componentType](bytes.buffer, bytes.byteOffset, count * ELEMENT_SIZES[type]);
  if (!sparse) return values;
  const [indices, changes] = sparseParts(accessor, sparse).map((part) => valuesOf(source, part));
  const length = ELEMENT_SIZES[type];
  for (let at = 0; at < changes.length; at++)
    values[length * indices[Math.floor(at / length)] + (at % length)] = changes[at];
  return values;
}

/** Fills `out` with elements of `size` bytes that lie `stride` apart. */
function unweave(out: Uint8Array, view: Uint8Array, start: number, size: number, stride: number): void {
  for (let from = start, to = 0; to < out.length; from += stride) {
    for (let k = 0; k < size; k++) out[to++] = view[from + k];
  }
}

/** The array is shared by all who ask. */
export function floatsOf(source: Source, accessor: GLTF.IAccessor): Float32Array {
  const known = source.floats.get(accessor);
  if (known) return known;
  const values = valuesOf(source, accessor);
  const floats = values instanceof Float32Array ? values : new Float32Array(values);
  if (accessor.normalized && floats !== values) {
    const scale = FULL_SCALE[accessor.componentType];
    for (let at = 0; at < floats.length; at++) floats[at] = Math.max(floats[at] / scale, -1);
  }
  source.floats.set(accessor, floats);
  return floats;
}
