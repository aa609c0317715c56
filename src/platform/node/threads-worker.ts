// A worker thread. It is embedded in the package as text, so it imports nothing of ours but types.
import { parentPort, workerData } from "node:worker_threads";
import type { WorkerKernel, WorkerStart } from "../workers.ts";

const { module, memory, workspace, control } = workerData as WorkerStart;
const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as WorkerKernel;
kernel.useWorkspace(workspace);
parentPort?.postMessage("ready");
while (kernel.awaitTask(control)) while (kernel.runTask(control));
