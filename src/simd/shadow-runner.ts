// A shadow map's pass. While only the camera moves, the map of the last frame is that of this one too.
import type { Pass as PlannedPass } from "../frame/types.ts";
import { Draw, Pass } from "./layout.ts";
import { isSame } from "./memory/words.ts";
import { PassRunner } from "./pass-runner.ts";
import type { Pool } from "./pool.ts";
import type { DrawWriter } from "./write-draw.ts";

/**
 * Texels. The last cell's bounds read this far. Without them, too, a map's rows would lie 4096 bytes apart, and a
 * filter's would all fall in one set of the cache. Like a map's size, it is a multiple of SHADOW_CELL.
 */
const PADDING = 16;

/** These records lie elsewhere in each frame, and an opaque caster's depths depend on none of them. */
const PASSING_ADDRESSES = [Draw.MATERIAL, Draw.FINISH, Draw.COLOR_MAP, Draw.ALPHA_MAP, Draw.MAPS];

export class ShadowRunner extends PassRunner {
  /** Not if a caster is cut out, by a mask or by planes, which the records only point to. */
  private canKeep = false;
  private drawnFrom: Int32Array | undefined;

  override write(pass: PlannedPass, writer: DrawWriter, threads: number): number {
    this.heap.setInt(this.record + Pass.IS_SHADOW_MAP, 1);
    // A new size moves the depths, even if this frame is then stopped.
    if (pass.height !== this.heap.ints[(this.record + Pass.HEIGHT) / 4]) this.drawnFrom = undefined;
    this.canKeep = pass.draws.every(
      ({ material, state, clipping }) => material.alpha === "opaque" && !state && !clipping,
    );
    return super.write({ ...pass, width: pass.width + PADDING }, writer, threads);
  }

  /** `meshChanges` counts up whenever any stored mesh changes. */
  async update(pool: Pool, isShared: boolean, meshChanges: number): Promise<void> {
    const sources = this.canKeep ? this.readSources(meshChanges) : undefined;
    if (sources && sources.length === this.drawnFrom?.length && isSame(sources, this.drawnFrom)) return;
    this.drawnFrom = undefined;
    await this.run(pool, isShared);
    this.drawnFrom = sources;
  }

  /** All that the depths are made from, as words. */
  private readSources(meshChanges: number): Int32Array {
    const pass = this.heap.ints.subarray(this.record / 4, (this.record + Pass.PLACES) / 4);
    const [first, length] = [pass[Pass.DRAWS / 4] >>> 2, (pass[Pass.DRAW_COUNT / 4] * Draw.SIZE) / 4];
    const words = new Int32Array(length + pass.length + 1);
    words.set(this.heap.ints.subarray(first, first + length));
    words.set([...pass, meshChanges], length);
    for (let draw = 0; draw < length; draw += Draw.SIZE / 4) {
      for (const field of PASSING_ADDRESSES) words[draw + field / 4] = 0;
    }
    return words;
  }
}
