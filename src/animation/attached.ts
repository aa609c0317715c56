// Cameras and lights sit at their node's origin and point down its -z axis. The node's scale does not affect them.
import { type mat4, vec3 } from "gl-matrix";
import type { Light } from "../scene/types.ts";
import type { Camera } from "../viewing/types.ts";
import type { RiggedLight } from "./types.ts";

function column(world: mat4, index: number): vec3 {
  return [world[4 * index], world[4 * index + 1], world[4 * index + 2]];
}

/** A node that is scaled to nothing points as the world does. */
function axis(world: mat4, index: number, sign: number): vec3 {
  const along = Array.from(column(world, index));
  // Dividing by the largest part first keeps the squares from overflowing.
  const largest = Math.max(...along.map(Math.abs));
  const scaled = along.map((part, k) => sign * (largest > 0 ? part / largest : Number(k === index)));
  return vec3.normalize([0, 0, 0], scaled);
}

/** The target stays as far from the eye as it was. */
export function placeCamera(camera: Camera, world: mat4): Camera {
  const eye = column(world, 3);
  const target = vec3.scaleAndAdd([0, 0, 0], eye, axis(world, 2, -1), vec3.distance(camera.eye, camera.target));
  return { ...camera, eye, target, up: axis(world, 1, 1) };
}

export function placeLight<T extends Light>(light: T, world: mat4): T {
  return {
    ...light,
    ...(light.type !== "directional" && { position: column(world, 3) }),
    ...(light.type !== "point" && { direction: axis(world, 2, -1) }),
  };
}

/** A hidden light keeps its place in the list, and its intensity for when it shows again. */
export function showLight(light: RiggedLight, isVisible: boolean): RiggedLight {
  const { hiddenIntensity, ...shown } = light;
  const intensity = hiddenIntensity ?? light.intensity;
  return isVisible ? { ...shown, intensity } : { ...shown, intensity: 0, hiddenIntensity: intensity ?? 1 };
}
