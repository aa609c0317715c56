import type { Shape } from "../scene/bends.ts";

/** Those of the attributes `names` that a target moves: each is the rest shape plus each target times its weight. */
export function morph(
  rest: Shape,
  targets: Partial<Shape>[],
  weights: number[],
  names: (keyof Shape)[],
): Partial<Shape> {
  const shape: { -readonly [Name in keyof Shape]?: Float32Array } = {};
  const vertices = rest.positions.length / 3;
  for (const name of names) {
    for (const [index, { [name]: offsets }] of targets.entries()) {
      const weight = weights[index];
      if (!weight || !offsets || !rest[name]) continue;
      shape[name] ??= rest[name].slice();
      const values = shape[name];
      const [moved, size] = [offsets.length / vertices, values.length / vertices];
      for (let from = 0, to = 0; from < offsets.length; from += moved, to += size) {
        for (let k = 0; k < moved; k++) values[to + k] += weight * offsets[from + k];
      }
    }
  }
  if (shape.colors) shape.colors = shape.colors.map((level) => Math.min(Math.max(level, 0), 1));
  return shape;
}
