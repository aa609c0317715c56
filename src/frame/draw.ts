import { type mat3, mat4 } from "gl-matrix";
import { atRest } from "../scene/bends.ts";
import { roughBounds } from "../scene/bounds.ts";
import type { Material, Mesh, SceneObject } from "../scene/types.ts";
import type { Draw, Pass } from "./types.ts";

/** A camera or a light, as the matrices that look through it. */
export class View {
  readonly cameraFromWorld: Float64Array;
  readonly worldFromCamera: mat4;
  readonly clipFromCamera: Float64Array;
  readonly clipFromWorld: mat4;
  /** Six planes (a, b, c, d) in world space, positive inside the view volume. */
  private readonly planes = new Float64Array(24);
  /** The box of the last mesh, which the next object often shares. */
  private boxed: Mesh | undefined;
  private readonly centre = new Float64Array(3);
  private readonly half = new Float64Array(3);

  constructor(cameraFromWorld: mat4, clipFromCamera: mat4) {
    this.cameraFromWorld = Float64Array.from(cameraFromWorld);
    this.worldFromCamera = mat4.invert([], cameraFromWorld) as mat4;
    this.clipFromCamera = Float64Array.from(clipFromCamera);
    this.clipFromWorld = mat4.multiply([], clipFromCamera, cameraFromWorld);
    // -w <= x <= w gives w + x >= 0 and w - x >= 0: the matrix's last row plus or minus its first. So too for y and z.
    for (let plane = 0; plane < 6; plane++) {
      const [row, sign] = [plane >> 1, plane & 1 ? -1 : 1];
      for (let k = 0; k < 4; k++) {
        this.planes[4 * plane + k] = this.clipFromWorld[4 * k + 3] + sign * this.clipFromWorld[4 * k + row];
      }
    }
  }

  /** False if the object is empty, or its box along the world's axes lies wholly outside one plane of the view volume. */
  mayShow({ mesh, matrix: m }: SceneObject): boolean {
    if (mesh !== this.boxed) this.takeBox(mesh);
    const { planes, centre: c, half: h } = this;
    if (!(h[0] >= 0)) return false;
    if (m[3] !== 0 || m[7] !== 0 || m[11] !== 0 || m[15] !== 1) return true;
    const x = m[0] * c[0] + m[4] * c[1] + m[8] * c[2] + m[12];
    const y = m[1] * c[0] + m[5] * c[1] + m[9] * c[2] + m[13];
    const z = m[2] * c[0] + m[6] * c[1] + m[10] * c[2] + m[14];
    const reachX = Math.abs(m[0]) * h[0] + Math.abs(m[4]) * h[1] + Math.abs(m[8]) * h[2];
    const reachY = Math.abs(m[1]) * h[0] + Math.abs(m[5]) * h[1] + Math.abs(m[9]) * h[2];
    const reachZ = Math.abs(m[2]) * h[0] + Math.abs(m[6]) * h[1] + Math.abs(m[10]) * h[2];
    for (let at = 0; at < 24; at += 4) {
      const inward = planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3];
      const reach =
        Math.abs(planes[at]) * reachX + Math.abs(planes[at + 1]) * reachY + Math.abs(planes[at + 2]) * reachZ;
      if (inward + reach < -1e-12 * Math.abs(planes[at + 3])) return false;
    }
    return true;
  }

  private takeBox(mesh: Mesh): void {
    const { min, max } = roughBounds(mesh);
    for (let axis = 0; axis < 3; axis++) {
      this.centre[axis] = (min[axis] + max[axis]) / 2;
      this.half[axis] = (max[axis] - min[axis]) / 2;
    }
    this.boxed = mesh;
  }

  /** With z' = z_clip / w, dz'/dz is (P33 - z' P43) / w, and a pixel is 2 w / (P22 rows) wide. Depth is (z' + 1) / 2. */
  depthPerPixel(rows: number): Pass["depthPerPixel"] {
    const p = this.clipFromCamera;
    const scale = Math.sign(p[10] + p[11]) / ((Math.hypot(p[1], p[5]) || 1) * rows);
    return { base: (p[10] + p[11]) * scale, slope: -2 * p[11] * scale };
  }
}

