// Lays one pass out in the shared memory, and takes it through the kernel's phases.
import { ScanlightError } from "../errors.ts";
import type { Hits, Pass as PlannedPass } from "../frame/types.ts";
import {
  BOUNDS_BYTES,
  CLUSTER_BITS,
  Draw,
  PARTS_PER_THREAD,
  Pass,
  Phase,
  PLACE_BYTES,
  PLACES_PER_TASK,
  SHADOW_CELL,
  TILE_SAMPLES,
} from "./layout.ts";
import { type Heap, Region } from "./memory/heap.ts";
import type { Pool } from "./pool.ts";
import type { DrawWriter } from "./write-draw.ts";

const TILE_WIDTH = 128;

/** Primitive numbers are signed 32-bit integers. */
const MOST_PLACES = 2 ** (31 - CLUSTER_BITS) - 1;

export class PassRunner {
  /** The address of the Pass record. */
  readonly record: number;
  protected readonly heap: Heap;
  private readonly depths: Region;
  private readonly numbers: Region;
  private readonly draws: Region;
  private readonly lists: Region;
  private readonly bins: Region;
  private placeCount = 0;
  private tileCount = 0;

  constructor(heap: Heap) {
    this.heap = heap;
    this.record = heap.allocate(Pass.SIZE);
    heap.ints.fill(0, this.record / 4, (this.record + Pass.SIZE) / 4);
    [this.depths, this.numbers, this.draws, this.lists, this.bins] = [0, 1, 2, 3, 4].map(() => new Region(heap));
  }

  /** Writes all that the pass needs but for colours, and gives the address at which it will leave its depths. */
  write(pass: PlannedPass, writer: DrawWriter, threads: number): number {
    const { heap, record } = this;
    // Only a shadow map uses the bounds.
    const depths = this.depths.reserve(pass.width * pass.height * (4 + BOUNDS_BYTES / SHADOW_CELL ** 2));
    const draws = this.draws.reserve(pass.draws.length * Draw.SIZE, 1.5);
    writer.writeAll(draws, pass.draws);
    this.placeCount = writer.placeCount;
    if (this.placeCount > MOST_PLACES) throw new ScanlightError('objects: too many primitives for the "simd" back end');

    heap.setInt(record + Pass.DEPTHS, pass.defersDepths ? 0 : depths);
    heap.setInt(record + Pass.NUMBERS, pass.keepsHits ? this.numbers.reserve(4 * pass.width * pass.height) : 0);
    heap.setInt(record + Pass.DRAWS, draws);
    heap.setInt(record + Pass.DRAW_COUNT, pass.draws.length);
    heap.setInt(record + Pass.SORTS_LAYERS, pass.sortsLayers ? 1 : 0);
    this.writeGeometry(pass);
    this.layOutLists(pass, threads);
    return depths;
  }

  async run(pool: Pool, isShared: boolean): Promise<void> {
    const { heap, record, placeCount } = this;
    await pool.run(Phase.PLACE_CLUSTERS, record, Math.ceil(placeCount / PLACES_PER_TASK), isShared);
    // Most clusters touch one or two rows of tiles. If they touch more, the kernel says how much room it needs.
    for (let needed = Math.max(2 * placeCount, this.bins.capacity / 4), room = -1; needed > room; ) {
      heap.setInt(record + Pass.BINS, this.bins.reserve(4 * needed, 1.5));
      room = Math.floor(this.bins.capacity / 4);
      heap.setInt(record + Pass.BIN_CAPACITY, room);
      needed = pool.kernel.binClusters(record);
    }
    this.tileCount = pool.kernel.listTiles(record);
    await pool.run(Phase.DRAW_TILES, record, this.tileCount, isShared);
  }

  /** If the last run has deferred its depths, scans it again for them alone, at once and on this thread. */
  finishDepths({ kernel }: Pool, depths: number): void {
    const { heap, record } = this;
    if (heap.ints[(record + Pass.DEPTHS) >>> 2]) return;
    heap.setInt(record + Pass.DEPTHS, depths);
    heap.setInt(record + Pass.COLORS, 0);
    for (let tile = 0; tile < this.tileCount; tile++) kernel.drawTile(record, tile);
  }

  free(): void {
    for (const region of [this.depths, this.draws, this.lists, this.bins]) region.free();
    this.heap.free(this.record);
  }

  /** Call after `run`. They are a copy. */
  readHits({ keepsHits, width, height, draws }: PlannedPass): Hits | undefined {
    if (!keepsHits) return undefined;
    const { ints } = this.heap;
    const [numbers, first] = [Pass.NUMBERS, Pass.DRAWS].map((field) => ints[(this.record + field) >>> 2] >>> 2);
    return {
      numbers: ints.slice(numbers, numbers + width * height),
      draws,
      starts: draws.map((_, index) => ints[first + (index * Draw.SIZE + Draw.FIRST_PLACE) / 4] << CLUSTER_BITS),
    };
  }

  private writeGeometry({ width, height, samples, viewport, scissor, depthPerPixel }: PlannedPass): void {
    const { heap, record } = this;
    heap.setInt(record + Pass.WIDTH, width);
    heap.setInt(record + Pass.HEIGHT, height);
    heap.setInt(record + Pass.SAMPLES, samples);
    heap.setInt(record + Pass.LEFT, scissor.x);
    heap.setInt(record + Pass.TOP, scissor.y);
    heap.setInt(record + Pass.RIGHT, scissor.x + scissor.width);
    heap.setInt(record + Pass.BOTTOM, scissor.y + scissor.height);
    heap.setFloat(record + Pass.CENTRE_X, viewport.x + (viewport.width - 1) / 2);
    heap.setFloat(record + Pass.CENTRE_Y, viewport.y + (viewport.height - 1) / 2);
    heap.setFloat(record + Pass.HALF_WIDTH, viewport.width / 2);
    heap.setFloat(record + Pass.HALF_HEIGHT, viewport.height / 2);
    heap.setFloat(record + Pass.DEPTH_PER_PIXEL_BASE, depthPerPixel.base);
    heap.setFloat(record + Pass.DEPTH_PER_PIXEL_SLOPE, depthPerPixel.slope);
  }

  private layOutLists({ width, height, samples }: PlannedPass, threads: number): void {
    const { heap, record, placeCount } = this;
    const tileWidth = samples === 1 ? TILE_WIDTH : TILE_WIDTH / 2;
    const tileHeight = TILE_SAMPLES / samples / tileWidth;
    const rows = Math.ceil(height / tileHeight);
    const tiles = rows * Math.ceil(width / tileWidth);
    heap.setInt(record + Pass.THREADS, threads);
    heap.setInt(record + Pass.TILE_WIDTH, tileWidth);
    heap.setInt(record + Pass.TILE_HEIGHT, tileHeight);
    heap.setInt(record + Pass.PLACE_COUNT, placeCount);

    const lists = [
      [Pass.PLACES, placeCount * PLACE_BYTES],
      [Pass.ORDER, placeCount * 8],
      [Pass.BIN_ENDS, rows * 4],
      [Pass.TILE_COSTS, tiles * 4],
      // Twice the parts that can arise, since costs are rounded.
      [Pass.TILES, (tiles + 2 * threads * PARTS_PER_THREAD) * 16],
    ];
    let address = this.lists.reserve(
      lists.reduce((sum, [, bytes]) => sum + bytes, 0),
      1.5,
    );
    for (const [field, bytes] of lists) {
      heap.setInt(record + field, address);
      address += bytes;
    }
  }
}
