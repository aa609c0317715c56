import fc from "fast-check";
import { expect, test } from "vitest";
import { readPicture } from "../../src/compare/picture.ts";
import { ScanlightError } from "../../src/index.ts";
import { isLongRun, sweep } from "../support/fuzz.ts";

const read = (text, encoding = "latin1") => readPicture(Buffer.from(text, encoding), "a.ppm");
const TEXT = "P3\r\n# made by hand\r\n2 1\r\n255\r\n10 0 255\t32 13 35\r\n";

const SOUND = [
  ["text", TEXT],
  ["text after a byte order mark", `\ufeff${TEXT}`, "utf8"],
  ["text that a shell wrote as UTF-16", `\ufeff${TEXT}`, "utf16le"],
  ["text with other levels, and one too high", "P3 2 1 510 20 0 999 64 26 70"],
  ["bytes that look like spaces and comments", "P6 2#wide\n1 255\n\n\0\xff \r#"],
  ["bytes after a line end of two", "P6\r\n2 1\r\n255\r\n\n\0\xff \r#"],
  ["pairs of bytes", "P6 2 1 65535\n\n\n\0\0\xff\xff  \r\r##"],
];

test.each(SOUND)("reads a PPM of %s", async (_, text, encoding) => {
  expect(await read(text, encoding)).toEqual({
    width: 2,
    height: 1,
    data: Uint8Array.of(10, 0, 255, 255, 32, 13, 35, 255),
  });
});

test.each([
  ["", "is not a PNG, PPM"],
  ["P3 2", "it ends before its height"],
  ["P3 0 1 255", "its size is 0 x 1"],
  ["P3 1 1 0 0 0 0", "from 1 to 65535, not 0"],
  ["P3 1 1 255 0 0.5 1", 'at byte 13, "0.5" is not a whole number'],
  ["P3 1 1 255 0 -3 1", '"-3" is not a whole number'],
  ["P3 1 1 255 0 0", "it ends before its last pixel"],
  ["P6 2 1 255\nabcd", "it has 4 of the 6 bytes"],
  ["P6 99999 99999 255\n", "at most"],
])("refuses %j", async (text, message) => {
  const error = await read(text).catch((error) => error);
  expect(error).toBeInstanceOf(ScanlightError);
  expect(error.message).toMatch(/^a\.ppm: /);
  expect(error.message).toContain(message);
});

test("a damaged PPM gives a whole picture, or is refused by name", { timeout: 600_000 }, async () => {
  const added = fc.oneof(fc.constantFrom("", " ", "#", "\r", "0", "9", "-1", "65536", "9".repeat(400)), fc.string());
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(3), added), { minLength: 1, maxLength: 3 });
  const splice = (text, [at, length, more]) =>
    text.slice(0, at % (text.length + 1)) + more + text.slice((at % (text.length + 1)) + length);
  const outcomes = { loaded: 0, refused: 0 };
  const property = fc.asyncProperty(fc.constantFrom(...SOUND), edits, async ([, text, encoding], changes) => {
    const result = await read(changes.reduce(splice, text), encoding).catch((error) => error);
    if (result instanceof ScanlightError) expect(result.message).toMatch(/^a\.ppm: \P{Cc}{1,200}$/u);
    else expect(result.data).toHaveLength(4 * result.width * result.height);
    outcomes[result instanceof ScanlightError ? "refused" : "loaded"]++;
  });
  await fc.assert(property, sweep(400));
  expect(outcomes.loaded).toBeGreaterThan(0);
  if (isLongRun) console.log("PPM", outcomes);
});
