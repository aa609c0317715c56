// What a page can ask of the worker that holds its scene.
import { createRenderer, type Frame, type Renderer, type RendererOptions, type Scene } from "../../index.ts";
import type { buildScene } from "../scenes/build.ts";
import { transfer } from "../worker/calls.ts";
import { paintDepth } from "./depthView.ts";
import type { Drawn, SceneInfo, Source, View } from "./messages.ts";
import { openFile } from "./open.ts";
import { showsDark } from "./style.ts";
import { Subject } from "./subject.ts";

export type Engine = {
  /** The open scene stays unless this succeeds before the next call. */
  open(source: Source, serial: number): Promise<SceneInfo>;
  /** Fills `spare` if it has the right size. Gives nothing for a view of a scene that has since been replaced. */
  draw(view: View, spare: ArrayBuffer): Promise<Drawn | undefined>;
  copyScene(up: View["state"]["up"]): Scene;
};

/** Without `builtIn`, it opens only files. */
export function createEngine(builtIn?: typeof buildScene): Engine {
  let current: { backend: RendererOptions["backend"]; renderer: Renderer } | undefined;
  let subject: Subject | undefined;
  let latestOpening = 0;

  async function rendererFor({ width, height, samples, state }: View): Promise<Renderer> {
    const custom = state.display === "shaded" && state.shading === "toon";
    const backend = custom ? "reference" : state.backend === "auto" ? undefined : state.backend;
    if (!current || current.backend !== backend) {
      const previous = current;
      current = { backend, renderer: await createRenderer({ width, height, backend, reuseBuffers: true }) };
      await previous?.renderer.dispose();
    }
    current.renderer.resize(width, height, samples);
    return current.renderer;
  }

  async function load(source: Source, serial: number): Promise<Subject> {
    if (source.type !== "built-in") return openFile(source, serial);
    if (!builtIn) throw new Error("There are no built-in scenes here.");
    const { scene, framing } = await builtIn(source.id);
    return new Subject(serial, scene, framing);
  }

  function copyColors({ color }: Pick<Frame, "color">, spare: ArrayBuffer): Uint8ClampedArray<ArrayBuffer> {
    const copy = new Uint8ClampedArray(spare.byteLength === color.length ? spare : new ArrayBuffer(color.length));
    copy.set(color);
    return copy;
  }

  return {
    async open(source, serial) {
      latestOpening = serial;
      const loaded = await load(source, serial);
      if (latestOpening !== serial) throw new Error("Another scene was asked for.");
      subject = loaded;
      return loaded.info;
    },

    async draw(view, spare) {
      if (subject?.info.serial !== view.serial) return undefined;
      const drawing = subject;
      const renderer = await rendererFor(view);
      const start = performance.now();
      const scene = drawing.sceneFor(view);
      const frame = await renderer.render(scene);
      const color = copyColors(frame, spare);
      if (view.state.display === "depth") {
        paintDepth(frame, scene.camera.projection, showsDark(scene.background, view), color);
      }
      const report = { serial: view.serial, stats: frame.stats, backend: renderer.backend, threads: renderer.threads };
      return transfer({ ...report, color, milliseconds: performance.now() - start }, [color.buffer]);
    },

    copyScene(up) {
      if (!subject) throw new Error("No scene is open.");
      return subject.upright(up);
    },
  };
}
