import { parentPort, workerData } from "node:worker_threads";
import { runOcct, type StepJob, type StepOutcome } from "../occt.ts";

const PAGE_BYTES = 65536;

async function work({ bytes, mostMemory }: StepJob): Promise<StepOutcome> {
  const library = await import("occt-import-js").catch(() => undefined);
  if (!library) return { status: "missing", advice: "run npm install occt-import-js" };
  // The library takes no limit, but nothing else in this thread has a memory to grow.
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function growWithinLimit(pages: number): number {
    const wanted = this.buffer.byteLength + PAGE_BYTES * pages;
    if (wanted <= mostMemory) return grow.call(this, pages);
    parentPort?.postMessage({ status: "too-large", bytes: wanted });
    return process.exit();
  };
  return runOcct(library.default, bytes);
}

work(workerData).then((outcome) => parentPort?.postMessage(outcome));
