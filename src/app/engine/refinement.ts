// A still view drawn at quality "best", whose pictures the page fetches one after another as they improve.
import type { Renderer, RenderProgress, Scene } from "../../index.ts";
import type { Refined } from "./messages.ts";

/** Showing more pictures than this would only slow the work. In milliseconds. */
const PICTURE_INTERVAL = 200;

export class Refinement {
  readonly #controller = new AbortController();
  readonly #finished: Promise<Refined | undefined>;
  #deliver?: (picture: Refined) => void;
  #due = performance.now() + PICTURE_INTERVAL;

  /** `withRenderer` runs the work when the renderer is free. */
  constructor(scene: Scene, withRenderer: <T>(work: (renderer: Renderer) => Promise<T>) => Promise<T>) {
    const { signal } = this.#controller;
    const onProgress = (progress: RenderProgress): void => this.#onProgress(progress);
    this.#finished = withRenderer(async (renderer) => {
      const { color } = await renderer.render(scene, { quality: "best", signal, onProgress });
      return { done: 1, color: new Uint8ClampedArray(color) };
    }).catch((error) => {
      if (!signal.aborted) throw error;
      return undefined;
    });
  }

  /** Gives nothing once it has been stopped. */
  next(): Promise<Refined | undefined> {
    const better = new Promise<Refined>((resolve) => {
      this.#deliver = resolve;
    });
    return Promise.race([this.#finished, better]);
  }

  stop(): void {
    this.#controller.abort();
  }

  #onProgress({ done, color }: RenderProgress): void {
    if (!this.#deliver || done >= 1 || performance.now() < this.#due) return;
    this.#deliver({ done, color: new Uint8ClampedArray(color()) });
    this.#deliver = undefined;
    this.#due = performance.now() + PICTURE_INTERVAL;
  }
}
