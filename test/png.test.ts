import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { encodePng } from "../src/encode/png.ts";
import { ScanlightError } from "../src/errors.ts";

const frames = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 }), fc.boolean())
  .chain(([width, height, opaque]) =>
    fc.uint8ClampedArray({ minLength: 4 * width * height, maxLength: 4 * width * height }).map((bytes) => {
      const color = bytes.map((byte, at) => (opaque && at % 4 === 3 ? 255 : byte));
      return { width, height, color };
    }),
  );

test.each([undefined, deflateSync])("another decoder reads back every pixel (deflate %#)", async (deflate) => {
  const property = fc.asyncProperty(frames, async (frame) => {
    const { width, height, channels, data } = decode(await encodePng(frame, { deflate }), { checkCrc: true });
    const opaque = frame.color.every((byte, at) => at % 4 < 3 || byte === 255);
    expect([width, height, channels]).toEqual([frame.width, frame.height, opaque ? 3 : 4]);
    expect([...data]).toEqual([...frame.color].filter((_, at) => at % 4 < channels));
  });
  await fc.assert(property, { seed: 1 });
});

test("the pixels are read during the call", async () => {
  const color = Uint8ClampedArray.of(1, 2, 3, 4);
  const png = encodePng({ width: 1, height: 1, color });
  color.fill(0);
  expect([...decode(await png).data]).toEqual([1, 2, 3, 4]);
});

test.each([undefined, {}, { width: 2, height: 1, color: new Uint8ClampedArray(4) }])("refuses %j", async (frame) => {
  await expect(encodePng(frame)).rejects.toThrow(ScanlightError);
});
