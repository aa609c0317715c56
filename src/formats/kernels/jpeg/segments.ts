// Reads a file's segments, annex B, into its channels and its list of scans.
import { buildTable, takeData } from "./bits";
import { BLOCK_BYTES, Channel, create, demand, KEPT_ROWS, offsetOfZigzag, Scan, Strand, strandOf } from "./records";

enum Marker {
  BASELINE = 0xc0,
  EXTENDED = 0xc1,
  PROGRESSIVE = 0xc2,
  HUFFMAN_TABLES = 0xc4,
  END = 0xd9,
  SCAN = 0xda,
  QUANTIZERS = 0xdb,
  RESTART_INTERVAL = 0xdd,
  JFIF = 0xe0,
  ADOBE = 0xee,
}

export let width = 0;
export let height = 0;
export let channelCount = 0;
export let firstScan: usize = 0;

const CHANNELS = memory.data(3 * i32(offsetof<Channel>()));
/** Four tables of each kind: of 64 factors, and the addresses of those for DC and for AC codes. */
const QUANTIZER_TABLES = memory.data(4 * 128, 16);
const HUFFMAN_TABLES = memory.data(8 * 4);

let isProgressive = false;
let interval = 0;
let lastScan: usize = 0;

export function channelAt(index: i32): Channel {
  return changetype<Channel>(CHANNELS + index * offsetof<Channel>());
}

function byteAt(address: usize): i32 {
  return load<u8>(address);
}

function wordAt(address: usize): i32 {
  return (byteAt(address) << 8) | byteAt(address + 1);
}

export function readSegments(file: usize, length: i32): void {
  // Each scan's bits take the part of this that mirrors their part of the file.
  const mirror = heap.alloc(length) + length + file;
  let at = file + 2;
  while (wordAt(at) !== (0xff00 | Marker.END)) {
    const marker = wordAt(at) - 0xff00;
    const start = at + 4;
    at += 2 + wordAt(at + 2);
    demand(at >= start && at < file + length);
    if (marker === Marker.SCAN) at = takeData(readScan(start, at), at, mirror - at);
    else if (marker >= Marker.BASELINE && marker <= Marker.PROGRESSIVE) readFrame(start, at, marker);
    else if (marker === Marker.HUFFMAN_TABLES) readHuffmanTables(start, at);
    else if (marker === Marker.QUANTIZERS) readQuantizers(start, at);
    else if (marker === Marker.RESTART_INTERVAL && at === start + 2) interval = wordAt(start);
    // Adobe's segment can say that the channels are not YCbCr.
    else demand(marker === Marker.JFIF || (marker === Marker.ADOBE && byteAt(start + 11) === 1));
  }
  demand(firstScan !== 0 && at + 2 <= file + length);
  for (let index = 0; index < 64 * channelCount; index++)
    demand(byteAt(channelAt(index >> 6).progress + (index & 63)) === 1);
}

function readFrame(start: usize, end: usize, marker: i32): void {
  demand(channelCount === 0 && byteAt(start) === 8);
  isProgressive = marker === Marker.PROGRESSIVE;
  height = wordAt(start + 1);
  width = wordAt(start + 3);
  channelCount = byteAt(start + 5);
  demand((channelCount === 1 || channelCount === 3) && end === start + 6 + 3 * channelCount);
  // Chroma may have half the width, and then half the height too. libjpeg does not smooth rows of under 3 samples.
  const sampling = byteAt(start + 7);
  demand(sampling === 0x11 || ((sampling === 0x21 || sampling === 0x22) && width > 4));
  const across = channelCount > 1 ? sampling >> 4 : 1;
  const down = channelCount > 1 ? sampling & 15 : 1;
  for (let index = 0, at = start + 6; index < channelCount; index++, at += 3) {
    const channel = channelAt(index);
    channel.id = byteAt(at);
    // Channels that are called R, G and B are those.
    demand(channel.id === channelAt(0).id + index && (index === 0 || byteAt(at + 1) === 0x11) && byteAt(at + 2) < 4);
    channel.across = index ? 1 : across;
    channel.down = index ? 1 : down;
    channel.width = (width * channel.across + across - 1) / across;
    channel.height = (height * channel.down + down - 1) / down;
    channel.quantizers = QUANTIZER_TABLES + 128 * byteAt(at + 2);
    channel.columns = channel.across * ((width + 8 * across - 1) / (8 * across));
    channel.blocks = heap.alloc(channel.columns * channel.down * BLOCK_BYTES);
    channel.samples = heap.alloc(8 * channel.columns * KEPT_ROWS + 16);
    channel.progress = heap.alloc(64);
  }
}

