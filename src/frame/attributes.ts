// What a mesh may leave out, computed on first use.
import { vec3 } from "gl-matrix";
import { atRest } from "../scene/bends.ts";
import type { Mesh, Texture } from "../scene/types.ts";
import { cached } from "./cache.ts";
import type { Draw } from "./types.ts";

export const indicesOf = cached((mesh: Mesh): Uint32Array => {
  if (mesh.indices) return mesh.indices;
  const indices = new Uint32Array(atRest(mesh).positions.length / 3);
  for (let at = 0; at < indices.length; at++) indices[at] = at;
  return indices;
});

/** The coordinates that a texture reads. A mesh without them shows the texture at (0, 0). */
export function uvsOf(mesh: Mesh, texture: Texture): Float32Array {
  return (texture.uvSet === 1 ? mesh.uvs1 : undefined) ?? mesh.uvs ?? zeroUvs(atRest(mesh));
}

const zeroUvs = cached((mesh: Mesh): Float32Array => new Float32Array((mesh.positions.length / 3) * 2));

export function isLit({ shading }: Draw): boolean {
  return shading !== "unlit" && shading !== "glow" && shading !== "shadow" && shading !== "sky";
}

export function usesFaceNormals({ mesh, material, shading }: Draw): boolean {
  return mesh.mode === "triangles" && (shading === "flat" || material.faceted);
}

/** The others read only the maps of colour, alpha and emission. */
export function readsMaps(shading: Draw["shading"]): boolean {
  return (
    shading !== "phong" && shading !== "unlit" && shading !== "flat" && shading !== "gouraud" && shading !== "normals"
  );
}

/** What the tangents are worked out for, if the material needs any. They need a surface to lie on. */
export function normalMapOf({ mesh, material, shading }: Draw): Texture | undefined {
  if (!readsMaps(shading) || mesh.mode !== "triangles") return undefined;
  const grain = material.anisotropy ? (material.anisotropyTexture ?? NO_MAP) : undefined;
  return material.normalTexture ?? material.clearcoatNormalTexture ?? grain;
}

const NO_MAP: Texture = { width: 1, height: 1, data: new Uint8Array(4), filter: "nearest", wrap: "repeat" };

/** It shows what lies behind it by itself, and so replaces the picture's alpha as well as its colour. */
export function isGlass({ material, shading }: Draw): boolean {
  return shading === "pbr" && (material.transmission ?? 0) > 0;
}

/** The mean length of one of the mesh's units in camera space. */
export function objectScaleOf({ cameraFromObject: m }: Draw): number {
  return [0, 4, 8].reduce((sum, at) => sum + Math.sqrt(m[at] ** 2 + m[at + 1] ** 2 + m[at + 2] ** 2) / 3, 0);
}

/** Writes the cross product of a triangle's sides to `out`: its normal, as long as twice its area. */
export function faceNormal(out: Float64Array, p: Float32Array, indices: Uint32Array, triangle: number): void {
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  out[0] = uy * vz - uz * vy;
  out[1] = uz * vx - ux * vz;
  out[2] = ux * vy - uy * vx;
}

/** A vertex's missing normal is the mean of the faces that share it, weighted by their areas. */
export const normalsOf = cached((mesh: Mesh): Float32Array => {
  if (mesh.normals) return mesh.normals;
  const indices = indicesOf(mesh);
  const sums = new Float64Array(mesh.positions.length);
  const normal = new Float64Array(3);
  for (let triangle = 0; mesh.mode === "triangles" && 3 * triangle < indices.length; triangle++) {
    faceNormal(normal, mesh.positions, indices, triangle);
    addToCorners(sums, indices, triangle, normal);
  }
  const normals = new Float32Array(sums.length);
  for (let at = 0; at < sums.length; at += 3) {
    const length = Math.sqrt(sums[at] ** 2 + sums[at + 1] ** 2 + sums[at + 2] ** 2) || 1;
    for (let k = at; k < at + 3; k++) normals[k] = sums[k] / length;
  }
  return normals;
});

function addToCorners(sums: Float64Array, indices: Uint32Array, triangle: number, vector: Float64Array): void {
  if (!Number.isFinite(vector[0] + vector[1] + vector[2])) return;
  for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
    for (let k = 0; k < 3; k++) sums[3 * indices[corner] + k] += vector[k];
  }
}

const tangentsByUvs = cached((mesh: Mesh) => cached((uvs: Float32Array) => computeTangents(mesh, uvs)));

export function tangentsOf(mesh: Mesh, normalMap: Texture): Float32Array {
  return mesh.tangents ?? tangentsByUvs(mesh)(uvsOf(mesh, normalMap));
}

/** The tangent points where u grows. As in glTF, the bitangent points up the image, which is where v falls. */
function computeTangents(mesh: Mesh, uvs: Float32Array): Float32Array {
  const { positions: p } = mesh;
  const indices = indicesOf(mesh);
  const [rights, ups] = [new Float64Array(p.length), new Float64Array(p.length)];
  const [right, up] = [new Float64Array(3), new Float64Array(3)];
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
    const [a, b, c] = indices.subarray(3 * triangle, 3 * triangle + 3);
    const [du1, dv1] = [uvs[2 * b] - uvs[2 * a], uvs[2 * b + 1] - uvs[2 * a + 1]];
    const [du2, dv2] = [uvs[2 * c] - uvs[2 * a], uvs[2 * c + 1] - uvs[2 * a + 1]];
    // Solves side = du * right - dv * up for both sides. Only the determinant's sign matters to a direction.
    const sign = Math.sign(du1 * dv2 - du2 * dv1);
    for (let k = 0; k < 3; k++) {
      const [side1, side2] = [p[3 * b + k] - p[3 * a + k], p[3 * c + k] - p[3 * a + k]];
      right[k] = sign * (side1 * dv2 - side2 * dv1);
      up[k] = sign * (side1 * du2 - side2 * du1);
    }
    addToCorners(rights, indices, triangle, right);
    addToCorners(ups, indices, triangle, up);
  }
  const normals = normalsOf(mesh);
  const tangents = new Float32Array((p.length / 3) * 4);
  for (let at = 0; at < p.length; at += 3) {
    vec3.normalize(right, rights.subarray(at, at + 3));
    vec3.cross(up, normals.subarray(at, at + 3), right);
    tangents.set([...right, vec3.dot(up, ups.subarray(at, at + 3)) < 0 ? -1 : 1], (at / 3) * 4);
  }
  return tangents;
}
