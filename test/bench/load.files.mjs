// One torus, as each kind of file that the loading benchmark reads.
import { Document, NodeIO } from "@gltf-transform/core";
import { encodeJpeg, encodePng } from "scanlight";
import { TorusGeometry } from "three";
import { random } from "../peers/geometry.mjs";

/** 2 n² triangles. */
function torus(n) {
  const { attributes, index } = new TorusGeometry(30, 10, n, n);
  const { position, normal, uv } = attributes;
  return { positions: position.array, normals: normal.array, uvs: uv.array, indices: index.array };
}

export function binaryStl(n) {
  const { positions, indices } = torus(n);
  const file = Buffer.alloc(84 + (50 * indices.length) / 3);
  file.writeUInt32LE(indices.length / 3, 80);
  indices.forEach((vertex, corner) => {
    const at = 84 + 50 * Math.floor(corner / 3) + 12 * (1 + (corner % 3));
    for (let axis = 0; axis < 3; axis++) file.writeFloatLE(positions[3 * vertex + axis], at + 4 * axis);
  });
  return file;
}

export function objText(n) {
  const { positions, normals, uvs, indices } = torus(n);
  function lines(keyword, values, size, write) {
    const line = (_, row) =>
      `${keyword} ${Array.from(values.subarray(size * row, size * (row + 1)), write).join(" ")}\n`;
    return Array.from({ length: values.length / size }, line).join("");
  }
  const decimal = (value) => value.toFixed(4);
  const corner = (index) => `${index + 1}/${index + 1}/${index + 1}`;
  return [
    lines("v", positions, 3, (value) => value.toFixed(6)),
    lines("vt", uvs, 2, decimal),
    lines("vn", normals, 3, decimal),
    lines("f", indices, 3, corner),
  ].join("");
}

/** Smooth, with a little grain, so that it compresses about as a real map does. */
function grainyImage(side, seed) {
  const next = random(seed);
  const color = new Uint8ClampedArray(4 * side * side).map((_, at) => {
    const [x, y] = [(at >> 2) % side, (at >> 2) / side];
    return at % 4 === 3
      ? 255
      : 128 + (at % 4 === 2 ? 100 : 60 * Math.sin(x / 40 + (at % 4)) * Math.cos(y / 60)) + 3 * next();
  });
  return { width: side, height: side, color };
}

/** 2 n² triangles, and the first `maps` of a base colour, a normal map and a roughness map. */
export async function texturedGlb({ n = 45, side = 1024, maps = 1, type = "png" } = {}) {
  const { positions, normals, uvs, indices } = torus(n);
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const material = document.createMaterial().setMetallicFactor(0);
  for (const [seed, slot] of ["BaseColor", "Normal", "MetallicRoughness"].slice(0, maps).entries()) {
    const image = await (type === "png" ? encodePng : encodeJpeg)(grainyImage(side, seed));
    material[`set${slot}Texture`](document.createTexture().setMimeType(`image/${type}`).setImage(image));
  }
  const primitive = document
    .createPrimitive()
    .setAttribute("POSITION", accessor("VEC3", positions))
    .setAttribute("NORMAL", accessor("VEC3", normals))
    .setAttribute("TEXCOORD_0", accessor("VEC2", uvs))
    .setIndices(accessor("SCALAR", indices))
    .setMaterial(material);
  const node = document.createNode().setMesh(document.createMesh().addPrimitive(primitive));
  document.getRoot().setDefaultScene(document.createScene().addChild(node));
  return new NodeIO().writeBinary(document);
}
