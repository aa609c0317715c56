// Stages 2 to 5 for one triangle, line or point: from its vertices to the shapes that it makes in the picture.
import { CORNERS_PER_PRIMITIVE } from "../scene/bounds.ts";
import type { ClipPoint } from "./clip.ts";
import { isFront, signedArea } from "./cull.ts";
import { type DepthPlane, linePlane, offsetBy, pushedBack, trianglePlane } from "./depth.ts";
import type { Point } from "./divide.ts";
import { lineRectangle, pointSquare } from "./line.ts";
import { clipPointOf, type Subject } from "./vertex.ts";
import { snapped } from "./viewport.ts";

export interface Primitive {
  subject: Subject;
  /** Its place in its mesh. */
  index: number;
  /** The numbers of its three, two or one vertices, and where they are in clip space. */
  vertices: number[];
  corners: ClipPoint[];
}

/** What scan conversion takes: a triangle or a thin line, in window space. */
export interface Shape {
  corners: Point[];
  front: boolean;
  depth: DepthPlane;
}

export function primitiveOf(subject: Subject, index: number): Primitive {
  const count = CORNERS_PER_PRIMITIVE[subject.draw.mesh.mode];
  const vertices = new Array<number>(count);
  const corners = new Array<ClipPoint>(count);
  for (let corner = 0; corner < count; corner++) {
    vertices[corner] = subject.indices[count * index + corner];
    corners[corner] = clipPointOf(subject, vertices[corner]);
  }
  return { subject, index, vertices, corners };
}

export function clipPrimitive({ subject: { stages }, corners }: Primitive): ClipPoint[] {
  return corners.length === 2 ? stages.clipSegment(corners[0], corners[1]) : stages.clipPolygon(corners);
}

export function project(corner: ClipPoint, { stages, pass }: Subject): Point {
  return snapped(stages.toWindow(stages.divide(corner), pass.viewport));
}

export function shapesOf(primitive: Primitive): Shape[] {
  const { subject } = primitive;
  const { mesh, material } = subject.draw;
  const clipped = clipPrimitive(primitive);
  if (clipped.length === 0) return [];
  const a = project(clipped[0], subject);
  if (mesh.mode === "points") return fan(pointSquare(a, material.pointSize), subject);
  if (clipped.length === 1) return [];
  const b = project(clipped[1], subject);
  if (mesh.mode === "lines") {
    const isThin = material.lineWidth <= 1 && subject.pass.samples === 1;
    return isThin
      ? [{ corners: [a, b], front: true, depth: linePlane(a, b) }]
      : fan(lineRectangle(a, b, material.lineWidth), subject);
  }
  if (clipped.length === 3) return unculled(a, b, project(clipped[2], subject), subject);
  return fan(
    clipped.map((corner) => project(corner, subject)),
    subject,
  );
}

/** Cuts a convex polygon into triangles that share its first corner. */
function fan(polygon: Point[], subject: Subject): Shape[] {
  return polygon.slice(2).flatMap((corner, i) => unculled(polygon[0], polygon[i + 1], corner, subject));
}

/** The triangle, or nothing if it is culled. */
function unculled(a: Point, b: Point, c: Point, { draw, pass, stages }: Subject): Shape[] {
  const hasSides = draw.mesh.mode === "triangles";
  const area = signedArea(a, b, c);
  const front = !hasSides || isFront(area, draw.mirrored);
  if (!(Math.abs(area) > 0) || (hasSides && stages.isCulled(front, draw.material.cull))) return [];
  const offset = hasSides && draw.material.depthOffset;
  const plane = offset ? offsetBy(trianglePlane(a, b, c), offset) : trianglePlane(a, b, c);
  const depth = draw.clearance ? pushedBack(plane, draw.clearance, Math.min(a.z, b.z, c.z), pass) : plane;
  return [{ corners: [a, b, c], front, depth }];
}