// What is made for each object of each frame comes from `slice` or `new`, and never from a literal. If one collection
// finds a literal's objects all alive, V8 puts them among the long-lived from then on, and frames take a quarter longer.
// The fractions make the engine store doubles from the start.
const BLANK_MAT4 = [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
const BLANK_MAT3 = [0.5, 0, 0, 0, 0, 0, 0, 0, 0];

/** a times b. gl-matrix's, which has seen every kind of array, is several times slower. */
function product(a: Float64Array, b: mat4): mat4 {
  const out = BLANK_MAT4.slice();
  for (let at = 0; at < 16; at += 4) {
    const x = b[at];
    const y = b[at + 1];
    const z = b[at + 2];
    const w = b[at + 3];
    out[at] = a[0] * x + a[4] * y + a[8] * z + a[12] * w;
    out[at + 1] = a[1] * x + a[5] * y + a[9] * z + a[13] * w;
    out[at + 2] = a[2] * x + a[6] * y + a[10] * z + a[14] * w;
    out[at + 3] = a[3] * x + a[7] * y + a[11] * z + a[15] * w;
  }
  return out;
}

/** Shaders that are drawn as one of the built-in shadings. */
export const BUILT_IN_SHADERS = new WeakMap<object, Draw["shading"]>();

/** Lines and points without normals cannot be lit. glTF has them show what they give off all the same. */
function shadingWithoutNormals({ shading, emissive }: Material): Draw["shading"] {
  return shading === "pbr" && (emissive[0] || emissive[1] || emissive[2]) ? "glow" : "unlit";
}

class ObjectDraw implements Draw {
  object: number;
  mesh: Mesh;
  material: Material;
  shading: Draw["shading"];
  worldFromObject: mat4;
  cameraFromObject: mat4;
  clipFromObject: mat4;
  normalMatrix: mat3;
  mirrored: boolean;
  clearance = 0;
  dash = 0;

  constructor({ mesh, material, matrix }: SceneObject, object: number, view: View) {
    this.object = object;
    this.mesh = mesh;
    const builtIn = material.shader && BUILT_IN_SHADERS.get(material.shader);
    this.material = builtIn ? { ...material, shader: undefined, faceted: false } : material;
    this.shading =
      builtIn ??
      (mesh.mode === "triangles" || atRest(mesh).normals ? material.shading : shadingWithoutNormals(material));
    this.worldFromObject = matrix;
    this.cameraFromObject = product(view.cameraFromWorld, matrix);
    this.clipFromObject = product(view.clipFromCamera, this.cameraFromObject);
    // Taken before the camera's rotation, whose rounding would give a flattening matrix a random sign.
    this.mirrored = mat4.determinant(matrix) < 0;
    this.normalMatrix = normalMatrixOf(this.cameraFromObject, this.mirrored);
  }
}

export function createDraw(object: SceneObject, index: number, view: View): Draw {
  return new ObjectDraw(object, index, view);
}

/** The cofactors of the upper left 3 x 3: its inverse transpose times its determinant, which always exists. */
function normalMatrixOf(m: mat4, mirrored: boolean): mat3 {
  const cofactors = BLANK_MAT3.slice();
  // Each column is the cross product of the matrix's other two.
  for (let column = 0; column < 3; column++) {
    const a = 4 * ((column + 1) % 3);
    const b = 4 * ((column + 2) % 3);
    cofactors[3 * column] = m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1];
    cofactors[3 * column + 1] = m[a + 2] * m[b] - m[a] * m[b + 2];
    cofactors[3 * column + 2] = m[a] * m[b + 1] - m[a + 1] * m[b];
  }
  // Brought to about 1, whatever the object's scale.
  let size = 0;
  for (let k = 0; k < 9; k++) size += Math.abs(cofactors[k]);
  const scale = (mirrored ? -3 : 3) / (size || 1);
  for (let k = 0; k < 9; k++) cofactors[k] *= scale;
  return cofactors;
}

/** How far the middle of the object's box is along the gaze. */
export function distanceInFront({ mesh, cameraFromObject: m }: Draw): number {
  const { min, max } = roughBounds(mesh);
  return -(m[2] * (min[0] + max[0]) + m[6] * (min[1] + max[1]) + m[10] * (min[2] + max[2])) / 2 - m[14];
}
