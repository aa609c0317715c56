// Sharing the event loop, and giving up on work that nobody waits for any more.
import { nextTurn } from "#platform/threads.ts";
import type { Steps } from "./frame/steps.ts";

/** Milliseconds of work after which the event loop gets a turn. */
const TIME_SLICE = 25;

/** Runs `steps` to its end. With a signal, it pauses between steps now and then, so that an abort can arrive. */
export async function inTurns<T>(steps: Steps<T>, signal?: AbortSignal): Promise<T> {
  for (let sliceEnd = performance.now() + TIME_SLICE; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (!signal || performance.now() < sliceEnd) continue;
    await nextTurn();
    signal.throwIfAborted();
    sliceEnd = performance.now() + TIME_SLICE;
  }
}

/** Rejects as soon as `signal` is aborted, without waiting for `work` to notice. */
export function untilAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
