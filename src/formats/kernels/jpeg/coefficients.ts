// From a scan's bits to the coefficients of one band's blocks.
import { aligned, peek, position, readBits, readSymbol, seek, signedValue, topBits } from "./bits";
import { BLOCK_BYTES, Block, COEFFICIENTS, demand, offsetOfZigzag, Scan, Strand, strandOf } from "./records";

/** A run of this many zeros with no coefficient after it stands for sixteen. Shorter ones end the block. */
const LONGEST_RUN = 15;

/** A scan of one channel covers just its samples, and one of several covers whole units: A.2. */
export function readBand(scan: Scan, band: i32): void {
  seek(scan.position);
  const strand = strandOf(scan, 0);
  const channel = strand.channel;
  if (scan.strandCount > 1) {
    for (let unit = 0; unit < channel.columns / channel.across; unit++) readUnit(scan, unit);
  } else {
    for (let row = 0; row < channel.down && 8 * (band * channel.down + row) < channel.height; row++)
      readRow(scan, strand, channel.blocks + row * channel.columns * BLOCK_BYTES, (channel.width + 7) >> 3);
  }
  demand(position >= scan.end);
  scan.position = position;
}

export function checkEnd(scan: Scan): void {
  demand(aligned(scan.position) === scan.end && scan.markersRead === scan.markerCount);
}

function readRow(scan: Scan, strand: Strand, first: usize, count: i32): void {
  for (let block = first; block < first + count * BLOCK_BYTES; block += BLOCK_BYTES) {
    if (scan.interval) countUnit(scan);
    // Most of a progressive file's blocks have nothing in most of its scans.
    if (scan.emptyBlocks && !(changetype<Block>(block).nonZero >> scan.first)) scan.emptyBlocks--;
    else readBlock(scan, strand, block);
  }
}

function readUnit(scan: Scan, unit: i32): void {
  if (scan.interval) countUnit(scan);
  for (let index = 0; index < scan.strandCount; index++) {
    const strand = strandOf(scan, index);
    const channel = strand.channel;
    for (let row = 0; row < channel.down; row++) {
      for (let column = unit * channel.across; column < (unit + 1) * channel.across; column++)
        readBlock(scan, strand, channel.blocks + (row * channel.columns + column) * BLOCK_BYTES);
    }
  }
}

function countUnit(scan: Scan): void {
  if (scan.unitsLeft--) return;
  seek(aligned(position));
  demand(readBits(16) === (0xffd0 | (scan.markersRead++ & 7)));
  scan.unitsLeft = scan.interval - 1;
  scan.emptyBlocks = 0;
  for (let index = 0; index < scan.strandCount; index++) strandOf(scan, index).prediction = 0;
}

function readBlock(scan: Scan, strand: Strand, block: usize): void {
  if (!scan.isRefining) {
    if (scan.first === 0) readDc(strand, block, scan.shift);
    if (scan.emptyBlocks) scan.emptyBlocks--;
    else if (scan.last > 0) readAc(scan, strand.acTable, block);
  } else if (scan.first === 0) {
    store<i16>(block, load<i16>(block, COEFFICIENTS) | (readBits(1) << scan.shift), COEFFICIENTS);
  } else {
    refineAc(scan, strand.acTable, block);
  }
}

function readDc(strand: Strand, block: usize, shift: i32): void {
  const bits = peek();
  const entry = readSymbol(strand.dcTable, bits);
  const size = entry & 255;
  strand.prediction += signedValue(bits << (entry >> 8), size);
  store<i16>(block, strand.prediction << shift, COEFFICIENTS);
}

/** A symbol is a run of zeros and the size of the coefficient after it: F.2.2.2 and G.1.2.2. */
function readAc(scan: Scan, table: usize, block: usize): void {
  const last = scan.last;
  const shift = scan.shift;
  let nonZero = changetype<Block>(block).nonZero;
  for (let index = max(scan.first, 1); index <= last; index++) {
    const bits = peek();
    const entry = readSymbol(table, bits);
    const run = (entry >> 4) & 15;
    const size = entry & 15;
    if (!size && run < LONGEST_RUN) {
      // Only a progressive scan may end several blocks at once.
      demand(!run || scan.first > 0);
      scan.emptyBlocks = (1 << run) + readBits(run) - 1;
      break;
    }
    index += run;
    if (!size) continue;
    demand(index <= last);
    store<i16>(block + offsetOfZigzag(index), signedValue(bits << (entry >> 8), size) << shift, COEFFICIENTS);
    nonZero |= u64(1) << index;
  }
  changetype<Block>(block).nonZero = nonZero;
}

/** Runs count only the coefficients that are still zero. Each of the others that is passed has one more bit: G.1.2.3. */
function refineAc(scan: Scan, table: usize, block: usize): void {
  const known = changetype<Block>(block).nonZero;
  const step = 1 << scan.shift;
  let ahead = (~u64(0) << scan.first) & (~u64(0) >> (63 - scan.last));
  while (ahead && !scan.emptyBlocks) {
    const bits = peek();
    const entry = readSymbol(table, bits);
    const run = (entry >> 4) & 15;
    const size = entry & 15;
    if (!size && run < LONGEST_RUN) {
      scan.emptyBlocks = (1 << run) + readBits(run);
      break;
    }
    let zeros = ahead & ~known;
    for (let left = run; left; left--) zeros &= zeros - 1;
    demand(size <= 1 && zeros !== 0);
    const passed = ahead & (zeros ^ (zeros - 1));
    refineKnown(block, known & passed, step);
    ahead ^= passed;
    if (!size) continue;
    store<i16>(block + offsetOfZigzag(i32(ctz(zeros))), topBits(bits << (entry >> 8), 1) ? step : -step, COEFFICIENTS);
    changetype<Block>(block).nonZero |= zeros & ~(zeros - 1);
  }
  if (!scan.emptyBlocks) return;
  refineKnown(block, known & ahead, step);
  scan.emptyBlocks--;
}

function refineKnown(block: usize, indices: u64, step: i32): void {
  for (let left = indices; left; left &= left - 1) {
    const at = block + offsetOfZigzag(i32(ctz(left)));
    const value = i32(load<i16>(at, COEFFICIENTS));
    store<i16>(at, value + readBits(1) * step * ((value >> 31) | 1), COEFFICIENTS);
  }
}
