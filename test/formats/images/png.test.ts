import { crc32, deflateSync } from "node:zlib";
import fc from "fast-check";
import { decode } from "fast-png";
import { expect, onTestFinished, test } from "vitest";
import { pixelMemory } from "../../../src/formats/images/image.ts";
import { openPng } from "../../../src/formats/images/png.ts";
import * as browser from "../../../src/platform/browser/zlib.ts";
import * as node from "../../../src/platform/node/zlib.ts";
import { allocateInNextHeap } from "../../../src/simd/memory/next-heap.ts";

const PIECE_BYTES = 1000;

function png(width, height, channels, stream) {
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  function chunk(type, body) {
    const content = Buffer.concat([Buffer.from(type), body]);
    return [word(body.length), content, word(crc32(content))];
  }
  const header = Buffer.concat([word(width), word(height), Buffer.of(8, [0, 4, 2, 6][channels - 1], 0, 0, 0)]);
  const pieces = Array.from({ length: Math.ceil(stream.length / PIECE_BYTES) }, (_, index) =>
    chunk("IDAT", stream.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES)),
  );
  const chunks = [chunk("IHDR", header), ...pieces, chunk("IEND", Buffer.of())];
  return Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), ...chunks.flat()]);
}

/** Noise, with any filter on any row. A small `range` brings up the ties of Paeth's filter. */
function noisyRows(width, height, channels, range, seed) {
  const rowBytes = 1 + width * channels;
  return Uint8Array.from({ length: height * rowBytes }, (_, at) => {
    seed = Math.imul(seed, 1664525) + 1013904223;
    return at % rowBytes === 0 ? (seed >>> 16) % 5 : ((seed >>> 16) % range) - (range >> 1);
  });
}

async function expectAsFastPng(width, height, channels, range, seed) {
  const file = png(width, height, channels, deflateSync(noisyRows(width, height, channels, range, seed)));
  const { data } = decode(file);
  const sources = [
    [0, 0, 0],
    [0, 0, 0, 1],
    [0, 1, 2],
    [0, 1, 2, 3],
  ][channels - 1];
  const wanted = Buffer.alloc(4 * width * height).map((_, at) => data[(at >> 2) * channels + sources[at & 3]] ?? 255);
  expect(wanted.equals(await openPng(file).decode())).toBe(true);
}

test("every filter, at any width, gives the pixels of fast-png", async () => {
  const [side, channels] = [fc.integer({ min: 1, max: 21 }), fc.integer({ min: 1, max: 4 })];
  const property = fc.asyncProperty(side, side, channels, fc.constantFrom(5, 256), fc.nat(), expectAsFastPng);
  await fc.assert(property, { seed: 1, numRuns: 200 });
  await expectAsFastPng(1001, 70, 3, 256, 1);
  await expectAsFastPng(40_001, 3, 1, 256, 2);
});

test("a wrong checksum or rows to spare are forgiven, and an unknown filter is not", async () => {
  const read = (stream) => openPng(png(1, 1, 1, stream)).decode();
  const wrongSum = Buffer.concat([deflateSync(Buffer.of(0, 7)).subarray(0, -4), Buffer.alloc(4)]);
  for (const stream of [wrongSum, deflateSync(Buffer.of(0, 7, 0, 9))]) {
    expect([...(await read(stream))]).toEqual([7, 7, 7, 255]);
  }
  await expect(read(deflateSync(Buffer.of(5, 7)))).rejects.toThrow("unknown filter 5");
});

test("memory that a program offers gets the same pixels, whatever it held", async () => {
  const offered = [];
  pixelMemory.allocate = (bytes) => {
    const block = allocateInNextHeap(bytes);
    offered.push(block.bytes.fill(77));
    return block;
  };
  onTestFinished(() => delete pixelMemory.allocate);
  // The pieces of a stream that is short enough are joined there too.
  for (const range of [256, 2]) {
    for (const channels of [1, 2, 3, 4]) await expectAsFastPng(301, 250, channels, range, channels);
  }
  for (const width of [1, 2, 3, 5]) await expectAsFastPng(width, 9, 4, 256, width);
  expect(offered.map((block) => block.subarray(0, 20).every((byte) => byte === 77))).toEqual(Array(12).fill(false));
});

test.each(Object.entries({ browser, node }))(
  "%s inflates all of a stream, and refuses one that is too long",
  async (_, { inflate }) => {
    const rows = noisyRows(300, 300, 3, 256, 1);
    expect(Buffer.from(rows).equals(await inflate(deflateSync(rows), new Uint8Array(rows.length)))).toBe(true);
    expect(await inflate(deflateSync(rows), new Uint8Array(2 * rows.length))).toHaveLength(rows.length);
    for (const room of [1000, rows.length - 1])
      await expect(inflate(deflateSync(rows), new Uint8Array(room))).rejects.toThrow();
  },
);

test("empty pieces of a stream change nothing, wherever they lie", async () => {
  const file = png(1, 1, 1, deflateSync(Buffer.of(0, 7)));
  const empty = Buffer.from("000000004944415435af061e", "hex");
  for (const at of [33, file.length - 12]) {
    const padded = Buffer.concat([file.subarray(0, at), empty, empty, file.subarray(at)]);
    expect([...(await openPng(padded).decode())]).toEqual([7, 7, 7, 255]);
  }
});
