// The page's end of the worker that runs a student's code.
import { Closed, type Connection, connect } from "../../../worker/calls.ts";
import type { RunnerApi } from "./worker.ts";

/** Milliseconds that the code may go without finishing a single call. */
const PATIENCE = 5000;

/** A new worker, so that nothing is left of the code that ran before. Close it when done. */
export function startRunner(): Connection<RunnerApi> {
  let watch: ReturnType<typeof setTimeout> | undefined;
  let isStuck = false;
  const connection = connect<RunnerApi, "alive">(
    new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
    {
      onNotice() {
        clearTimeout(watch);
        watch = setTimeout(() => {
          isStuck = true;
          connection.close();
        }, PATIENCE);
      },
    },
  );
  return {
    close: connection.close,
    call: (name, ...inputs) =>
      connection
        .call(name, ...inputs)
        .catch((error) => {
          if (!(isStuck && error instanceof Closed)) throw error;
          throw new Error(`Your code gave no answer in ${PATIENCE / 1000} seconds, so it was stopped.`);
        })
        .finally(() => clearTimeout(watch)),
  };
}
