/** Numbers that look random, and are the same on every machine for the same seed. */
export class Random {
  private state: number;

  constructor(seed: string) {
    this.state = [...seed].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 0x01000193), 0x811c9dc5);
  }

  /** From `min` to `max`, both included. */
  whole(min: number, max: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    // The low bits of such a sequence repeat soon, so the high ones choose.
    return min + Math.floor((this.state / 2 ** 32) * (max - min + 1));
  }

  /** From -max to max, but not 0. */
  nonzero(max: number): number {
    return this.pick([-1, 1]) * this.whole(1, max);
  }

  vector(length: number, max: number): number[] {
    return Array.from({ length }, () => this.nonzero(max));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.whole(0, choices.length - 1)];
  }
}
