// Goes through every figure and exercise without a browser.
import { expect, test } from "vitest";
import { textOf } from "../../../src/app/lab/course/lesson.ts";
import { CHAPTERS, LESSONS } from "../../../src/app/lab/course/syllabus.ts";
import { judge, mistakesOf, numbersFor } from "../../../src/app/lab/exercises/exercise.ts";
import { Random } from "../../../src/app/lab/exercises/random.ts";
import { Diagram, penFor } from "../../../src/app/lab/parts/Diagram.tsx";
import { Tools } from "../../../src/app/lab/parts/figure.tsx";
import { parseNumber, withGiven } from "../../../src/app/lab/parts/numbers.ts";
import { typeset } from "../../../src/app/lab/parts/Prose.tsx";
import { LESSON_IDS } from "../../../src/app/lab/state.ts";

const lessons = Object.entries(LESSONS);
const exercises = lessons.flatMap(([, lesson]) => lesson.exercises);
const exerciseOf = (id) => exercises.find((exercise) => exercise.id === id);
const close = (values) => values.map((value) => expect.closeTo(value, 3));

const known = new Set();

/** Throws unless every formula in some prose is TeX. */
function read(text) {
  expect(text).not.toMatch(/NaN|\[object|Infinity/);
  for (const [, formula] of text.replaceAll("$$", "$").matchAll(/\$([^$]+)\$/g)) {
    if (!known.has(formula)) typeset(formula);
    known.add(formula);
  }
}

function draw(figure, values, signed = false) {
  const view = figure.view(values, new Tools(values, signed, () => undefined));
  if (view.picture.type === Diagram) {
    const pen = penFor(view.picture.props, 600, 400);
    view.picture.props.draw(pen);
    pen.finish();
  }
  return view;
}

function preset(lesson, id, name, signed = false) {
  const { figure } = LESSONS[lesson].steps.find((step) => step.id === id);
  const { says, matrices = [] } = draw(figure, { ...figure.start, ...(name && figure.presets[name]) }, signed);
  return {
    says: says.replaceAll("\\, ", " "),
    ...Object.fromEntries(matrices.map(({ name, rows }) => [name, rows.flat()])),
  };
}

test("the contents list every page in order, and no two places share a name", () => {
  expect(Object.values(CHAPTERS).flat()).toEqual(LESSON_IDS);
  expect(new Set(exercises.map(({ id }) => id)).size).toBe(exercises.length);
  for (const [, { steps, exercises }] of lessons) {
    const ids = [...steps, ...exercises].map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
  }
});

test.each(lessons)("%s reads and draws in both conventions, at every preset", (_, { lead, steps, bench }) => {
  for (const signed of [false, true]) {
    for (const text of [lead, bench?.text ?? "", ...steps.flatMap(({ text, after = "" }) => [text, after])])
      read(textOf(text, signed));
    for (const { figure } of steps) {
      for (const changes of [{}, ...Object.values(figure.presets ?? {})]) {
        const values = { ...figure.start, ...changes };
        expect(figure.refuses?.(values) || undefined).toBeUndefined();
        read(draw(figure, values, signed).says);
      }
    }
  }
});

test.each(lessons)("%s refuses or survives any numbers that a link gives it", (lesson, { steps, exercises }) => {
  const random = new Random(lesson);
  const odd = (start) => {
    const change = (value) => (random.whole(0, 2) ? value : random.pick([0, -1, 1, 0.5, 1e-6, 1e6, -1e6, 7]));
    return Object.fromEntries(
      Object.entries(start).map(([name, value]) => [name, Array.isArray(value) ? value.map(change) : change(value)]),
    );
  };
  for (let run = 0; run < 12; run++) {
    for (const { figure } of steps) {
      const values = odd(figure.start);
      if (!figure.refuses?.(values)) expect(draw(figure, values).says).toBeTypeOf("string");
    }
    for (const exercise of exercises) {
      const given = odd(numbersFor(exercise, 0));
      if (!exercise.refuses?.(given)) expect(exercise.pose(given, false).question).toBeTypeOf("string");
    }
  }
});

const cards = lessons.flatMap(([lesson, { steps }]) =>
  steps.flatMap(({ id, figure }) =>
    (draw(figure, figure.start).matrices ?? []).map(({ name }, at) => ({ lesson, id, name, figure, at })),
  ),
);

test.each(cards)("$name in $lesson/$id shows what is typed into any of its free entries", ({ figure, at }) => {
  for (const signed of [false, true]) {
    let values = figure.start;
    function set(changes) {
      const refusal = figure.refuses?.({ ...figure.start, ...changes }) || undefined;
      if (!refusal) values = { ...figure.start, ...changes };
      return refusal;
    }
    const card = () => figure.view(values, new Tools(values, signed, set)).matrices[at];
    const { rows, isFree = () => true, onType } = card();
    const free = rows.flatMap((row, i) => row.flatMap((_, j) => (isFree(i, j) ? [[i, j]] : [])));
    expect(free.length).toBeGreaterThan(0);
    for (const [i, j] of free) {
      const taken = [0.1, -0.1, 1, -1]
        .map((change) => rows[i][j] + change)
        .find((typed) => !onType(rows.with(i, rows[i].with(j, typed)), i, j));
      expect([i, j, card().rows[i][j]]).toEqual([i, j, expect.closeTo(taken, 3)]);
    }
  }
});

test.each(exercises)("$id accepts its answer in either convention, and names each mistake", (exercise) => {
  const seen = new Set();
  for (let round = 0; round < 12; round++) {
    const given = numbersFor(exercise, round);
    seen.add(JSON.stringify(given));
    for (const signed of [false, true]) {
      const problem = exercise.pose(given, signed);
      const typed = (answer) => Array.from(answer, (value) => Number(value.toFixed(2)));
      expect(judge(exercise, given, !signed, typed(problem.answer)).right).toBe(true);
      expect(judge(exercise, given, signed, typed(problem.answer).with(0, 77)).right).toBe(false);
      for (const [wrong] of mistakesOf(problem)) {
        const { right, sentence } = judge(exercise, given, signed, typed(wrong));
        expect([given, right, sentence]).toEqual([given, false, expect.not.stringContaining("Not yet")]);
      }
      if (round > 0) continue;
      for (const text of [
        problem.question,
        problem.hint,
        problem.solution,
        ...mistakesOf(problem).map(([, text]) => text),
      ])
        read(text);
      const [figure, values] = problem.see ?? [];
      if (figure) read(draw(figure, { ...figure.start, ...values }, signed).says);
    }
  }
  expect(seen.size).toBeGreaterThan(2);
});

test("the figures' presets give the values that textbooks work out", () => {
  expect(preset("camera", "rows", "From (5, 0, −3) along −x").says).toContain("is at $(-1, 0, -1)$");
  const [a, b, c] = [2, 6, 3].map((square) => 1 / Math.sqrt(square));
  expect(preset("camera", "rows", "From a corner, 4 away").M_cam).toEqual(
    close([a, 0, a, 0, b, 2 * b, -b, 0, -c, c, c, -4, 0, 0, 0, 1]),
  );
  expect(preset("camera", "basis", "Look straight down").says).toContain("Up lies along the gaze");
  const openGl = [1, 0, 0.5, 0, 0, 4 / 3, -1 / 3, 0, 0, 0, -1.5, -5, 0, 0, -1, 0];
  const signed = [-1, 0, -0.5, 0, 0, -4 / 3, 1 / 3, 0, 0, 0, -1.5, -5, 0, 0, 1, 0];
  expect(preset("perspective", "squeeze", "The worked example").M_per).toEqual(close(openGl));
  expect(preset("perspective", "squeeze", "The worked example", true).M_per).toEqual(close(signed));
  expect(preset("frustum", "nsh", "The worked example")["N S H"]).toEqual(close(signed.map((entry) => -entry)));
  expect(preset("frustum", "reciprocal")["M P"]).toEqual(close(openGl));
  expect(preset("perspective", "third-row", "Solve it").P.slice(8, 12)).toEqual(close([0, 0, 10, 16]));
  expect(preset("perspective", "third-row", "Solve it", true).P.slice(8, 12)).toEqual(close([0, 0, -10, -16]));
  expect(preset("depth", "curve", "n = 10, f = 50").says).toContain(
    "20 gives $0.625$, 30 gives $0.8333$, 50 gives $1$",
  );
  expect(preset("depth", "curve", "n = 10, f = 200").says).toContain("$0.5263$, 30 gives $0.7018$, 50 gives $0.8421$");
  expect(preset("oblique", "angles", "Cabinet").says).toContain("{0.5}$ long");
});

test.each([
  ["see-point", { eye: [5, 0, -3], g: [-1, 0, 0], p: [4, 0, -2] }, [-1, 0, -1]],
  ["turn-about-point", { c: [2, 1], angle: 90 }, [0, -1, 3, 1, 0, -1, 0, 0, 1]],
  ["through-p", { near: 2, far: 8, p: [1, 2, -4] }, [0.5, 1, -6]],
  ["find-crossing", { a: [0, 2], b: [4, 2] }, [0.5, 2]],
  ["point-to-window", { nx: 8, ny: 4, p: [1, 1] }, [7.5, -0.5]],
  ["find-weights", { corners: [0, 0, 4, 0, 0, 4], p: [2, 1] }, [0.25, 0.5, 0.25]],
  ["mend-share", { w: [2, 6], share: 0.5 }, [0.25]],
  ["find-diffuse", { travel: [3, -4, 0], color: 0.5 }, [0.4]],
  ["find-highlight", { light: -70, eye: 10, shininess: 4 }, [9 / 16]],
  ["choose-level", { size: 256, pixels: [64, 16] }, [4]],
  ["resolve-pixel", { count: 2 }, [188]],
])("%s has the answer that is worked out by hand", (id, given, answer) => {
  expect(Array.from(exerciseOf(id).pose(given, false).answer)).toEqual(close(answer));
});

test("a projection may be any multiple, a normal only a positive one, and nothing may be zero", () => {
  const verdict = (id, given, times) => {
    const answer = Array.from(exerciseOf(id).pose(given, false).answer, (entry) => entry * times);
    return judge(exerciseOf(id), given, false, answer).right;
  };
  expect([-1, 3, 0].map((times) => verdict("write-perspective", { bounds: [-1, 3, -2, 1, 2, 10] }, times))).toEqual([
    true,
    true,
    false,
  ]);
  expect([-1, 3, 0].map((times) => verdict("stretch-normal", { n: [1, 1], scale: 2 }, times))).toEqual([
    false,
    true,
    false,
  ]);
});

test("numbers are read as they are written on paper", () => {
  const texts = ["−0.5", " -1 / 2 ", "-,5", "-0,5", "-5e-1", "-½", "-1/sqrt(4)", "-√4/4", "1/(-2)", "-2√4/8"];
  expect(texts.map(parseNumber)).toEqual(texts.map(() => -0.5));
  expect(
    ["", "-", "1/0", "1/2/3", "1 1/2", "1½", "0x10", "1.2.3", "two"].filter((text) => !Number.isNaN(parseNumber(text))),
  ).toEqual([]);
});

test("a link's numbers must have the names and the lengths of a figure's own", () => {
  const start = { p: [1, 2], k: 3 };
  expect(withGiven(start, { k: [5] })).toEqual({ p: [1, 2], k: 5 });
  expect(withGiven(start, { q: [5] })).toBe("It has no “q”, only p, k.");
  expect(withGiven(start, { p: [5] })).toBe("“p” takes 2 numbers.");
});
