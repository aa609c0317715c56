import { ScanlightError } from "./errors.ts";
import { LONGEST_SIDE } from "./frame/constants.ts";
import { planFrame } from "./frame/plan.ts";
import type { Backend, FrameBuffers, FramePlan } from "./frame/types.ts";
import { checkLimit, type Limits, resolveLimits } from "./limits.ts";
import type { Pipeline } from "./pipeline/pipeline.ts";
import { primitiveCount } from "./scene/bounds.ts";
import { checkScene } from "./scene/checks/check.ts";
import type { Scene } from "./scene/types.ts";
import { createSimdBackend } from "./simd/backend.ts";

export interface RendererOptions {
  width: number;
  height: number;
  /** Left out: "simd" where it can run, and "reference" elsewhere and for scenes with a custom shader. */
  backend?: "reference" | "simd";
  /** The most threads to draw with, the caller's included. Left out: what the machine and the page allow. */
  threads?: number;
  /** 4 smooths edges. Left out: 1. */
  samples?: 1 | 4;
  limits?: Partial<Limits>;
}

/** Its buffers are valid until the renderer's next `render`. */
export interface Frame {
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
  /** Overlapping calls are drawn one after another, each with the camera, lights and matrices of its own moment. */
  render(scene: Scene): Promise<Frame>;
  /** Sets the size, and if given the samples, for later calls of `render`. */
  resize(width: number, height: number, samples?: 1 | 4): void;
  /** Waits for frames under way, then stops the threads and lets go of the memory. */
  dispose(): Promise<void>;
}

/**
 * @example
 * const renderer = await createRenderer({ width: 640, height: 480 });
 * const frame = await renderer.render(await loadModel("teapot.obj"));
 * await renderer.dispose();
 */
export async function createRenderer(options: RendererOptions): Promise<Renderer> {
  checkOptions(options);
  const limits = resolveLimits(options.limits);
  checkSize(options.width, options.height, limits);
  return new QueuedRenderer(options, limits, await simdBackend(options));
}

async function simdBackend({ backend, threads }: RendererOptions): Promise<Backend | undefined> {
  if (backend === "reference") return undefined;
  try {
    return await createSimdBackend(threads);
  } catch (cause) {
    if (!backend) return undefined;
    throw new ScanlightError(`backend: "simd" needs WebAssembly with SIMD, which does not run here (${cause})`, {
      cause,
    });
  }
}

class QueuedRenderer implements Renderer {
  width: number;
  height: number;
  samples: 1 | 4;
  readonly backend: "reference" | "simd";
  readonly #limits: Limits;
  readonly #insistsOnSimd: boolean;
  #simd: Backend | undefined;
  #reference: Pipeline | undefined;
  #latest: Promise<unknown> = Promise.resolve();
  #pending = 0;
  #disposed: Promise<void> | undefined;

  constructor(options: RendererOptions, limits: Limits, simd: Backend | undefined) {
    this.width = options.width;
    this.height = options.height;
    this.samples = options.samples ?? 1;
    this.backend = simd ? "simd" : "reference";
    this.#limits = limits;
    this.#insistsOnSimd = options.backend === "simd";
    this.#simd = simd;
  }

  get threads(): number {
    return this.#simd?.threads ?? 1;
  }

  async render(scene: Scene): Promise<Frame> {
    if (this.#disposed) throw new ScanlightError("render: the renderer has been disposed");
    checkScene(scene);
    checkLimit(this.#limits, "lights", scene.lights.length, "lights");
    const { width, height, samples } = this;
    const plan = planFrame(scene, { width, height, samples });
    const frame = this.#latest.then(async (): Promise<Frame> => {
      try {
        const { color, depth } = await this.#draw(plan);
        const stats = countPrimitives(plan);
        // A frame that is waiting would draw over these buffers before their caller could read them.
        if (this.#pending > 1) return { width, height, color: color.slice(), depth: depth.slice(), stats };
        return { width, height, color, depth, stats };
      } finally {
        this.#pending--;
      }
    });
    this.#pending++;
    this.#latest = frame.catch(() => {});
    return frame;
  }

  resize(width: number, height: number, samples = this.samples): void {
    checkOptions({ width, height, samples });
    checkSize(width, height, this.#limits);
    this.samples = samples;
    this.width = width;
    this.height = height;
  }

  dispose(): Promise<void> {
    this.#disposed ??= this.#latest.then(async () => {
      await this.#simd?.dispose();
      this.#simd = undefined;
      this.#reference = undefined;
    });
    return this.#disposed;
  }

  async #draw(plan: FramePlan): Promise<FrameBuffers> {
    const custom = plan.main.draws.find(({ material }) => material.shader);
    if (this.#simd && !custom) return this.#simd.draw(plan);
    if (custom && this.#insistsOnSimd) {
      throw new ScanlightError(`objects[${custom.object}].material.shader: runs only on the "reference" back end`);
    }
    // It loads on demand, as most pages never need it.
    this.#reference ??= new (await import("./pipeline/pipeline.ts")).Pipeline();
    return this.#reference.drawFrame(plan);
  }
}

function countPrimitives({ main }: FramePlan): Frame["stats"] {
  const stats = { triangles: 0, lines: 0, points: 0 };
  for (const { mesh, object } of main.draws) if (object >= 0) stats[mesh.mode] += primitiveCount(mesh);
  return stats;
}

const OPTIONS = ["width", "height", "backend", "threads", "samples", "limits"];

function checkOptions(options: RendererOptions): void {
  if (typeof options !== "object" || !options) throw new ScanlightError("createRenderer: needs { width, height }");
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown) throw new ScanlightError(`${unknown}: unknown option; the options are ${OPTIONS.join(", ")}`);
  const { backend = "simd", threads = 1, samples = 1 } = options;
  if (backend !== "simd" && backend !== "reference") throw new ScanlightError('backend: must be "simd" or "reference"');
  if (!Number.isInteger(threads) || threads < 1) throw new ScanlightError("threads: must be a whole number, 1 or more");
  if (samples !== 1 && samples !== 4) throw new ScanlightError("samples: must be 1 or 4");
}

function checkSize(width: number, height: number, limits: Limits): void {
  for (const [name, side] of Object.entries({ width, height })) {
    if (!Number.isInteger(side) || side < 1 || side > LONGEST_SIDE) {
      throw new ScanlightError(`${name}: must be a whole number from 1 to ${LONGEST_SIDE}`);
    }
  }
  checkLimit(limits, "picturePixels", width * height, "width x height");
}
