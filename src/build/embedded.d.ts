// What the plugins of wasm.ts, glue.ts and workers.ts give.
declare module "wasm:*" {
  /** Compiles the module, once. */
  export default function compile(): Promise<WebAssembly.Module>;
}

declare module "wasm-as-js:*" {
  /** Gives the exports of a new instance. */
  export default function start(): unknown;
}

declare module "glue:*" {
  export default function start<Module>(options: object): Promise<Module>;
}

declare module "*?script" {
  const source: string;
  export default source;
}

declare module "*?thread" {
  /** `HostWorker` is the Worker of node:worker_threads, which takes the options, or that of a page. */
  export default function start<HostWorker>(options?: import("node:worker_threads").WorkerOptions): HostWorker;
}
