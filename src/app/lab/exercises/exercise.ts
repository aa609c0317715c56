// What an exercise is, and how an answer is judged. Every answer is a list of numbers.
import type { LivePen } from "../parts/Diagram.tsx";
import type { Figure } from "../parts/figure.tsx";
import type { Values } from "../parts/numbers.ts";
import { Random } from "./random.ts";

export type Form =
  | { kind: "numbers"; names: string[] }
  /** Row by row. */
  | { kind: "matrix"; size: number }
  /** The answer is an index. */
  | { kind: "choice"; options: string[] }
  /** 1 or 0 for each pixel, from the top row down. */
  | { kind: "pixels"; width: number; height: number; draw(pen: LivePen): void };

/** A wrong answer that is often given, and what to say to it. */
export type Mistake = [answer: ArrayLike<number>, sentence: string];

export interface Problem {
  question: string;
  form: Form;
  answer: ArrayLike<number>;
  /** The multiples of the answer that mean the same. */
  anyMultiple?: "positive" | "nonzero";
  /** Left out: two decimals are enough. */
  tolerance?: number;
  mistakes: Mistake[];
  hint: string;
  solution: string;
  /** A figure that shows the problem, once it has been answered. */
  see?: [Figure, Values];
}

export interface Exercise<G extends Values = Values> {
  /** Links and saved progress hold it. */
  id: string;
  title: string;
  numbers(random: Random): G;
  /** A sentence that says why these numbers make no problem. */
  refuses?(given: NoInfer<G>): string | false;
  pose(given: G, signed: boolean): Problem;
}

/** Infers the type of the numbers. */
export function exercise<G extends Values>(definition: Exercise<G>): Exercise<G> {
  return definition;
}

function matches(given: ArrayLike<number>, wanted: ArrayLike<number>, { tolerance = 0.0101 }: Problem): boolean {
  return Array.from(wanted).every((value, at) => Math.abs(given[at] - value) <= tolerance);
}

function isMultiple(given: ArrayLike<number>, wanted: ArrayLike<number>, problem: Problem): boolean {
  if (!problem.anyMultiple) return false;
  const [own, other] = [Array.from(given), Array.from(wanted)];
  // The factor that brings `wanted` nearest to `given`.
  const times = own.reduce((sum, value, at) => sum + value * other[at], 0) / Math.hypot(...other) ** 2;
  const isAllowed = (problem.anyMultiple === "positive" ? times : Math.abs(times)) > 0;
  // A tiny multiple must not pass for being close to everything.
  const tolerance = 0.0101 * Math.min(2 * Math.hypot(...own), 1);
  return isAllowed && own.every((value, at) => Math.abs(value - times * other[at]) <= tolerance);
}

/** With the mistake that any matrix invites. */
export function mistakesOf({ form, answer, mistakes }: Problem): Mistake[] {
  if (form.kind !== "matrix") return mistakes;
  const { size } = form;
  const transposed = Array.from(answer, (_, at) => answer[size * (at % size) + Math.floor(at / size)]);
  const sentence =
    "**Transposed.** That matrix would suit points written as rows. Here a point is a column, on the right.";
  return [[transposed, sentence], ...mistakes];
}

export function refusalOf(exercise: Exercise, given: Values): string | undefined {
  const sentence = exercise.refuses?.(given);
  if (sentence) return sentence;
  return Array.from(exercise.pose(given, false).answer).every(Number.isFinite) ? undefined : "They have no answer.";
}

/** The numbers for a round: the first drawn for which no known mistake happens to give the right answer. */
export function numbersFor(exercise: Exercise, round: number): Values {
  const random = new Random(`${exercise.id} ${round}`);
  for (let tries = 0; tries < 1000; tries++) {
    const given = exercise.numbers(random);
    if (refusalOf(exercise, given)) continue;
    const problem = exercise.pose(given, false);
    if (!mistakesOf(problem).some(([wrong]) => matches(wrong, problem.answer, problem))) return given;
  }
  throw new Error(`The exercise ${exercise.id} finds no numbers.`);
}

export interface Verdict {
  right: boolean;
  sentence: string;
}

function whatIsOff(answer: number[], problem: Problem): string {
  const { form } = problem;
  const off = [...answer.keys()].filter((at) => !matches([answer[at]], [problem.answer[at]], problem));
  if (form.kind === "pixels") return ` ${off.length} ${off.length > 1 ? "pixels are" : "pixel is"} wrong.`;
  if (form.kind === "choice" || off.length === answer.length) return "";
  const rows = (size: number): string[] => [...new Set(off.map((at) => `row ${Math.floor(at / size) + 1}`))];
  const places = form.kind === "matrix" ? rows(form.size) : off.map((at) => `$${form.names[at]}$`);
  return ` Look again at ${new Intl.ListFormat("en-GB").format(places)}. The rest is right.`;
}

/** An answer in either sign convention is right. */
export function judge(exercise: Exercise, given: Values, signed: boolean, answer: number[]): Verdict {
  const [own, other] = [signed, !signed].map((signs) => exercise.pose(given, signs));
  if (matches(answer, own.answer, own)) return { right: true, sentence: "**Right.**" };
  if (matches(answer, other.answer, other)) {
    return { right: true, sentence: `**Right**, in the ${signed ? "OpenGL" : "signed"} convention.` };
  }
  if ([own, other].some((problem) => isMultiple(answer, problem.answer, problem))) {
    return { right: true, sentence: "**Right.** It is a multiple of the usual answer, and means the same." };
  }
  const mistake = [own, other]
    .flatMap(mistakesOf)
    .find(([wrong]) => matches(answer, wrong, own) || isMultiple(answer, wrong, own));
  return { right: false, sentence: mistake?.[1] ?? `**Not yet.**${whatIsOff(answer, own)}` };
}
