import { drawFrame } from "../../canvas.ts";
import { messageOf } from "../../errors.ts";
import type { PictureSize } from "../controls/size.ts";
import type { Engine } from "../engine/engine.ts";
import type { Drawn, EnvironmentFile, FrameReport, View } from "../engine/messages.ts";
import { Closed, type Connection, transfer } from "../worker/calls.ts";
import { Motion, type Setting } from "./motion.ts";
import { BEST, Pacer } from "./pacer.ts";
import { showsPbr } from "./state.ts";

export interface PlayerInput extends Setting {
  engine: Connection<Engine>;
  environment?: EnvironmentFile;
  size: PictureSize;
  dark: boolean;
}

export interface PlayerOutput {
  /** `settled`: the canvas now holds the finished picture, and no other frame will follow by itself. */
  onFrame(report: FrameReport, settled: boolean): void;
  onProblem(message: string): void;
}

/** A frame that has been asked for. */
interface Order {
  view: View;
  /** To be called once it is on the canvas. */
  waiting: (() => void)[];
  drawn: Promise<Drawn | undefined>;
}

/** After the last step of a drag, the wait before the finished picture is drawn. */
const SETTLE_MS = 140;

/**
 * After a frame this long, the next is begun before the screen is ready for this one. Its quicker frames then make up for
 * its slower ones, for a few milliseconds' delay.
 */
const BUSY_MS = 10;

function nextRefresh(): Promise<number> {
  return new Promise(requestAnimationFrame);
}

/** A worker is closed when a file has opened in another, and the next input will name that. */
function unlessClosed(error: unknown): undefined {
  if (!(error instanceof Closed)) throw error;
}

/** Only physically based surfaces gain enough from quality "best", and the reference would take minutes. */
function isRefinable({ state, info, environment }: PlayerInput, { backend }: FrameReport): boolean {
  return (
    state.refine &&
    state.display === "shaded" &&
    !state.sheet &&
    backend === "simd" &&
    showsPbr(state, info, environment)
  );
}

/** Keeps a canvas up to date. The worker draws one frame while the page shows the last, and both rest when they can. */
export class Player {
  readonly motion: Motion;
  /** The view that is on the canvas. */
  shown?: View;
  readonly #canvas: HTMLCanvasElement;
  readonly #output: PlayerOutput;
  readonly #pacer = new Pacer();
  readonly #listening = new AbortController();
  #input: PlayerInput;
  /** The finished picture of the present input is yet to be asked for. */
  #stale = true;
  #running = false;
  #isSettled = false;
  /** The worker that is refining the picture on the canvas. */
  #refining?: Connection<Engine>;
  #draggingUntil = 0;
  #spare = new ArrayBuffer(0);
  #awaitingBest: (() => void)[] = [];

