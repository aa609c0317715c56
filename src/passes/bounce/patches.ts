// For bouncing light, the scene is cut into patches: all the surface in one cell of a grid that faces one of six ways.
import { mat4, vec3 } from "gl-matrix";
import { faceNormal, indicesOf, uvsOf } from "../../frame/attributes.ts";
import { TEXEL_ONE } from "../../frame/constants.ts";
import { decodingTable, type Encoding } from "../../frame/encoding.ts";
import { boxAround, isClear } from "../../frame/shadow.ts";
import type { Mesh, SceneObject, Texture } from "../../scene/types.ts";

/** About how many cells the surface passes through, unless the grid would then have more than the most in all. */
const SURFACE_CELLS = 8000;
const MOST_CELLS = 60000;
/** Empty cells all round, so that blurring and filtering stay inside the grid. */
const MARGIN = 2;
/** Of glass, over all angles. */
const MEAN_REFLECTANCE = 0.08;

export interface Part extends SceneObject {
  /** In the grid, where a cell is one unit wide. */
  positions: Float32Array;
  indices: Uint32Array;
  isMirrored: boolean;
  /** For each triangle, the way that its front faces: twice the axis, plus 1 if it is against that axis. */
  sides: Uint8Array;
  /** Of clear glass: the share of the light that gets through one face. */
  tint: vec3 | undefined;
}

export interface Grid {
  cells: number[];
  gridFromWorld: mat4;
  parts: Part[];
  /** Of all triangles, in cells. */
  area: number;
}

/** There is none if the objects have no area. */
export function gridOver(objects: SceneObject[]): Grid | undefined {
  const { min, max } = boxAround(objects, mat4.create());
  const extent = Math.max(...max.map((high, axis) => high - min[axis]));
  const unitFromWorld = mat4.translate(
    [],
    mat4.fromScaling([], [1 / extent, 1 / extent, 1 / extent]),
    vec3.negate([], min),
  );
  let area = 0;
  const normal = new Float64Array(3);
  const parts = objects.map((object): Part => {
    const positions = transformed(object.mesh.positions, mat4.multiply([], unitFromWorld, object.matrix));
    const [indices, isMirrored] = [indicesOf(object.mesh), mat4.determinant(object.matrix) < 0];
    const sides = new Uint8Array(indices.length / 3);
    for (let triangle = 0; triangle < sides.length; triangle++) {
      faceNormal(normal, positions, indices, triangle);
      const [x, y, z] = [Math.abs(normal[0]), Math.abs(normal[1]), Math.abs(normal[2])];
      const axis = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
      sides[triangle] = 2 * axis + Number(normal[axis] < 0 !== isMirrored);
      area += Math.sqrt(x * x + y * y + z * z) / 2 || 0;
    }
    return { ...object, positions, indices, isMirrored, sides, tint: tintOf(object) };
  });
  if (!(area > 0 && area < Infinity)) return undefined;

  let scale = Math.sqrt(SURFACE_CELLS / area);
  const cellsAt = (): number[] =>
    max.map((high, axis) => Math.floor(((high - min[axis]) / extent) * scale) + 1 + 2 * MARGIN);
  while (cellsAt().reduce((product, count) => product * count) > MOST_CELLS) scale *= 0.95;
  for (const { positions } of parts)
    for (let at = 0; at < positions.length; at++) positions[at] = positions[at] * scale + MARGIN;
  const gridFromUnit = mat4.scale([], mat4.fromTranslation([], [MARGIN, MARGIN, MARGIN]), [scale, scale, scale]);
  return {
    cells: cellsAt(),
    gridFromWorld: mat4.multiply([], gridFromUnit, unitFromWorld),
    parts,
    area: area * scale ** 2,
  };
}

/** Each of a volume's two faces stands for half of the way through it. */
function tintOf({ material, matrix }: SceneObject): vec3 | undefined {
  if (!isClear(material)) return undefined;
  const {
    color,
    transmission = 0,
    thickness = 0,
    attenuationColor = [1, 1, 1],
    attenuationDistance = Infinity,
  } = material;
  const way = (thickness * vec3.length(mat4.getScaling([], matrix))) / Math.sqrt(3) / 2 / attenuationDistance;
  return [0, 1, 2].map((k) => (1 - MEAN_REFLECTANCE) * transmission * color[k] * attenuationColor[k] ** way);
}

export function transformed(
  points: Float32Array,
  m: mat4,
  out: Float32Array = new Float32Array(points.length),
): Float32Array {
  for (let at = 0; at < points.length; at += 3) {
    for (let k = 0; k < 3; k++)
      out[at + k] = m[k] * points[at] + m[4 + k] * points[at + 1] + m[8 + k] * points[at + 2] + m[12 + k];
  }
  return out;
}

/** Each patch's mean colour and emission, from the points of it that it has been shown. */
export class PatchColors {
  readonly counts: Float32Array;
  readonly albedos: Float32Array;
  readonly emissions: Float32Array;
  private readonly toLight: Uint16Array;

  constructor(patchCount: number, encoding: Encoding) {
    this.counts = new Float32Array(patchCount);
    this.albedos = new Float32Array(3 * patchCount);
    this.emissions = new Float32Array(3 * patchCount);
    this.toLight = decodingTable(encoding);
  }

  /** `second` and `third` are the point's weights in its triangle. */
  add(patch: number, { mesh, material, indices }: Part, triangle: number, second: number, third: number): void {
    const [a, b, c] = [indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2]];
    const mixed = (values: Float32Array, size: number, k: number): number =>
      (1 - second - third) * values[size * a + k] + second * values[size * b + k] + third * values[size * c + k];
    const [colorAt, emissionAt] = [
      texelAt(material.texture, mesh, mixed),
      texelAt(material.emissiveTexture, mesh, mixed),
    ];
    const light = (map: Texture | undefined, at: number): number => (map ? this.toLight[map.data[at]] / TEXEL_ONE : 1);
    const share = 1 / ++this.counts[patch];
    for (let k = 0, at = 3 * patch; k < 3; k++, at++) {
      const albedo =
        material.color[k] * (mesh.colors ? mixed(mesh.colors, 4, k) : 1) * light(material.texture, colorAt + k);
      this.albedos[at] += share * ((Math.min(albedo, 1) || 0) - this.albedos[at]);
      this.emissions[at] +=
        share * ((material.emissive[k] * light(material.emissiveTexture, emissionAt + k) || 0) - this.emissions[at]);
    }
  }
}

/** Where the nearest texel starts. Many points make a patch's mean, so nothing is filtered. */
function texelAt(
  map: Texture | undefined,
  mesh: Mesh,
  mixed: (values: Float32Array, size: number, k: number) => number,
): number {
  if (!map) return 0;
  const [a, b, c, d, e, f] = map.transform ?? [1, 0, 0, 1, 0, 0];
  const [u, v] = [mixed(uvsOf(mesh, map), 2, 0), mixed(uvsOf(mesh, map), 2, 1)];
  const place = (coordinate: number, size: number): number =>
    Math.min(Math.floor((coordinate - Math.floor(coordinate)) * size), size - 1);
  return 4 * (place(b * u + d * v + f, map.height) * map.width + place(a * u + c * v + e, map.width));
}
