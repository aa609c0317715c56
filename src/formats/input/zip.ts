// Zip archives, after PKWARE's APPNOTE. fflate inflates; the directory is read here so that an entry is unpacked only
// when it is asked for, never past its stated size, and is held to its checksum.
import { Inflate } from "fflate";
import { crc32 } from "../../crc32.ts";
import { ScanlightError } from "../../errors.ts";
import { quote, type ReadContext } from "../model/reader.ts";
import { decodeBytes } from "../parsing/text.ts";
import type { Meter } from "./file.ts";
import type { Entry } from "./memory.ts";

const SIGNATURE = { local: 0x04034b50, directory: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
/** In a 32-bit field: the value is in the entry's Zip64 extra field. */
const IN_ZIP64 = 0xffffffff;
/** Deflate expands by at most about 1032 times, so one step stays under 17 MB. */
const [MOST_EXPANSION, INFLATE_STEP] = [1040, 1 << 14];
/** A stored block, which comes out only when it is whole, is at most 64 KB. */
const LONGEST_SILENCE = 1 << 18;

/** Nothing when the data is damaged or is not `size` bytes long. */
async function inflate(packed: Uint8Array, size: number, meter: Meter): Promise<Uint8Array | undefined> {
  if (size > MOST_EXPANSION * packed.length) return undefined;
  const unpacked = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    unpacked.set(chunk, filled);
    filled += chunk.length;
  });
  // fflate copies whatever follows the end of the stream again at every step, so stop once nothing comes out.
  let lastOutput = 0;
  for (let at = 0; at < packed.length && at < lastOutput + LONGEST_SILENCE; at += INFLATE_STEP) {
    const before = filled;
    try {
      stream.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
    } catch {
      return undefined;
    }
    if (filled > before) lastOutput = at;
    await meter.progress(at / packed.length);
  }
  return filled === size ? unpacked : undefined;
}

export function listZip(bytes: Uint8Array, context: ReadContext): Entry[] {
  function fail(at: number, problem: string): never {
    throw new ScanlightError(`${context.file}, byte ${at}: ${problem}`);
  }
  function slice(at: number, length: number): Uint8Array {
    if (at + length > bytes.length) fail(at, "the zip is cut short or damaged");
    return bytes.subarray(at, at + length);
  }
  const uint = (at: number, length: number): number => slice(at, length).reduceRight((sum, byte) => sum * 256 + byte);

  function findDirectory(): { start: number; count: number } {
    // The end record is followed only by a comment of under 64 KB.
    for (let end = bytes.length - 22; end >= Math.max(0, bytes.length - 22 - 0xffff); end--) {
      if (uint(end, 4) !== SIGNATURE.end) continue;
      if (end < 20 || uint(end - 20, 4) !== SIGNATURE.locator64) {
        return { start: uint(end + 16, 4), count: uint(end + 10, 2) };
      }
      const end64 = uint(end - 12, 8);
      return { start: uint(end64 + 48, 8), count: uint(end64 + 32, 8) };
    }
    return fail(bytes.length, "the zip has no directory; it may be cut short");
  }

  /** The unpacked size, the packed size and the place of the entry whose directory record is at `record`. */
  function extent(record: number): number[] {
    let extra = record + 46 + uint(record + 28, 2);
    const extraEnd = extra + uint(record + 30, 2);
    while (extra + 4 <= extraEnd && uint(extra, 2) !== 1) extra += 4 + uint(extra + 2, 2);
    let wide = 0;
    return [24, 20, 42].map((field) => {
      const value = uint(record + field, 4);
      return value === IN_ZIP64 ? uint(extra + 4 + 8 * wide++, 8) : value;
    });
  }

  async function unpack(record: number, path: string, meter: Meter): Promise<Uint8Array> {
    const [size, packedSize, local] = extent(record);
    const method = uint(record + 10, 2);
    if (uint(record + 8, 2) & 1) fail(record, `${quote(path)} is encrypted; unpack the zip first`);
    if (method !== STORED && method !== DEFLATED) {
      fail(record, `${quote(path)} is packed by method ${method}, not deflate; unpack the zip first`);
    }
    // Entries can overlap, so the packed size is counted too where it is the larger.
    context.spend("unpackedBytes", Math.max(size, packedSize - 1024), `${context.file}, ${quote(path)}`);
    meter.checkSize(size);
    if (uint(local, 4) !== SIGNATURE.local) fail(local, `${quote(path)} is not where the directory says`);
    const packed = slice(local + 30 + uint(local + 26, 2) + uint(local + 28, 2), packedSize);
    const unpacked = method === STORED ? packed : await inflate(packed, size, meter);
    if (!unpacked || crc32(unpacked) !== uint(record + 16, 4)) fail(local, `${quote(path)} is damaged`);
    return unpacked;
  }

  const { start, count } = findDirectory();
  const entries: Entry[] = [];
  for (let index = 0, at = start; index < count; index++) {
    const record = at;
    if (uint(record, 4) !== SIGNATURE.directory) fail(record, "the zip's directory is damaged");
    const path = decodeBytes(slice(record + 46, uint(record + 28, 2)));
    if (!path.endsWith("/")) entries.push({ path, read: (meter) => unpack(record, path, meter) });
    at += 46 + uint(record + 28, 2) + uint(record + 30, 2) + uint(record + 32, 2);
  }
  return entries;
}