  constructor(canvas: HTMLCanvasElement, input: PlayerInput, output: PlayerOutput) {
    this.#canvas = canvas;
    this.#input = input;
    this.#output = output;
    this.motion = new Motion(input);
    document.addEventListener("visibilitychange", () => this.#run(), { signal: this.#listening.signal });
    this.#run();
  }

  update(input: PlayerInput): void {
    this.#input = input;
    this.motion.follow(input, performance.now());
    this.#stale = true;
    this.#isSettled = false;
    this.#stopRefining();
    this.#run();
  }

  /** Says that more changes are about to follow, so quick frames are better than fine ones. */
  expectMore(): void {
    this.#draggingUntil = performance.now() + SETTLE_MS;
  }

  /** The picture at its best, even while it moves. */
  snapshot(): Promise<Blob | null> {
    return new Promise((resolve) => {
      this.#awaitingBest.push(() => this.#canvas.toBlob(resolve, "image/png"));
      if (this.#isSettled) this.#deliver(this.#awaitingBest);
      else if (!this.#refining) this.update(this.#input);
    });
  }

  stop(): void {
    this.#listening.abort();
    this.#stopRefining();
  }

  get #active(): boolean {
    return !this.#listening.signal.aborted && !document.hidden;
  }

  async #run(): Promise<void> {
    if (this.#running) return;
    this.#running = true;
    try {
      await nextRefresh();
      for (let order = this.#order(); order; order ??= this.#order()) {
        // The two waits overlap: a fast renderer keeps to the screen's rate, and a slow one is never kept waiting.
        const refresh = nextRefresh();
        const drawn = await order.drawn;
        const finished: Order = order;
        if (!drawn) this.#awaitingBest.push(...finished.waiting);
        if (!drawn || drawn.milliseconds < BUSY_MS) await refresh;
        order = this.#order();
        // Its failure is reported in the next round.
        order?.drawn.catch(() => {});
        await refresh;
        if (!drawn || this.#listening.signal.aborted) continue;
        const { color, ...report } = drawn;
        const isLast = !order && !this.#stale;
        const refines = isLast && isRefinable(this.#input, report);
        this.#show(finished.view, color, { ...report, refined: refines ? 0 : undefined }, isLast && !refines);
        this.#spare = color.buffer;
        if (refines) await this.#refine(finished, report);
        else this.#deliver(finished.waiting);
      }
    } catch (error) {
      this.#stale = false;
      this.#awaitingBest = [];
      this.#refining = undefined;
      if (this.#active) this.#output.onProblem(messageOf(error));
    }
    this.motion.rest();
    this.#running = false;
  }

  /** Asks for the next frame, if one is due. */
  #order(): Order | undefined {
    if (!this.#stale || !this.#active) return undefined;
    const now = performance.now();
    const { engine, info, state, environment, size, dark } = this.#input;
    const moving = this.motion.advance(now) || now < this.#draggingUntil;
    const waiting = this.#awaitingBest.splice(0);
    const isPaced = moving && waiting.length === 0;
    const { scale, samples } = isPaced ? this.#pacer.quality : BEST;
    const view: View = {
      serial: info.serial,
      state: { ...state, orbit: this.motion.orbit, time: this.motion.time },
      environment,
      lens: this.motion.lens(now),
      dark,
      width: Math.ceil(size.width * scale),
      height: Math.ceil(size.height * scale),
      density: size.density * scale,
      // A frame has one depth for each pixel, however many samples it took.
      samples: state.antialias && state.display !== "depth" ? samples : 1,
    };
    this.#stale = moving;
    const spare = this.#spare;
    this.#spare = new ArrayBuffer(0);
    const drawn = engine.call("draw", view, transfer(spare, [spare])).then((drawn) => {
      if (drawn && isPaced) this.#pacer.record(drawn.milliseconds);
      return drawn;
    }, unlessClosed);
    return { view, waiting, drawn };
  }

  /** Shows ever better pictures of a view at rest, until it is the best or the input changes. */
  async #refine({ view, waiting }: Order, report: FrameReport): Promise<void> {
    const { engine } = this.#input;
    this.#refining = engine;
    this.#awaitingBest.push(...waiting);
    while (this.#refining && !this.#isSettled) {
      const refined = await engine.call("refine").catch(unlessClosed);
      if (!refined || !this.#refining) {
        // A click has interrupted it, or a new input is on its way.
        this.#stale = true;
        break;
      }
      const isBest = refined.done === 1;
      this.#show(view, refined.color, { ...report, refined: isBest ? undefined : refined.done }, isBest);
    }
    this.#refining = undefined;
    if (this.#isSettled) this.#deliver(this.#awaitingBest);
  }

  #stopRefining(): void {
    // The call of `refine` that is under way reports any failure.
    this.#refining?.call("stopRefining").catch(() => {});
    this.#refining = undefined;
  }

  #show(view: View, color: Uint8ClampedArray, report: FrameReport, isSettled: boolean): void {
    drawFrame({ width: view.width, height: view.height, color }, this.#canvas);
    this.shown = view;
    this.#isSettled = isSettled;
    this.#output.onFrame(report, isSettled);
  }

  #deliver(waiting: (() => void)[]): void {
    for (const deliver of waiting.splice(0)) deliver();
  }
}
