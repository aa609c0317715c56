// Runs the tasks of a phase on the calling thread and on any workers. Threads take tasks from one atomic counter.
import { nextTurn, START_TIME, startWorker } from "#platform/threads.ts";
import type { WorkerHandle } from "../platform/workers.ts";
import type { Kernel } from "./kernel-module.ts";
import { Control, type Phase } from "./layout.ts";
import type { Heap } from "./memory/heap.ts";

/** A worker died or stalled, and may have left a task half done. Nothing in this memory can be trusted any more. */
export class WorkerLost extends Error {}

/** A long frame lets the event loop run this often, so that a page stays responsive. All times are milliseconds. */
const TIME_SLICE = 25;
/** The calling thread may not sleep in a page, and the last tasks are short, so it first spins for this long. */
const SPIN_TIME = 3;
/** A browser reports no end of a worker. One is given up after this long, plus many times the phase's own time. */
const STALL_TIME = 5000;

export class Pool {
  readonly kernel: Kernel;
  private readonly module: WebAssembly.Module;
  private readonly heap: Heap;
  private readonly control: number;
  private readonly workers: WorkerHandle[] = [];
  private hasLostWorker = false;
  private sliceEnd = 0;
  private signal: AbortSignal | undefined;

  constructor(module: WebAssembly.Module, heap: Heap) {
    this.module = module;
    this.heap = heap;
    this.kernel = new WebAssembly.Instance(module, { env: { memory: heap.memory } }).exports as unknown as Kernel;
    this.control = heap.allocate(Control.SIZE);
    this.kernel.useWorkspace(heap.allocate(this.kernel.workspaceBytes()));
  }

  get threads(): number {
    return this.workers.length + 1;
  }

  /** Starts workers until there are `threads` threads, the caller's included. Any that are late join in when they come. */
  async growTo(threads: number): Promise<void> {
    const { module, control, heap } = this;
    const started: Promise<void>[] = [];
    while (this.threads < threads && !this.hasLostWorker) {
      const start = { module, control, memory: heap.memory, workspace: heap.allocate(this.kernel.workspaceBytes()) };
      started.push(
        new Promise((onReady) => {
          const onDeath = (): void => {
            this.hasLostWorker = true;
            onReady();
          };
          try {
            this.workers.push(startWorker(start, { onReady, onDeath }));
          } catch {
            onDeath();
          }
        }),
      );
    }
    let timer: ReturnType<typeof setTimeout> | undefined;
    await Promise.race([Promise.all(started), new Promise((resolve) => (timer = setTimeout(resolve, START_TIME)))]);
    clearTimeout(timer);
  }

  beginFrame(signal?: AbortSignal): void {
    if (this.hasLostWorker) throw new WorkerLost();
    signal?.throwIfAborted();
    this.signal = signal;
    this.sliceEnd = performance.now() + TIME_SLICE;
  }

  /** Unless `wake` is set, sleeping workers are left to sleep. */
  async run(phase: Phase, pass: number, tasks: number, wake: boolean): Promise<void> {
    const { heap, control, kernel } = this;
    const start = performance.now();
    heap.setInt(control + Control.PHASE, phase);
    heap.setInt(control + Control.PASS, pass);
    heap.setInt(control + Control.TASK_COUNT, tasks);
    Atomics.store(heap.ints, (control + Control.UNFINISHED) / 4, tasks);
    this.publish(tasks, wake);
    while (kernel.runTask(control)) {
      if (performance.now() < this.sliceEnd) continue;
      await nextTurn();
      if (this.signal?.aborted) this.withdrawTasks();
      this.sliceEnd = performance.now() + TIME_SLICE;
    }

    const idleSince = performance.now();
    const patience = STALL_TIME + 20 * (idleSince - start);
    while (Atomics.load(heap.ints, (control + Control.UNFINISHED) / 4) > 0) {
      const waited = performance.now() - idleSince;
      if (this.hasLostWorker || waited > patience) throw new WorkerLost();
      if (waited > SPIN_TIME) await new Promise((resolve) => setTimeout(resolve));
    }
    this.signal?.throwIfAborted();
  }

  async dispose(): Promise<void> {
    this.publish(-1, true);
    await Promise.all(this.workers.splice(0).map((worker) => worker.stop()));
  }

  /** Those that a thread has already taken still run to their end. */
  private withdrawTasks(): void {
    const { ints } = this.heap;
    const unclaimed = Atomics.exchange(ints, (this.control + Control.UNCLAIMED) / 4, 0);
    Atomics.sub(ints, (this.control + Control.UNFINISHED) / 4, unclaimed);
  }

  private publish(unclaimed: number, wake: boolean): void {
    const at = (this.control + Control.UNCLAIMED) / 4;
    Atomics.store(this.heap.ints, at, unclaimed);
    if (wake && this.workers.length > 0) Atomics.notify(this.heap.ints, at);
  }
}
