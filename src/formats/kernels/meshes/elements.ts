// The geometry that is being worked on: see `Elements` in geometry/elements.ts.
import { Doubles, Floats, Ints } from "./memory";

export let positions = changetype<Floats>(0);
export let vertexCount = 0;
export let vertices = changetype<Ints>(0);
export let starts = changetype<Ints>(0);
export let partIndices = changetype<Ints>(0);
/** For each part, the corners of one primitive: 3, 2 or 1. */
export let partSizes = changetype<Ints>(0);

// biome-ignore format: by vertex, by corner, by element and by part
export function useElements(
  ownPositions: Floats, ownVertexCount: i32, ownVertices: Ints, ownStarts: Ints, ownPartIndices: Ints, ownPartSizes: Ints,
): void {
  positions = ownPositions;
  vertexCount = ownVertexCount;
  vertices = ownVertices;
  starts = ownStarts;
  partIndices = ownPartIndices;
  partSizes = ownPartSizes;
}

export function coordinate(corner: i32, axis: i32): f64 {
  return positions[3 * vertices[corner] + axis];
}

/** One coordinate of the step from one corner to another. */
export function step(from: i32, to: i32, axis: i32): f64 {
  return coordinate(to, axis) - coordinate(from, axis);
}

const area = changetype<Doubles>(memory.data(24, 8));

/** Twice the area of a face, along its normal: the sum of the cross products of a fan, which holds for concave ones too. */
export function areaOf(face: i32): Doubles {
  const apex = vertices[starts[face]];
  area[0] = area[1] = area[2] = 0;
  for (let corner = starts[face] + 2; corner < starts[face + 1]; corner++) {
    const b = vertices[corner - 1];
    const c = vertices[corner];
    area[0] += crossed(positions, apex, b, c, 1, 2);
    area[1] += crossed(positions, apex, b, c, 2, 0);
    area[2] += crossed(positions, apex, b, c, 0, 1);
  }
  return area;
}

/** One coordinate of the cross product of the sides from vertex `a` to `b` and `c`: the one across axes `u` and `v`. */
export function crossed(values: Floats, a: i32, b: i32, c: i32, u: i32, v: i32): f64 {
  const fromU = f64(values[3 * a + u]);
  const fromV = f64(values[3 * a + v]);
  return (
    (values[3 * b + u] - fromU) * (values[3 * c + v] - fromV) -
    (values[3 * b + v] - fromV) * (values[3 * c + u] - fromU)
  );
}
