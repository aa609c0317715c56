// The glTF files of the geometry benchmark.
import { BoxGeometry, CylinderGeometry } from "three";

const SIZES = { SCALAR: 1, VEC3: 3, VEC4: 4 };
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** `write` is given a function that stores an accessor, and gives the rest of the JSON. */
function glb(write) {
  const [chunks, bufferViews, accessors] = [[], [], []];
  let byteOffset = 0;
  function accessor(type, array) {
    const { byteLength, length } = array;
    chunks.push(new Uint8Array(array.buffer));
    const bufferView = bufferViews.push({ buffer: 0, byteOffset, byteLength }) - 1;
    byteOffset += byteLength;
    const componentType = array instanceof Float32Array ? 5126 : 5123;
    return accessors.push({ bufferView, type, componentType, count: length / SIZES[type] }) - 1;
  }
  const json = { asset: { version: "2.0" }, ...write(accessor), accessors, bufferViews };
  const text = JSON.stringify({ ...json, buffers: [{ byteLength: byteOffset }] });
  const padded = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const header = words(0x46546c67, 2, 28 + padded.length + byteOffset, padded.length, 0x4e4f534a);
  return Buffer.concat([header, padded, words(byteOffset, 0x004e4942), ...chunks]);
}

function primitiveOf({ attributes, index }, accessor, more) {
  const [POSITION, NORMAL] = [attributes.position, attributes.normal].map(({ array }) => accessor("VEC3", array));
  return { attributes: { POSITION, NORMAL, ...more }, indices: accessor("SCALAR", index.array), material: 0 };
}

const materials = [{ pbrMetallicRoughness: { baseColorFactor: [0.2, 0.5, 0.8, 1], metallicFactor: 0 } }];

/** An assembly of boxes, each a node and a mesh of its own. */
export function assembly(parts) {
  const [box, side] = [new BoxGeometry(0.7, 0.7, 0.7), Math.ceil(Math.cbrt(parts))];
  const place = (part) => [part % side, Math.floor(part / side) % side, Math.floor(part / side / side)];
  return glb((accessor) => ({
    materials,
    meshes: times(parts, () => ({ primitives: [primitiveOf(box, accessor)] })),
    nodes: times(parts, (mesh) => ({ name: `Part ${mesh}`, mesh, translation: place(mesh) })),
  }));
}

/** A tube of 100,000 triangles on a chain of joints, which curls up in the one second of its clip. */
export function tentacle(joints = 10) {
  const tube = new CylinderGeometry(1, 1.5, joints - 1, 200, 250, true).translate(0, (joints - 1) / 2, 0);
  const { position } = tube.attributes;
  const heights = times(position.count, (vertex) => Math.min(Math.max(position.getY(vertex), 0), joints - 1.001));
  return glb((accessor) => {
    const JOINTS_0 = accessor("VEC4", Uint16Array.from(heights.flatMap((y) => [y, y + 1, 0, 0])));
    const WEIGHTS_0 = accessor("VEC4", Float32Array.from(heights.flatMap((y) => [1 - (y % 1), y % 1, 0, 0])));
    const input = accessor("SCALAR", Float32Array.of(0, 1));
    const output = accessor("VEC4", Float32Array.of(0, 0, 0, 1, 0, 0, 0.02, 1));
    const channels = times(joints, (node) => ({ sampler: 0, target: { node, path: "rotation" } }));
    return {
      materials,
      meshes: [{ primitives: [primitiveOf(tube, accessor, { JOINTS_0, WEIGHTS_0 })] }],
      nodes: [...times(joints, (node) => ({ children: node + 1 < joints ? [node + 1] : [] })), { mesh: 0, skin: 0 }],
      skins: [{ joints: times(joints, (node) => node) }],
      animations: [{ samplers: [{ input, output }], channels }],
    };
  });
}
