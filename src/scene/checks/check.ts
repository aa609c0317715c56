// Runs before every frame, as anything in a scene may have changed since the last. Only a mesh cannot, so it is
// checked the first time that it is seen.
import type { mat4 } from "gl-matrix";
import type { Camera } from "../../viewing/types.ts";
import { atRest } from "../bends.ts";
import type { Material, Mesh, Scene, SceneObject } from "../types.ts";
import { cameraRule } from "./camera-rules.ts";
import { materialFault } from "./material-check.ts";
import { type Fault, finite, mustBe, type Rule, record, refined, refuse, typedArray, under, vector } from "./rules.ts";
import { ATTRIBUTES, meshMode, meshShapeFault, SETTING_FIELDS } from "./scene-rules.ts";

/** Applies `full` to each object only until it has passed once. */
function once(full: Rule): Rule {
  const passed = new WeakSet<object>();
  return (value) => {
    if (passed.has(value as object)) return undefined;
    const fault = full(value);
    if (!fault) passed.add(value as object);
    return fault;
  };
}

const attributes = Object.fromEntries(ATTRIBUTES.map((name) => [name, typedArray("Float32Array")]));
const meshFields = { mode: meshMode, indices: typedArray("Uint32Array"), ...attributes };
const meshRule = once(refined(record(meshFields, ["mode", "positions"]), meshShapeFault));

const matrixRule = vector(16);
const settingsRule = record(SETTING_FIELDS, [
  "encoding",
  "background",
  "ambient",
  "lights",
  "environment",
  "toneMapping",
]);

/** A quick test that spares most matrices `matrixRule`: a NaN, an infinity or a string spoils the sum. */
function sumsToFinite(m: mat4 | undefined): boolean {
  if (m?.length !== 16) return false;
  const left = m[0] + m[1] + m[2] + m[3] + (m[4] + m[5] + m[6] + m[7]);
  return Number.isFinite(left + (m[8] + m[9] + m[10] + m[11] + (m[12] + m[13] + m[14] + m[15])));
}

/** What last passed at each index of a list of objects: comparing is quicker than a look-up. */
interface Passed {
  meshes: Mesh[];
  /** Only where materials never change. */
  materials?: Material[];
}

/** `last` has just passed. */
function objectFault(
  object: SceneObject,
  { meshes, materials }: Passed,
  index: number,
  seen: Set<unknown>,
  last?: SceneObject,
): Fault {
  if (typeof object !== "object" || object === null) return mustBe("an object", object);
  const { matrix, mesh, material, order = 0 } = object;
  if (!Number.isFinite(order)) return under("order", finite(order));
  if (!mesh || mesh !== meshes[index]) {
    const fault = under("mesh", meshRule(atRest(mesh)));
    if (fault) return fault;
    meshes[index] = mesh;
  }
  const fault = sumsToFinite(matrix) ? undefined : under("matrix", matrixRule(matrix));
  if (fault || (material && material === materials?.[index])) return fault;
  const inMaterial = last && material === last.material ? undefined : materialFault(material, seen);
  if (materials && !inMaterial) materials[index] = material;
  return under("material", inMaterial);
}

const passedBefore = new WeakMap<SceneObject[], Passed>();

/** An empty list for a maker who replaces materials and never changes one. Each is then checked once, as meshes are. */
export function objectsWithFixedMaterials(): SceneObject[] {
  const objects: SceneObject[] = [];
  passedBefore.set(objects, { meshes: [], materials: [] });
  return objects;
}

/** Throws a `ScanlightError` that names the first faulty field of `scene.objects`. */
export function checkObjects(scene: Pick<Scene, "objects">): void {
  const objects = scene?.objects;
  if (!Array.isArray(objects)) refuse("objects", mustBe("a list", objects));
  const passed = passedBefore.get(objects) ?? { meshes: [], materials: undefined };
  passedBefore.set(objects, passed);
  passed.meshes.splice(objects.length);
  passed.materials?.splice(objects.length);
  const seen = new Set<unknown>();
  for (let at = 0; at < objects.length; at++) {
    const fault = objectFault(objects[at], passed, at, seen, at > 0 ? objects[at - 1] : undefined);
    if (fault) refuse("objects", under(at, fault));
  }
}

/** Throws a `ScanlightError` that names the field, if nothing can be seen through this camera. */
export function checkCamera(camera: Camera): void {
  refuse("camera", cameraRule(camera));
}

const NOT_LOADED = ": must be a loaded scene, such as the result of `await loadScene(document)`";

/** For calls that do not draw: catches a document, or a promise that was not awaited, given in place of a scene. */
export function requireLoaded(scene: Scene): void {
  if (!Array.isArray(scene?.animations)) refuse("scene", NOT_LOADED);
}

/** Throws a `ScanlightError` that names the first field of a scene that cannot be drawn. */
export function checkScene(scene: Scene): void {
  if (typeof scene !== "object" || scene === null || "then" in scene || ("version" in scene && !("cameras" in scene))) {
    refuse("scene", NOT_LOADED);
  }
  refuse("", settingsRule(scene));
  checkCamera(scene.camera);
  checkObjects(scene);
}
