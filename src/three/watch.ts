import { cached } from "../frame/cache.ts";

/** Tells whether a sequence of values is the same as it was the last time through. */
export class Watch {
  // It holds doubles from the start and is never read past its end, so that V8 compares them as they are.
  private readonly numbers = [Number.NaN];
  private readonly things: unknown[] = [];
  private nextNumber = 0;
  private nextThing = 0;
  // How many the last sequence had.
  private numberCount = 0;
  private thingCount = 0;
  private differs = true;

  /** NaN counts as a change each time. */
  number(value: number): void {
    const at = this.nextNumber++;
    if (at >= this.numberCount || this.numbers[at] !== value) this.keep(at, value);
  }

  private keep(at: number, value: number): void {
    this.numbers[at] = +value;
    this.differs = true;
  }

  list(values: ArrayLike<number>): void {
    for (let at = 0; at < values.length; at++) this.number(values[at]);
  }

  color({ r, g, b }: { r: number; g: number; b: number }): void {
    const { numbers, nextNumber: at } = this;
    this.nextNumber += 3;
    if (at + 3 <= this.numberCount && numbers[at] === r && numbers[at + 1] === g && numbers[at + 2] === b) return;
    this.keep(at, r);
    this.keep(at + 1, g);
    this.keep(at + 2, b);
  }

  /** Compared by identity. */
  thing(value: unknown): void {
    if (this.things[this.nextThing] !== value || this.nextThing === this.things.length) {
      this.things[this.nextThing] = value;
      this.differs = true;
    }
    this.nextThing++;
  }

  /** Ends the sequence. */
  changed(): boolean {
    const { nextNumber, nextThing } = this;
    const differs = this.differs || nextNumber !== this.numberCount || nextThing !== this.thingCount;
    if (differs) {
      this.numberCount = nextNumber;
      this.thingCount = this.things.length = nextThing;
    }
    this.nextNumber = this.nextThing = 0;
    this.differs = false;
    return differs;
  }
}

/** A value that is made again only when what it was made from has changed. Watch its sources, then ask for it. */
class Derived<Value> extends Watch {
  private value: Value | undefined;

  get(make: () => Value): Value {
    if (this.changed() || this.value === undefined) {
      // If `make` throws, the old value must not pass for the new one.
      this.value = undefined;
      this.value = make();
    }
    return this.value;
  }
}

/** One `Derived` for each owner, for as long as the owner lives. */
export function derivedByOwner<Value>(): (owner: object) => Derived<Value> {
  return cached(() => new Derived<Value>());
}
