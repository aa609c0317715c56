import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import type { StepJob, StepOutcome } from "../occt.ts";
import start from "./step-worker.ts?thread";

/** OpenCascade cannot be interrupted, so it gets a thread that can be ended. `onWait` stops it by throwing. */
export async function meshStep(job: StepJob, onWait: () => Promise<void>): Promise<StepOutcome> {
  const megabytes = Math.min(Math.max(job.mostMemory / 2 ** 19, 64), 8192);
  const resourceLimits = { maxOldGenerationSizeMb: megabytes };
  // A view is sent with all of its buffer.
  const workerData = { ...job, bytes: new Uint8Array(job.bytes) };
  const worker = start<Worker>({ workerData, transferList: [workerData.bytes.buffer], execArgv: [], resourceLimits });
  const outcome = once(worker, "message").then(
    ([message]): StepOutcome => message,
    (error): StepOutcome => {
      if (error.code === "ERR_WORKER_OUT_OF_MEMORY") return { status: "too-large", bytes: megabytes * 2 ** 20 };
      return { status: "damaged", complaints: [String(error.message)] };
    },
  );
  try {
    for (;;) {
      const done = await Promise.race([outcome, setTimeout(50)]);
      if (done) return done;
      await onWait();
    }
  } finally {
    await worker.terminate();
  }
}
