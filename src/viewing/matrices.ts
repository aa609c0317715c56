// Matrices are stored column-major, as gl-matrix does, but in plain arrays: doubles keep distant models in shape.
import { mat4, type ReadonlyMat4 } from "gl-matrix";

type Row = [number, number, number, number];

export function radians(angle: number): number {
  return (angle * Math.PI) / 180;
}

export function degrees(angle: number): number {
  return (angle * 180) / Math.PI;
}

export function identityMatrix(): mat4 {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
}

/** A matrix written row by row, as on a blackboard. */
export function matrixFromRows(...rows: [Row, Row, Row, Row]): mat4 {
  return mat4.transpose(identityMatrix(), rows.flat());
}

/** A matrix's four rows, for printing. */
export function matrixRows(matrix: ReadonlyMat4): number[][] {
  return [0, 1, 2, 3].map((row) => [0, 4, 8, 12].map((column) => matrix[column + row]));
}

/** `matrixProduct(A, B, C)` is A * B * C, so C acts on a point first. */
export function matrixProduct(...factors: ReadonlyMat4[]): mat4 {
  const product = identityMatrix();
  for (const factor of factors) mat4.multiply(product, product, factor);
  return product;
}

/** Null for a singular matrix. */
export function inverseMatrix(matrix: ReadonlyMat4): mat4 | null {
  return mat4.invert(identityMatrix(), matrix);
}
