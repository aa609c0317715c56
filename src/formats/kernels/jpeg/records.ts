// What the steps of the JPEG decoder share. Numbers such as F.2.2 are sections of ITU-T T.81.

/** Stops the decoder, which takes only sound files of the usual kinds. Its caller has another for the rest. */
export function demand(condition: bool): void {
  if (!condition) unreachable();
}

/** Zeros. */
export function create<Record>(): Record {
  return changetype<Record>(heap.alloc(offsetof<Record>()));
}

/** The 64 coefficients of 8 x 8 samples follow this, in 16 bits each, row by row. */
@unmanaged
export class Block {
  /** Bit k is set if coefficient k in zigzag order is not zero. Bit 0 is not kept. */
  nonZero: u64;
  _padding: u64;
}

export const COEFFICIENTS = offsetof<Block>();
export const BLOCK_BYTES = i32(COEFFICIENTS) + 128;

/** A channel keeps this many rows of samples: a band, and the end of the one before. */
export const KEPT_ROWS = 32;

@unmanaged
export class Channel {
  id: i32;
  /** Its blocks in one unit, which is 8 or 16 pixels a side. */
  across: i32;
  down: i32;
  /** In samples. */
  width: i32;
  height: i32;
  /** The address of its 64 factors, in the order of a block's coefficients. */
  quantizers: usize;
  /** The blocks of one band, `columns` to a row. */
  blocks: usize;
  columns: i32;
  samples: usize;
  /** For each coefficient, one more than the number of its low bits that no scan has brought yet, or 0 before any has. */
  progress: usize;
}

export function rowOf(channel: Channel, y: i32): usize {
  return channel.samples + 8 * channel.columns * (y & (KEPT_ROWS - 1));
}

/** One channel of a scan. */
@unmanaged
export class Strand {
  channel: Channel;
  dcTable: usize;
  acTable: usize;
  /** The last DC coefficient, from which the next is told as a difference. */
  prediction: i32;
}

/** A pass over the picture, which brings some bits of some coefficients. Each keeps its own place in the file. */
@unmanaged
export class Scan {
  next: usize;
  strands: usize;
  strandCount: i32;
  /** In zigzag order. */
  first: i32;
  last: i32;
  /** The coefficients' low bits that it leaves out. */
  shift: i32;
  isRefining: bool;
  /** See bits.ts. */
  position: u32;
  end: u32;
  /** How many more blocks have no new coefficient. */
  emptyBlocks: i32;
  /** Units from one restart marker to the next, or 0. */
  interval: i32;
  unitsLeft: i32;
  markerCount: i32;
  markersRead: i32;
}

export function strandOf(scan: Scan, index: i32): Strand {
  return changetype<Strand>(scan.strands + index * offsetof<Strand>());
}

// biome-ignore format: the first half, and the second
const ZIGZAG = memory.data<u8>([
  0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
  35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47, 55, 62, 63,
]);

/** The byte offset, among 64 coefficients, of the one that is `index`th in zigzag order. */
export function offsetOfZigzag(index: i32): usize {
  return 2 * usize(load<u8>(index, ZIGZAG));
}
