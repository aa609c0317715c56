// Runs jobs in a few workers, one job to a worker. So a job that hangs or dies costs no other job anything.
import type { HostWorker } from "#platform/messages.ts";
import { ScanlightError } from "../errors.ts";
import { untilAborted } from "../turns.ts";
import { cannotStart, JobWorker } from "./job-worker.ts";

export interface JobOptions<Notice> {
  /** Milliseconds from when a worker takes the job. Waiting for one does not count. */
  timeout?: number;
  signal?: AbortSignal;
  onNotice?(notice: Notice): void;
}

/** Milliseconds after which a worker with nothing to do is stopped, which frees its memory. */
const IDLE_TIME = 20_000;
/** A timer takes anything longer for no time at all. */
const LONGEST_TIMER = 2 ** 31 - 1;

export class JobPool<Request, Result, Notice = never> {
  private readonly start: () => HostWorker;
  /** The last is the one that worked most recently, so a spare one stays idle until it is stopped. */
  private idle: { worker: JobWorker<Request, Result, Notice>; timer: ReturnType<typeof setTimeout> }[] = [];
  private readonly queue = new Set<() => void>();
  private freePlaces: number;

  /** `start` makes a worker whose file calls `serve`. */
  constructor(start: () => HostWorker, size: number) {
    this.start = start;
    this.freePlaces = size;
  }

  async run(request: Request, options: JobOptions<Notice> = {}): Promise<Result> {
    await this.takePlace(options.signal);
    try {
      options.signal?.throwIfAborted();
      return await this.runIn(this.takeWorker(), request, options);
    } finally {
      this.leavePlace();
    }
  }

  private async runIn(
    worker: JobWorker<Request, Result, Notice>,
    request: Request,
    { timeout = Infinity, signal, onNotice }: JobOptions<Notice>,
  ): Promise<Result> {
    const abort = (): void => worker.stop(signal?.reason);
    const giveUp = (): void => {
      worker.stop(new ScanlightError(`timeout: the work took more than ${timeout} ms`, { code: "timeout" }));
    };
    let timer: ReturnType<typeof setTimeout> | undefined;
    signal?.addEventListener("abort", abort);
    try {
      await worker.ready;
      signal?.throwIfAborted();
      if (timeout <= LONGEST_TIMER) timer = setTimeout(giveUp, timeout);
      return await worker.run(request, onNotice);
    } catch (error) {
      // After a fault that no check foresaw, the worker's state is not to be trusted.
      if (!(error instanceof ScanlightError) || error.code === "out-of-memory") worker.stop();
      throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      if (worker.isAlive) this.rest(worker);
    }
  }

  private async takePlace(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    if (this.freePlaces > 0) return void this.freePlaces--;
    let admit = (): void => {};
    const admitted = new Promise<void>((resolve) => {
      admit = resolve;
    });
    this.queue.add(admit);
    await untilAborted(admitted, signal).catch((reason) => {
      if (!this.queue.delete(admit)) this.leavePlace();
      throw reason;
    });
  }

  private leavePlace(): void {
    const [admit] = this.queue;
    if (this.queue.delete(admit)) admit();
    else this.freePlaces++;
  }

  private takeWorker(): JobWorker<Request, Result, Notice> {
    this.idle = this.idle.filter(({ worker }) => worker.isAlive);
    const { worker, timer } = this.idle.pop() ?? {};
    clearTimeout(timer);
    worker?.hold(true);
    try {
      return worker ?? new JobWorker(this.start());
    } catch (cause) {
      throw cannotStart(cause);
    }
  }

  private rest(worker: JobWorker<Request, Result, Notice>): void {
    const timer = setTimeout(() => worker.stop(), IDLE_TIME);
    timer.unref?.();
    worker.hold(false);
    this.idle.push({ worker, timer });
  }
}
