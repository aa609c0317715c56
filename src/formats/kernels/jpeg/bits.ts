// A scan's bits, and the Huffman codes in them. JPEG puts the first bit highest and WebAssembly the first byte lowest,
// so the bytes are stored backwards from an origin. One load then gives the next 57 bits or more, from the top down.
import { demand, Scan } from "./records";

/** Codes of up to this many bits have a small table, which stays in the cache. */
const SHORT_BITS = 10;
const LONG_TABLE = 2 << SHORT_BITS;
/** A table takes 18 bytes of a file, and far more memory. Encoders write about ten. */
const MOST_TABLES = 200;

let tables = 0;

/** The place in the current scan, as a count of bits from the start of the memory, which falls as they are read. */
export let position: u32 = 0;

export function seek(to: u32): void {
  position = to;
}

export function peek(): u64 {
  return load<u64>(position >> 3) << (~position & 7);
}

/** Up to 16 bits. */
export function readBits(count: i32): i32 {
  const bits = topBits(peek(), count);
  position -= count;
  return bits;
}

export function topBits(bits: u64, count: i32): i32 {
  return i32((bits >> 1) >> (63 - count));
}

/** A number of `size` bits that starts with 0 is negative: F.2.2.1. */
export function signedValue(bits: u64, size: i32): i32 {
  return topBits(bits, size) + (i32(i64(~bits) >> 63) & ((-1 << size) + 1));
}

/**
 * Gives the symbol that the peeked bits start with in the low byte, and the length of its code in the next. Moves past
 * the code and the number after it, whose size is the symbol's low four bits.
 */
export function readSymbol(table: usize, bits: u64): i32 {
  let entry = i32(load<u16>(table + 2 * usize(bits >> (64 - SHORT_BITS))));
  if (!entry) {
    entry = load<u16>(table + 2 * usize(bits >> 48), LONG_TABLE);
    demand(entry !== 0);
  }
  position -= (entry >> 8) + (entry & 15);
  return entry;
}

/** `counts` tells how many codes have each length from 1 to 16, and the symbols follow it: annex C. */
export function buildTable(counts: usize, greatestSymbol: i32): usize {
  demand(tables++ < MOST_TABLES);
  const table = heap.alloc(LONG_TABLE + (2 << 16));
  // The next code, followed by zeros to make 16 bits.
  let code = 0;
  for (let length = 1, symbol = counts + 16; length <= 16; length++) {
    const unused = length > SHORT_BITS ? 0 : 16 - SHORT_BITS;
    const entries = length > SHORT_BITS ? table + LONG_TABLE : table;
    for (const end = symbol + load<u8>(counts + length - 1); symbol < end; symbol++) {
      const next = code + (1 << (16 - length));
      demand(next < 1 << 16 && i32(load<u8>(symbol)) <= greatestSymbol);
      for (; code < next; code += 1 << unused)
        store<u16>(entries + 2 * (code >> unused), (length << 8) | load<u8>(symbol));
    }
  }
  return table;
}

/**
 * Copies the scan's bytes backwards from `origin`, without the zero that follows each 0xff among them. Restart markers
 * stay. Gives the address of the marker that ends them.
 */
export function takeData(scan: Scan, start: usize, origin: usize): usize {
  let from = start;
  let to = origin;
  while (true) {
    const byte = load<u8>(from++);
    if (byte === 0xff) {
      const marker = load<u8>(from++);
      if (marker) {
        if (!isRestart(marker)) break;
        store<u16>(to - 2, 0xff00 | marker);
        to -= 2;
        scan.markerCount++;
        continue;
      }
    }
    store<u8>(--to, byte);
  }
  scan.position = positionOf(origin);
  scan.end = positionOf(to);
  return from - 2;
}

function isRestart(marker: i32): bool {
  return (marker & ~7) === 0xd0;
}

/** Of the first bit of the byte below `address`, which a load from 8 bytes lower has at its top. */
function positionOf(address: usize): u32 {
  return 8 * u32(address - 8) + 7;
}

/** Skips what is left of a byte. */
export function aligned(at: u32): u32 {
  return ((at + 1) & ~7) - 1;
}
