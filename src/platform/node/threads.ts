import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { isMainThread, Worker } from "node:worker_threads";
import type { WorkerEvents, WorkerHandle, WorkerStart } from "../workers.ts";
import { cpuQuota } from "./cpu-quota.ts";
import script from "./threads-worker.ts?script";

/** Why this host has one thread only, if that is so. */
export function whyNoThreads(): string | undefined {
  return undefined;
}

let cores: number | undefined;

export function coreCount(): number {
  cores ??= Math.min(availableParallelism(), Math.ceil(cpuQuota()));
  return cores;
}

/** The cores that a load may start workers on. A load that is in a worker is one of many already. */
export function idleCoreCount(): number {
  return isMainThread ? coreCount() : 1;
}

/** Node starts workers by itself, so a frame need not wait for them. */
export const START_TIME = 0;

export function startWorker(start: WorkerStart, { onReady, onDeath }: WorkerEvents): WorkerHandle {
  const worker = new Worker(script, { eval: true, workerData: start, execArgv: ["--input-type=commonjs"] });
  worker.once("message", onReady).on("error", onDeath).on("exit", onDeath);
  // An idle renderer must not keep the process alive, even if nobody disposes of it.
  worker.unref();
  return {
    async stop(): Promise<void> {
      worker.ref();
      await worker.terminate();
    },
  };
}

/** Lets the event loop run. */
export function nextTurn(): Promise<void> {
  return setImmediate();
}
