// A worker thread. It is embedded in the package as text, so it imports nothing of ours but types.
// It is a script, since Node's loader of modules would make it a quarter slower to start.
type WorkerKernel = import("../workers.ts").WorkerKernel;
type WorkerStart = import("../workers.ts").WorkerStart;

const { parentPort, workerData } = require("node:worker_threads") as typeof import("node:worker_threads");

const start = workerData as WorkerStart;
const kernel = new WebAssembly.Instance(start.module, { env: { memory: start.memory } })
  .exports as unknown as WorkerKernel;
kernel.useWorkspace(start.workspace);
parentPort?.postMessage("ready");
while (kernel.awaitTask(start.control)) while (kernel.runTask(start.control));
