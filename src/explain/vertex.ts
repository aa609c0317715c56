// One point's coordinates in every space, from the functions that the pipeline calls.
import type { mat4, ReadonlyVec3 } from "gl-matrix";
import { createDraw, View } from "../frame/draw.ts";
import { CLIP_PLANES, type ClipPoint, outcode } from "../pipeline/clip.ts";
import { divide } from "../pipeline/divide.ts";
import { transformVertex, vectorOf } from "../pipeline/vertex.ts";
import { snapped, toWindow } from "../pipeline/viewport.ts";
import { createMaterial } from "../scene/defaults.ts";
import type { Mesh } from "../scene/types.ts";
import { cameraMatrix } from "../viewing/camera.ts";
import { identityMatrix } from "../viewing/matrices.ts";
import type { Convention } from "../viewing/orthographic.ts";
import { transformPoint } from "../viewing/project.ts";
import { projectionMatrix } from "../viewing/projection.ts";
import type { Camera } from "../viewing/types.ts";
import { type Picture, viewportMatrix } from "../viewing/viewport.ts";

export type ClipPlane = (typeof CLIP_PLANES)[number];

export interface VertexJourney {
  /** x, y, z, w in each space. Window space has y up. From canonical on there is none for a point with w = 0. */
  spaces: Record<"object" | "world" | "camera" | "clip", number[]> & Partial<Record<"canonical" | "window", number[]>>;
  rejectedBy: ClipPlane[];
  /** The column and row where it lands, snapped as for scan conversion, unless it is rejected. */
  pixel?: [number, number];
}

/** The planes that a clip-space point is outside of. */
export function rejectingPlanes([x, y, z, w]: number[]): ClipPlane[] {
  const code = outcode({ x, y, z, w });
  return CLIP_PLANES.filter((_, plane) => code & (1 << plane));
}

/** The convention changes how coordinates are written from clip space on, but not where the point lands. */
export function followVertex(
  point: ReadonlyVec3,
  { model, camera, picture }: { model: mat4; camera: Camera; picture: Picture },
  convention: Convention = "opengl",
): VertexJourney {
  const viewport = picture.viewport ?? { x: 0, y: 0, width: picture.width, height: picture.height };
  const mesh: Mesh = { mode: "points", positions: Float32Array.from(point) };
  const object = { mesh, material: createMaterial(), matrix: model };
  function vertexStage(cameraFromWorld: mat4, projection: mat4): ClipPoint {
    const { clipFromObject } = createDraw(object, 0, new View(cameraFromWorld, projection));
    return transformVertex(clipFromObject, vectorOf(mesh.positions, 0));
  }
  const listed = ({ x, y, z, w }: ClipPoint): number[] => [x, y, z, w];
  const inClipSpace = (signs: Convention): ClipPoint =>
    vertexStage(cameraMatrix(camera), projectionMatrix(camera.projection, viewport.width / viewport.height, signs));

  const [written, clip] = [inClipSpace(convention), inClipSpace("opengl")];
  const spaces: VertexJourney["spaces"] = {
    object: [...mesh.positions, 1],
    world: listed(vertexStage(identityMatrix(), identityMatrix())),
    camera: listed(vertexStage(cameraMatrix(camera), identityMatrix())),
    clip: listed(written),
  };
  if (Math.abs(clip.w) > 1e-12) {
    const { x, y, z } = divide(written);
    spaces.canonical = [x, y, z, 1];
    spaces.window = Array.from(transformPoint(viewportMatrix(picture), [x, y, z]));
  }
  const rejectedBy = rejectingPlanes(listed(clip));
  if (rejectedBy.length > 0) return { spaces, rejectedBy };
  const { x, y } = snapped(toWindow(divide(clip), viewport));
  return { spaces, rejectedBy, pixel: [x, y] };
}
