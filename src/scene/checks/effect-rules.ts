// What makes the fields of scene/effects.ts valid.
import type { Blend, DepthTest } from "../effects.ts";
import { arrayOf, type Fields, finite, flag, notNegative, oneOf, record, vector } from "./rules.ts";

export const BLENDS: readonly Blend[] = ["replace", "over", "add", "subtract", "multiply", "keep"];

/** A test's index has bit 0 set if a nearer fragment passes, bit 1 for an equal one, and bit 2 for a farther one. */
export const DEPTH_TESTS: readonly DepthTest[] = [
  "never",
  "less",
  "equal",
  "lessOrEqual",
  "greater",
  "notEqual",
  "greaterOrEqual",
  "always",
];

const clippingPlanes = arrayOf(vector(4));
const evenFog = record({ color: vector(3), density: notNegative }, ["color", "density"]);
const rangedFog = record({ color: vector(3), near: finite, far: finite }, ["color", "near", "far"]);

export const SCENE_EFFECT_FIELDS: Fields = {
  fog: (fog, strict) => (Object(fog).density === undefined ? rangedFog : evenFog)(fog, strict),
  clippingPlanes,
  blendSpace: oneOf("linear", "encoded"),
};

export const MATERIAL_EFFECT_FIELDS: Fields = {
  blend: oneOf(...BLENDS),
  depthTest: oneOf(...DEPTH_TESTS),
  depthWrite: flag,
  depthOffset: vector(2),
  clippingPlanes,
  clipIntersection: flag,
  fog: flag,
  toneMapped: flag,
  lightStrength: finite,
  environmentStrength: finite,
  reflectivity: finite,
  reflectionBlend: oneOf("multiply", "mix", "add"),
  brdf: oneOf("gltf", "realtime"),
  stretchedTangents: flag,
};
