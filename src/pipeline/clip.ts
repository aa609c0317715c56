// Stage 2: cut away what lies outside -w <= x, y, z <= w. This comes before the divide, which would fold what is
// behind the eye (w < 0) over into the picture.

export interface ClipPoint {
  x: number;
  y: number;
  z: number;
  w: number;
}

/** Near comes first: once it has cut, w is positive for the others. */
export const CLIP_PLANES = ["near", "far", "left", "right", "bottom", "top"] as const;

/** Each plane bounds one coordinate, from below (-1) or from above (1). */
const AXES = ["z", "z", "x", "x", "y", "y"] as const;
const SIDES = [-1, 1, -1, 1, -1, 1];

/** Positive inside the plane. It is linear, so it also tells where an edge crosses. */
export function distance(p: ClipPoint, plane: number): number {
  return p.w - SIDES[plane] * p[AXES[plane]];
}

/** Bit i is set if the point is not inside plane i. NaN is inside none. */
export function outcode({ x, y, z, w }: ClipPoint): number {
  return (
    (z >= -w ? 0 : 1) | (z <= w ? 0 : 2) | (x >= -w ? 0 : 4) | (x <= w ? 0 : 8) | (y >= -w ? 0 : 16) | (y <= w ? 0 : 32)
  );
}

/** Always goes from the inside out, so that two triangles which share an edge get the very same point. */
function crossing(inside: ClipPoint, outside: ClipPoint, plane: number): ClipPoint {
  const t = distance(inside, plane) / (distance(inside, plane) - distance(outside, plane));
  const along = (axis: keyof ClipPoint): number => inside[axis] + t * (outside[axis] - inside[axis]);
  const point = { x: along("x"), y: along("y"), z: along("z"), w: along("w") };
  // Rounding must not leave the point outside this plane, or outside one that has cut before.
  point[AXES[plane]] = SIDES[plane] * point.w;
  for (let earlier = 0; earlier < plane; earlier++) {
    if (distance(point, earlier) < 0) point[AXES[earlier]] = SIDES[earlier] * point.w;
  }
  return point;
}

function isFinitePoint({ x, y, z, w }: ClipPoint): boolean {
  return Number.isFinite(x + y + z + w);
}

/** Walks round the polygon, keeping the corners that are inside the plane and adding the crossings. */
export function clipAgainst(polygon: ClipPoint[], plane: number): ClipPoint[] {
  const kept: ClipPoint[] = [];
  for (let i = 0; i < polygon.length; i++) {
    const current = polygon[i];
    const next = polygon[(i + 1) % polygon.length];
    const currentIsInside = distance(current, plane) >= 0;
    const nextIsInside = distance(next, plane) >= 0;
    if (currentIsInside) kept.push(current);
    if (currentIsInside && !nextIsInside) kept.push(crossing(current, next, plane));
    if (!currentIsInside && nextIsInside) kept.push(crossing(next, current, plane));
  }
  return kept;
}

/** Sutherland and Hodgman: cut by one plane after another. */
export function clipPolygon(polygon: ClipPoint[]): ClipPoint[] {
  // Nearly every polygon is wholly inside, or wholly outside one plane.
  let crossed = 0;
  let missed = -1;
  for (let i = 0; i < polygon.length; i++) {
    if (!isFinitePoint(polygon[i])) return [];
    const code = outcode(polygon[i]);
    crossed |= code;
    missed &= code;
  }
  if (crossed === 0) return polygon;
  if (missed !== 0) return [];
  for (let plane = 0; plane < CLIP_PLANES.length; plane++) polygon = clipAgainst(polygon, plane);
  return polygon;
}

/** The two ends of the part that is inside, or none. */
export function clipSegment(a: ClipPoint, b: ClipPoint): ClipPoint[] {
  if (!isFinitePoint(a) || !isFinitePoint(b)) return [];
  if (outcode(a) === 0 && outcode(b) === 0) return [a, b];
  for (let plane = 0; plane < CLIP_PLANES.length; plane++) {
    const aIsInside = distance(a, plane) >= 0;
    const bIsInside = distance(b, plane) >= 0;
    if (!aIsInside && !bIsInside) return [];
    if (!aIsInside) a = crossing(b, a, plane);
    if (!bIsInside) b = crossing(a, b, plane);
  }
  return [a, b];
}
