// EXT_meshopt_compression and KHR_meshopt_compression: a compressed buffer view.
import { MeshoptDecoder } from "meshoptimizer/decoder";
import type { ReadContext } from "../model/reader.ts";
import { fail } from "./types.ts";

export interface MeshoptView {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
  byteStride: number;
  count: number;
  mode: "ATTRIBUTES" | "TRIANGLES" | "INDICES";
  filter?: "NONE" | "OCTAHEDRAL" | "QUATERNION" | "EXPONENTIAL" | "COLOR";
}

/** The format's best case is a block of 256 unchanged vertices, which takes one byte for every four of a vertex. */
const BEST_RATIO = 1024;

/** The decoder takes these rules on trust. */
function isWellFormed({ mode, filter = "NONE", byteStride, count }: MeshoptView): boolean {
  if (mode !== "ATTRIBUTES") {
    return filter === "NONE" && [2, 4].includes(byteStride) && (mode === "INDICES" || count % 3 === 0);
  }
  if (filter === "QUATERNION") return byteStride === 8;
  if (filter === "OCTAHEDRAL" || filter === "COLOR") return [4, 8].includes(byteStride);
  return byteStride % 4 === 0 && byteStride > 0 && byteStride <= 256;
}

export async function unpackMeshopt(
  packed: Uint8Array,
  view: MeshoptView,
  place: string,
  context: ReadContext,
): Promise<Uint8Array> {
  const { count, byteStride, mode, filter } = view;
  if (!isWellFormed(view)) fail(context, place, "its meshopt count, byteStride, mode and filter do not go together");
  context.spend("unpackedBytes", count * byteStride, `${context.file}: ${place}`);
  if (count * byteStride > BEST_RATIO * packed.length) {
    fail(context, place, `${packed.length} bytes of meshopt data cannot hold ${count} elements`);
  }
  await MeshoptDecoder.ready;
  const bytes = new Uint8Array(count * byteStride);
  try {
    MeshoptDecoder.decodeGltfBuffer(bytes, count, byteStride, packed, mode, filter);
  } catch {
    fail(context, place, "its meshopt data is damaged");
  }
  return bytes;
}
