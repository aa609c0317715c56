// Why a picture shows nothing.
import { vec3 } from "gl-matrix";
import { areaVector, samplePrimitives, unitNormal, worldCorners } from "../formats/survey/primitives.ts";
import type { Frame } from "../renderer.ts";
import { checkScene } from "../scene/checks/check.ts";
import type { Scene, SceneObject } from "../scene/types.ts";
import { isWhollyClear } from "../scene/visibility.ts";
import { decodeSrgb } from "../srgb.ts";
import { cameraMatrix } from "../viewing/camera.ts";
import { matrixProduct } from "../viewing/matrices.ts";
import { transformPoint } from "../viewing/project.ts";
import { projectionMatrix } from "../viewing/projection.ts";

type Pixels = Pick<Frame, "width" | "height" | "color" | "depth">;

/** What can stop a primitive, in the order of the pipeline. The one that gets furthest speaks for all. */
const OBSTACLES = {
  clear: "everything is fully transparent or masked out",
  degenerate: "no triangle has any area: their corners coincide, are not finite, or are scaled to nothing",
  behind: "everything is behind the camera",
  aside: "everything lies to the side of the view",
  near: "what is in view is cut off by the near plane",
  far: "what is in view is cut off by the far plane",
  edgeOn: "the surfaces in view are seen exactly edge-on",
  culled: "the surfaces in view face away from the camera, and that side of them is not drawn",
  none: "what is in view is smaller than a pixel, clipped away, or too faint to show",
};
type Obstacle = keyof typeof OBSTACLES;

function obstacleOf(object: SceneObject, primitive: number, { camera }: Scene, clipFromWorld: number[]): Obstacle {
  const corners = worldCorners(object, primitive);
  const isTriangle = corners.length === 3;
  if (isTriangle ? !(vec3.length(areaVector(corners)) > 0) : !Number.isFinite(vec3.length(corners[0])))
    return "degenerate";
  const clip = corners.map((corner) => transformPoint(clipFromWorld, corner));
  const allBeyond = (axis: number, sign: number): boolean => clip.every((point) => sign * point[axis] > point[3]);
  if (clip.every((point) => point[3] <= 0)) return "behind";
  if ([0, 1].some((axis) => allBeyond(axis, 1) || allBeyond(axis, -1))) return "aside";
  if (allBeyond(2, -1)) return "near";
  if (allBeyond(2, 1)) return "far";
  if (!isTriangle) return "none";
  const isParallel = clipFromWorld[3] === 0 && clipFromWorld[7] === 0 && clipFromWorld[11] === 0;
  const toEye = vec3.subtract([0, 0, 0], camera.eye, isParallel ? camera.target : corners[0]);
  const facing = vec3.dot(unitNormal(object, primitive), vec3.normalize(toEye, toEye));
  if (Math.abs(facing) < 1e-4) return "edgeOn";
  return object.material.cull === (facing > 0 ? "front" : "back") ? "culled" : "none";
}

function showsOnlyBackground({ background, encoding }: Scene, { color }: Pixels): boolean {
  const lightOf = (k: number): number => (encoding === "srgb" && k < 3 ? decodeSrgb(color[k] / 255) : color[k] / 255);
  const channels = background[3] > 0 ? [0, 1, 2, 3] : [3];
  return (
    channels.every((k) => Math.abs(lightOf(k) - background[k]) < 0.006) &&
    color.every((level, at) => level === color[at & 3])
  );
}

export function explainBlank(scene: Scene, frame: Pixels): string | undefined {
  checkScene(scene);
  if (!showsOnlyBackground(scene, frame)) return undefined;
  if (scene.objects.length === 0) return "the scene has no objects";
  if (frame.depth.some((depth) => depth < 1)) {
    return frame.color[0] + frame.color[1] + frame.color[2] === 0
      ? "the surfaces are as black as the background; they may have no light"
      : "the surfaces have the colour of the background";
  }
  const { width, height } = scene.viewport ?? frame;
  const clipFromWorld = Array.from(
    matrixProduct(projectionMatrix(scene.camera.projection, width / height), cameraMatrix(scene.camera)),
  );
  const met = new Set<string>();
  const shown = scene.objects.filter((object) => !isWhollyClear(object));
  samplePrimitives(shown, 20_000, (object, primitive) => met.add(obstacleOf(object, primitive, scene, clipFromWorld)));
  if (shown.length > 0 && met.size === 0) return "the meshes hold no triangles, lines or points";
  return Object.entries(OBSTACLES).findLast(([name]) => met.has(name))?.[1] ?? OBSTACLES.clear;
}
