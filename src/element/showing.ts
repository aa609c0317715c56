// One model on one canvas, from its worker's start to its end. The engine, player and gestures are the viewer's.
import { DARK, REDUCED_MOTION } from "../app/controls/media.ts";
import { type PictureSize, watchSize } from "../app/controls/size.ts";
import type { Engine } from "../app/engine/engine.ts";
import type { SceneInfo } from "../app/engine/messages.ts";
import { type Gesture, listenForGestures } from "../app/orbit/gestures.ts";
import { Player } from "../app/viewer/player.ts";
import { firstLook, PROJECTIONS, type ViewerState, viewerLink } from "../app/viewer/state.ts";
import { Closed, type Connection, connect } from "../app/worker/calls.ts";
import startWorker from "./element-worker.ts?thread";

export interface Look {
  /** Anything but one of the viewer's projections leaves the file's own. */
  projection: string | null;
  hasBackground: boolean;
  turns: boolean;
  isInView: boolean;
}

interface Listeners {
  onFirstPicture(): void;
  onProblem(error: unknown): void;
}

export class Showing {
  readonly #canvas: HTMLCanvasElement;
  readonly #on: Listeners;
  readonly #endings: (() => void)[] = [];
  readonly #reducedMotion = matchMedia(REDUCED_MOTION);
  #look: Look;
  #opened?: { engine: Connection<Engine>; info: SceneInfo };
  #size?: PictureSize;
  #player?: Player;
  #hasPicture = false;

  constructor(canvas: HTMLCanvasElement, address: string, look: Look, on: Listeners) {
    this.#canvas = canvas;
    this.#on = on;
    this.#look = look;
    const refresh = (): void => this.update(this.#look);
    this.#reducedMotion.addEventListener("change", refresh);
    this.#endings.push(
      () => this.#reducedMotion.removeEventListener("change", refresh),
      watchSize(canvas, (size) => {
        this.#size = size;
        refresh();
      }),
      // The wheel goes on scrolling the page until the visitor has turned to the model.
      listenForGestures(canvas, {
        onGesture: (gesture) => this.#steer(gesture),
        takesWheel: () => canvas.matches(":focus"),
      }),
    );
    this.#open(address).catch((error) => error instanceof Closed || this.#fail(error));
  }

  update(look: Look): void {
    this.#look = look;
    if (!this.#opened || !this.#size) return;
    const { info } = this.#opened;
    const isKnown = Object.hasOwn(PROJECTIONS, look.projection ?? "");
    const state: ViewerState = {
      ...viewerLink.initial,
      ...firstLook(info),
      // Seconds of work at every rest are too much to ask of somebody else's page.
      refine: false,
      ...(isKnown && { projection: look.projection as ViewerState["projection"] }),
      // A document that composed its own picture keeps its background.
      transparent: look.hasBackground || !info.choseCamera,
    };
    const reducedMotion = this.#reducedMotion.matches;
    const input = {
      ...this.#opened,
      state,
      size: this.#size,
      dark: matchMedia(DARK).matches,
      paused: reducedMotion || !look.isInView,
      reducedMotion,
      turns: look.turns,
    };
    if (this.#player) this.#player.update(input);
    else
      this.#player = new Player(this.#canvas, input, {
        onFrame: () => this.#onFrame(),
        onProblem: (text) => this.#fail(new Error(text)),
      });
  }

  close(): void {
    this.#opened = undefined;
    this.#player?.stop();
    for (const end of this.#endings.splice(0)) end();
  }

  async #open(address: string): Promise<void> {
    const url = new URL(address, document.baseURI).href;
    const engine = connect<Engine, unknown>(startWorker<Worker>(), { onDeath: (error) => this.#fail(error) });
    this.#endings.push(engine.close);
    this.#opened = { engine, info: await engine.call("open", { type: "url", name: address, url }, 1) };
    this.update(this.#look);
  }

  #steer(gesture: Gesture): void {
    this.#player?.motion.steer(gesture, performance.now());
    this.#player?.expectMore();
    this.update(this.#look);
  }

  #onFrame(): void {
    if (this.#hasPicture) return;
    this.#hasPicture = true;
    this.#on.onFirstPicture();
  }

  #fail(error: unknown): void {
    if (this.#endings.length === 0) return;
    this.close();
    this.#on.onProblem(error);
  }
}
