// The built-in shapes as parametric surfaces, and the grid that turns one into triangles.
import { vec3 } from "gl-matrix";
import type { Mesh } from "../types.ts";

/** A surface over the unit square. Seen from outside, u runs to the right and v down, as in a texture. */
export interface Patch {
  columns: number;
  rows: number;
  at(u: number, v: number): { position: vec3; normal: vec3 };
}

/** The cosine and sine of a share of a full turn, exact at the quarters, so that seams and poles close. */
function circle(turns: number): number[] {
  const angle = 2 * Math.PI * (turns % 1);
  return [Math.cos(angle), Math.sin(angle)].map((part) => (Math.abs(part) < 1e-15 ? 0 : part));
}

/** A square that faces along `normal`, `offset` from the origin. */
export function square(normal: vec3, down: vec3, size: number, offset: number, cells = 1): Patch {
  const right = vec3.cross([0, 0, 0], normal, down);
  const position = (u: number, v: number): vec3 =>
    [0, 1, 2].map((k) => normal[k] * offset + size * ((u - 0.5) * right[k] + (v - 0.5) * down[k]));
  return { columns: cells, rows: cells, at: (u, v) => ({ position: position(u, v), normal }) };
}

/** Turns an outline about y. `outline(v)` gives the distance from the axis, the height, and the normal's two parts. */
function lathe(columns: number, rows: number, outline: (v: number) => number[]): Patch {
  return {
    columns,
    rows,
    at(u, v) {
      const [radius, y, outward, upward] = outline(v);
      // The seam is at the back.
      const [cos, sin] = circle(u);
      return { position: [-radius * sin, y, -radius * cos], normal: [-outward * sin, upward, -outward * cos] };
    },
  };
}

/** The surface that the straight outline from (r0, y0) to (r1, y1) sweeps: a tube, a cone or a disc. */
export function band(columns: number, r0: number, y0: number, r1: number, y1: number): Patch {
  return lathe(columns, 1, (v) => [v ? r1 : r0, v ? y1 : y0, y0 - y1, r1 - r0]);
}

/** The surface that an arc of `turns` sweeps, from its top, with its centre `distance` from the axis. */
export function arc(columns: number, rows: number, distance: number, radius: number, turns: number): Patch {
  return lathe(columns, rows, (v) => {
    const [cos, sin] = circle(v * turns);
    return [distance + radius * sin, radius * cos, sin, cos];
  });
}

/** A tube around the trefoil, which lies across z and reaches `radius` from the origin. */
export function trefoil(columns: number, rows: number, radius: number, tube: number): Patch {
  const centre = (t: number): vec3 => {
    const [[cos2, sin2], [cos3, sin3]] = [circle(2 * t), circle(3 * t)];
    return [(2 + cos3) * sin2, (2 + cos3) * cos2, sin3].map((part) => (part * radius) / 3);
  };
  return {
    columns,
    rows,
    at(u, v) {
      const tangent = vec3.subtract([0, 0, 0], centre((u % 1) + 1e-5), centre((u % 1) - 1e-5));
      vec3.normalize(tangent, tangent);
      const side = vec3.normalize([0, 0, 0], [tangent[1], -tangent[0], 0]);
      const other = vec3.cross([0, 0, 0], tangent, side);
      const [cos, sin] = circle(v);
      const normal = [0, 1, 2].map((k) => cos * side[k] + sin * other[k]);
      return { position: vec3.scaleAndAdd([0, 0, 0], centre(u), normal, tube), normal };
    },
  };
}

export function patchTriangles(patches: Patch[]): number {
  return patches.reduce((sum, { columns, rows }) => sum + 2 * columns * rows, 0);
}

export function tessellate(patches: Patch[]): Mesh {
  const vertices = patches.reduce((sum, { columns, rows }) => sum + (columns + 1) * (rows + 1), 0);
  const [positions, normals, uvs] = [3, 3, 2].map((size) => new Float32Array(size * vertices));
  const indices = new Uint32Array(3 * patchTriangles(patches));
  const apart = (a: number, b: number): boolean => [0, 1, 2].some((k) => positions[3 * a + k] !== positions[3 * b + k]);
  let [vertex, triangles] = [0, 0];
  for (const { columns, rows, at } of patches) {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++, vertex++) {
        const { position, normal } = at(column / columns, row / rows);
        positions.set(position, 3 * vertex);
        normals.set(vec3.normalize([0, 0, 0], normal), 3 * vertex);
        uvs.set([column / columns, row / rows], 2 * vertex);
        if (row === 0 || column === 0) continue;
        // The cell above and to the left. At a pole, one of its two triangles has no area.
        const above = vertex - columns - 1;
        if (apart(above - 1, above)) indices.set([above - 1, vertex - 1, above], 3 * triangles++);
        if (apart(vertex - 1, vertex)) indices.set([above, vertex - 1, vertex], 3 * triangles++);
      }
    }
  }
  return { mode: "triangles", positions, normals, uvs, indices: indices.slice(0, 3 * triangles) };
}
