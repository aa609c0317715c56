// Decoders in WebAssembly keep a thread busy, so where a model has several large images, workers share them out.
// PNG needs none of this: the platform inflates on threads of its own.
import { type HostWorker, hearWorker } from "#platform/messages.ts";
import { idleCoreCount } from "#platform/threads.ts";

export interface Decoded {
  data: Uint8Array;
  warnings: string[];
}

interface Job {
  bytes: Uint8Array;
  pixels: number;
  done(decoded?: Decoded): void;
}

/** A worker takes as long to start as a million pixels of WebP take to decode. */
const PIXELS_PER_WORKER = 2_000_000;
const SMALL_IMAGE = 250_000;
/** Milliseconds that a large image waits for the next one, whose file may be being read. */
const GATHERING_TIME = 4;

const waiting: Job[] = [];
let workers = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Takes jobs until there are none. Whatever goes wrong, the job goes back to its caller, who can say what it was. */
async function work(): Promise<void> {
  let job: Job | undefined;
  workers++;
  try {
    const worker = (await import("./image-decoding-worker.ts?thread")).default<HostWorker>({ execArgv: [] });
    await new Promise<unknown>((stop) => {
      function next(decoded?: Decoded): void {
        job?.done(decoded);
        job = waiting.shift();
        // A view would take its whole buffer along.
        if (job) worker.postMessage(new Uint8Array(job.bytes));
        else stop(undefined);
      }
      hearWorker(worker, next, stop);
      next();
    });
    void worker.terminate();
  } catch {}
  job?.done();
  workers--;
  if (workers === 0) giveBack();
}

function giveBack(): void {
  for (const job of waiting.splice(0)) job.done();
}

function shareOut(): void {
  const pixels = waiting.reduce((sum, job) => sum + job.pixels, 0);
  const wanted = Math.min(idleCoreCount(), workers + Math.min(waiting.length, Math.floor(pixels / PIXELS_PER_WORKER)));
  if (workers === 0 && wanted < 2) giveBack();
  else for (let more = wanted - workers; more > 0; more--) void work();
}

/** Gives nothing if the caller should decode the image itself. `pixels` is its work, in those of WebP. */
export async function decodeElsewhere(bytes: Uint8Array, pixels: number): Promise<Decoded | undefined> {
  if (pixels < SMALL_IMAGE || idleCoreCount() < 2) return undefined;
  clearTimeout(timer);
  timer = setTimeout(shareOut, GATHERING_TIME);
  return new Promise((done) => waiting.push({ bytes, pixels, done }));
}
