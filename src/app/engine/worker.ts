// The worker that loads, poses and draws the scene, so that neither a big file nor a slow frame holds up the page.
import { createRenderer, loadFile, type Renderer, type RendererOptions, type Scene } from "../../index.ts";
import { buildScene } from "../scenes/build.ts";
import { expose, notify, transfer } from "../worker/calls.ts";
import { paintDepth } from "./depthView.ts";
import type { Drawn, Progress, SceneInfo, Source, View } from "./messages.ts";
import { withModelChoice } from "./modelChoice.ts";
import { showsDark } from "./style.ts";
import { Subject } from "./subject.ts";

/** The share of the progress bar that reading a file's bytes takes. Parsing has the rest. */
const READING_SHARE = 0.2;

let current: { backend: RendererOptions["backend"]; renderer: Renderer } | undefined;
let subject: Subject | undefined;
let opening: AbortController | undefined;

async function rendererFor({ width, height, samples }: View, backend: RendererOptions["backend"]): Promise<Renderer> {
  if (!current || current.backend !== backend) {
    const previous = current;
    current = { backend, renderer: await createRenderer({ width, height, samples, backend, reuseBuffers: true }) };
    await previous?.renderer.dispose();
  }
  current.renderer.resize(width, height, samples);
  return current.renderer;
}

async function load(source: Source, serial: number): Promise<Subject> {
  if (source.type === "built-in") {
    const { scene, framing } = await buildScene(source.id);
    return new Subject(serial, scene, framing);
  }
  let reached = 0;
  const scene = await loadFile(source.type === "url" ? new URL(source.url) : source.files, {
    entry: source.type === "files" ? source.entry : undefined,
    onProgress({ stage, fraction }) {
      const overall = stage === "read" ? READING_SHARE * fraction : READING_SHARE + (1 - READING_SHARE) * fraction;
      if (overall < reached + 0.01) return;
      reached = overall;
      notify<Progress>({ serial, fraction: overall });
    },
  });
  return new Subject(serial, scene);
}

const engine = {
  /** The open scene stays unless this succeeds before the next call. */
  async open(source: Source, serial: number): Promise<SceneInfo> {
    opening?.abort();
    opening = new AbortController();
    const { signal } = opening;
    const loaded = await load(source, serial);
    signal.throwIfAborted();
    subject = loaded;
    return withModelChoice(loaded.info, source);
  },

  /** Fills `spare` if it has the right size. Gives nothing for a view of a scene that has since been replaced. */
  async draw(view: View, spare: ArrayBuffer): Promise<Drawn | undefined> {
    if (subject?.info.serial !== view.serial) return undefined;
    const { state } = view;
    const drawing = subject;
    const custom = state.display === "shaded" && state.shading === "toon";
    const backend = custom ? "reference" : state.backend === "auto" ? undefined : state.backend;
    const renderer = await rendererFor(view, backend);
    const start = performance.now();
    const scene = drawing.sceneFor(view);
    const frame = await renderer.render(scene);
    const color = new Uint8ClampedArray(
      spare.byteLength === frame.color.length ? spare : new ArrayBuffer(frame.color.length),
    );
    color.set(frame.color);
    if (state.display === "depth") paintDepth(frame, scene.camera.projection, showsDark(scene.background, view), color);
    const report = { serial: view.serial, stats: frame.stats, backend: renderer.backend, threads: renderer.threads };
    return transfer({ ...report, color, milliseconds: performance.now() - start }, [color.buffer]);
  },

  copyScene(up: View["state"]["up"]): Scene {
    if (!subject) throw new Error("No scene is open.");
    return subject.upright(up);
  },
};

export type Engine = typeof engine;
expose(engine);
