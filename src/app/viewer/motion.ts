import type { SceneInfo } from "../engine/messages.ts";
import type { Gesture } from "../orbit/gestures.ts";
import { LENSES, type Lens, levelled } from "../orbit/lens.ts";
import { applyGesture, clamp, type Orbit, wrapDegrees } from "../orbit/orbit.ts";
import type { ViewerState } from "./state.ts";

export interface Setting {
  info: SceneInfo;
  state: ViewerState;
  paused: boolean;
  reducedMotion: boolean;
  /** False keeps the turntable still, while a clip may play. */
  turns?: boolean;
}

const DEGREES_PER_SECOND = 18;
const GLIDE_MS = 550;
/** The scene stops turning under the user's hand, and for this long afterwards. */
const HOLD_MS = 2000;

/** The parts of the view that change by themselves: the turning, the clip's time and the glide between projections. */
export class Motion {
  orbit: Orbit | null;
  time: number;
  #setting: Setting;
  #glide?: { from: Lens; start: number };
  #heldUntil = 0;
  #clock?: number;

  constructor(setting: Setting) {
    this.#setting = setting;
    this.orbit = setting.state.orbit;
    this.time = setting.state.time;
  }

  /** Takes over whatever the user has changed, and keeps its own progress in the rest. */
  follow(setting: Setting, now: number): void {
    const { info, state } = this.#setting;
    const newScene = setting.info !== info;
    if (newScene || setting.state.orbit !== state.orbit || setting.state.camera !== state.camera) {
      this.orbit = setting.state.orbit;
    }
    if (newScene || setting.state.time !== state.time || setting.state.clip !== state.clip) {
      this.time = setting.state.time;
    }
    if (setting.state.projection !== state.projection) {
      this.#glide = setting.reducedMotion || newScene ? undefined : { from: this.lens(now), start: now };
    }
    if (setting.paused) this.rest();
    this.#setting = setting;
  }

  /** Stops the clock until the next `advance`, so that nothing jumps ahead. */
  rest(): void {
    this.#clock = undefined;
  }

  steer(gesture: Gesture, now: number): Orbit {
    this.#heldUntil = now + HOLD_MS;
    const from = this.orbit ?? (this.#camera ?? this.#setting.info).home;
    // A pan runs across the picture as it is really seen.
    const { pan } = applyGesture(levelled(from, this.lens(now)), gesture);
    this.orbit = { ...applyGesture(from, gesture), pan };
    return this.orbit;
  }

  /** Moves on to `now`, and tells whether anything is still under way. */
  advance(now: number): boolean {
    const { info, state, paused } = this.#setting;
    const duration = info.clips[state.clip ?? -1]?.duration ?? 0;
    // A file's camera stays where its author put it.
    const turns = !this.#camera && !state.sheet && this.#setting.turns !== false;
    const playing = !paused && (turns || duration > 0);
    const seconds = playing ? (now - (this.#clock ?? now)) / 1000 : 0;
    this.#clock = playing ? now : undefined;
    if (playing && duration > 0) this.time = (this.time + seconds) % duration;
    if (playing && turns && now >= this.#heldUntil) {
      const orbit = this.orbit ?? info.home;
      this.orbit = { ...orbit, yaw: wrapDegrees(orbit.yaw - seconds * DEGREES_PER_SECOND) };
    }
    if (this.#glide && now >= this.#glide.start + GLIDE_MS) this.#glide = undefined;
    return playing || this.#glide !== undefined;
  }

  lens(now: number): Lens {
    const to = LENSES[this.#setting.state.projection];
    if (!this.#glide) return to;
    const { from, start } = this.#glide;
    const t = clamp((now - start) / GLIDE_MS, 0, 1);
    const mix = (a: number, b: number): number => a + (b - a) * t * t * (3 - 2 * t);
    return { perspective: mix(from.perspective, to.perspective), oblique: mix(from.oblique, to.oblique) };
  }

  get #camera(): SceneInfo["cameras"][number] | undefined {
    return this.#setting.info.cameras[this.#setting.state.camera ?? -1];
  }
}
