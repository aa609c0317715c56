// KHR_draco_mesh_compression: each compressed primitive is rewritten as plain accessors.

import createDecoderModule from "glue:draco3dgltf/draco_decoder_gltf_nodejs.js";
import compile from "wasm:draco3dgltf/draco_decoder_gltf.wasm";
import type { GLTF } from "@gltf-transform/core";
import type { Attribute, DataType, Decoder, DecoderModule, Mesh } from "draco3dgltf";
import { ScanlightError } from "../../errors.ts";
import { startCodec } from "../images/codec.ts";
import { quote } from "../model/reader.ts";
import { ELEMENT_SIZES, elementBytes } from "./accessors.ts";
import { DRACO } from "./extensions.ts";
import { fail, type Source } from "./types.ts";

interface DracoPrimitive {
  bufferView: number;
  /** Draco's id for each attribute. */
  attributes: Record<string, number>;
}

interface Draco {
  wasm: DecoderModule;
  decoder: Decoder;
  /** The decoder's memory may not grow past this many bytes. */
  ceiling: number;
  /** What it asked for, if that was more. */
  refused?: number;
}

const PAGE = 65536;
/** The decoder may use this much, and this many times what a primitive's accessors say that it holds. */
const [SPARE_BYTES, WORKING_RATIO] = [2 ** 26, 64];
const TRIANGLES = 4;
const INDICES = { type: "SCALAR", componentType: 5125, count: 0 } as const;

/** Draco allocates whatever its stream claims, so the only place to stop it is where its memory grows. */
async function startDraco(module: WebAssembly.Module): Promise<Draco> {
  const draco = { ceiling: Infinity } as Draco;

  function instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void {
    const instance = new WebAssembly.Instance(module, imports);
    const memory = Object.values(instance.exports).find((value) => "grow" in value && "buffer" in value);
    const heap = memory as WebAssembly.Memory;
    const grow = heap.grow.bind(heap);
    heap.grow = (pages) => {
      const wanted = heap.buffer.byteLength + pages * PAGE;
      draco.refused = wanted > draco.ceiling ? wanted : undefined;
      if (draco.refused) throw new RangeError("over the ceiling");
      return grow(pages);
    };
    done(instance);
  }

  draco.wasm = await createDecoderModule<DecoderModule>({ instantiateWasm, printErr: () => {} });
  draco.decoder = new draco.wasm.Decoder();
  return draco;
}

function dataType({ wasm }: Draco, { componentType }: GLTF.IAccessor): DataType {
  const { DT_INT8, DT_UINT8, DT_INT16, DT_UINT16, DT_INT32, DT_UINT32, DT_FLOAT32 } = wasm;
  return [DT_INT8, DT_UINT8, DT_INT16, DT_UINT16, DT_INT32, DT_UINT32, DT_FLOAT32][componentType - 5120];
}

/** Points are stored as a point cloud, which has no faces. */
function decodeGeometry({ wasm, decoder }: Draco, bytes: Uint8Array): { geometry: Mesh; faces?: number } {
  const buffer = new wasm.DecoderBuffer();
  buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
  const isMesh = decoder.GetEncodedGeometryType(buffer) === wasm.TRIANGULAR_MESH;
  const geometry = (isMesh ? new wasm.Mesh() : new wasm.PointCloud()) as Mesh;
  const status = decoder[isMesh ? "DecodeBufferToMesh" : "DecodeBufferToPointCloud"](buffer, geometry);
  wasm.destroy(buffer);
  if (!status.ok()) throw new Error(status.error_msg());
  return { geometry, faces: isMesh ? geometry.num_faces() : undefined };
}

/** Gives the indices of the accessors that the primitive had before. */
function unpackPrimitive(draco: Draco, primitive: GLTF.IMeshPrimitive, place: string, source: Source): number[] {
  const { json, views, context } = source;
  const { wasm, decoder } = draco;
  const packed = primitive.extensions?.[DRACO] as DracoPrimitive;
  const attributes = Object.keys(packed.attributes).filter((name) => Object.hasOwn(primitive.attributes, name));
  const declared = [...attributes.map((name) => primitive.attributes[name]), primitive.indices ?? []].flat();
  let credit = declared.reduce((sum, at) => sum + json.accessors[at].count * elementBytes(json.accessors[at]), 0);
  context.spend("unpackedBytes", credit, `${context.file}: ${place}`);
  draco.ceiling = SPARE_BYTES + Math.min(WORKING_RATIO * credit, context.limits.unpackedBytes);
  const { geometry, faces } = decodeGeometry(draco, views[packed.bufferView]);

  /** Writers' counts are sometimes a little off, so the decoded ones win. */
  function addAccessor(like: GLTF.IAccessor, count: number, write: (length: number, at: number) => unknown): number {
    const byteLength = count * elementBytes(like);
    if (byteLength > credit) context.spend("unpackedBytes", byteLength - credit, `${context.file}: ${place}`);
    credit = Math.max(0, credit - byteLength);
    const address = wasm._malloc(byteLength);
    if (!address || !write(byteLength, address)) throw new Error("an attribute does not fit its accessor");
    views.push(wasm.HEAPU8.slice(address, address + byteLength));
    wasm._free(address);
    const bufferView = json.bufferViews.push({ buffer: 0, byteLength }) - 1;
    return json.accessors.push({ ...like, count, bufferView, byteOffset: 0 }) - 1;
  }

  for (const name of attributes) {
    const like = json.accessors[primitive.attributes[name]];
    const attribute: Attribute & { ptr?: number } = decoder.GetAttributeByUniqueId(geometry, packed.attributes[name]);
    if (!attribute.ptr || attribute.num_components() !== ELEMENT_SIZES[like.type]) {
      fail(context, place, `its Draco data has no ${like.type} attribute for ${quote(name)}`);
    }
    primitive.attributes[name] = addAccessor(like, geometry.num_points(), (length, at) =>
      decoder.GetAttributeDataArrayForAllPoints(geometry, attribute, dataType(draco, like), length, at),
    );
  }
  if (faces !== undefined) {
    primitive.mode = TRIANGLES;
    primitive.indices = addAccessor(INDICES, 3 * faces, (length, at) =>
      decoder.GetTrianglesUInt32Array(geometry, length, at),
    );
  }
  wasm.destroy(geometry);
  return declared;
}

/** Unpacks the primitives of the meshes with these indices. */
export async function unpackDraco(source: Source, meshes: Set<number>): Promise<void> {
  const { json, context } = source;
  const draco = await startCodec("Draco", compile, startDraco);
  const replaced: number[][] = [];
  for (const mesh of meshes) {
    for (const [index, primitive] of json.meshes[mesh].primitives.entries()) {
      const place = `meshes[${mesh}].primitives[${index}]`;
      try {
        if (primitive.extensions?.[DRACO]) replaced.push(unpackPrimitive(draco, primitive, place, source));
      } catch (error) {
        if (error instanceof ScanlightError) throw error;
        if (draco.refused) context.spend("unpackedBytes", draco.refused, `${context.file}: ${place}`);
        fail(context, place, `its Draco data ${draco.refused ? "claims far more than its accessors" : "is damaged"}`);
      }
    }
    await context.progress((0.3 * mesh) / json.meshes.length);
  }
  // These only described the packed data. Left as they are, they would be allocated and filled with zeros.
  for (const accessor of replaced.flat().map((index) => json.accessors[index])) {
    if (accessor.bufferView === undefined && !accessor.sparse) accessor.count = 0;
  }
}
