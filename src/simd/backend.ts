// The SIMD back end: decides how many threads a frame is worth, and replaces its engine when that is the safe or the
// thrifty thing to do.
import { coreCount, whyNoThreads } from "#platform/threads.ts";
import type { Backend, FrameBuffers, FramePlan } from "../frame/types.ts";
import { primitiveCount } from "../scene/bounds.ts";
import { Engine } from "./engine.ts";
import { compileKernel } from "./kernel-module.ts";
import { WorkerLost } from "./pool.ts";

const DEFAULT_THREADS = 16;
const MOST_THREADS = 64;

/** Each thread should have at least this much to do, counted in samples. A primitive counts as a few. */
const WORK_PER_THREAD = 40_000;
const WORK_PER_PRIMITIVE = 2;

/** WebAssembly memory never shrinks, so one with this much unused is traded for a fresh one. */
const MOST_UNUSED_BYTES = 64 * 2 ** 20;

/** Rejects where the kernel cannot run. */
export async function createSimdBackend(threads = Math.min(coreCount(), DEFAULT_THREADS)): Promise<Backend> {
  return new SimdBackend(await compileKernel(), Math.min(threads, MOST_THREADS));
}

class SimdBackend implements Backend {
  threads: number;
  fallback: string | undefined;
  private module: WebAssembly.Module;
  private engine: Engine;

  constructor(module: WebAssembly.Module, threads: number) {
    this.threads = threads;
    if (threads > 1) this.fallBack(whyNoThreads());
    this.module = module;
    this.engine = new Engine(module);
  }

  async draw(plan: FramePlan, signal?: AbortSignal): Promise<FrameBuffers> {
    try {
      const threads = Math.min(this.threads, threadsWorthUsing(plan));
      const frame = await this.engine.draw(plan, threads, signal);
      const { used, peak } = this.engine.heap;
      if (peak - used <= Math.max(MOST_UNUSED_BYTES, 2 * used)) return frame;
      // The frame is copied, or it would keep the old memory alive.
      frame.finishDepths?.();
      await this.replaceEngine();
      return { hits: frame.hits, color: frame.color.slice(), depth: frame.depth.slice() };
    } catch (error) {
      // An abort stops between tasks, and leaves all that is stored fit for the next frame.
      if (signal?.aborted && error === signal.reason) throw error;
      // The frame stopped halfway, so the next one starts from a clean memory.
      await this.replaceEngine();
      const mayBeTrap = error instanceof WorkerLost || error instanceof WebAssembly.RuntimeError;
      if (mayBeTrap && (await this.takeFullKernel())) return this.draw(plan, signal);
      if (!(error instanceof WorkerLost)) throw error;
      this.fallBack("a worker failed to start, or stopped (a Content-Security-Policy needs worker-src 'self')");
      return this.draw(plan, signal);
    }
  }

  async dispose(): Promise<void> {
    await this.engine.pool.dispose();
    this.engine.heap.abandon();
  }

  /** A page starts with a lean kernel, which traps at whatever it lacks: see build/lean-kernel.ts. */
  private async takeFullKernel(): Promise<boolean> {
    const full = await (await import("wasm:full-kernel")).default();
    if (full === this.module) return false;
    this.module = full;
    await this.replaceEngine();
    return true;
  }

  private fallBack(reason: string | undefined): void {
    if (!reason) return;
    this.threads = 1;
    this.fallback = `one thread, because ${reason}`;
  }

  private async replaceEngine(): Promise<void> {
    await this.dispose();
    this.engine = new Engine(this.module);
  }
}

function threadsWorthUsing({ main, shadowMaps }: FramePlan): number {
  let work = main.width * main.height * main.samples;
  for (const { size } of shadowMaps) work += size ** 2 / 4;
  for (const { mesh } of main.draws) work += WORK_PER_PRIMITIVE * primitiveCount(mesh);
  return Math.max(Math.floor(work / WORK_PER_THREAD), 1);
}
