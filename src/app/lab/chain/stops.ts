// The places where the morph can rest: the six spaces and, if asked for, after each factor on the way between them.
import type { mat4 } from "gl-matrix";
import { matrixProduct } from "../../../viewing/matrices.ts";
import type { Setup } from "../setup.ts";
import { type LabState, SPACES } from "../state.ts";
import { shownSet } from "./cards.ts";
import { actingOrder, type ChainMatrix } from "./tree.ts";

export interface Stop {
  stage: number;
  /** Left out between two spaces. */
  space?: (typeof SPACES)[number];
  /** The factor that has just acted. */
  after?: ChainMatrix;
  /** Within the projection: all of it that has acted so far. */
  fromCamera?: mat4;
}

type Leg = "model" | "camera" | "projection";

/** Whether this part of the way goes factor by factor. */
export function goesInTurn(state: LabState, leg: Leg): boolean {
  const set = shownSet(state);
  return state.factors && (set === "chain" || set === leg || (set === "nsh" && leg === "projection"));
}

/** P is seen as a box only once it is divided, so the way through the box passes clip space by. */
function goesThroughBox(state: LabState, { chain }: Setup): boolean {
  return goesInTurn(state, "projection") && state.divide && actingOrder(chain.projection)[0].home === "squeeze";
}

export function stopsOf(state: LabState, setup: Setup): Stop[] {
  const throughBox = goesThroughBox(state, setup);
  function between(leg: Leg, from: number, to: number): Stop[] {
    const factors = actingOrder(setup.chain[leg]).filter(({ name }) => name !== "F");
    if (!goesInTurn(state, leg) || (factors[0]?.home === "squeeze" && !throughBox)) return [];
    return factors.slice(0, -1).map((after, at) => {
      const acted = factors.slice(0, at + 1).map(({ matrix }) => matrix);
      const fromCamera = leg === "projection" ? matrixProduct(...acted.reverse()) : undefined;
      return { stage: from + ((to - from) * (at + 1)) / factors.length, after, fromCamera };
    });
  }
  const spaces = SPACES.map((space, stage) => ({ stage, space })).filter(
    ({ space }) => !throughBox || space !== "clip",
  );
  const factors = [between("model", 0, 1), between("camera", 1, 2), between("projection", 2, throughBox ? 4 : 3)];
  return [...spaces, ...factors.flat()].sort((a, b) => a.stage - b.stage);
}

/** Where a stage lies among the stops: 1.5 is halfway from the second to the third. */
export function placeAmong(stops: Stop[], stage: number): number {
  const next = stops.findIndex((stop) => stop.stage >= stage);
  if (next <= 0) return next === 0 ? 0 : stops.length - 1;
  return next - (stops[next].stage - stage) / (stops[next].stage - stops[next - 1].stage);
}

export function stageAt(stops: Stop[], place: number): number {
  const [from, to] = [Math.floor(place), Math.ceil(place)].map((at) => stops[at].stage);
  return from + (to - from) * (place % 1);
}

export function nearestStop(state: LabState, setup: Setup): Stop {
  const stops = stopsOf(state, setup);
  return stops[Math.round(placeAmong(stops, state.stage))];
}
