import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers";
import { isMainThread, SHARE_ENV, Worker } from "node:worker_threads";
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

interface Thread {
  worker: Worker;
  hasEnded: boolean;
}

function startThread(): Thread {
  // It prints nothing, and passing its output on would make Node set up this thread's own streams.
  const quiet = { stdout: true, stderr: true };
  const worker = new Worker(script, { eval: true, execArgv: ["--input-type=commonjs"], env: SHARE_ENV, ...quiet });
  const thread = { worker, hasEnded: false };
  const end = (): void => {
    thread.hasEnded = true;
  };
  // An idle renderer must not keep the process alive, even if nobody disposes of it.
  worker.on("error", end).on("exit", end).unref();
  return thread;
}

const spares: Thread[] = [];

/** Starts a worker ahead of the renderer that will take it. If it fails, that renderer starts another. */
export function startSpareWorker(): void {
  try {
    spares.push(startThread());
  } catch {}
}

export function startWorker(start: WorkerStart, { onReady, onDeath }: WorkerEvents): WorkerHandle {
  const spare = spares.shift();
  const { worker } = spare && !spare.hasEnded ? spare : startThread();
  worker.once("message", onReady).on("error", onDeath).on("exit", onDeath).postMessage(start);
  // Listening has made it keep the process alive again.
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
  return new Promise((resolve) => setImmediate(resolve));
}
