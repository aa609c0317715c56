// The kernel's entry points. A pass has two parallel phases, and a short one between them on the calling thread:
// place the clusters in the picture (cull.ts), sort them into rows of tiles (bins.ts), and draw the tiles (pipeline.ts).
import { Control, Phase } from "../layout";
import { addressAt, intAt } from "./lanes";
import { drawTile } from "./pipeline";
import { placeClusters } from "./place/cull";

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
  if (intAt(control + Control.PHASE) === Phase.PLACE_CLUSTERS) placeClusters(pass, task);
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
