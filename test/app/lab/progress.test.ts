import { expect, test } from "vitest";
import {
  mergedProgress,
  parseProgress,
  progressText,
  readProgress,
  record,
} from "../../../src/app/lab/course/progress.ts";

const OWN = {
  solved: { a: true },
  rounds: { a: 2 },
  code: { line: "mine", lookAt: "kept" },
  passed: { line: true, lookAt: true },
};

test("a saved file comes back whole, also after Windows has been at it", () => {
  const text = progressText(OWN);
  expect(parseProgress(text)).toEqual(OWN);
  expect(parseProgress(`\ufeff${text.replaceAll("\n", "\r\n")}`)).toEqual(OWN);
});

test.each([
  ["", "not JSON"],
  ["null", "not saved by this course"],
  ['{"version":1,"objects":[]}', "not saved by this course"],
  ['{"format":"scanlight-course","version":2}', "its version is 2"],
  ['{"format":"scanlight-course","version":1,"code":{"line":5}}', "“code” is damaged"],
  ['{"format":"scanlight-course","version":1,"solved":[]}', "“solved” is damaged"],
])("%s is refused with its cause", (text, words) => {
  expect(() => parseProgress(text)).toThrow(words);
});

test("loading unsolves nothing, and replaced code has not passed", () => {
  const merged = mergedProgress(OWN, {
    solved: { a: false, b: true },
    rounds: {},
    code: { line: "theirs" },
    passed: {},
  });
  expect(merged).toEqual({
    solved: { a: true, b: true },
    rounds: { a: 2 },
    code: { line: "theirs", lookAt: "kept" },
    passed: { lookAt: true },
  });
});

test("without storage, progress lasts in memory", () => {
  record("solved", "a", true);
  expect(readProgress().solved).toEqual({ a: true });
});
