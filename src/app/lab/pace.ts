/** Two pictures in this time, and the page's own work, still feel like one movement with the hand. */
const BUDGET_MS = 25;

/** Finds how large a draft this machine can draw of this scene while a control moves. */
export class Pace {
  private readonly least: number;
  private share: number;

  /** No draft has less than the share `least` of the full width and height. */
  constructor(least: number) {
    this.least = least;
    this.share = least;
  }

  /** `draw` is given the share of the full width and height to draw at. */
  async time<T>(draw: (share: number) => Promise<T>): Promise<T> {
    const start = performance.now();
    // In twentieths, so that the size does not flutter.
    const picture = await draw(Math.round(20 * this.share) / 20);
    // Half of the step that would meet the budget, since one time may be a fluke.
    const wanted = this.share * (BUDGET_MS / (performance.now() - start)) ** 0.25;
    this.share = Math.min(Math.max(wanted, this.least), 1);
    return picture;
  }
}
