// A Web Worker. It is embedded in the package as text, so it imports nothing of ours but types.
import type { WorkerKernel, WorkerStart } from "../workers.ts";

self.onmessage = ({ data: { module, memory, workspace, control } }: MessageEvent<WorkerStart>): void => {
  const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as WorkerKernel;
  kernel.useWorkspace(workspace);
  self.postMessage("ready");
  try {
    while (kernel.awaitTask(control)) while (kernel.runTask(control));
  } catch {
    // Left uncaught, a trap that comes while this worker is being stopped would be an error of whoever started it.
    self.postMessage("failed");
  }
  self.close();
};
