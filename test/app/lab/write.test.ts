import { describe, expect, test } from "vitest";
import { check } from "../../../src/app/lab/write/runner/check.ts";
import { guard } from "../../../src/app/lab/write/runner/guard.ts";
import { createProps } from "../../../src/app/lab/write/runner/scenes.ts";
import { STAGE_IDS, TASKS } from "../../../src/app/lab/write/tasks/index.ts";
import { STUDENT } from "../../support/student-code.ts";

const run = (stage, code, props = undefined) => check(TASKS[stage], guard(code), props, () => {});
const failureOf = (body) => run("depthTest", `function passesDepthTest(depth, stored) {\n${body}\n}`).failure;

describe.each(STAGE_IDS)("%s", (stage) => {
  const { code, mistake, says } = STUDENT[stage];

  test("the project's source passes, and so does a student's other way", () => {
    expect(run(stage, TASKS[stage].solution.text).failure).toBeUndefined();
    expect(run(stage, code).failure).toBeUndefined();
  });

  test("the empty function is told what to return, and a mistake is named", () => {
    expect(run(stage, TASKS[stage].starter).failure).toMatchObject({
      message: expect.stringContaining("must return"),
      yours: "undefined",
    });
    expect(run(stage, code.replace(...mistake)).failure.message).toMatch(says);
  });
});

test("a fault that no case meets is found while the picture is drawn", async () => {
  const code = STUDENT.triangle.code.replace("return spans", "return bounds.width > 20 ? spans.slice(1) : spans");
  expect(run("triangle", code).failure).toBeUndefined();
  const { failure, picture } = run("triangle", code, await createProps());
  expect(failure.input).toContain("width: 48");
  expect(picture.width).toBe(48);
});

test.each([
  ["const list = [];\nwhile (true) list.push({ depth });", "A loop does not seem to end, so it was stopped on line 3"],
  ["for (;;);", "stopped on line 2"],
  ["do for (const k of [1]) depth++; while (depth)", "stopped on line 2"],
  ["for (let i = 0; i < 1; ) if (i) break; else continue", "stopped on line 2"],
  ["return passesDepthTest(depth, stored);", "RangeError"],
  ["\nreturn deep < stored;", "ReferenceError on line 3: deep is not defined"],
  ["throw 7;", "Your code threw 7."],
  ["return depth < < stored;", "Syntax error near line 2"],
])("%j gives a message", (body, message) => {
  expect(failureOf(body).message).toContain(message);
});

test("counting rounds changes nothing that a loop does", () => {
  const body = `let n = 0
    outer: for (let i = 0; i < 3; i++) for (;;) { n++; continue outer }
    if (n === 0) while (true) n++
    else do n++; while (n < 5) // while (true) {}
    return n === 5 && "for (;;) x".length === 10 && depth < stored`;
  expect(failureOf(body)).toBeUndefined();
});

test("what the code logs for the failing input is kept, and a function under another name is missed", () => {
  expect(failureOf('console.log("at", [depth]); return true;').logged).toEqual(["at [0.75]"]);
  expect(run("depthTest", "function other() {}").failure.message).toBe(
    "Your code has no function called passesDepthTest.",
  );
});