function readQuantizers(start: usize, end: usize): void {
  demand(!firstScan && (end - start) % 65 === 0);
  for (let at = start; at < end; at += 65) {
    demand(byteAt(at) < 4);
    for (let index = 0; index < 64; index++)
      store<i16>(128 * byteAt(at) + offsetOfZigzag(index), byteAt(at + 1 + index), QUANTIZER_TABLES);
  }
}

function readHuffmanTables(start: usize, end: usize): void {
  for (let at = start; at < end; ) {
    const isAc = byteAt(at) >> 4;
    let count = 0;
    for (let length = 1; length <= 16; length++) count += byteAt(at + length);
    demand(!(byteAt(at) & ~0x13) && count <= 256 && at + 17 + count <= end);
    store<usize>(16 * isAc + 4 * (byteAt(at) & 3), buildTable(at + 1, isAc ? 255 : 15), HUFFMAN_TABLES);
    at += 17 + count;
  }
}

function readScan(start: usize, end: usize): Scan {
  const scan = create<Scan>();
  if (lastScan) changetype<Scan>(lastScan).next = changetype<usize>(scan);
  else firstScan = changetype<usize>(scan);
  lastScan = changetype<usize>(scan);

  scan.strandCount = byteAt(start);
  scan.first = byteAt(end - 3);
  scan.last = byteAt(end - 2);
  scan.shift = byteAt(end - 1) & 15;
  const shiftBefore = byteAt(end - 1) >> 4;
  scan.isRefining = shiftBefore > 0;
  scan.interval = scan.unitsLeft = interval;
  demand(scan.strandCount > 0 && end === start + 4 + 2 * scan.strandCount);
  if (!isProgressive) demand(scan.first === 0 && scan.last === 63 && byteAt(end - 1) === 0);
  else demand(scan.first ? scan.strandCount === 1 && scan.first <= scan.last && scan.last < 64 : scan.last === 0);
  demand(scan.shift < 14 && (!shiftBefore || shiftBefore === scan.shift + 1));

  scan.strands = heap.alloc(scan.strandCount * offsetof<Strand>());
  for (let index = 0, at = start + 1; index < scan.strandCount; index++, at += 2) {
    const strand = strandOf(scan, index);
    const channel = byteAt(at) - channelAt(0).id;
    demand(channel >= 0 && channel < channelCount && !(byteAt(at + 1) & ~0x33));
    demand(index === 0 || byteAt(at) > byteAt(at - 2));
    strand.channel = channelAt(channel);
    strand.dcTable = load<usize>(4 * (byteAt(at + 1) >> 4), HUFFMAN_TABLES);
    strand.acTable = load<usize>(16 + 4 * (byteAt(at + 1) & 3), HUFFMAN_TABLES);
    demand((scan.first > 0 || scan.isRefining || strand.dcTable !== 0) && (scan.last === 0 || strand.acTable !== 0));
    demand(load<i16>(strand.channel.quantizers) !== 0 && (scan.first === 0 || byteAt(strand.channel.progress) !== 0));
    for (let state = strand.channel.progress + scan.first; state <= strand.channel.progress + scan.last; state++) {
      demand(byteAt(state) === (shiftBefore ? shiftBefore + 1 : 0));
      store<u8>(state, scan.shift + 1);
    }
  }
  return scan;
}
