// One shared memory, with the threads that work in it and everything that is stored there.

import { CONSTANTS } from "virtual:uniforms";
import { decodingTable, type Encoding, encodingTable } from "../frame/encoding.ts";
import { tableOf } from "../frame/table.ts";
import type { FrameBuffers, FramePlan } from "../frame/types.ts";
import { DECODING_TABLE, ENCODING_TABLE, FRAME_TABLE, Pass } from "./layout.ts";
import { Arena } from "./memory/arena.ts";
import { Region } from "./memory/heap.ts";
import { takeHeap } from "./memory/next-heap.ts";
import { Resources } from "./memory/resources.ts";
import { StoredPyramids } from "./memory/stored-pyramids.ts";
import { PassRunner } from "./pass-runner.ts";
import { Pool } from "./pool.ts";
import type { ShadowRunner } from "./shadow-runner.ts";
import { chooseSpaces, type Spaces } from "./spaces.ts";
import { UniformStore } from "./uniform-store.ts";
import { DrawWriter } from "./write-draw.ts";
import { writeBackground, writeLighting } from "./write-lighting.ts";

export class Engine {
  readonly heap = takeHeap();
  readonly pool: Pool;
  private readonly resources: Resources;
  private readonly colors = new Region(this.heap);
  private readonly arena = new Arena(this.heap);
  /** How many frames it has begun. */
  private frames = 0;
  private encoding: Encoding | undefined;
  private readonly main: PassRunner;
  private readonly shadows: ShadowRunner[] = [];
  private readonly pyramids = new StoredPyramids(this.heap);

  constructor(module: WebAssembly.Module) {
    this.pool = new Pool(module, this.heap);
    this.resources = new Resources(this.heap, this.pool.kernel);
    this.main = new PassRunner(this.heap);
    this.heap.setInt(this.main.record + Pass.CONSTANTS, this.heap.store(CONSTANTS));
  }

  async draw(plan: FramePlan, threads: number, signal?: AbortSignal): Promise<FrameBuffers> {
    const { heap, arena, pool, resources, main, shadows, pyramids } = this;
    const { encoding, shadowMaps } = plan;
    const pixels = plan.main.width * plan.main.height;
    const frame = ++this.frames;
    // Workers start up while the scene is being stored.
    const started = threads > pool.threads ? pool.growTo(threads) : undefined;

    resources.keepOnly(plan.resources);
    const spaces = chooseSpaces(plan.main);
    const colors = this.colors.reserve(4 * pixels);
    arena.clear();
    while (shadows.length < shadowMaps.length)
      shadows.push(new (await import("./shadow-runner.ts")).ShadowRunner(heap));
    for (const spare of shadows.splice(shadowMaps.length)) spare.free();
    const store = new UniformStore(heap, arena, (picture) =>
      "pass" in picture
        ? shadows[shadowMaps.findIndex(({ pass }) => pass === picture.pass)].record
        : pyramids.addressOf("data" in picture ? tableOf(picture) : picture),
    );
    const writerFor = (own: Spaces): DrawWriter =>
      new DrawWriter({
        heap,
        arena,
        resources,
        store,
        spaces: own,
        encoding,
        lighting: plan.lighting,
        footprint: plan.main.footprint ?? 1,
      });
    const depths = main.write(plan.main, writerFor(spaces), threads);
    for (const [index, { pass }] of shadowMaps.entries())
      shadows[index].write(pass, writerFor(chooseSpaces(pass)), threads);
    heap.setInt(main.record + Pass.COLORS, colors);
    if (encoding !== this.encoding) this.writeTables(encoding);
    writeBackground(heap, main.record, plan);
    writeLighting(heap, main.record, store, plan, spaces);
    pyramids.dropUnread();

    await started;
    pool.beginFrame(signal);
    await resources.workshop.run(pool, threads > 1);
    for (const shadow of shadows) await shadow.update(pool, threads > 1, resources.workshop.runs);
    await main.run(pool, threads > 1);
    const { buffer } = heap.memory;
    return {
      color: new Uint8ClampedArray(buffer, colors, 4 * pixels),
      depth: new Float32Array(buffer, depths, pixels),
      finishDepths: () => void (frame === this.frames && main.finishDepths(pool, depths)),
      hits: main.readHits(plan.main),
    };
  }

  private writeTables(encoding: Encoding): void {
    const { buffer } = this.heap.memory;
    new Uint16Array(buffer, DECODING_TABLE).set(decodingTable("srgb"));
    new Uint16Array(buffer, FRAME_TABLE).set(decodingTable(encoding));
    new Uint8Array(buffer, ENCODING_TABLE).set(encodingTable(encoding));
    this.encoding = encoding;
  }
}
