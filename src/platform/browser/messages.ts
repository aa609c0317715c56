// Messages to and from a worker that runs a file of ours.

export type HostWorker = Worker;

export function hearWorker<M>(worker: HostWorker, onMessage: (data: M) => void, onDeath: (why: Error) => void): void {
  worker.onmessage = ({ data }): void => onMessage(data);
  worker.onmessageerror = (): void => onDeath(new Error("its answer could not be read"));
  worker.onerror = (event): void => {
    event.preventDefault();
    onDeath(new Error(event.message || "its script could not be loaded"));
  };
}

/** A page lives on whatever its workers do. */
export function holdWorker(): void {}

export function hearParent<M>(onMessage: (data: M) => void): void {
  self.onmessage = ({ data }): void => onMessage(data);
}

export function tellParent(message: unknown, transfer?: ArrayBuffer[]): void {
  self.postMessage(message, { transfer });
}
