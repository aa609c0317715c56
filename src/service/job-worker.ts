// One worker of a `JobPool`, as the calling thread sees it.
import { type HostWorker, hearWorker, holdWorker } from "#platform/messages.ts";
import { messageOf, ScanlightError } from "../errors.ts";
import type { Failure, Reply } from "./serve.ts";

function toError({ message, code, stack }: Failure): Error {
  return code ? new ScanlightError(message, { code }) : Object.assign(new Error(message), { stack });
}

export function cannotStart(cause: unknown): ScanlightError {
  const hint = "In a bundle, its file must lie beside the bundle";
  return new ScanlightError(`a worker cannot start: ${messageOf(cause)}. ${hint}`, { cause, code: "unsupported" });
}

function diedAtWork(cause: Error): ScanlightError {
  if (Object(cause).code === "ERR_WORKER_OUT_OF_MEMORY") {
    return new ScanlightError("the model needs more memory than a worker may have", { cause, code: "out-of-memory" });
  }
  return new ScanlightError(`the worker stopped on this input: ${cause.message}`, { cause });
}

interface Waiting<Notice> {
  resolve(value: never): void;
  reject(reason: unknown): void;
  onNotice?(notice: Notice): void;
}

export class JobWorker<Request, Result, Notice> {
  /** Settles once the worker has loaded its code. */
  readonly ready: Promise<void>;
  isAlive = true;
  private readonly worker: HostWorker;
  private waiting: Waiting<Notice> | undefined;

  constructor(worker: HostWorker) {
    let explain: (cause: Error) => Error = cannotStart;
    this.worker = worker;
    this.ready = new Promise((resolve, reject) => {
      this.waiting = { resolve, reject };
    });
    hearWorker(
      worker,
      (reply: Reply<Result, Notice>) => {
        explain = diedAtWork;
        if ("notice" in reply) this.pass(reply.notice);
        else if ("failure" in reply) this.waiting?.reject(toError(reply.failure));
        else this.waiting?.resolve(("result" in reply ? reply.result : undefined) as never);
      },
      (cause) => this.stop(explain(cause)),
    );
  }

  async run(request: Request, onNotice?: (notice: Notice) => void): Promise<Result> {
    try {
      return await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject, onNotice };
        this.worker.postMessage(request);
      });
    } finally {
      this.waiting = undefined;
    }
  }

  hold(isHeld: boolean): void {
    holdWorker(this.worker, isHeld);
  }

  /** Ends the thread wherever it is, and rejects its job with `reason`. */
  stop(reason?: unknown): void {
    this.isAlive = false;
    this.waiting?.reject(reason);
    this.waiting = undefined;
    this.worker.terminate();
  }

  /** A listener that throws ends the job, as it would on the calling thread. */
  private pass(notice: Notice): void {
    try {
      this.waiting?.onNotice?.(notice);
    } catch (error) {
      this.stop(error);
    }
  }
}
