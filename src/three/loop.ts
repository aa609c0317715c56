/** Without a page's own pace, about sixty frames a second. */
const FRAME_MILLISECONDS = 16;

/** Calls `callback` once a frame, each time after `ready` has settled, until the result is called. */
export function startLoop(callback: (time: number) => void, ready: () => Promise<unknown>): () => void {
  let isStopped = false;
  let cancel: () => void;
  function schedule(): void {
    if (isStopped) return;
    if (typeof requestAnimationFrame === "function") {
      const request = requestAnimationFrame(step);
      cancel = () => cancelAnimationFrame(request);
    } else {
      const timer = setTimeout(() => step(performance.now()), FRAME_MILLISECONDS);
      cancel = () => clearTimeout(timer);
    }
  }
  function step(time: number): void {
    try {
      callback(time);
    } finally {
      ready().then(schedule);
    }
  }
  schedule();
  return () => {
    isStopped = true;
    cancel();
  };
}
