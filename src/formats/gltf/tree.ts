// The shape of the node tree, and which part of it is shown.
import { choose } from "../../animation/pose.ts";
import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../model/reader.ts";
import { guessGltf } from "./guesses.ts";
import { fail, type Json, nameOf } from "./types.ts";

export interface Tree {
  parents: (number | undefined)[];
  /** All nodes, depth first, each after its parent. */
  order: number[];
  /** Those of the chosen scene, in the same order. */
  shown: number[];
}

function findParents({ nodes }: Json, context: ReadContext): Tree["parents"] {
  const parents = new Array<number | undefined>(nodes.length).fill(undefined);
  for (const [parent, { children = [] }] of nodes.entries()) {
    for (const child of children) {
      const other = parents[child];
      if (other !== undefined && other !== parent) {
        const problem = `is a child of both nodes[${other}] and nodes[${parent}]`;
        fail(context, `nodes[${child}]`, `${problem}, but nodes must form a tree, with no cycle or shared child`);
      }
      parents[child] = parent;
    }
  }
  return parents;
}

function orderNodes({ nodes }: Json, parents: Tree["parents"], context: ReadContext): number[] {
  const depths = new Map<number, number>();
  const waiting = [...nodes.keys()].filter((node) => parents[node] === undefined).reverse();
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    const depth = 1 + (depths.get(parents[node] ?? -1) ?? 0);
    checkLimit(context.limits, "nesting", depth, `${context.file}: the depth of nodes[${node}]`);
    depths.set(node, depth);
    if (nodes[node].children) for (const child of [...new Set(nodes[node].children)].reverse()) waiting.push(child);
  }
  // No root leads to a cycle. Going up from any node that was missed ends in one.
  let missed = nodes.findIndex((_, node) => !depths.has(node));
  if (missed < 0) return [...depths.keys()];
  for (const seen = new Set<number>(); !seen.has(missed); missed = parents[missed] as number) seen.add(missed);
  return fail(context, `nodes[${missed}]`, "is its own ancestor; the nodes form a cycle");
}

/** Puts all the nodes under a new one that makes a half turn about y. */
function turnRound({ nodes }: Json, parents: Tree["parents"]): void {
  const children = [...nodes.keys()].filter((node) => parents[node] === undefined);
  for (const child of children) parents[child] = nodes.length;
  nodes.push({ rotation: [0, 1, 0, 0], children });
  parents.push(undefined);
}

/** A file without scenes shows all its nodes, and one without nodes is given one for each mesh. */
export function readTree(json: Json, context: ReadContext): Tree {
  if (json.nodes.length === 0) json.nodes = json.meshes.map((_, mesh) => ({ mesh }));
  const parents = findParents(json, context);
  if (guessGltf("avatar-facing", json.extensions ?? {}, context)) turnRound(json, parents);
  const order = orderNodes(json, parents, context);
  const names = json.scenes.map((scene) => nameOf(scene) ?? "");
  const scene = context.scene === undefined ? (json.scene ?? 0) : choose(names, context.scene, "scene", context.file);
  const shown = new Set(json.scenes.length > 0 ? json.scenes[scene].nodes : order);
  for (const node of order) if (shown.has(parents[node] ?? -1)) shown.add(node);
  return { parents, order, shown: order.filter((node) => shown.has(node)) };
}
