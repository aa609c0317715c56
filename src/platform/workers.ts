// What the threads of a frame are given, and how their owner hears from them.

/** The kernel's functions that a worker calls. */
export interface WorkerKernel {
  useWorkspace(address: number): void;
  runTask(control: number): number;
  awaitTask(control: number): number;
}

/** What a worker needs to make its own instance of the kernel. */
export interface WorkerStart {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  workspace: number;
  control: number;
}

export interface WorkerEvents {
  onReady(): void;
  onDeath(): void;
}

export interface WorkerHandle {
  stop(): Promise<void>;
}
