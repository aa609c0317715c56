// From a scene and a view to the bytes that the page shows.
import {
  createRenderer,
  type Frame,
  type Renderer,
  type RendererOptions,
  type Scene,
  type Sheet,
} from "../../index.ts";
import { paintDepth } from "./depthView.ts";
import type { Drawn, Refined, View } from "./messages.ts";
import { Refinement } from "./refinement.ts";
import { showsDark } from "./style.ts";

type Painted = Omit<Drawn, "serial" | "milliseconds">;

/** At the renderer's present size. */
export async function sheetOf(renderer: Renderer, scene: Scene): Promise<Sheet> {
  const { drawSheet } = await import("../../inspect/sheet/render.ts");
  return drawSheet(scene, { width: renderer.width, height: renderer.height }, (each, width, height) => {
    renderer.resize(width, height);
    return renderer.render(each);
  });
}

/** Most frames show that they are not blank within a few rows of their middle, so the search starts there. */
async function whyBlank(scene: Scene, frame: Frame | Sheet, { state }: View): Promise<string | undefined> {
  const pixels = new Uint32Array(frame.color.buffer, frame.color.byteOffset, frame.width * frame.height);
  for (let at = pixels.length >> 1; at < pixels.length; at++) if (pixels[at] !== pixels[0]) return undefined;
  if (scene.objects.length === 0 && state.hide.length > 0) return "every part is hidden";
  return (await import("../../inspect/blank.ts")).explainBlank(scene, frame);
}

function backendFor({ state }: View): RendererOptions["backend"] {
  return state.backend === "auto" ? undefined : state.backend;
}

export class Painter {
  #current?: { backend: RendererOptions["backend"]; renderer: Renderer };
  #latest: Promise<unknown> = Promise.resolve();
  #refinement?: Refinement;

  /** A click may come while a frame is drawn. Each piece of work has the renderer to itself, and none waits for a refinement. */
  withRenderer<T>(view: View, work: (renderer: Renderer) => Promise<T>): Promise<T> {
    this.stopRefining();
    const result = this.#latest.then(async () => work(await this.#rendererFor(view)));
    this.#latest = result.catch(() => {});
    return result;
  }

  /** Begins quality "best", unless it is under way, and gives its next picture. */
  refine(scene: Scene, view: View): Promise<Refined | undefined> {
    this.#refinement ??= new Refinement(scene, (work) => this.withRenderer(view, work));
    return this.#refinement.next();
  }

  stopRefining(): void {
    this.#refinement?.stop();
    this.#refinement = undefined;
  }

  /** Fills `spare` if it has the right size. */
  paint(scene: Scene, view: View, spare: ArrayBuffer): Promise<Painted> {
    return this.withRenderer(view, async (renderer) => {
      const frame = view.state.sheet ? await sheetOf(renderer, scene) : await renderer.render(scene);
      const { length } = frame.color;
      const color = new Uint8ClampedArray(spare.byteLength === length ? spare : new ArrayBuffer(length));
      color.set(frame.color);
      const { projection } = "views" in frame ? frame.views[0].camera : scene.camera;
      if (view.state.display === "depth") paintDepth(frame, projection, showsDark(scene.background, view), color);
      const stats = "stats" in frame ? frame.stats : undefined;
      // A copy of a frame reads its depths, which the renderer then writes from there on.
      const blank = await whyBlank(scene, view.state.display === "depth" ? { ...frame, color } : frame, view);
      return { color, stats, blank, backend: renderer.backend, threads: renderer.threads };
    });
  }

  async #rendererFor(view: View): Promise<Renderer> {
    const { width, height, samples } = view;
    const backend = backendFor(view);
    if (!this.#current || this.#current.backend !== backend) {
      const previous = this.#current;
      this.#current = { backend, renderer: await createRenderer({ width, height, backend, reuseBuffers: true }) };
      await previous?.renderer.dispose();
    }
    this.#current.renderer.resize(width, height, samples);
    return this.#current.renderer;
  }
}
