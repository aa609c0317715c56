import { cached } from "../frame/cache.ts";

/** Tells whether a sequence of values is the same as it was the last time through. */
export class Watch {
  private readonly numbers: number[] = [];
  private readonly things: unknown[] = [];
  private nextNumber = 0;
  private nextThing = 0;
  // The lists' lengths, so that a list which is not in use is never fetched from memory.
  private numberCount = 0;
  private thingCount = 0;
  private differs = true;

  /** NaN counts as a change each time. */
  number(value: number): void {
    if (this.numbers[this.nextNumber] !== value) {
      this.numbers[this.nextNumber] = value;
      this.differs = true;
    }
    this.nextNumber++;
  }

  list(values: ArrayLike<number>): void {
    for (let at = 0; at < values.length; at++) this.number(values[at]);
  }

  color({ r, g, b }: { r: number; g: number; b: number }): void {
    this.number(r);
    this.number(g);
    this.number(b);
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
      this.numberCount = this.numbers.length = nextNumber;
      this.thingCount = this.things.length = nextThing;
    }
    this.nextNumber = this.nextThing = 0;
    this.differs = false;
    return differs;
  }
}

/** A value that is made again only when what it was made from has changed. Watch its sources, then ask for it. */
export class Derived<Value> extends Watch {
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
