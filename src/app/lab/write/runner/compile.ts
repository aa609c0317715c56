// Turns a student's text into a function. This runs only in the worker.
import { add, clamp, cross, dot, mix, multiply, normalize, scale, subtract } from "../../../../shading/vector.ts";
import { matrixFromRows, matrixProduct } from "../../../../viewing/matrices.ts";
import { printed } from "../tasks/answers.ts";
import type { Task } from "../tasks/task.ts";

export interface Guarded {
  /** Each of its loops calls `COUNT_ROUND`. */
  code: string;
  /** Where the editor's parser stumbled. Engines do not tell where a syntax error is. */
  suspectLine?: number;
}

export interface Compiled {
  call(inputs: unknown[]): unknown;
  /** What the latest call gave to `console.log`. */
  logged: string[];
}

export const COUNT_ROUND = "__countRound";
export const HELPERS = {
  add,
  subtract,
  scale,
  multiply,
  dot,
  cross,
  normalize,
  mix,
  clamp,
  matrixFromRows,
  matrixProduct,
};

const MOST_ROUNDS = 500_000;
const MOST_LOGGED = 20;
const FILE = "your-code.js";
/** The Function constructor puts its parameters on lines of their own. */
const LINES_BEFORE = 2;

class Endless extends Error {}

/** Its message is for the student. */
class Refused extends Error {}

/** One sentence on anything that the code threw, with its line if the engine tells. */
export function describeThrown(thrown: unknown): string {
  if (thrown instanceof Refused) return thrown.message;
  if (!(thrown instanceof Error)) return `Your code threw ${printed(thrown)}.`;
  const place = thrown.stack?.match(/your-code\.js:(\d+)/);
  const onLine = place ? ` on line ${Number(place[1]) - LINES_BEFORE}` : "";
  if (thrown instanceof Endless) return `A loop does not seem to end, so it was stopped${onLine}.`;
  return `${thrown.name}${onLine}: ${thrown.message}`;
}

export function compile({ name, solution }: Task, { code, suspectLine }: Guarded): Compiled {
  let rounds = 0;
  const logged: string[] = [];
  function countRound(): void {
    if (++rounds > MOST_ROUNDS) throw new Endless();
  }
  function log(...values: unknown[]): void {
    if (logged.length < MOST_LOGGED)
      logged.push(values.map((value) => (typeof value === "string" ? value : printed(value))).join(" "));
  }
  const scope = { ...HELPERS, ...solution.imports, console: { ...console, log }, [COUNT_ROUND]: countRound };
  // In a block of its own, the code may declare a helper's name again.
  const body = `"use strict"; {${code.replace(/^export /gm, "")}\nreturn typeof ${name} === "function" && ${name}; }\n//# sourceURL=${FILE}`;
  let define: (...values: unknown[]) => ((...inputs: unknown[]) => unknown) | false;
  try {
    define = new Function(...Object.keys(scope), body) as typeof define;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new Refused(`Syntax error${suspectLine ? ` near line ${suspectLine}` : ""}: ${error.message}`);
  }
  const own = define(...Object.values(scope));
  if (typeof own !== "function") throw new Refused(`Your code has no function called ${name}.`);
  return {
    logged,
    call(inputs) {
      rounds = 0;
      if (logged.length > 0) logged.length = 0;
      return own(...inputs);
    },
  };
}
