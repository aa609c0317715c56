// The kernel's entry points. A pass has two parallel phases, and a short one between them on the calling thread:
// place the clusters in the picture (cull.ts), sort them into rows of tiles (bins.ts), and draw the tiles (pipeline.ts).
// Before it, new and changed meshes are cut into clusters, bent and fitted (meshes/).
import { Control, Phase } from "../layout";
import { Task } from "../mesh-layout";
import { addressAt, intAt } from "./lanes";
import { shapeMesh } from "./meshes/tasks";
import { drawTile } from "./pipeline";
import { placeClusters } from "./place/cull";

export { layOutClusters } from "./meshes/clusters";
export { interleave } from "./meshes/normals";
export { partition } from "./meshes/partition";
export { drawTile } from "./pipeline";
export { binClusters } from "./place/bins";
export { listTiles } from "./place/tiles";
export { useWorkspace, workspaceBytes } from "./workspace";

/** About a tenth of a millisecond: long enough to bridge the gap between two phases without sleeping. */
const SPINS = 200000;

/** Runs one task of the current phase. False if none is left to take. */
export function runTask(control: usize): bool {
  let unclaimed = atomic.load<i32>(control + Control.UNCLAIMED);
  while (unclaimed > 0) {
    const seen = atomic.cmpxchg<i32>(control + Control.UNCLAIMED, unclaimed, unclaimed - 1);
    if (seen === unclaimed) break;
    unclaimed = seen;
  }
  if (unclaimed <= 0) return false;

  // The phase cannot end while this task is unfinished, so only now is it safe to read what the phase is.
  const task = intAt(control + Control.TASK_COUNT) - unclaimed;
  const pass = addressAt(control + Control.PASS);
  const phase = intAt(control + Control.PHASE);
  if (phase === Phase.SHAPE_MESHES) shapeMesh(pass + task * Task.SIZE);
  else if (phase === Phase.PLACE_CLUSTERS) placeClusters(pass, task);
  else drawTile(pass, task);
  atomic.sub<i32>(control + Control.UNFINISHED, 1);
  return true;
}

/** For workers: blocks until there may be a task. False when it is time to leave. */
export function awaitTask(control: usize): bool {
  let spins = 0;
  while (spins < SPINS && atomic.load<i32>(control + Control.UNCLAIMED) === 0) spins++;
  if (spins === SPINS) atomic.wait<i32>(control + Control.UNCLAIMED, 0, -1);
  return atomic.load<i32>(control + Control.UNCLAIMED) >= 0;
}
