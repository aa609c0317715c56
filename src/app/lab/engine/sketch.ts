// Lines, faces and arrows as ordinary scene objects, with labels for the page to lay over the picture.
import { type mat4, vec3 } from "gl-matrix";
import {
  createMaterial,
  frameFromGaze,
  identityMatrix,
  type Material,
  type Mesh,
  perspectiveDivide,
  type SceneObject,
  type Texture,
  transformPoint,
} from "../../../index.ts";
import { fromHex } from "../../styles/stage.ts";
import { INKS, type Ink } from "../parts/inks.ts";

export interface Pen {
  ink: Ink;
  /** In CSS pixels. */
  width?: number;
  alpha?: number;
}

export interface Note {
  text: string;
  at: vec3;
  /** The tail of the arrow that it names. */
  from?: vec3;
  ink: Ink;
  kind: "axis" | "name" | "point";
}

const HEAD = { length: 0.06, radius: 0.019, sides: 10 };

/** Points, taken through a matrix. None if any of them lands at or beyond infinity. */
export function through(matrix: mat4, ...points: vec3[]): vec3[] {
  const moved = points.map((point) => transformPoint(matrix, point));
  return moved.every((point) => point[3] > 1e-9) ? moved.map(perspectiveDivide) : [];
}

export class Sketch {
  readonly objects: SceneObject[] = [];
  readonly notes: Note[] = [];
  private readonly eye: vec3;
  private readonly dark: boolean;
  private readonly density: number;
  private readonly size: number;

  /** `size` is that of what is drawn, which arrowheads keep in proportion to. */
  constructor(eye: vec3, dark: boolean, density: number, size = 1) {
    this.size = size;
    this.eye = eye;
    this.dark = dark;
    this.density = density;
  }

  /** Slides points along the lines of sight: they look the same, but the model no longer hides them. */
  inFront(points: vec3[]): vec3[] {
    return points.map((point) => vec3.lerp([], this.eye, point, 0.3));
  }

  /** The other way: the model always hides them. */
  behind(points: vec3[]): vec3[] {
    return points.map((point) => vec3.lerp([], this.eye, point, 3));
  }

  /** A line between each pair of points. */
  lines(ends: vec3[], pen: Pen): void {
    this.add("lines", ends, pen);
  }

  loop(corners: vec3[], pen: Pen): void {
    this.lines(
      corners.flatMap((corner, at) => [corner, corners[(at + 1) % corners.length]]),
      pen,
    );
  }

  /** A convex polygon. */
  face(corners: vec3[], pen: Pen): void {
    this.add(
      "triangles",
      corners.slice(2).flatMap((corner, at) => [corners[0], corners[at + 1], corner]),
      pen,
    );
  }

  /** The corners run from the bottom left, counter-clockwise. */
  picture(corners: vec3[], texture: Texture): void {
    const mesh: Mesh = {
      mode: "triangles",
      positions: Float32Array.from(corners.flatMap((corner) => [...corner])),
      uvs: Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0),
      indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
    };
    this.place(mesh, { texture });
  }

  arrow([from, to]: vec3[], text: string, pen: Pen): void {
    if (!to || !(vec3.distance(from, to) > 1e-6)) return;
    const { u, v, w } = frameFromGaze(to, vec3.subtract([], to, from), [0, 1, 0]);
    const neck = vec3.scaleAndAdd([], to, w, Math.min(HEAD.length * this.size, vec3.distance(from, to)));
    const rim = Array.from({ length: HEAD.sides + 1 }, (_, side) => {
      const angle = (2 * Math.PI * side) / HEAD.sides;
      const aside = vec3.scaleAndAdd([], neck, u, HEAD.radius * this.size * Math.cos(angle));
      return vec3.scaleAndAdd(aside, aside, v, HEAD.radius * this.size * Math.sin(angle));
    });
    this.lines([from, neck], pen);
    this.face([to, ...rim], pen);
    if (text) this.note([to, from], text, pen, "axis");
  }

  note([at, from]: vec3[], text: string, { ink, alpha = 1 }: Pen, kind: Note["kind"] = "name"): void {
    if (at && alpha > 0.3) this.notes.push({ text, at, from, ink, kind });
  }

  private add(mode: Mesh["mode"], points: vec3[], { ink, width = 1, alpha = 1 }: Pen): void {
    if (points.length === 0 || alpha <= 0) return;
    const [red, green, blue] = fromHex(INKS[ink][Number(this.dark)]);
    this.place(
      { mode, positions: Float32Array.from(points.flatMap((point) => [...point])) },
      { color: [red, green, blue, alpha], alpha: alpha < 1 ? "blend" : "opaque", lineWidth: width * this.density },
    );
  }

  private place(mesh: Mesh, material: Partial<Material>): void {
    this.objects.push({
      mesh,
      matrix: identityMatrix(),
      material: createMaterial({ shading: "unlit", cull: "none", ...material }),
    });
  }
}
