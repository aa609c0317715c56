// The loops that framing spends its time in: see build/loops.ts. A matrix is 16 numbers, column by column.
type Int = number;

/**
 * Sorts corners, moved by `m`, into slices of z in [-reach, reach], and grows each slice's box, of six numbers.
 * Returns the greatest squared distance from 0.
 */
export function growSlices(
  boxes: Float64Array,
  reach: number,
  positions: Readonly<Float32Array>,
  indices: Readonly<Uint32Array> | undefined,
  m: Readonly<Float64Array>,
): number {
  const corners = indices ? indices.length : positions.length / 3;
  const slices = (boxes.length / 6) as number;
  const perUnit = slices / (2 * reach);
  let farthest = 0.0;
  for (let corner = 0; corner < corners; corner++) {
    const at = 3 * (indices ? indices[corner] : corner);
    const a = positions[at];
    const b = positions[at + 1];
    const c = positions[at + 2];
    const x = m[0] * a + m[4] * b + m[8] * c + m[12];
    const y = m[1] * a + m[5] * b + m[9] * c + m[13];
    const z = m[2] * a + m[6] * b + m[10] * c + m[14];
    const squared = x * x + y * y + z * z;
    if (!(squared < Infinity)) continue;
    if (squared > farthest) farthest = squared;
    const slice = (z + reach) * perUnit;
    const box = slice > 0 ? 6 * ((Math.min(slice, slices - 1) as Int) | 0) : 0;
    if (x < boxes[box]) boxes[box] = x;
    if (y < boxes[box + 1]) boxes[box + 1] = y;
    if (z < boxes[box + 2]) boxes[box + 2] = z;
    if (x > boxes[box + 3]) boxes[box + 3] = x;
    if (y > boxes[box + 4]) boxes[box + 4] = y;
    if (z > boxes[box + 5]) boxes[box + 5] = z;
  }
  return farthest;
}

/**
 * Fills `normals` with those of some of `count` triangles, each twice as long as its triangle's area. The corners of
 * triangle t are `step` apart, and start at `stride` times t.
 */
export function sampleNormals(
  normals: Float64Array,
  p: Readonly<Float32Array>,
  indices: Readonly<Uint32Array> | undefined,
  count: Int,
  stride: Int,
  step: Int,
): void {
  const taken = normals.length / 3;
  for (let sample = 0; sample < taken; sample++) {
    // Steps of the golden ratio do not fall into step with the rows of a regular mesh.
    const turns = (sample as number) * 0.618033988749895;
    const first = stride * (taken === count ? sample : (Math.floor((turns - Math.floor(turns)) * count) as Int));
    const a = placeOf(indices, first);
    const b = placeOf(indices, first + step);
    const c = placeOf(indices, first + 2 * step);
    for (let k = 0; k < 3; k++) {
      const u = (k + 1) % 3;
      const v = (k + 2) % 3;
      normals[3 * sample + k] =
        (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
    }
  }
}

function placeOf(indices: Readonly<Uint32Array> | undefined, corner: Int): Int {
  return 3 * (indices ? indices[corner] : corner);
}

/** Adds to `areas` what each of the `directions` sees of the `normals`, once a 3 x 3 matrix and `scale` have moved them. */
export function addAreasSeen(
  areas: Float64Array,
  directions: Readonly<Float64Array>,
  normals: Readonly<Float64Array>,
  m: Readonly<Float64Array>,
  scale: number,
  sides: Int,
): void {
  for (let at = 0; at < normals.length; at += 3) {
    const x = scale * (normals[at] * m[0] + normals[at + 1] * m[3] + normals[at + 2] * m[6]);
    const y = scale * (normals[at] * m[1] + normals[at + 1] * m[4] + normals[at + 2] * m[7]);
    const z = scale * (normals[at] * m[2] + normals[at + 1] * m[5] + normals[at + 2] * m[8]);
    for (let view = 0; view < areas.length; view++) {
      const area = x * directions[3 * view] + y * directions[3 * view + 1] + z * directions[3 * view + 2];
      if (Math.abs(area) < Infinity && (area > 0 || sides === 2)) areas[view] += Math.abs(area);
    }
  }
}

/** The greatest `(a x + b y + c z + d) / (e z + f)` over some points. */
// biome-ignore format: the points, the plane above the line, and the one below it
export function greatestRatio(
  points: Readonly<Float64Array>,
  a: number, b: number, c: number, d: number,
  e: number, f: number,
): number {
  let greatest = -Infinity;
  for (let at = 0; at < points.length; at += 3) {
    const z = points[at + 2];
    greatest = Math.max(greatest, (a * points[at] + b * points[at + 1] + c * z + d) / (e * z + f));
  }
  return greatest;
}
