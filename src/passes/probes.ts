// The directions from which quality "best" tests whether the surroundings can see a point. Half of them are spread evenly
// over the sphere, and the rest crowd where it is bright.
import type { vec3 } from "gl-matrix";
import { addBilinear } from "../frame/pyramid.ts";
import type { FramePlan } from "../frame/types.ts";
import { studioRadiance } from "../shading/studio.ts";
import { placeOnMap } from "../shading/surroundings.ts";
import { add, grey, saturate, scale, transform, type Vec3 } from "../shading/vector.ts";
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
export function directionAt(across: number, down: number): Vec3 {
  const [longitude, y] = [2 * Math.PI * (across - 0.5), 1 - 2 * down];
  return [Math.sqrt(1 - y ** 2) * Math.cos(longitude), y, Math.sqrt(1 - y ** 2) * Math.sin(longitude)];
}

/** The surroundings' radiance in a camera-space direction, about as sharp as a map of that width would have it. */
export function skyOf({ environment }: FramePlan, width: number): (direction: vec3) => Vec3 {
  if (!environment) return (direction) => grey(studioRadiance(direction, 4 / width));
  const mipmaps = mipmapsOf(environment.map);
  const mipmap = mipmaps.findLast((picture) => picture.width >= width) ?? mipmaps[0];
  return (direction) => {
    const color = new Float32Array(4);
    const [u, v] = placeOnMap(transform(environment.mapFromCamera, direction, 0));
    addBilinear(color, 0, mipmap, saturate(u), saturate(v), 1);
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
  const radiance = skyOf(plan, COLUMNS);
  const cells = Array.from({ length: ROWS }, (_, row) =>
    Array.from({ length: COLUMNS }, (_, column) => radiance(directionAt((column + 0.5) / COLUMNS, (row + 0.5) / ROWS))),
  );
  const brightness = ([red, green, blue]: Vec3): number => (red + green + blue) / 3;
  const mean = cells.flat().reduce((sum, cell) => sum + brightness(cell), 0) / (ROWS * COLUMNS) || 1;
  const densities = cells.map((row) => row.map((cell) => 1 + brightness(cell) / mean));
  const ofRows = densities.map((row) => row.reduce((sum, density) => sum + density));

  return Array.from({ length: sets }, (_, set) =>
    Array.from({ length: count }, (_, index): Direction => {
      // A Fibonacci spiral, which each set turns and lowers a little, and which the densities then squeeze.
      const row = placeIn(ofRows, (index + (set + 0.5) / sets) / count);
      const column = placeIn(densities[Math.floor(row)], (index * GOLDEN_RATIO + set * Math.SQRT2) % 1);
      const [y, x] = [Math.floor(row), Math.floor(column)];
      // The trace of grey gives every channel something to be shadowed.
      return {
        toSky: directionAt(column / COLUMNS, row / ROWS),
        solidAngle: 1 / densities[y][x],
        light: scale(add(scale(cells[y][x], 1 / mean), grey(0.001)), 1 / densities[y][x]),
      };
    }),
  );
}
