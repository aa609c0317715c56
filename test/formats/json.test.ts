import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJson } from "../../src/formats/parsing/json.ts";
import { DEFAULT_LIMITS } from "../../src/limits.ts";

const parseWithin = (text, nesting) => parseJson(text, { ...DEFAULT_LIMITS, nesting }).document;
const depthOf = (value) => (typeof value === "object" ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0);

test("nesting is counted exactly, whatever the strings hold and however many they are", () => {
  const string = fc.string({ unit: fc.constantFrom("[", "]", "{", "}", '"', "\\", "a"), maxLength: 4 });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      string,
      fc.array(fc.constantFrom("[", 1), { maxLength: 90, size: "max" }),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(string, tie("value"), { maxKeys: 3, noNullPrototype: true }),
    ),
  }));
  const property = fc.property(value, (inner) => {
    const [text, depth] = [JSON.stringify([[inner]]), 2 + depthOf(inner)];
    expect(parseWithin(text, depth)).toEqual([[inner]]);
    expect(() => parseWithin(text, depth - 1)).toThrow("nesting");
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("long strings and long lists of numbers are no trouble", () => {
  const long = 20_000_000;
  const text = `["${"a".repeat(long)}", "${"b".repeat(long)}\\n", [${"1,".repeat(long / 10)}1]]`;
  expect(parseWithin(text, 2).map(({ length }) => length)).toEqual([long, long + 1, long / 10 + 1]);
});
