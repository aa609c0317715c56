import * as THREE from "three";
import { ScanlightError } from "../errors.ts";
import type { Frame, RendererOptions } from "../renderer.ts";
import type { Scene } from "../scene/types.ts";
import type { Rectangle } from "../viewing/types.ts";
import { InertSurface } from "./inert.ts";
import { startLoop } from "./loop.ts";
import { rgbOf } from "./materials/shading.ts";
import type { Clearing } from "./output/layers.ts";
import { Painter } from "./output/painter.ts";
import { readTarget } from "./output/read.ts";
import { inputOfPass, Targets } from "./output/targets.ts";
import type { Root } from "./scene/list.ts";
import { convertToneMapping, detached, type Translated, Translator } from "./scene/translate.ts";
import { Warnings } from "./warnings.ts";

/** WebGLRenderer's options, of which `canvas`, `alpha`, `antialias` and `preserveDrawingBuffer` matter, and Scanlight's. */
export interface ScanlightRendererOptions
  extends Omit<THREE.WebGLRendererParameters, "canvas">,
    Pick<RendererOptions, "backend" | "threads" | "reuseBuffers" | "limits"> {
  canvas?: object;
}

/**
 * Stands where a WebGLRenderer stood, and draws on the CPU.
 * @example
 * const renderer = new ScanlightRenderer({ antialias: true });
 * renderer.setSize(400, 300);
 * const { color } = await renderer.render(scene, camera);
 */
export class ScanlightRenderer extends InertSurface {
  readonly isScanlightRenderer = true;
  toneMapping: THREE.ToneMapping = THREE.NoToneMapping;
  toneMappingExposure = 1;
  outputColorSpace: string = THREE.SRGBColorSpace;
  readonly shadowMap = {
    enabled: false,
    type: THREE.PCFShadowMap as THREE.ShadowMapType,
    autoUpdate: true,
    needsUpdate: false,
  };
  clippingPlanes: THREE.Plane[] = [];
  localClippingEnabled = false;
  sortObjects = true;
  autoClear = true;
  autoClearColor = true;
  autoClearDepth = true;
  autoClearStencil = true;
  /** The counts are those of the last frame that was finished. */
  readonly info = {
    render: { frame: 0, calls: 0, triangles: 0, lines: 0, points: 0 },
    memory: { geometries: 0, textures: 0 },
    autoReset: true,
    reset(): void {},
  };
  readonly #options: ScanlightRendererOptions;
  readonly #warnings = new Warnings();
  readonly #targets = new Targets();
  readonly #translator = new Translator(this.#targets, this.#warnings);
  readonly #painter: Painter;
  #target: { buffer: THREE.RenderTarget; face: number; level: number } | undefined;
  #clearings: Clearing[] = [];
  #pageTime: unknown;
  #stopLoop: (() => void) | undefined;

  constructor(options: ScanlightRendererOptions = {}) {
    super(options.canvas as HTMLCanvasElement | undefined, Boolean(options.alpha));
    const { backend, threads, reuseBuffers, limits } = options;
    // jsdom has canvases, but nothing to draw on them with.
    const canShow = typeof ImageData === "function" && this.domElement.getContext?.("2d");
    this.#options = options;
    this.#painter = new Painter({ backend, threads, reuseBuffers, limits }, canShow ? this.domElement : undefined);
  }

  /** What could not be drawn so far. Each is also given once to `console.warn`. */
  get warnings(): readonly string[] {
    return this.#warnings.list;
  }

