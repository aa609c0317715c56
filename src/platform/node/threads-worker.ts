// A worker thread. It is embedded in the package as text, so it imports nothing of ours but types.
// It is a script, since Node's loader of modules would make it a quarter slower to start.
type WorkerKernel = import("../workers.ts").WorkerKernel;
type WorkerStart = import("../workers.ts").WorkerStart;

const { parentPort } = require("node:worker_threads") as typeof import("node:worker_threads");

parentPort?.once("message", ({ module, memory, workspace, control }: WorkerStart) => {
  const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as WorkerKernel;
  kernel.useWorkspace(workspace);
  parentPort.postMessage("ready");
  while (kernel.awaitTask(control)) while (kernel.runTask(control));
});
