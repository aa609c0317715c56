// Our own decoder against libjpeg-turbo.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeJpeg } from "../../../src/encode/index.ts";
import { openJpeg } from "../../../src/formats/images/jpeg.ts";
import { decodeColors } from "../../../src/formats/images/jpeg-libraries.ts";
import { readMarkers } from "../../../src/formats/images/jpeg-markers.ts";
import { decodeUsual } from "../../../src/formats/images/jpeg-simd.ts";
import { sameBytes } from "../../support/drawing.ts";
import { sweep } from "../../support/fuzz.ts";

const fixture = (name) => readFileSync(new URL(`../../fixtures/jpeg/${name}.jpg`, import.meta.url));
const USUAL = ["444", "422-restarts", "420-progressive", "420-progressive-restarts", "grey-progressive"];

const byLibrary = (bytes) => decodeColors(readMarkers(bytes), expect.unreachable);

test.each(USUAL)("%s gives the library's bytes", async (name) => {
  expect(await decodeUsual(readMarkers(fixture(name)))).toEqual(await byLibrary(fixture(name)));
});

test.each(["440", "rgb", "arithmetic"])("%s is left to the library", async (name) => {
  expect(await decodeUsual(readMarkers(fixture(name)))).toBeUndefined();
  const pixels = await openJpeg(fixture(name)).decode(expect.unreachable);
  const corner = 4 * (32 * 43 + 3);
  for (const [k, level] of [200, 30, 90, 255].entries()) expect(Math.abs(pixels[corner + k] - level)).toBeLessThan(8);
});

test("any size and quality gives the library's bytes", async () => {
  const sizes = [fc.integer({ min: 5, max: 70 }), fc.integer({ min: 1, max: 70 }), fc.integer({ min: 30, max: 100 })];
  const property = fc.asyncProperty(
    ...sizes,
    fc.uint8Array({ minLength: 7 }),
    async (width, height, quality, bytes) => {
      const color = new Uint8ClampedArray(4 * width * height).map((_, at) => bytes[at % bytes.length]);
      const file = await encodeJpeg({ width, height, color }, { quality });
      expect(sameBytes(await decodeUsual(readMarkers(file)), await byLibrary(file))).toBe(true);
    },
  );
  await fc.assert(property, sweep(60));
});

test("a changed file is either declined, or one that the library reads alike and without complaint", async () => {
  const outcomes = { read: 0, declined: 0 };
  const property = fc.asyncProperty(fc.constantFrom(...USUAL), fc.nat(), fc.nat(255), async (name, place, value) => {
    const file = fixture(name);
    file[20 + (place % (file.length - 20))] = value;
    const jpeg = await Promise.resolve(file)
      .then(readMarkers)
      .catch(() => undefined);
    const pixels = jpeg && jpeg.width * jpeg.height > 0 && (await decodeUsual(jpeg));
    outcomes[pixels ? "read" : "declined"]++;
    if (pixels) expect(sameBytes(pixels, await byLibrary(file))).toBe(true);
  });
  await fc.assert(property, { ...sweep(500), unbiased: true });
  expect(Math.min(outcomes.read, outcomes.declined)).toBeGreaterThan(10);
});

test("a file that has another size for the kernel than for its caller is declined", async () => {
  const jpeg = readMarkers(fixture("444"));
  expect(await decodeUsual({ ...jpeg, height: 200 })).toBeUndefined();
});