  /** Reads the scene before it returns, so the scene may change while the frame is drawn. */
  async render(scene: THREE.Object3D, camera: THREE.Camera): Promise<Frame> {
    if (!scene?.isObject3D) throw new ScanlightError("scene: must be a three.js Scene, or another Object3D");
    if (!camera?.isCamera) throw new ScanlightError("camera: must be a three.js Camera");
    if (scene.matrixWorldAutoUpdate) scene.updateMatrixWorld();
    if (!camera.parent && camera.matrixWorldAutoUpdate) camera.updateMatrixWorld();
    const input = inputOfPass(scene, this.#targets);
    if (input) return this.#pass(scene as THREE.Mesh, input);

    const isScene = "isScene" in scene;
    if (isScene) Reflect.apply(scene.onBeforeRender, scene, [this, scene, camera, this.getRenderTarget()]);
    this.info.render.frame++;
    const frame = this.#target ? this.#record(scene, camera, this.#target) : this.#show(scene, camera);
    if (isScene) Reflect.apply(scene.onAfterRender, scene, [this, scene, camera]);
    return frame;
  }

  /** Takes effect with the next `render`. */
  clear(color = true, depth = true, _stencil = true): void {
    if (!this.#target) this.#clear(color ? this.#colorBehind() : undefined, depth);
  }

  clearColor(): void {
    this.clear(true, false);
  }

  clearDepth(): void {
    this.clear(false, true);
  }

  /** The callback waits for the frames that it has asked for. `null` stops it. */
  setAnimationLoop(callback: ((time: number) => void) | null): void {
    this.#stopLoop?.();
    this.#stopLoop = callback ? startLoop(callback, () => this.#screen()) : undefined;
  }

  setRenderTarget(buffer: THREE.RenderTarget | null, face = 0, level = 0): void {
    this.#target = buffer ? { buffer, face, level } : undefined;
    this.#targets.current = buffer?.texture;
  }

  getRenderTarget(): THREE.RenderTarget | null {
    return this.#target?.buffer ?? null;
  }

  getActiveCubeFace(): number {
    return this.#target?.face ?? 0;
  }

  getActiveMipmapLevel(): number {
    return this.#target?.level ?? 0;
  }

  /** Fills `bytes` with RGBA, bottom row first. */
  async readRenderTargetPixelsAsync(
    target: THREE.RenderTarget,
    x: number,
    y: number,
    width: number,
    height: number,
    bytes: Uint8Array,
  ): Promise<Uint8Array> {
    return readTarget(this.#painter, this.#targets, target.texture, { x, y, width, height }, bytes);
  }

  readRenderTargetPixels(..._ignored: unknown[]): void {
    this.#warnings.add("readRenderTargetPixels cannot wait for the frame. Use readRenderTargetPixelsAsync.");
  }

  /** Stops the animation loop and the threads, and lets go of their memory. */
  dispose(): Promise<void> {
    this.setAnimationLoop(null);
    return this.#painter.dispose();
  }

  #screen(): Promise<Frame> {
    const { width, height } = this.pictureArea();
    return this.#painter.screen(width, height);
  }

  #colorBehind(scene?: Root): number[] {
    const background = scene?.background;
    if (background && "isColor" in background) return [...rgbOf(background), 1];
    const alpha = this.getClearAlpha();
    // WebGL keeps colour times alpha, so what is wholly transparent is black.
    return [...rgbOf(this.clearingColor, alpha > 0 ? 1 : 0), alpha];
  }

  #clear(color: number[] | undefined, depth: boolean): void {
    // A page wipes a WebGL canvas each time that it has been shown.
    const pageTime = this.#options.preserveDrawingBuffer ? undefined : globalThis.document?.timeline?.currentTime;
    if (pageTime !== this.#pageTime) this.#clearings = [{ area: this.pictureArea(), color: [0, 0, 0, 0], depth: true }];
    this.#pageTime = pageTime;
    if (color || depth) this.#clearings.push({ area: this.scissorArea(), color, depth });
  }

  #translate(scene: THREE.Object3D, camera: THREE.Camera, { width, height }: Omit<Rectangle, "x" | "y">): Translated {
    const canvasHeight = this.getSize(new THREE.Vector2()).y;
    return this.#translator.translate(
      scene,
      { camera, width, height, pixelRatio: this.getPixelRatio(), canvasHeight },
      this,
    );
  }

  #show(scene: Root, camera: THREE.Camera): Promise<Frame> {
    const clears = this.autoClear || Boolean(scene.background && "isColor" in scene.background);
    this.#clear(clears && this.autoClearColor ? this.#colorBehind(scene) : undefined, clears && this.autoClearDepth);
    const frames = ((camera as THREE.ArrayCamera).cameras ?? [camera]).map((eye) => {
      const viewport = eye === camera ? this.areaOf() : this.areaOf(eye.viewport, 1);
      return this.#paint(this.#translate(scene, eye, viewport), viewport);
    });
    return Promise.all(frames).then((all) => all.pop() ?? this.#screen());
  }

  async #paint(translated: Translated, viewport: Rectangle): Promise<Frame> {
    const { width, height } = this.pictureArea();
    const encoding = this.outputColorSpace.endsWith("linear") ? "linear" : "srgb";
    const tones = convertToneMapping(this.toneMapping, this.toneMappingExposure, this.#warnings);
    const frame = await this.#painter.paint({
      scene: { ...translated, ...tones, encoding, background: [0, 0, 0, 0] },
      width,
      height,
      samples: this.#options.antialias ? 4 : 1,
      viewport,
      scissor: this.scissorArea(),
      clearings: this.#clearings.splice(0),
      errands: this.#targets.errands.splice(0),
    });
    Object.assign(this.info.render, frame.stats, { calls: translated.objects.length });
    return frame;
  }

  /** A target is not tone mapped, and blends in linear light. */
  #record(
    scene: Root,
    camera: THREE.Camera,
    { buffer, face }: { buffer: THREE.RenderTarget; face: number },
  ): Promise<Frame> {
    const { texture, viewport, samples } = buffer;
    const size = { width: Math.max(Math.floor(viewport.z), 1), height: Math.max(Math.floor(viewport.w), 1) };
    const output = { toneMapping: "none", encoding: "srgb", blendSpace: "linear" } as const;
    const recorded: Scene = {
      ...this.#translate(scene, camera, size),
      ...output,
      background: this.#colorBehind(scene),
    };
    const place = `${face} ${viewport.x} ${viewport.y}`;
    this.#targets.record(texture, place, { ...size, scene: detached(recorded), samples: samples > 1 ? 4 : 1 });
    return this.#screen();
  }

  /** A pass that blends only adds to the picture, and is left out. Any other hands its input on. */
  #pass({ material }: THREE.Mesh, input: THREE.Texture): Promise<Frame> {
    const { uniforms, blending, transparent } = material as THREE.ShaderMaterial;
    if (!uniforms.envMap && !uniforms.tEquirect) this.#warnings.ignored("Post-processing");
    if (blending !== THREE.NoBlending && (transparent || blending !== THREE.NormalBlending)) return this.#screen();
    if (this.#target) this.#targets.copy(input, this.#target.buffer.texture);
    const view = this.#target ? undefined : this.#targets.viewIn(input);
    if (!view) return this.#screen();
    this.#clear(Array.from(view.scene.background), true);
    return this.#paint(view.scene, this.areaOf());
  }
}
