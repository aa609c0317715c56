/** Long work, as a generator that yields wherever it could be paused or given up. */
export type Steps<Result = void> = Generator<void, Result>;

/** Does all of the work at once. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
