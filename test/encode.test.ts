import { expect, test } from "vitest";
import { decodeImage } from "../src/formats/images/decode.ts";
import { encodeJpeg, encodeWebp } from "../src/index.ts";

const [width, height] = [37, 20];
/** A gradient, whose right end is half transparent. */
const color = Uint8ClampedArray.from({ length: 4 * width * height }, (_, at) => {
  const [x, y] = [(at >> 2) % width, Math.floor(at / 4 / width)];
  return [4 * x, 6 * y, 90, x < 24 ? 255 : 128][at % 4];
});
const frame = { width, height, color };

const decoded = (bytes) => decodeImage(bytes, "picture", { spend() {}, warn: expect.unreachable });
const meanError = (a, b) => a.reduce((sum, level, at) => sum + Math.abs(level - b[at]), 0) / a.length;

test("a JPEG holds the picture over white, and is smaller at a lower quality", async () => {
  const overWhite = color.map((level, at) => (at % 4 === 3 ? 255 : 255 + ((level - 255) * color[at | 3]) / 255));
  const before = color.slice();
  const bytes = await encodeJpeg(frame);
  const image = await decoded(bytes);
  expect([image.width, image.height, color]).toEqual([width, height, before]);
  expect(meanError(image.data, overWhite)).toBeLessThan(2);
  expect((await encodeJpeg(frame, { quality: 20 })).length).toBeLessThan(bytes.length);
});

test("a WebP keeps alpha, and is exact at 100", async () => {
  expect(meanError((await decoded(await encodeWebp(frame))).data, color)).toBeLessThan(2);
  expect(meanError((await decoded(await encodeWebp(frame, { quality: 100 }))).data, color)).toBe(0);
});

test.each([encodeJpeg, encodeWebp])("%o refuses what is wrong by name", async (encode) => {
  await expect(encode({ ...frame, width: 1 })).rejects.toThrow(/^frame/);
  await expect(encode(frame, { quality: 0.8 })).rejects.toThrow(/^quality/);
  await expect(encode(frame, { level: 1 })).rejects.toThrow(/^level: unknown/);
});
