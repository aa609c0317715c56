// The built-in shapes. At their default sizes all are centred on the origin, with y up, and fit the cube [-1, 1]^3.
import { checkLimit, DEFAULT_LIMITS } from "../../limits.ts";
import { type Fields, oneOf, positive, record, refuse, text, variants, whole } from "../checks/rules.ts";
import type { Mesh } from "../types.ts";
import { arc, band, type Patch, patchTriangles, square, tessellate, trefoil } from "./patches.ts";

const DEFAULTS = {
  cube: { size: 2 },
  plane: { size: 2, cells: 1 },
  sphere: { radius: 1, segments: 48 },
  cylinder: { radius: 1, height: 2, segments: 48 },
  cone: { radius: 1, height: 2, segments: 48 },
  torus: { radius: 0.7, tube: 0.3, segments: 64, sides: 24 },
  knot: { radius: 0.82, tube: 0.18, segments: 192, sides: 20 },
  teapot: { size: 2, subdivisions: 2 },
  bunny: { size: 2, subdivisions: 1 },
};

export type ShapeName = keyof typeof DEFAULTS;
export type ShapeParameters<Name extends ShapeName> = Partial<(typeof DEFAULTS)[Name]>;
/** A shape with its parameters, as a scene document gives it. */
export type Shape = { [Name in ShapeName]: { shape: Name } & ShapeParameters<Name> }[ShapeName];

const COUNTS: Fields = { cells: whole(1), segments: whole(3), sides: whole(3), subdivisions: oneOf(0, 1, 2, 3) };

export const shapeRule = variants(
  "shape",
  Object.fromEntries(
    Object.entries(DEFAULTS).map(([name, defaults]) => {
      const parameters = Object.keys(defaults).map((key) => [key, COUNTS[key] ?? positive]);
      return [name, record({ shape: text, ...Object.fromEntries(parameters) })];
    }),
  ),
);

type Values = Record<string, number>;

/** Each face's normal, and the way down its texture. */
const CUBE_FACES = [
  [1, 0, 0, 0, -1, 0],
  [-1, 0, 0, 0, -1, 0],
  [0, 1, 0, 0, 0, 1],
  [0, -1, 0, 0, 0, -1],
  [0, 0, 1, 0, -1, 0],
  [0, 0, -1, 0, -1, 0],
];

const PATCHES: Record<Exclude<ShapeName, "bunny" | "teapot">, (values: Values) => Patch[]> = {
  cube: ({ size }) => CUBE_FACES.map((face) => square(face.slice(0, 3), face.slice(3), size, size / 2)),
  plane: ({ size, cells }) => [square([0, 1, 0], [0, 0, 1], size, 0, cells)],
  sphere: ({ radius, segments }) => [arc(segments, Math.ceil(segments / 2), 0, radius, 0.5)],
  cylinder: ({ radius, height, segments }) => [
    band(segments, 0, height / 2, radius, height / 2),
    band(segments, radius, height / 2, radius, -height / 2),
    band(segments, radius, -height / 2, 0, -height / 2),
  ],
  cone: ({ radius, height, segments }) => [
    band(segments, 0, height / 2, radius, -height / 2),
    band(segments, radius, -height / 2, 0, -height / 2),
  ],
  torus: ({ radius, tube, segments, sides }) => [arc(segments, sides, radius, tube, 1)],
  knot: ({ radius, tube, segments, sides }) => [trefoil(segments, sides, radius, tube)],
};

/** These two shapes load on demand. */
const BUNNY_TRIANGLES = 3674;
const TEAPOT_PATCHES = 34;

/** The most triangles that a valid shape will have, known before anything is allocated, and the way to build it. */
export function planShape({ shape, ...parameters }: Shape): { triangles: number; build(): Promise<Mesh> } {
  const given: Partial<Values> = parameters;
  const values = Object.fromEntries(Object.entries(DEFAULTS[shape]).map(([key, value]) => [key, given[key] ?? value]));
  if (shape === "bunny") {
    return {
      triangles: BUNNY_TRIANGLES * 4 ** values.subdivisions,
      build: async () => (await import("./bunny.ts")).bunnyMesh(values.size, values.subdivisions),
    };
  }
  if (shape === "teapot") {
    const cells = 4 << values.subdivisions;
    return {
      triangles: TEAPOT_PATCHES * 2 * cells ** 2,
      build: async () => tessellate((await import("./teapot.ts")).teapotPatches(values.size, cells)),
    };
  }
  const patches = PATCHES[shape](values);
  return { triangles: patchTriangles(patches), build: async () => tessellate(patches) };
}

/**
 * A built-in mesh with normals and, but for the bunny, texture coordinates.
 *
 * @example const ring = await createShape("torus", { tube: 0.1 });
 */
export async function createShape<Name extends ShapeName>(
  name: Name,
  parameters?: ShapeParameters<Name>,
): Promise<Mesh> {
  const shape = { ...parameters, shape: name } as Shape;
  refuse("", shapeRule(shape, true));
  const { triangles, build } = planShape(shape);
  checkLimit(DEFAULT_LIMITS, "primitives", triangles, name);
  return build();
}
