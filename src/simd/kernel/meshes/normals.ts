// Puts each vertex's normal after its position.
import { Shape } from "../../mesh-layout";
import { addressAt, all, intAt } from "../lanes";
import { addToXyz, areaNormal, finiteLanes, loadXyz, storeXyz, unit } from "./xyz";

export const NORMAL = 12;

/** At `from` are so many `bytes` of positions, and then as many of normals. */
export function interleave(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 12) {
    storeXyz(to + 2 * at, v128.load(from + at));
    storeXyz(to + 2 * at + NORMAL, v128.load(from + bytes + at));
  }
}

/** A vertex's missing normal is the mean of the faces that share it, weighted by their areas. */
export function findVertexNormals(shape: usize, triangles: i32): void {
  const vertices = addressAt(shape + Shape.VERTICES);
  const stride = intAt(shape + Shape.STRIDE);
  const end = vertices + stride * intAt(shape + Shape.VERTEX_COUNT);
  for (let at = vertices; at < end; at += stride) storeXyz(at + NORMAL, all(0));
  for (let triangle = 0; triangle < triangles; triangle++) {
    const indices = addressAt(shape + Shape.INDICES) + 12 * triangle;
    const a = vertices + stride * intAt(indices);
    const b = vertices + stride * intAt(indices + 4);
    const c = vertices + stride * intAt(indices + 8);
    const normal = areaNormal(loadXyz(a), loadXyz(b), loadXyz(c));
    if (!i32x4.all_true(finiteLanes(normal))) continue;
    addToXyz(a + NORMAL, normal);
    addToXyz(b + NORMAL, normal);
    addToXyz(c + NORMAL, normal);
  }
  for (let at = vertices; at < end; at += stride) storeXyz(at + NORMAL, unit(loadXyz(at + NORMAL)));
}
