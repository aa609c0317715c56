// A task is one function of the pipeline for a student to write.
import type { Functions, SceneName } from "../runner/scenes.ts";

export interface Solution {
  name: string;
  file: string;
  /** The function and what it uses of its own file, as JavaScript. */
  text: string;
  /** What it uses of other files. The student's code may use them too. */
  imports: Record<string, unknown>;
}

/** The right answers are the project's. `read` brings an answer into their form, and throws a WrongShape if it cannot. */
export interface Task<Inputs extends unknown[] = unknown[], Answer = unknown> {
  title: string;
  /** The function's name in `Functions`, and the real one. */
  name: keyof Functions;
  right(...inputs: Inputs): Answer;
  solution: Solution;
  /** What the editor starts with: the rules in a comment, and an empty function. */
  starter: string;
  scene: SceneName;
  /** The plainest come first, so that the first to fail is easy to work out by hand. */
  cases(random: (low: number, high: number) => number): Inputs[];
  read(answer: unknown): Answer;
  agree(yours: Answer, right: Answer): boolean;
  show(answer: Answer): string;
  /** Left out: each input, under its name in `parameters`. */
  describe?(...inputs: Inputs): Record<string, unknown>;
  parameters: string[];
  /** Usual wrong answers, by what to say about them. */
  mistakes?: Record<string, (...inputs: Inputs) => Answer>;
}

/** Its message says what the answer should have been. */
export class WrongShape extends Error {}

export function defineTask<Inputs extends unknown[], Answer>(task: Task<Inputs, Answer>): Task {
  return task as unknown as Task;
}

export function times<Item>(count: number, make: () => Item): Item[] {
  return Array.from({ length: count }, make);
}
