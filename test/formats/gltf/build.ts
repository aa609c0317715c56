// Writes small glTF files for the tests.
import { Accessor } from "@gltf-transform/core";
import draco3d from "draco3dgltf";
import { encode } from "fast-png";
import { MeshoptEncoder } from "meshoptimizer/encoder";
import { loadModel } from "../../../src/index.ts";

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

const COMPONENT_TYPES = { Int8: 5120, Uint8: 5121, Int16: 5122, Uint16: 5123, Uint32: 5125, Float32: 5126 };

export const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
export const dataUrl = (bytes) => `data:application/octet-stream;base64,${Buffer.from(bytes).toString("base64")}`;
export const png = (...pixels) => encode({ width: pixels.length, height: 1, data: Uint8Array.from(pixels.flat()) });
class Builder {
  json = { asset: { version: "2.0" } };
  binary = Buffer.alloc(0);

  /** Gives the item's index. */
  add(list, item) {
    this.json[list] ??= [];
    return this.json[list].push(item) - 1;
  }

  use(...extensions) {
    for (const name of extensions) this.add("extensionsUsed", name);
  }

  view(array, more = {}) {
    const byteOffset = this.binary.length;
    this.binary = Buffer.concat([this.binary, bytesOf(array), Buffer.alloc(-array.byteLength & 3)]);
    return this.add("bufferViews", { buffer: 0, byteOffset, byteLength: array.byteLength, ...more });
  }

  /** A plain array becomes floats. */
  accessor(type, values, more = {}) {
    const array = Array.isArray(values) ? Float32Array.from(values) : values;
    const componentType = COMPONENT_TYPES[array.constructor.name.replace("Array", "")];
    const count = array.length / Accessor.getElementSize(type);
    return this.add("accessors", { bufferView: this.view(array), componentType, type, count, ...more });
  }

  /** A mesh of one primitive, which is a triangle unless it says otherwise. */
  mesh({ attributes = {}, ...primitive } = {}) {
    const POSITION = attributes.POSITION ?? this.accessor("VEC3", TRIANGLE);
    return this.add("meshes", { primitives: [{ attributes: { ...attributes, POSITION }, ...primitive }] });
  }

  node(fields) {
    return this.add("nodes", fields);
  }

  texture(bytes, sampler) {
    const source = this.add("images", { bufferView: this.view(bytes) });
    return { index: this.add("textures", { source, sampler: sampler && this.add("samplers", sampler) }) };
  }

  /** A clip of one channel. */
  animate(node, path, times, values, interpolation, name) {
    const output = this.accessor({ rotation: "VEC4", weights: "SCALAR" }[path] ?? "VEC3", values);
    const samplers = [{ input: this.accessor("SCALAR", times), output, interpolation }];
    return this.add("animations", { name, samplers, channels: [{ sampler: 0, target: { node, path } }] });
  }

  /** A clip of one channel that changes what `pointer` leads to. */
  point(pointer, times, values, interpolation) {
    this.use("KHR_animation_pointer");
    const clip = this.animate(undefined, "weights", times, values, interpolation);
    this.json.animations[clip].channels[0].target = {
      path: "pointer",
      extensions: { KHR_animation_pointer: { pointer } },
    };
  }

  text(buffer = { uri: dataUrl(this.binary) }) {
    return JSON.stringify({
      ...this.json,
      buffers: [{ ...buffer, byteLength: this.binary.length }, ...(this.json.buffers ?? [])],
    });
  }

  glb() {
    const text = Buffer.from(this.text({}));
    const json = Buffer.concat([text, Buffer.alloc(-text.length & 3, " ")]);
    const words = (...values) => bytesOf(Uint32Array.from(values));
    const header = words(0x46546c67, 2, 28 + json.length + this.binary.length, json.length, 0x4e4f534a);
    return Buffer.concat([header, json, words(this.binary.length, 0x004e4942), this.binary]);
  }

  load(options) {
    return loadModel(new File([this.glb()], "model.glb"), options);
  }
}

export function build(write) {
  const file = new Builder();
  write(file);
  return file;
}

/** Each vertex of an object in world space, flattened. */
export function worldPositions({ mesh: { positions: p }, matrix: m }) {
  return Array.from(p, (_, at) => {
    const [k, vertex] = [at % 3, at - (at % 3)];
    return m[k] * p[vertex] + m[k + 4] * p[vertex + 1] + m[k + 8] * p[vertex + 2] + m[k + 12];
  });
}

