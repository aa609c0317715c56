// The geometry that is being worked on: see `Elements` in geometry/elements.ts.
import { Floats, Ints } from "./memory";

export let positions = changetype<Floats>(0);
export let vertexCount = 0;
export let vertices = changetype<Ints>(0);

export function useElements(ownPositions: Floats, ownVertexCount: i32, ownVertices: Ints): void {
  positions = ownPositions;
  vertexCount = ownVertexCount;
  vertices = ownVertices;
}

/** One coordinate of the step from one corner to another. */
export function step(from: i32, to: i32, axis: i32): f64 {
  return f64(positions[3 * vertices[to] + axis]) - f64(positions[3 * vertices[from] + axis]);
}
