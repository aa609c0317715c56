export interface StlTriangles {
  positions: Float32Array | Float64Array;
  /** Stretches of `positions`, none of them empty. `color` is linear RGB. */
  solids: { name?: string; start: number; end: number; color?: number[] }[];
  /** Linear RGBA. Only binary files have them, and those have one solid. */
  colors?: Float32Array;
}
