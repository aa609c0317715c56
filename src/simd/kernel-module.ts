import type { WorkerKernel } from "../platform/workers.ts";

/** Rejects where WebAssembly, or its SIMD, is missing or forbidden. All renderers and threads share the result. */
export { default as compileKernel } from "wasm:kernel";

/** The exports of kernel/index.ts. Addresses are byte offsets into the shared memory, and booleans are 0 or 1. */
export interface Kernel extends WorkerKernel {
  workspaceBytes(): number;
  partition(cut: number, keepsOrder: boolean): void;
  layOutClusters(cut: number, first: number): number;
  interleave(to: number, from: number, bytes: number): void;
  binClusters(pass: number): number;
  listTiles(pass: number): number;
  drawTile(pass: number, tile: number): void;
}
