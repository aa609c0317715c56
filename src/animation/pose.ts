import { ScanlightError } from "../errors.ts";
import { requireLoaded } from "../scene/checks/check.ts";
import { finite, printable, refuse } from "../scene/checks/rules.ts";
import type { Scene } from "../scene/types.ts";
import { placeCamera, placeLight, showLight } from "./attached.ts";
import { poseNodes } from "./nodes.ts";
import { poseObjects } from "./objects.ts";
import { changeCamera, changeLight, changeMaterials, poseProperties } from "./properties.ts";
import type { RiggedScene } from "./types.ts";

const MOST_LISTED = 20;

/** The index of the item that `choice` names or numbers. The error, about the field `place`, lists what there is. */
export function choose(names: string[], choice: number | string, kind: string, place: string): number {
  const index = typeof choice === "string" ? names.indexOf(choice) : choice;
  if (Number.isInteger(index) && index >= 0 && index < names.length) return index;
  const listed = names.slice(0, MOST_LISTED).map((name, at) => (name ? `${at} "${printable(name)}"` : `${at}`));
  if (names.length > MOST_LISTED) listed.push(`and ${names.length - MOST_LISTED} more`);
  const known = names.length > 0 ? `the ${kind}s are ${listed.join(", ")}` : `the model has no ${kind}s`;
  const asked = typeof choice === "string" ? `"${printable(choice)}"` : printable(String(choice));
  throw new ScanlightError(`${place}: there is no ${kind} ${asked}; ${known}`);
}

export function findClip(scene: Scene, clip: number | string): number {
  requireLoaded(scene);
  const names = scene.animations.map(({ name }) => name);
  return choose(names, clip, "clip", "clip");
}

/**
 * Puts a scene in the pose that one of its `animations` has at a time, and returns that same scene.
 * `clip` is an index or a name, or null for the default pose. Before its start and after its end a clip holds still.
 *
 * Objects that move get a new `matrix`, those that bend or hide a new `mesh`, and those that change their look a new
 * `material`. The file's lights and `cameras` follow, and so does `scene.camera` if it is one of those. To keep a pose,
 * pose a copy:
 * `{ ...scene, objects: scene.objects.map((object) => ({ ...object })) }`.
 *
 * @example poseScene(scene, "Walk", seconds % scene.animations[0].duration);
 */
export function poseScene(scene: Scene, clip: number | string | null, seconds = 0): Scene {
  requireLoaded(scene);
  refuse("seconds", finite(seconds));
  const index = clip === null ? -1 : findClip(scene, clip);
  const { rig, objects, lights, cameras }: RiggedScene = scene;
  if (!rig) return scene;

  const nodes = poseNodes(rig, rig.clips[index] ?? [], seconds);
  const properties = poseProperties(rig.properties, rig.propertyClips[index] ?? [], seconds);
  poseObjects(objects, nodes);
  changeMaterials(objects, properties.materials);
  scene.lights = lights.map((light) => {
    const { node, look } = light;
    const changed = look === undefined ? light : changeLight(showLight(light, true), properties.lights[look]);
    return node === undefined ? changed : showLight(placeLight(changed, nodes[node].world), nodes[node].isVisible);
  });
  scene.cameras = cameras.map((entry) => {
    const { node, look } = entry;
    const changed = look === undefined ? entry.camera : changeCamera(entry.camera, properties.cameras[look]);
    const camera = node === undefined ? changed : placeCamera(changed, nodes[node].world);
    if (scene.camera === entry.camera) scene.camera = camera;
    return camera === entry.camera ? entry : { ...entry, camera };
  });
  return scene;
}
