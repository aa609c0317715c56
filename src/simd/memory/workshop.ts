// Where the kernel works on meshes: at once on the calling thread, or as tasks for all the threads before the next pass.
import type { Kernel } from "../kernel-module.ts";
import { Phase } from "../layout.ts";
import { Chore, Task } from "../mesh-layout.ts";
import type { Pool } from "../pool.ts";
import { Arena } from "./arena.ts";
import { type Heap, Region } from "./heap.ts";

export interface Unfinished {
  /** Adds the tasks that are left. They may be asked for again, if a frame is stopped before they are done. */
  addTasks(workshop: Workshop): void;
  finish(): void;
}

export class Workshop {
  readonly heap: Heap;
  readonly kernel: Kernel;
  /** For one call to the kernel. */
  readonly scratch: Region;
  /** For the records that tasks point to. */
  readonly arena: Arena;
  readonly unfinished = new Set<Unfinished>();
  /** How many times it has worked on any mesh. */
  runs = 0;
  private readonly list: Region;
  /** The words of Tasks: those that move vertices, and those that must wait for them. */
  private rounds: number[][] = [];

  constructor(heap: Heap, kernel: Kernel) {
    this.heap = heap;
    this.kernel = kernel;
    this.scratch = new Region(heap);
    this.list = new Region(heap);
    this.arena = new Arena(heap);
  }

  /** Adds tasks that cover a range in steps. */
  add(chore: Chore, shape: number, first: number, end: number, step: number): void {
    const round = this.rounds[chore === Chore.BEND ? 0 : 1];
    for (let at = first; at < end; at += step) round.push(chore, shape, at, Math.min(at + step, end));
  }

  async run(pool: Pool, isShared: boolean): Promise<void> {
    if (this.unfinished.size === 0) return;
    this.runs++;
    this.scratch.reserve(0);
    this.arena.clear();
    this.rounds = [[], []];
    for (const mesh of this.unfinished) mesh.addTasks(this);
    for (const words of this.rounds) {
      const list = this.list.reserve(4 * words.length, 1.5);
      this.heap.ints.set(words, list / 4);
      await pool.run(Phase.SHAPE_MESHES, list, (4 * words.length) / Task.SIZE, isShared);
    }
    for (const mesh of this.unfinished) mesh.finish();
    this.unfinished.clear();
    this.rounds = [];
  }
}
