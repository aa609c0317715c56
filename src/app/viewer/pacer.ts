export interface Quality {
  /** Of the full width and height. */
  scale: number;
  samples: 1 | 4;
}

interface Step {
  quality: Quality;
  /** Beside the other steps. */
  cost: number;
  /** The longest frame that it is worth, in ms. */
  budget: number;
}

/** From best to cheapest. Smooth edges are worth having only while the screen's 60 frames a second are kept. */
const STEPS: Step[] = [
  { quality: { scale: 1, samples: 4 }, cost: 2.5, budget: 13 },
  ...[1, 0.7, 0.5, 0.35].map((scale) => ({ quality: { scale, samples: 1 as const }, cost: scale ** 2, budget: 50 })),
];
export const BEST = STEPS[0].quality;

/** A better step must promise to use no more than this share of its budget, or the two would take turns. */
const HEADROOM = 0.8;
/** The median of three ignores one odd frame, such as a scene's first. */
const FRAMES_PER_VERDICT = 3;
/** Vertices and shadow maps cost the same at any size. A blurrier picture must save this share of the time. */
const LEAST_SAVING = 0.15;

/** Chooses the quality of moving pictures from the time that the last ones took. */
export class Pacer {
  #step = STEPS[1];
  #times: number[] = [];
  #previous?: { step: Step; time: number };
  /** Going below the present step did not help when frames took this long. */
  #futileAt?: number;

  get quality(): Quality {
    return this.#step.quality;
  }

  record(milliseconds: number): void {
    if (this.#times.push(milliseconds) < FRAMES_PER_VERDICT) return;
    const time = this.#times.sort((a, b) => a - b)[FRAMES_PER_VERDICT >> 1];
    const [step, previous] = [this.#step, this.#previous];
    this.#times = [];
    this.#previous = { step, time };
    if (previous && step.quality.scale < previous.step.quality.scale && time > previous.time * (1 - LEAST_SAVING)) {
      this.#step = previous.step;
      this.#futileAt = time;
      return;
    }
    // Frames that take twice or half as long are of another scene or size.
    if (this.#futileAt && Math.abs(Math.log2(time / this.#futileAt)) > 1) this.#futileAt = undefined;
    const affordable =
      STEPS.find(({ cost, budget }) => (time / step.cost) * cost <= budget * (cost > step.cost ? HEADROOM : 1)) ??
      STEPS[STEPS.length - 1];
    if (!this.#futileAt || affordable.quality.scale >= step.quality.scale) this.#step = affordable;
  }
}
