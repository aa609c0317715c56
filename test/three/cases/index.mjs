// three.js scenes that are drawn by both renderers. Each shows one group of features.
import * as materials from "./materials.mjs";
import * as objects from "./objects.mjs";
import * as renderer from "./renderer.mjs";
import * as state from "./state.mjs";
import * as surroundings from "./surroundings.mjs";

export const cases = { ...objects, ...materials, ...state, ...surroundings, ...renderer };

export function optionsOf(name) {
  return { antialias: { antialias: true }, clearAlpha: { alpha: true } }[name] ?? {};
}