/** A rectangle of 2 x 3. */
const CORNERS = Float32Array.of(0, 0, 0, 2, 0, 0, 2, 3, 0, 0, 3, 0);
const FACES = Uint32Array.of(0, 1, 2, 0, 2, 3);

export async function dracoRectangle(method = "MESH_EDGEBREAKER_ENCODING") {
  const library = await draco3d.createEncoderModule();
  const [builder, mesh, encoder] = [new library.MeshBuilder(), new library.Mesh(), new library.Encoder()];
  builder.AddFacesToMesh(mesh, 2, FACES);
  const POSITION = builder.AddFloatAttribute(mesh, library.POSITION, 4, 3, CORNERS);
  const COLOR_0 = builder.AddUInt8Attribute(mesh, library.COLOR, 4, 3, new Uint8Array(12).fill(51));
  encoder.SetEncodingMethod(library[method]);
  const output = new library.DracoInt8Array();
  const bytes = Int8Array.from({ length: encoder.EncodeMeshToDracoBuffer(mesh, output) }, (_, at) =>
    output.GetValue(at),
  );
  return build((file) => {
    file.use("KHR_draco_mesh_compression");
    file.mesh({
      extensions: { KHR_draco_mesh_compression: { bufferView: file.view(bytes), attributes: { POSITION, COLOR_0 } } },
      attributes: {
        POSITION: file.add("accessors", { type: "VEC3", componentType: 5126, count: 4 }),
        COLOR_0: file.add("accessors", { type: "VEC3", componentType: 5121, count: 4, normalized: true }),
      },
      indices: file.add("accessors", { type: "SCALAR", componentType: 5123, count: 6 }),
    });
  });
}

export async function meshoptRectangle(extension = "EXT_meshopt_compression") {
  await MeshoptEncoder.ready;
  return build((file) => {
    file.add("extensionsRequired", extension);
    file.add("buffers", { byteLength: 48, extensions: { [extension]: { fallback: true } } });
    const pack = (type, array, count, byteStride, mode) => {
      const packed = MeshoptEncoder.encodeGltfBuffer(
        bytesOf(array),
        count,
        byteStride,
        mode,
        extension[0] === "K" ? 1 : 0,
      );
      const bufferView = file.view(packed);
      const extensions = { [extension]: { ...file.json.bufferViews[bufferView], count, byteStride, mode } };
      file.json.bufferViews[bufferView] = { buffer: 1, byteLength: array.byteLength, extensions };
      return file.add("accessors", { bufferView, type, count, componentType: type === "VEC3" ? 5126 : 5125 });
    };
    file.mesh({
      attributes: { POSITION: pack("VEC3", CORNERS, 4, 12, "ATTRIBUTES") },
      indices: pack("SCALAR", FACES, 6, 4, "TRIANGLES"),
    });
  });
}

/**
 * An arm along x, with its elbow at (1, 0, 0). Its vertices at x = 0, 2 and 3 follow the shoulder, both joints and the
 * elbow. The clip turns the elbow a quarter turn about z in two seconds.
 */
export function arm(file = new Builder()) {
  const attributes = {
    POSITION: file.accessor("VEC3", [0, 0, 0, 2, 0, 0, 3, 0, 1]),
    NORMAL: file.accessor("VEC3", [0, 1, 0, 0, 1, 0, 0, 1, 0]),
    JOINTS_0: file.accessor("VEC4", Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0)),
    WEIGHTS_0: file.accessor("VEC4", [1, 0, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0]),
  };
  const elbow = file.node({ translation: [1, 0, 0] });
  const shoulder = file.node({ children: [elbow] });
  const moved = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
  const inverseBindMatrices = file.accessor("MAT4", [...moved(0), ...moved(-1)]);
  const skin = file.add("skins", { joints: [shoulder, elbow], inverseBindMatrices });
  file.node({ mesh: file.mesh({ attributes }), skin, translation: [50, 0, 0] });
  file.animate(elbow, "rotation", [0, 2], [0, 0, 0, 1, 0, 0, Math.SQRT1_2, Math.SQRT1_2], "LINEAR", "Bend");
  return file;
}
