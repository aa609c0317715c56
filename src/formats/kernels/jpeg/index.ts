// AssemblyScript. Decodes a JPEG file in bands of 8 or 16 rows. All the scans of a progressive file advance together, so
// a band's coefficients never leave the cache, where a decoder that takes scan after scan has to keep the whole picture's.
import { checkEnd, readBand } from "./coefficients";
import { stretchRow, writeColors } from "./colors";
import { demand, rowOf, Scan } from "./records";
import { transformBand } from "./samples";
import { channelAt, channelCount, firstScan, height, readSegments, width } from "./segments";

let pixels: usize = 0;
/** For chroma at full width, and for `stretchRow`'s own use. */
let blues: usize = 0;
let reds: usize = 0;
let sums: usize = 0;
let band = 0;
let rowsDone = 0;

/** Room for the file. A marker follows it, so that a scan which is cut short still ends. */
export function allocate(length: i32): usize {
  // A place in a scan is counted in bits.
  demand(length < 1 << 27);
  const file = heap.alloc(length + 4);
  store<i32>(file + length, -1);
  return file;
}

/** Gives the address at which `nextRows` leaves its RGBA. A file with two frame headers may not be of the size expected. */
export function open(file: usize, length: i32, expectedWidth: i32, expectedHeight: i32): usize {
  readSegments(file, length);
  demand(width === expectedWidth && height === expectedHeight);
  blues = heap.alloc(width + 32);
  reds = heap.alloc(width + 32);
  sums = heap.alloc(width + 32);
  memory.fill(blues, 128, width + 32);
  pixels = heap.alloc(4 * width * 17 + 32);
  return pixels;
}

/** Decodes one more band, and tells how many rows that completes. */
export function nextRows(): i32 {
  const down = channelAt(0).down;
  const isLast = 8 * down * (band + 1) >= height;
  for (let scan = firstScan; scan; scan = changetype<Scan>(scan).next) {
    readBand(changetype<Scan>(scan), band);
    if (isLast) checkEnd(changetype<Scan>(scan));
  }
  for (let index = 0; index < channelCount; index++) transformBand(channelAt(index), band);
  band++;
  // The last row's chroma comes partly from the next band.
  const rows = (isLast ? height : 8 * down * band - 1) - rowsDone;
  for (let row = 0; row < rows; row++) writeRow(rowsDone++, pixels + 4 * width * row);
  return rows;
}

function writeRow(y: i32, to: usize): void {
  const lumas = rowOf(channelAt(0), y);
  if (channelCount === 1) writeColors(lumas, blues, blues, to, width);
  else writeColors(lumas, chromaRow(1, y, blues), chromaRow(2, y, reds), to, width);
}

function chromaRow(index: i32, y: i32, room: usize): usize {
  if (channelAt(0).across === 1) return rowOf(channelAt(index), y);
  return stretchRow(channelAt(index), y, channelAt(0).down === 2, sums, room);
}
