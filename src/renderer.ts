import { ScanlightError } from "./errors.ts";
import { isGlass } from "./frame/attributes.ts";
import {
  checkOptions,
  checkSize,
  type OutputName,
  type Quality,
  RENDER_RULES,
  RENDERER_RULES,
  type RendererOptions,
  type RenderOptions,
  type RenderProgress,
} from "./frame/options.ts";
import { planFrame } from "./frame/plan.ts";
import type { Backend, Draw, DrawFrame, FrameBuffers, FramePlan, Hits } from "./frame/types.ts";
import { checkLimit, type Limits, resolveLimits } from "./limits.ts";
import type { Outputs } from "./outputs/outputs.ts";
import { primitiveCount } from "./scene/bounds.ts";
import { checkScene } from "./scene/checks/check.ts";
import type { Scene } from "./scene/types.ts";
import { createSimdBackend } from "./simd/backend.ts";
import { inTurns, untilAborted } from "./turns.ts";

export type { OutputName, Outputs, Quality, RendererOptions, RenderOptions, RenderProgress };

declare global {
  // As TypeScript's own library has it, for projects that leave that library out.
  interface SymbolConstructor {
    readonly asyncDispose: unique symbol;
  }
}

/** Its buffers are the caller's own, unless the renderer was made with `reuseBuffers`. */
export interface Frame extends Partial<Outputs> {
  width: number;
  height: number;
  /** RGBA, top row first, straight alpha. */
  color: Uint8ClampedArray;
  /** In the same order: 0 at near, 1 at far and where nothing was drawn. */
  depth: Float32Array;
  /** The primitives of the objects that reach into the view volume. */
  stats: { triangles: number; lines: number; points: number };
}

export interface Renderer {
  readonly width: number;
  readonly height: number;
  readonly samples: 1 | 4;
  readonly backend: "reference" | "simd";
  /** How many threads a large frame is shared between. */
  readonly threads: number;
  /** Why it draws with the reference back end or on one thread, where that was not asked for. For people to read. */
  readonly fallback: string | undefined;
  /** Overlapping calls are drawn one after another, each with the camera, lights and matrices of its own moment. */
  render<Name extends OutputName = never>(
    scene: Scene,
    options?: RenderOptions & { outputs?: readonly Name[] },
  ): Promise<Frame & Pick<Outputs, Name>>;
  /** Sets the size, and if given the samples, for later calls of `render`. */
  resize(width: number, height: number, samples?: 1 | 4): void;
  /** Waits for frames under way, then stops the threads and lets go of the memory. */
  dispose(): Promise<void>;
  /** `dispose`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}

/**
 * @example
 * const renderer = await createRenderer({ width: 640, height: 480 });
 * const frame = await renderer.render(await loadModel("teapot.obj"));
 * await renderer.dispose();
 */
export async function createRenderer(options: RendererOptions): Promise<Renderer> {
  if (typeof options !== "object" || !options) throw new ScanlightError("createRenderer: needs { width, height }");
  checkOptions(options, RENDERER_RULES);
  const limits = resolveLimits(options.limits);
  checkSize(options.width, options.height, limits);
  return new QueuedRenderer(options, limits, await chooseSimd(options));
}

/** The back end, or else why there is none. */
type SimdChoice = { simd?: Backend; fallback?: string };

async function chooseSimd({ backend, threads }: RendererOptions): Promise<SimdChoice> {
  if (backend === "reference") return {};
  try {
    return { simd: await createSimdBackend(threads) };
  } catch (cause) {
    const hint = "a Content-Security-Policy must allow 'wasm-unsafe-eval'";
    const reason = `"simd" needs WebAssembly with SIMD, which does not run here (${hint}): ${cause}`;
    if (backend) throw new ScanlightError(`backend: ${reason}`, { cause, code: "unsupported" });
    return { fallback: `the reference back end, because ${reason}` };
  }
}

/** Stops the threads of a renderer that was dropped without `dispose`. They would hold on to its memory for ever. */
const dropped = globalThis.FinalizationRegistry && new FinalizationRegistry<Backend>((simd) => simd.dispose());

/** Where the symbol is missing, compilers of `await using` look for this one. */
const ASYNC_DISPOSE: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");

function ignore(): void {}

const hasState = ({ state }: Draw): boolean => state !== undefined;

/** Has a frame's depths finished when they are first read. It holds nothing of the renderer, which may be dropped first. */
function deferDepths(frame: Frame, { depth, finishDepths }: FrameBuffers, depths: { areRead: boolean }): void {
  Object.defineProperty(frame, "depth", {
    get(): Float32Array {
      depths.areRead = true;
      finishDepths?.();
      finishDepths = undefined;
      return depth;
    },
    set(value: Float32Array): void {
      depth = value;
    },
  });
}

class QueuedRenderer implements Renderer {
  width: number;
  height: number;
  samples: 1 | 4;
  readonly backend: "reference" | "simd";
  readonly #limits: Limits;
  readonly #insistsOnSimd: boolean;
  readonly #reusesBuffers: boolean;
  readonly #quality: Quality | undefined;
  #simd: Backend | undefined;
  #fallback: string | undefined;
  #latest: Promise<unknown> = Promise.resolve();
  #pending = 0;
  /** Few programs read depths, so they are written only on demand, until this one does. */
  readonly #depths: { areRead: boolean };
  #disposed: Promise<void> | undefined;

