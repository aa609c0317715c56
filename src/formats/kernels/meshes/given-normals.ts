// What the normals that a file gives need before they can be used.
import { crossed } from "./elements";
import { NONE } from "./layout";
import { Floats, Ints } from "./memory";

/** Brings some normals to unit length. One that has no direction starts with NaN afterwards. */
export function normalize(first: i32, end: i32, values: Floats): void {
  for (let at = 3 * first; at < 3 * end; at += 3) {
    const x = f64(values[at]);
    const y = f64(values[at + 1]);
    const z = f64(values[at + 2]);
    const length = sqrt(x * x + y * y + z * z);
    values[at] = length < Infinity ? f32(x / length) : NaN;
    values[at + 1] = f32(y / length);
    values[at + 2] = f32(z / length);
  }
}

/** Takes those from some corners, so that they are computed like missing ones. Tells whether any of them now lacks one. */
export function dropUnusable(first: i32, end: i32, indices: Ints, values: Floats, count: i32): bool {
  let lacks = false;
  for (let corner = first; corner < end; corner++) {
    if (u32(indices[corner]) < u32(count) && !Number.isNaN(values[3 * indices[corner]])) continue;
    indices[corner] = NONE;
    lacks = true;
  }
  return lacks;
}

/**
 * Turns over those of a mesh's triangles whose three normals all point behind them, as a mirrored export leaves them. The
 * side that a triangle is seen from decides which way its normals are taken, so it would be dark from both.
 */
export function windWithNormals(first: i32, end: i32, indices: Ints, positions: Floats, normals: Floats): void {
  for (let at = 3 * first; at < 3 * end; at += 3) {
    const a = indices[at];
    const b = indices[at + 1];
    const c = indices[at + 2];
    const x = crossed(positions, a, b, c, 1, 2);
    const y = crossed(positions, a, b, c, 2, 0);
    const z = crossed(positions, a, b, c, 0, 1);
    if (!(isBehind(normals, a, x, y, z) && isBehind(normals, b, x, y, z) && isBehind(normals, c, x, y, z))) continue;
    indices[at + 1] = c;
    indices[at + 2] = b;
  }
}

function isBehind(normals: Floats, vertex: i32, x: f64, y: f64, z: f64): bool {
  return x * normals[3 * vertex] + y * normals[3 * vertex + 1] + z * normals[3 * vertex + 2] < 0;
}
