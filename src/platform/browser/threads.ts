import type { WorkerEvents, WorkerHandle, WorkerStart } from "../workers.ts";
import script from "./threads-worker.ts?script";

export function canShareMemory(): boolean {
  return globalThis.crossOriginIsolated === true && typeof Worker === "function";
}

export function coreCount(): number {
  return navigator.hardwareConcurrency || 1;
}

let url: string | undefined;

export function startWorker(start: WorkerStart, { onReady, onDeath }: WorkerEvents): WorkerHandle {
  url ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const worker = new Worker(url, { type: "module", name: "scanlight" });
  worker.onmessage = onReady;
  worker.onerror = (event): void => {
    // The renderer carries on alone, so this is no error of the page's.
    event.preventDefault();
    onDeath();
  };
  worker.postMessage(start);
  return { stop: async (): Promise<void> => worker.terminate() };
}

/** Lets the event loop run. A message does so without the minimum delay of a timer. */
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
