// A shadow map's pass. While only the camera moves, the map of the last frame is that of this one too.
import type { Pass as PlannedPass } from "../frame/types.ts";
import { Draw, Pass } from "./layout.ts";
import { startsWith } from "./memory/heap.ts";
import { PassRunner } from "./pass-runner.ts";
import type { Pool } from "./pool.ts";
import type { DrawWriter } from "./write-draw.ts";

/** Texels. Without them a map's rows would lie 4096 bytes apart, and a filter's would all fall in one set of the cache. */
const PADDING = 16;

export class ShadowRunner extends PassRunner {
  /** A mask depends on textures and planes, which the records only point to. */
  private isOpaque = false;
  private drawnFrom: Int32Array[] | undefined;

  override write(pass: PlannedPass, writer: DrawWriter, threads: number): number {
    // A new size moves the depths, even if this frame is then stopped.
    if (pass.height !== this.heap.ints[(this.record + Pass.HEIGHT) / 4]) this.drawnFrom = undefined;
    this.isOpaque = pass.draws.every(({ material, state }) => material.alpha === "opaque" && !state);
    return super.write({ ...pass, width: pass.width + PADDING }, writer, threads);
  }

  /** `meshChanges` counts up whenever a stored mesh changes. */
  async update(pool: Pool, isShared: boolean, meshChanges: number): Promise<void> {
    const { ints } = this.heap;
    const [draws, count] = [Pass.DRAWS, Pass.DRAW_COUNT].map((field) => ints[(this.record + field) / 4] >>> 0);
    const sources = [
      Int32Array.of(meshChanges),
      ints.slice(this.record / 4, (this.record + Pass.PLACES) / 4),
      ints.slice(draws / 4, (draws + count * Draw.SIZE) / 4),
    ];
    if (this.drawnFrom?.every((words, at) => startsWith(sources[at], words))) return;
    this.drawnFrom = undefined;
    await this.run(pool, isShared);
    if (this.isOpaque) this.drawnFrom = sources;
  }
}
