// The directions from which quality "best" tests whether the surroundings can see a point. Half of them are spread evenly
// over the sphere, and the rest crowd where it is bright.
import { mat3, vec3 } from "gl-matrix";
import { addBilinear } from "../frame/pyramid.ts";
import type { FramePlan } from "../frame/types.ts";
import { studioRadiance } from "../shading/studio.ts";
import { add, grey, scale, type Vec3 } from "../shading/vector.ts";
import { mipmapsOf } from "./environment.ts";

export interface Direction {
  /** In camera space. */
  toSky: Vec3;
  /** The part of the sphere that it stands for, up to a factor that all share, and the light from there. */
  solidAngle: number;
  /** With the mean radiance as 1. */
  light: Vec3;
}

/** The sphere is cut into cells of one area: rows of equal height, and columns of equal angle. */
const [COLUMNS, ROWS] = [128, 64];
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** `across` and `down` run from 0 to 1. */
function directionAt(across: number, down: number): Vec3 {
  const [longitude, y] = [2 * Math.PI * (across - 0.5), 1 - 2 * down];
  return [Math.sqrt(1 - y ** 2) * Math.cos(longitude), y, Math.sqrt(1 - y ** 2) * Math.sin(longitude)];
}

function radianceOf({ environment }: FramePlan): (across: number, down: number) => Vec3 {
  if (!environment) return (across, down) => grey(studioRadiance(directionAt(across, down), 0.1));
  const mipmaps = mipmapsOf(environment.map);
  const mipmap = mipmaps.findLast(({ width }) => width >= COLUMNS) ?? mipmaps[0];
  return (across, down) => {
    const color = new Float32Array(4);
    addBilinear(color, 0, mipmap, across, Math.acos(1 - 2 * down) / Math.PI, 1);
    return [color[0], color[1], color[2]];
  };
}

/** Where the running sum of `weights` reaches `share` of their total: an index, and a fraction into that weight. */
function placeIn(weights: number[], share: number): number {
  let rest = share * weights.reduce((sum, weight) => sum + weight);
  let index = 0;
  for (; index < weights.length - 1 && rest >= weights[index]; index++) rest -= weights[index];
  return index + Math.min(rest / weights[index], 0.999);
}

/** `sets` lists of `count` directions. Each covers the whole sphere by itself, and fills the gaps of the others. */
export function chooseDirections(plan: FramePlan, sets: number, count: number): Direction[][] {
  const radiance = radianceOf(plan);
  const cells = Array.from({ length: ROWS }, (_, row) =>
    Array.from({ length: COLUMNS }, (_, column) => radiance((column + 0.5) / COLUMNS, (row + 0.5) / ROWS)),
  );
  const brightness = ([red, green, blue]: Vec3): number => (red + green + blue) / 3;
  const mean = cells.flat().reduce((sum, cell) => sum + brightness(cell), 0) / (ROWS * COLUMNS) || 1;
  const densities = cells.map((row) => row.map((cell) => 1 + brightness(cell) / mean));
  const ofRows = densities.map((row) => row.reduce((sum, density) => sum + density));
  const cameraFromMap = plan.environment
    ? mat3.transpose([], mat3.fromMat4([], plan.environment.mapFromCamera))
    : mat3.create();

  return Array.from({ length: sets }, (_, set) =>
    Array.from({ length: count }, (_, index): Direction => {
      // A Fibonacci spiral, which each set turns and lowers a little, and which the densities then squeeze.
      const row = placeIn(ofRows, (index + (set + 0.5) / sets) / count);
      const column = placeIn(densities[Math.floor(row)], (index * GOLDEN_RATIO + set * Math.SQRT2) % 1);
      const [y, x] = [Math.floor(row), Math.floor(column)];
      const [right, up, back] = vec3.transformMat3([], directionAt(column / COLUMNS, row / ROWS), cameraFromMap);
      // The trace of grey gives every channel something to be shadowed.
      return {
        toSky: [right, up, back], solidAngle: 1 / densities[y][x],
        light: scale(add(scale(cells[y][x], 1 / mean), grey(0.001)), 1 / densities[y][x]),
      };
    }),
  );
}
