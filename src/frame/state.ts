// The drawing order, and the draws that do more than hide what is behind them or blend over it.
import { DEPTH_TESTS } from "../scene/checks/effect-rules.ts";
import type { Blend } from "../scene/effects.ts";
import type { Material, SceneObject } from "../scene/types.ts";
import type { Draw } from "./types.ts";

/** How a draw that must wait its turn meets the picture. */
export interface DrawState {
  blend: Blend;
  /** Which fragments pass: 1 for the nearer, plus 2 for the equal, plus 4 for the farther. */
  depthTest: number;
  depthWrite: boolean;
  /** Fragments whose alpha is below this are dropped. */
  cutoff: number;
}

function blendOf({ blend, alpha }: Material): Blend {
  return blend ?? (alpha === "blend" ? "over" : "replace");
}

/** Of solids, the nearest shows, in whatever order they come. */
function isSolid({ alpha, blend = "replace", depthWrite = true, depthTest = "less" }: Material): boolean {
  return (
    alpha !== "blend" && blend === "replace" && depthWrite && (depthTest === "less" || depthTest === "lessOrEqual")
  );
}

function isPlainlyBlended({ alpha, blend = "over", depthWrite = false, depthTest = "less" }: Material): boolean {
  return alpha === "blend" && blend === "over" && !depthWrite && depthTest === "less";
}

export function needsItsTurn({ material, order }: SceneObject): boolean {
  return Boolean(order) || !(isSolid(material) || isPlainlyBlended(material));
}

/** Sorts by `order`. From the first draw that is not solid on, all go the way of blended ones: one after another. */
export function inDrawingOrder(given: Draw[], objects: SceneObject[]): Draw[] {
  const orderOf = (draw: Draw): number => (draw.object < 0 ? 0 : (objects[draw.object].order ?? 0));
  const draws = given.some(orderOf) ? given.toSorted((a, b) => orderOf(a) - orderOf(b)) : given;
  const [winningTies, others]: Draw[][] = [[], []];
  let areSolid = true;
  for (const draw of draws) {
    const { material } = draw;
    areSolid &&= isSolid(material);
    if (areSolid) (material.depthTest === "lessOrEqual" ? winningTies : others).push(draw);
    else others.push(isPlainlyBlended(material) ? draw : withState(draw));
  }
  // Solids are tested with "less", where the earlier wins a tie.
  return winningTies.length > 0 ? winningTies.reverse().concat(others) : others;
}

function withState(draw: Draw): Draw {
  const { material } = draw;
  const blend = blendOf(material);
  const state = {
    blend,
    depthTest: DEPTH_TESTS.indexOf(material.depthTest ?? "less"),
    depthWrite: material.depthWrite ?? blend === "replace",
    cutoff: material.alpha === "mask" ? material.alphaCutoff : -Infinity,
  };
  return { ...draw, state, material: material.alpha === "blend" ? material : { ...material, alpha: "blend" } };
}
