// The room that a whole clip takes.
import { primitiveCount } from "../scene/bounds.ts";
import { type FramingOptions, frameScene } from "../scene/framing/framing.ts";
import type { Scene } from "../scene/types.ts";
import type { Camera } from "../viewing/types.ts";
import { findClip, poseScene } from "./pose.ts";
import type { RiggedScene } from "./types.ts";

const [FEWEST_STEPS, MOST_STEPS] = [4, 48];
/** Larger models are sampled in fewer steps, to keep all the poses together near this many primitives. */
const PRIMITIVES = 2_000_000;
/** An object costs about as much as this many primitives. */
const OBJECT_COST = 20;

/**
 * A copy of a scene that holds its moving objects many times over, at even steps through a clip, as in a multiple
 * exposure. `measureScene` of it gives the clip's bounds. The scene is not changed.
 */
export function sweepScene(scene: Scene, clip: number | string): Scene {
  const index = findClip(scene, clip);
  const { duration } = scene.animations[index];
  const { objects }: RiggedScene = scene;
  const moving = objects.filter(({ node }) => node !== undefined);
  const cost = moving.reduce((sum, { mesh }) => sum + OBJECT_COST + primitiveCount(mesh), 0);
  const steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, Math.floor(PRIMITIVES / cost)));
  const poses = Array.from({ length: steps + 1 }, (_, step) => {
    const copy = { ...scene, objects: moving.map((object) => ({ ...object })) };
    return poseScene(copy, clip, (duration * step) / steps).objects;
  });
  return { ...scene, objects: [objects.filter(({ node }) => node === undefined), ...poses].flat() };
}

/**
 * A camera that keeps all of a scene in view throughout a clip. The scene is not changed.
 *
 * @example scene.camera = frameClip(scene, "Run", { view: "left" });
 */
export function frameClip(scene: Scene, clip: number | string, options?: FramingOptions): Camera {
  return frameScene(sweepScene(scene, clip), options);
}
