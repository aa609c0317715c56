import type { WorkerEvents, WorkerHandle, WorkerStart } from "../workers.ts";
import script from "./threads-worker.ts?script";
import startFromFile from "./threads-worker.ts?thread";

/** Why this host has one thread only, if that is so. */
export function whyNoThreads(): string | undefined {
  if (typeof Worker !== "function") return "this host has no workers";
  return globalThis.crossOriginIsolated ? undefined : "the page is not cross-origin isolated";
}

export function coreCount(): number {
  return globalThis.navigator?.hardwareConcurrency || 1;
}

/** A page's load starts no workers, since each bundler would have to build the decoders a second time for them. */
export function idleCoreCount(): number {
  return 1;
}

/** Milliseconds that a frame waits for its workers, which a browser starts only while the page's own thread is idle. */
export const START_TIME = 1000;

/** Set once the worker's file has failed: it is on another origin, or a bundler has left it behind. */
let blobUrl: string | undefined;

export function startWorker(start: WorkerStart, { onReady, onDeath }: WorkerEvents): WorkerHandle {
  let worker: Worker | undefined;

  function launch(fromBlob: boolean): void {
    let isReady = false;
    function fail(event?: Event): void {
      // The renderer carries on alone, so this is no error of the page's.
      event?.preventDefault();
      if (fromBlob || isReady) onDeath();
      else launch(true);
    }
    try {
      if (fromBlob) blobUrl ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
      worker = blobUrl ? new Worker(blobUrl, { type: "module" }) : startFromFile<Worker>();
      worker.onmessage = ({ data }): void => {
        isReady = true;
        if (data === "failed") onDeath();
        else onReady();
      };
      worker.onerror = fail;
      worker.postMessage(start);
    } catch {
      fail();
    }
  }

  launch(blobUrl !== undefined);
  return {
    async stop(): Promise<void> {
      if (worker) worker.onerror = null;
      worker?.terminate();
    },
  };
}

/** Lets the event loop run. A timer would have a least delay, and a hidden tab slows timers to one a second. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
