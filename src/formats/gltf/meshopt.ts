// EXT_meshopt_compression and KHR_meshopt_compression: a compressed buffer view.
import compile from "wasm:meshoptimizer/meshopt_decoder.mjs";
import type { ReadContext } from "../model/reader.ts";
import { type Meshoptimizer, startMeshoptimizer } from "./meshoptimizer.ts";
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

const MODES = { ATTRIBUTES: "VertexBuffer", TRIANGLES: "IndexBuffer", INDICES: "IndexSequence" };
const FILTERS = { OCTAHEDRAL: "Oct", QUATERNION: "Quat", EXPONENTIAL: "Exp", COLOR: "Color" };

/** A file has many small views, so they share one instance. */
let decoder: Promise<Meshoptimizer> | undefined;

function decode(call: Meshoptimizer, packed: Uint8Array, view: MeshoptView): Uint8Array | undefined {
  const { count, byteStride, mode, filter = "NONE" } = view;
  const output = call.sbrk(count * byteStride);
  try {
    const input = call.sbrk(packed.length);
    new Uint8Array(call.memory.buffer).set(packed, input);
    if (call[`meshopt_decode${MODES[mode]}`](output, count, byteStride, input, packed.length) !== 0) return undefined;
    if (filter !== "NONE") call[`meshopt_decodeFilter${FILTERS[filter]}`](output, count, byteStride);
    return new Uint8Array(call.memory.buffer, output, count * byteStride).slice();
  } catch {
    return undefined;
  } finally {
    call.sbrk(output - call.sbrk(0));
  }
}

export async function unpackMeshopt(
  packed: Uint8Array,
  view: MeshoptView,
  place: string,
  context: ReadContext,
): Promise<Uint8Array> {
  const { count, byteStride } = view;
  if (!isWellFormed(view)) fail(context, place, "its meshopt count, byteStride, mode and filter do not go together");
  context.spend("unpackedBytes", count * byteStride, `${context.file}: ${place}`);
  if (count * byteStride > BEST_RATIO * packed.length) {
    fail(context, place, `${packed.length} bytes of meshopt data cannot hold ${count} elements`);
  }
  decoder ??= startMeshoptimizer("meshopt", compile);
  const bytes = decode(await decoder, packed, view);
  return bytes ?? fail(context, place, "its meshopt data is damaged");
}
