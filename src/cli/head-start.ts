// A worker takes as long to start as the rest of the command takes to load, and meanwhile the other cores are idle. So
// where the arguments look like work for several threads, they are started at once. A wrong guess costs only time.
import { statSync } from "node:fs";
import { coreCount, startSpareWorker } from "#platform/threads.ts";

/** A glTF file's own size says little about its textures. */
const WITH_TEXTURES = /\.(gltf|glb|vrm)$/i;
const LARGE_BYTES = 2 ** 21;
/** Starting one takes a few milliseconds of this thread too. */
const MOST_SPARES = 3;
const MOST_INFLATERS = 16;

function looksHeavy(path: string): boolean {
  try {
    return statSync(path).size > (WITH_TEXTURES.test(path) ? 0 : LARGE_BYTES);
  } catch {
    return false;
  }
}

export function takeHeadStart([command, ...args]: string[]): void {
  // Node inflates on these threads. More of them than cores would starve the one that waits for the first image.
  process.env.UV_THREADPOOL_SIZE ??= String(Math.min(Math.max(coreCount(), 2), MOST_INFLATERS));
  if (command !== "render" || args.some((arg) => /^--(threads|backend)/.test(arg))) return;
  // Several inputs are drawn side by side instead.
  if (args.filter(looksHeavy).length !== 1) return;
  for (let spare = 0; spare < Math.min(coreCount() - 1, MOST_SPARES); spare++) startSpareWorker();
}
