// What a scene carries so that it can be posed. All of it is plain data, and none of it changes after loading, so
// copies of a scene share it.
import type { mat4, quat, vec3 } from "gl-matrix";
import type { Influences, Shape } from "../scene/bends.ts";
import type { Light, Mesh, Scene, SceneObject } from "../scene/types.ts";

export interface RiggedScene extends Scene {
  rig?: Rig;
  objects: RiggedObject[];
  lights: RiggedLight[];
  cameras: (Scene["cameras"][number] & Attached)[];
}

export interface Attached {
  /** The index of the rig's node that this follows. */
  node?: number;
  /** Its entry in the rig's `properties`, if a clip changes it, or for an object its material. */
  look?: number;
}

export type RiggedLight = Light & Attached & { hiddenIntensity?: number };

export interface RiggedObject extends SceneObject, Attached {
  /** Node from object, for one of several instances. */
  instance?: mat4;
  deformation?: Deformation;
  /** While its node is hidden, `mesh` is empty and this is the real one. */
  hiddenMesh?: Mesh;
}

export interface Rig {
  nodes: RigNode[];
  /** The indices of all nodes, each after its parent. */
  order: number[];
  /** The channels of each of the scene's `animations`. */
  clips: Channel[][];
  propertyClips: PropertyChannel[][];
  /** What those change, as it is outside them. */
  properties: Properties;
}

export type Values = Record<string, number | number[] | undefined>;
export type Properties = Record<"materials" | "lights" | "cameras", Record<number, Values>>;

export interface RigNode {
  parent?: number;
  translation: vec3;
  rotation: quat;
  scale: vec3;
  /** Parent from node. It stands in for the three above until a channel sets one of them. */
  matrix?: mat4;
  /** How much of each morph target to add. */
  weights: number[];
  /** [0] hides it and all below it. */
  visible?: number[];
}

export interface Channel extends Keys {
  node: number;
  path: "translation" | "rotation" | "scale" | "weights" | "visible";
}

export interface PropertyChannel extends Keys {
  list: keyof Properties;
  index: number;
  path: string;
  /** Takes the file's unit to the field's. */
  scale: number;
  /** A spline may swing below what the field allows. */
  least: number;
}

export interface Keys {
  interpolation: "STEP" | "LINEAR" | "CUBICSPLINE";
  /** Seconds, never decreasing. */
  times: Float32Array;
  /** A value for each time. For a cubic spline, three: the slope on the way in, the value, the slope on the way out. */
  values: Float32Array;
}

export interface Deformation {
  rest: Shape;
  targets: Partial<Shape>[];
  skin?: Skin;
  influences: Influences[];
}

export interface Skin {
  /** Indices of nodes. */
  joints: number[];
  /** Joint from mesh, for each joint. */
  inverseBindMatrices: mat4[];
}
