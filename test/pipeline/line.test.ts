import { expect, test } from "vitest";
import { scanLine } from "../../src/pipeline/line.ts";

const BOUNDS = { x: 1, y: 2, width: 2, height: 2 };
const FAR = 2 ** 40;

// The lab can switch clipping off, and a line's ends may then be anywhere.
test.each([
  [
    "flat",
    { x: -FAR, y: 3 },
    { x: FAR, y: 3 },
    [
      { x: 1, y: 3 },
      { x: 2, y: 3 },
    ],
  ],
  [
    "steep",
    { x: 2, y: FAR },
    { x: 2, y: -FAR },
    [
      { x: 2, y: 2 },
      { x: 2, y: 3 },
    ],
  ],
  ["distant", { x: 0, y: FAR + 3 }, { x: 9, y: FAR + 3 }, []],
])("a %s line is stepped only within its bounds", (_, a, b, pixels) => {
  expect(scanLine(a, b, BOUNDS)).toEqual(pixels);
});
