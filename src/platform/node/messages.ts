// Messages to and from a worker that runs a file of ours.
import { parentPort, type Worker } from "node:worker_threads";

export type HostWorker = Worker;

export function hearWorker<M>(worker: HostWorker, onMessage: (data: M) => void, onDeath: (why: Error) => void): void {
  worker.on("message", onMessage).on("error", onDeath).on("messageerror", onDeath);
  worker.on("exit", (status) => onDeath(new Error(`it left with status ${status}`)));
}

/** Whether the worker keeps the process alive. */
export function holdWorker(worker: HostWorker, isHeld: boolean): void {
  if (isHeld) worker.ref();
  else worker.unref();
}

export function hearParent<M>(onMessage: (data: M) => void): void {
  parentPort?.on("message", onMessage);
}

export function tellParent(message: unknown, transfer?: ArrayBuffer[]): void {
  parentPort?.postMessage(message, transfer);
}
