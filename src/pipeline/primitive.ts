// Stages 2 to 5 for one triangle, line or point: from its vertices to the shapes that it makes in the picture.
import { indicesOf } from "../frame/attributes.ts";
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
  const { mesh } = subject.draw;
  const count = CORNERS_PER_PRIMITIVE[mesh.mode];
  const indices = indicesOf(mesh);
  const vertices: number[] = [];
  for (let at = count * index; at < count * (index + 1); at++) vertices.push(indices[at]);
  return { subject, index, vertices, corners: vertices.map((vertex) => clipPointOf(subject, vertex)) };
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
  const corners = clipPrimitive(primitive).map((corner) => project(corner, subject));
  if (corners.length === 0) return [];
  if (mesh.mode === "triangles") return fan(corners, subject);
  if (mesh.mode === "points") return fan(pointSquare(corners[0], material.pointSize), subject);
  const [a, b] = corners;
  if (material.lineWidth > 1 || subject.pass.samples > 1) return fan(lineRectangle(a, b, material.lineWidth), subject);
  return [{ corners, front: true, depth: linePlane(a, b) }];
}

/** Cuts a convex polygon into triangles that share its first corner, and keeps those that are not culled. */
function fan(polygon: Point[], { draw, pass, stages }: Subject): Shape[] {
  const hasSides = draw.mesh.mode === "triangles";
  const shapes: Shape[] = [];
  for (let i = 2; i < polygon.length; i++) {
    const [a, b, c] = [polygon[0], polygon[i - 1], polygon[i]];
    const area = signedArea(a, b, c);
    const front = !hasSides || isFront(area, draw.mirrored);
    if (!(Math.abs(area) > 0) || (hasSides && stages.isCulled(front, draw.material.cull))) continue;
    const offset = hasSides && draw.material.depthOffset;
    const plane = offset ? offsetBy(trianglePlane(a, b, c), offset) : trianglePlane(a, b, c);
    const depth = draw.clearance ? pushedBack(plane, draw.clearance, Math.min(a.z, b.z, c.z), pass) : plane;
    shapes.push({ corners: [a, b, c], front, depth });
  }
  return shapes;
}
