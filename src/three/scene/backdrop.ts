// A textured `scene.background`, as unlit objects that lie on the far plane.
import { mat4 } from "gl-matrix";
import type * as THREE from "three";
import { cached } from "../../frame/cache.ts";
import { createMaterial } from "../../scene/defaults.ts";
import type { EnvironmentMap, Mesh, SceneObject, Texture } from "../../scene/types.ts";
import { CUBE_FACES, directionAt } from "../textures/environment.ts";
import { encodeFloats } from "../textures/pixels.ts";

/** In clip space. It is as near to 1 as Float32 still tells from it after the divide. */
const FAR = 1 - 1e-6;

/** Takes a direction to where it vanishes on the far plane: z in clip space is replaced by w. */
const ONTO_FAR_PLANE = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, FAR, 1];

/** `place` gives a position and its texture coordinates, from 0 to 1 across and down. */
function grid(columns: number, rows: number, place: (across: number, down: number) => number[]): Mesh {
  const [positions, uvs, indices]: number[][] = [[], [], []];
  for (let row = 0, at = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, at++) {
      const [x, y, z, u, v] = place(column / columns, row / rows);
      positions.push(x, y, z);
      uvs.push(u, v);
      if (row < rows && column < columns)
        indices.push(at, at + columns + 1, at + 1, at + 1, at + columns + 1, at + columns + 2);
    }
  }
  const [floats, coordinates] = [Float32Array.from(positions), Float32Array.from(uvs)];
  return { mode: "triangles", positions: floats, uvs: coordinates, indices: Uint32Array.from(indices) };
}

let shapes: Record<BackdropShape, Mesh[]> | undefined;

export type BackdropShape = "screen" | "sphere" | "cube";

function meshesOf(shape: BackdropShape): Mesh[] {
  shapes ??= {
    screen: [grid(1, 1, (u, v) => [2 * u - 1, 2 * v - 1, FAR, u, v])],
    sphere: [grid(96, 48, (across, down) => [...directionAt(across, down), across, 1 - down])],
    cube: CUBE_FACES.map((axes) =>
      grid(1, 1, (u, v) => [
        ...[0, 1, 2].map((k) => axes[k] + (2 * u - 1) * axes[3 + k] + (2 * v - 1) * axes[6 + k]),
        u,
        v,
      ]),
    ),
  };
  return shapes[shape];
}

export interface Backdrop {
  shape: BackdropShape;
  /** One for each of the shape's meshes. */
  textures: Texture[];
  brightness: number;
  toneMapped: boolean;
}

export function backdropObjects(backdrop: Backdrop, rotation: mat4, camera: THREE.Camera): SceneObject[] {
  const { shape, textures, brightness, toneMapped } = backdrop;
  const [view, projection] = [camera.matrixWorldInverse.elements, camera.projectionMatrix.elements];
  const matrix = mat4.invert([], mat4.multiply([], projection, view));
  // A parallel projection sees one direction only.
  if (!matrix || (shape !== "screen" && !projection[11])) return [];
  if (shape !== "screen") {
    const turn = [...view.slice(0, 12), 0, 0, 0, 1];
    for (const factor of [ONTO_FAR_PLANE, projection, turn, rotation]) mat4.multiply(matrix, matrix, factor);
  }
  const color = [brightness, brightness, brightness, 1];
  return meshesOf(shape).map((mesh, k) => ({
    matrix,
    mesh,
    material: createMaterial({
      shading: "unlit",
      color,
      texture: textures[k],
      cull: "none",
      fog: false,
      castShadow: false,
      toneMapped,
    }),
  }));
}

/** Brighter light than this is cut off, to leave the darker parts enough of a byte's levels. */
const BRIGHTEST = 8;

const blurs = cached((_map: EnvironmentMap): { width?: number; backdrop?: Backdrop } => ({}));

/** An environment map as a picture on a sphere. `blurriness` is the roughness of a mirror that would show it so. */
export function backdropOf(map: EnvironmentMap, blurriness: number): Backdrop {
  const width = Math.min(map.width, Math.max(Math.round(Math.PI / blurriness ** 2), 6));
  const known = blurs(map);
  if (known.backdrop && known.width === width) return known.backdrop;
  const { height, data } = width < map.width ? blurred(map, width) : map;
  const brightness = Math.min(
    data.reduce((a, b) => Math.max(a, b), 1),
    BRIGHTEST,
  );
  const texture: Texture = {
    width: data.length / 3 / height,
    height,
    data: encodeFloats(data, 3, brightness),
    encoding: "srgb",
    filter: "bilinear",
    wrap: "repeat",
    wrapV: "clamp",
    transform: [1, 0, 0, -1, 0, 1],
  };
  known.width = width;
  known.backdrop = { shape: "sphere", textures: [texture], brightness, toneMapped: true };
  return known.backdrop;
}

/** Averages the map down to twice `cells` across, and then over tents that reach a cell to each side. */
function blurred(map: EnvironmentMap, cells: number): EnvironmentMap {
  const [width, height] = [Math.min(2 * cells, map.width), Math.min(cells, map.height)];
  const [sums, counts] = [new Float32Array(3 * width * height), new Float32Array(width * height)];
  for (let y = 0, from = 0; y < map.height; y++) {
    for (let x = 0; x < map.width; x++, from += 3) {
      const to = Math.floor((y * height) / map.height) * width + Math.floor((x * width) / map.width);
      counts[to]++;
      for (let k = 0; k < 3; k++) sums[3 * to + k] += map.data[from + k];
    }
  }
  const data = sums.map((_, at) => {
    const [x, y] = [Math.floor(at / 3) % width, Math.floor(at / 3 / width)];
    let sum = 0;
    for (let near = 0; near < 9; near++) {
      const [dx, dy] = [(near % 3) - 1, Math.floor(near / 3) - 1];
      const cell = Math.min(Math.max(y + dy, 0), height - 1) * width + ((x + dx + width) % width);
      sum += (sums[3 * cell + (at % 3)] / counts[cell]) * (dx ? 1 : 2) * (dy ? 1 : 2);
    }
    return sum / 16;
  });
  return { width, height, data };
}
