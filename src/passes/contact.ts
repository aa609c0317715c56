// The soft shadow that makes a model sit on the ground.
import { mat4 } from "gl-matrix";
import { createDraw } from "../frame/draw.ts";
import { floorMatrix, floorOf } from "../frame/ground.ts";
import { boxAround } from "../frame/shadow.ts";
import type { Draw, FramePlan } from "../frame/types.ts";
import { createMaterial } from "../scene/defaults.ts";
import type { Mesh } from "../scene/types.ts";

const STEPS = 24;
const times = <Item>(count: number, make: (index: number) => Item[]): Item[] =>
  Array.from({ length: count }, (_, index) => make(index)).flat();
const place = (vertex: number): number[] => [(vertex % (STEPS + 1)) / STEPS, Math.floor(vertex / (STEPS + 1)) / STEPS];

/** Some shadow reaches for ever, so the unit square fades out from halfway to its rim. */
const FADING_SQUARE: Mesh = {
  mode: "triangles",
  positions: Float32Array.from(times((STEPS + 1) ** 2, (vertex) => [...place(vertex), 0])),
  colors: Float32Array.from(
    times((STEPS + 1) ** 2, (vertex) => {
      const [x, y] = place(vertex);
      const t = Math.min(Math.max(2 - 4 * Math.sqrt((x - 0.5) ** 2 + (y - 0.5) ** 2), 0), 1);
      return [1, 1, 1, t * t * (3 - 2 * t)];
    }),
  ),
  indices: Uint32Array.from(
    times(STEPS ** 2, (cell) =>
      [0, 1, STEPS + 2, 0, STEPS + 2, STEPS + 1].map((corner) => cell + Math.floor(cell / STEPS) + corner),
    ),
  ),
};

export function contactDraw({ ground, shadowStage }: FramePlan): Draw | undefined {
  if (!ground || !shadowStage?.casters.length) return undefined;
  const objects = shadowStage.casters.map(({ object }) => object);
  const floor = floorOf(ground, objects, shadowStage.up);
  const bounds = boxAround(objects, mat4.create());
  const margin = 0.7 * Math.max(...bounds.max.map((high, axis) => high - bounds.min[axis]));
  // A full contact shadow lacks nearly all of the light, where one light's shadow lacks a part.
  const material = createMaterial({ alpha: "blend", color: [0, 0, 0, Math.min(1, 2.5 * ground.opacity)] });
  return {
    ...createDraw(
      { mesh: FADING_SQUARE, material, matrix: floorMatrix(floor, bounds, margin) },
      -1,
      shadowStage.camera,
    ),
    shading: "contact",
  };
}
