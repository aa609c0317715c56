// An LZMA decoder, after the specification in Igor Pavlov's LZMA SDK, for the usual settings lc = 3, lp = 0, pb = 2.
// It is here because it leaves the kernel a quarter smaller than deflate does, and browsers have nothing else built in.

/** Where each group of chances starts. A chance is of the next bit being 0, in 2048ths. */
enum Chances {
  IS_MATCH = 0,
  IS_LONG = 64,
  IS_REPEAT = 128,
  SLOTS = 256,
  LOW_BITS = 512,
  ALIGN = 640,
  LENGTHS = 1024,
  REPEAT_LENGTHS = 1536,
  LITERALS = 2048,
  COUNT = LITERALS + 8 * 768,
}

/** States below this follow a literal, and the others a match. */
const AFTER_MATCH = 7;

/** `stream` is without its header. */
export function unpackLzma(stream: Uint8Array, length: number): Uint8Array<ArrayBuffer> {
  const chances = new Uint16Array(Chances.COUNT).fill(1024);
  const out = new Uint8Array(length);
  let [read, range, code] = [1, 1, 0];

  function refill(): void {
    // The first call reads four bytes, and any other at most one.
    for (; range < 2 ** 24; range *= 256) code = code * 256 + stream[read++];
  }
  refill();
  code = code * 256 + stream[read++];
  range = 2 ** 32 - 1;

  function bit(at: number): number {
    const chance = chances[at];
    const bound = (range >>> 11) * chance;
    const isSet = code >= bound;
    chances[at] = isSet ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    range = isSet ? range - bound : bound;
    if (isSet) code -= bound;
    refill();
    return +isSet;
  }

  function evenBit(): number {
    range >>>= 1;
    const isSet = code >= range;
    if (isSet) code -= range;
    refill();
    return +isSet;
  }

  /** Each bit's chance depends on the bits before it. */
  function tree(at: number, bits: number, isReversed?: boolean): number {
    let [node, reversed] = [1, 0];
    for (let index = 0; index < bits; index++) {
      node = 2 * node + bit(at + node);
      reversed |= (node & 1) << index;
    }
    return isReversed ? reversed : node - (1 << bits);
  }

  /** After a match, a literal's chances depend on the byte that would have continued it, until the two differ. */
  function literal(before: number, expected: number): number {
    let node = 1;
    for (let shift = 7; shift >= 0; shift--) {
      const agrees = expected >> (shift + 1) === node;
      node =
        2 * node + bit(Chances.LITERALS + 768 * (before >> 5) + node + (agrees ? 256 << ((expected >> shift) & 1) : 0));
    }
    return node;
  }

  function matchLength(at: number, phase: number): number {
    if (!bit(at)) return 2 + tree(at + 8 + 8 * phase, 3);
    return bit(at + 1) ? 18 + tree(at + 256, 8) : 10 + tree(at + 40 + 8 * phase, 3);
  }

  /** Less one. Its slot gives the top two bits and how many follow. */
  function distance(count: number): number {
    const slot = tree(Chances.SLOTS + 64 * Math.min(count - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    let top = 2 | (slot & 1);
    if (slot < 14) return (top << bits) + tree(Chances.LOW_BITS + (top << bits) - slot, bits, true);
    for (let index = 4; index < bits; index++) top = 2 * top + evenBit();
    return 16 * top + tree(Chances.ALIGN, 4, true);
  }

  const recent = [0, 0, 0, 0];
  for (let at = 0, state = 0; at < length; ) {
    const [phase, wasMatch] = [at & 3, state >= AFTER_MATCH];
    let count = 0;
    if (!bit(Chances.IS_MATCH + 4 * state + phase)) {
      out[at] = literal(out[at - 1], wasMatch ? 256 + out[at - recent[0] - 1] : 0);
      at++;
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
    } else if (!bit(Chances.IS_REPEAT + 4 * state)) {
      count = matchLength(Chances.LENGTHS, phase);
      recent.unshift(distance(count));
      recent.pop();
      state = wasMatch ? 10 : 7;
    } else {
      let which = 0;
      while (which < 3 && bit(Chances.IS_REPEAT + 4 * state + 1 + which)) which++;
      recent.unshift(...recent.splice(which, 1));
      const isShort = which === 0 && !bit(Chances.IS_LONG + 4 * state + phase);
      count = isShort ? 1 : matchLength(Chances.REPEAT_LENGTHS, phase);
      state = wasMatch ? 11 : isShort ? 9 : 8;
    }
    for (const back = recent[0] + 1; count > 0; count--, at++) out[at] = out[at - back];
  }
  return out;
}