  constructor(options: RendererOptions, limits: Limits, { simd, fallback }: SimdChoice) {
    this.width = options.width;
    this.height = options.height;
    this.samples = options.samples ?? 1;
    this.backend = simd ? "simd" : "reference";
    this.#limits = limits;
    this.#insistsOnSimd = options.backend === "simd";
    this.#reusesBuffers = options.reuseBuffers === true;
    this.#depths = { areRead: !this.#reusesBuffers };
    this.#quality = options.quality;
    this.#simd = simd;
    this.#fallback = fallback;
    if (simd) dropped?.register(this, simd, this);
  }

  get threads(): number {
    return this.#simd?.threads ?? 1;
  }

  get fallback(): string | undefined {
    return this.#fallback ?? this.#simd?.fallback;
  }

  async render<Name extends OutputName>(
    scene: Scene,
    options: RenderOptions = {},
  ): Promise<Frame & Pick<Outputs, Name>> {
    if (this.#disposed) throw new ScanlightError("render: the renderer has been disposed", { code: "disposed" });
    // `scenes.map(renderer.render.bind(renderer))` passes an index, and an animation loop a time.
    if (typeof options === "number") return this.render(scene);
    checkOptions(options, RENDER_RULES);
    const { signal, quality = this.#quality, onProgress, outputs = [] } = options;
    signal?.throwIfAborted();
    checkScene(scene);
    checkLimit(this.#limits, "lights", scene.lights.length, "lights");
    const { width, height, samples } = this;
    const plan = planFrame(scene, { width, height, samples }, quality === "best");
    const derive = askForOutputs(plan, scene, [...outputs]);
    const frame = this.#latest.then(async (): Promise<Frame> => {
      try {
        signal?.throwIfAborted();
        // Blended draws with a state of their own may write depths, which depend on their shading.
        plan.main.defersDepths = !(
          this.#depths.areRead ||
          derive ||
          quality === "best" ||
          plan.main.draws.some(hasState)
        );
        const drawn = await this.#drawPasses(plan, { signal, quality, onProgress });
        const { color, depth } = drawn;
        const frame = { width, height, color, depth, stats: countPrimitives(plan), ...(await derive?.(drawn)) };
        if (plan.main.defersDepths) deferDepths(frame, drawn, this.#depths);
        // A frame that is waiting would draw over these buffers before their caller could read them.
        if (this.#reusesBuffers && this.#pending === 1) return frame;
        return { ...frame, color: color.slice(), depth: frame.depth.slice() };
      } finally {
        this.#pending--;
      }
    });
    this.#pending++;
    // It holds no frame, so that a caller who drops one frees it.
    this.#latest = frame.then(ignore, ignore);
    return untilAborted(frame as Promise<Frame & Pick<Outputs, Name>>, signal);
  }

  resize(width: number, height: number, samples = this.samples): void {
    checkOptions({ samples }, RENDERER_RULES);
    checkSize(width, height, this.#limits);
    this.samples = samples;
    this.width = width;
    this.height = height;
  }

  dispose(): Promise<void> {
    this.#disposed ??= this.#latest.then(async () => {
      dropped?.unregister(this);
      await this.#simd?.dispose();
      this.#simd = undefined;
    });
    return this.#disposed;
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.dispose();
  }

  /** A frame may take the back end several runs. The code for that loads on demand. */
  async #drawPasses(plan: FramePlan, { signal, quality, onProgress }: RenderOptions): Promise<FrameBuffers> {
    const draw: DrawFrame = (part) => {
      signal?.throwIfAborted();
      return this.#draw(part, signal);
    };
    if (quality === "best") return (await import("./passes/refine.ts")).refine(plan, draw, { signal, onProgress });
    if (plan.environment || plan.main.draws.some(isGlass))
      return (await import("./passes/prepare.ts")).drawPrepared(plan, draw);
    return draw(plan);
  }

  async #draw(plan: FramePlan, signal?: AbortSignal): Promise<FrameBuffers> {
    const custom = plan.main.draws.find(({ material }) => material.shader);
    if (this.#simd) this.#fallback = custom && `the reference back end, because objects[${custom.object}] has a shader`;
    if (this.#simd && !custom) return this.#simd.draw(plan, signal);
    if (custom && this.#insistsOnSimd) {
      throw new ScanlightError(`objects[${custom.object}].material.shader: runs only on the "reference" back end`);
    }
    // It loads on demand, as most pages never need it.
    const { drawFrame } = await import("./pipeline/pipeline.ts");
    return inTurns(drawFrame(plan), signal);
  }
}

/** Has the plan keep what these outputs are made from, and gives the function that makes them. It loads on demand. */
function askForOutputs(
  { main }: FramePlan,
  { objects }: Scene,
  names: OutputName[],
): ((drawn: FrameBuffers) => Promise<Partial<Outputs>>) | undefined {
  if (names.length === 0) return undefined;
  main.keepsHits = true;
  const modes = objects.map(({ mesh }) => mesh.mode);
  return async ({ depth, hits }) =>
    (await import("./outputs/outputs.ts")).deriveOutputs(names, main, depth, hits as Hits, modes);
}

function countPrimitives({ main }: FramePlan): Frame["stats"] {
  const stats = { triangles: 0, lines: 0, points: 0 };
  for (const { mesh, object } of main.draws) if (object >= 0) stats[mesh.mode] += primitiveCount(mesh);
  return stats;
}
