// A worker's side of a `JobPool`.
import { hearParent, tellParent } from "#platform/messages.ts";
import { type ErrorCode, messageOf, ScanlightError } from "../errors.ts";

/** Only a `ScanlightError` has a `code`. Errors are taken apart because a copy between threads loses their class. */
export interface Failure {
  message: string;
  code?: ErrorCode;
  stack?: string;
}

export type Reply<Result, Notice> = { ready: true } | { notice: Notice } | { result: Result } | { failure: Failure };

export type Job<Request, Result, Notice> = (request: Request, notify: (notice: Notice) => void) => Promise<Result>;

/** Runs `job` for each request of the pool that started this worker. */
export function serve<Request, Result, Notice>(job: Job<Request, Result, Notice>): void {
  const reply: (message: Reply<Result, Notice>) => void = tellParent;
  hearParent(async (request: Request) => {
    try {
      reply({ result: await job(request, (notice) => reply({ notice })) });
    } catch (error) {
      const code = error instanceof ScanlightError ? error.code : undefined;
      reply({ failure: { message: messageOf(error), code, stack: Object(error).stack } });
    }
  });
  reply({ ready: true });
}
