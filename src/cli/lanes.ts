// How many inputs are drawn at once, and where.
import { totalmem } from "node:os";
import { coreCount } from "#platform/threads.ts";
import type { Job } from "../service/serve.ts";
import type { Input } from "./find.ts";
import { STANDARD_INPUT } from "./input.ts";
import { createJob, type Notice, type Request } from "./job.ts";

/** A model with large textures takes about this much while it is drawn. */
const BYTES_PER_JOB = 2 ** 29;

export interface Lanes {
  count: number;
  run: Job<Request, void, Notice>;
}

function usualJobs(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  return Math.max(1, Math.min(coreCount(), Math.floor(memory / BYTES_PER_JOB)));
}

/** Loading and encoding use one core each, so several inputs at once keep more of them busy than threads on one do. */
export async function openLanes(inputs: Input[], jobs = usualJobs()): Promise<Lanes> {
  const count = Math.min(jobs, inputs.length);
  // A worker cannot read standard input.
  if (count <= 1 || inputs.some(({ source }) => source === STANDARD_INPUT)) return { count: 1, run: createJob() };
  const [{ JobPool }, { default: start }] = await Promise.all([
    import("../service/pool.ts"),
    import("./batch-worker.ts?thread"),
  ]);
  const pool = new JobPool<Request, void, Notice>(start, count);
  const share = Math.max(1, Math.floor(coreCount() / count));
  return {
    count,
    run: (request, onNotice) =>
      pool.run({ ...request, flags: { ...request.flags, threads: request.flags.threads ?? share } }, { onNotice }),
  };
}
