// three.js programs call `render` and move on, where Scanlight takes its time. The frames wait here for their turn.
import { drawFrame } from "../../canvas.ts";
import { createRenderer, type Frame, type Renderer, type RendererOptions } from "../../renderer.ts";
import type { Rectangle } from "../../viewing/types.ts";
import { detached } from "../scene/translate.ts";
import { type Clearing, clear, continued, covers, cropped, lay, overlap } from "./layers.ts";
import type { Errand, Recorded } from "./targets.ts";

/** One call of `render` that draws on the screen. */
export interface Job extends Recorded {
  viewport: Rectangle;
  scissor: Rectangle;
  /** Those since the last job. */
  clearings: Clearing[];
  errands: Errand[];
}

/** The jobs that were asked for in one go, such as the viewports of one animation frame. */
interface Batch {
  frames: Promise<Frame>[];
  isSkipped?: boolean;
}

export type Canvas = Parameters<typeof drawFrame>[1];

export class Painter {
  /** What the screen shows. */
  private held: Frame | undefined;
  private readonly options: Omit<RendererOptions, "width" | "height">;
  private readonly canvas: Canvas | undefined;
  private renderer: Renderer | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private open: Batch | undefined;
  private newest: Batch | undefined;

  constructor(options: Painter["options"], canvas: Canvas | undefined) {
    this.options = options;
    this.canvas = canvas;
  }

  /** A canvas that has fallen behind skips to the newest batch, and a skipped job gives that one's frame. */
  paint(given: Job): Promise<Frame> {
    const startsNow = this.renderer && this.waiting === 0 && given.errands.length === 0;
    const job = startsNow ? given : { ...given, scene: detached(given.scene) };
    const batch = this.openBatch();
    const drawn = this.enqueue(async () => {
      const newest = this.newest ?? batch;
      batch.isSkipped ??= Boolean(this.canvas) && newest !== batch && newest.frames.length >= batch.frames.length;
      for (const errand of job.errands) {
        if (!(batch.isSkipped && errand.isStale())) await errand.run((recorded) => this.draw(recorded));
      }
      return batch.isSkipped ? newest : this.show(job);
    });
    const frame = drawn.then((result) => ("frames" in result ? result.frames[result.frames.length - 1] : result));
    batch.frames.push(frame);
    return frame;
  }

  /** Draws off the screen, after the frames that are waiting. */
  read(recorded: Recorded, errands: Errand[]): Promise<Frame> {
    return this.enqueue(async () => {
      for (const errand of errands) await errand.run((needed) => this.draw(needed));
      return this.draw(recorded);
    });
  }

  /** What the screen shows once the frames that are waiting have been drawn. */
  screen(width: number, height: number): Promise<Frame> {
    return this.enqueue(async () => {
      this.held ??= continued(undefined, width, height);
      return this.held;
    });
  }

  /** A later frame starts the threads again. */
  dispose(): Promise<void> {
    return this.enqueue(async () => {
      const { renderer } = this;
      this.renderer = this.held = this.newest = undefined;
      await renderer?.dispose();
    });
  }

  private openBatch(): Batch {
    if (!this.open) {
      this.open = this.newest = { frames: [] };
      queueMicrotask(() => {
        this.open = undefined;
      });
    }
    return this.open;
  }

  /** With nothing waiting, the task starts before this returns. */
  private enqueue<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = (this.waiting++ === 0 ? task() : this.queue.then(task)).finally(() => this.waiting--);
    this.queue = result.then(ignore, ignore);
    return result;
  }

  private async draw({ scene, width, height, samples }: Recorded): Promise<Frame> {
    // Frames are put together from the one before, which a frame in between would draw over.
    if (this.held && this.options.reuseBuffers) this.held = continued(this.held, this.held.width, this.held.height);
    this.renderer ??= await createRenderer({ ...this.options, width, height });
    this.renderer.resize(width, height, samples);
    return this.renderer.render(scene);
  }

  private async show(job: Job): Promise<Frame> {
    const { width, height, viewport, clearings } = job;
    const whole = { x: 0, y: 0, width, height };
    const area = overlap(overlap(viewport, job.scissor), whole);
    const last = clearings.findLast(({ color }) => color);
    const background = last && covers(last.area, area) ? last.color : undefined;
    const scene = { ...job.scene, background: background ?? [0, 0, 0, 0] };
    const isFresh = background && clearings.some(({ depth, area }) => depth && covers(area, whole));
    let frame: Frame;
    if (isFresh && covers(area, whole) && covers(whole, viewport)) {
      this.held = undefined;
      frame = await this.draw({ ...job, scene });
    } else {
      frame = continued(this.held, width, height);
      this.held = undefined;
      for (const clearing of clearings) clear(frame, clearing, scene.encoding);
      if (area.width > 0 && area.height > 0) {
        lay(frame, await this.draw({ ...job, scene: cropped(scene, viewport, area) }), area, Boolean(background));
      }
    }
    this.held = frame;
    // A canvas that was resized meanwhile keeps its new size.
    if (this.canvas?.width === width && this.canvas.height === height) drawFrame(frame, this.canvas);
    return frame;
  }
}

function ignore(): void {}
