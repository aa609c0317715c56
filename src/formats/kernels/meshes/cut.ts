// Cuts elements into primitives, and lists their corners part by part. A concave face goes to geometry/triangulate.ts.
import { areaOf, coordinate, partIndices, partSizes, starts } from "./elements";
import { Doubles, Ints } from "./memory";

let out = changetype<Ints>(0);
/** For each part, the place in `out` for its next corner. */
let cursors = changetype<Ints>(0);

/** The last face that was flattened: x and y of each point, and the corner that it is. */
let points = changetype<Doubles>(0);
let pointCorners = changetype<Ints>(0);
let pointCount = 0;
let flatArea = 0.0;

/** Adds the most primitives that some elements can have to their parts' counts. Gives the size of the largest face. */
export function countPrimitives(first: i32, end: i32, counts: Ints, largest: i32): i32 {
  for (let element = first; element < end; element++) {
    const size = partSizes[partIndices[element]];
    const corners = starts[element + 1] - starts[element];
    counts[partIndices[element]] += max(corners - size + 1, 0);
    if (size === 3) largest = max(largest, corners);
  }
  return largest;
}

export function beginCut(ownOut: Ints, ownCursors: Ints, ownPoints: Doubles, ownPointCorners: Ints): void {
  out = ownOut;
  cursors = ownCursors;
  points = ownPoints;
  pointCorners = ownPointCorners;
}

/** Stops at a concave face, which it leaves flattened, and gives its number. Otherwise gives `end`. */
export function cutElements(first: i32, end: i32): i32 {
  for (let element = first; element < end; element++) {
    const size = partSizes[partIndices[element]];
    if (size < 3) addChain(element, size);
    else if (starts[element + 1] - starts[element] <= 3 || !flatten(element)) addFan(element);
    else if (!isConvex()) return element;
    else for (let point = 2; point < pointCount; point++) addTriangle(element, 0, point - 1, point);
  }
  return end;
}

export function flatPointCount(): i32 {
  return pointCount;
}

/** Twice the flattened face's area. */
export function flatDoubleArea(): f64 {
  return flatArea;
}

function add(element: i32, corner: i32): void {
  out[cursors[partIndices[element]]++] = corner;
}

function addChain(element: i32, size: i32): void {
  for (let corner = starts[element] + size - 1; corner < starts[element + 1]; corner++) {
    if (size === 2) add(element, corner - 1);
    add(element, corner);
  }
}

export function addFan(face: i32): void {
  for (let corner = starts[face] + 2; corner < starts[face + 1]; corner++) {
    add(face, starts[face]);
    add(face, corner - 1);
    add(face, corner);
  }
}

/** Of three points of the flattened face. */
export function addTriangle(face: i32, a: i32, b: i32, c: i32): void {
  add(face, pointCorners[a]);
  add(face, pointCorners[b]);
  add(face, pointCorners[c]);
}

/** Sees a face along its normal's main axis, so that it runs counter-clockwise, without repeated corners. False if it has no area. */
function flatten(face: i32): bool {
  const normal = areaOf(face);
  flatArea = max(max(abs(normal[0]), abs(normal[1])), abs(normal[2]));
  if (!(flatArea > 0 && flatArea < Infinity)) return false;
  const axis = abs(normal[2]) === flatArea ? 2 : abs(normal[1]) === flatArea ? 1 : 0;
  const across = (axis + (normal[axis] > 0 ? 1 : 2)) % 3;
  pointCount = 0;
  for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
    if (coincide(corner, corner + 1 < starts[face + 1] ? corner + 1 : starts[face])) continue;
    points[2 * pointCount] = coordinate(corner, across);
    points[2 * pointCount + 1] = coordinate(corner, 3 - axis - across);
    pointCorners[pointCount++] = corner;
  }
  return true;
}

function coincide(corner: i32, other: i32): bool {
  for (let axis = 0; axis < 3; axis++) if (coordinate(corner, axis) !== coordinate(other, axis)) return false;
  return true;
}

function isConvex(): bool {
  for (let a = pointCount - 2, b = a + 1, c = 0; c < pointCount; a = b, b = c++) {
    const x = points[2 * a];
    const y = points[2 * a + 1];
    if ((points[2 * b] - x) * (points[2 * c + 1] - y) < (points[2 * b + 1] - y) * (points[2 * c] - x)) return false;
  }
  return true;
}
