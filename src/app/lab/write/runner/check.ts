// Holds a student's function against the project's: first on a list of cases, then on every call that a picture makes.
import type { Pixels } from "../Pictures.tsx";
import { printed } from "../tasks/answers.ts";
import { type Task, WrongShape } from "../tasks/task.ts";
import { type Compiled, compile, describeThrown, type Guarded } from "./compile.ts";
import { drawScene, type Props } from "./scenes.ts";

export interface Failure {
  message: string;
  /** As text: the first input on which the two functions differ, and what each gave. */
  input?: string;
  yours?: string;
  right?: string;
  logged?: string[];
}

export interface Report {
  /** Left out if the function is right. */
  failure?: Failure;
  /** How many inputs it was right on, before any failure. */
  agreed: number;
  /** Left out if it could not be finished. */
  picture?: Pixels;
}

/** The same numbers each time. They are multiples of 1/16, which are exact in sums and products, and short in print. */
function seededRandom(): (low: number, high: number) => number {
  let state = 1;
  return (low, high) => {
    state = (state * 48271) % 2147483647;
    return Math.round(16 * (low + ((high - low) * state) / 2147483647)) / 16;
  };
}

/** A function may change what it is given, which must not reach the pipeline. Typed arrays are not copied. */
function copied<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copied) as Value;
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  const copy = { ...value };
  for (const key in copy) copy[key] = copied(copy[key]);
  return copy;
}

function describeInput(task: Task, inputs: unknown[]): string {
  const named = task.describe?.(...inputs) ?? Object.fromEntries(task.parameters.map((name, i) => [name, inputs[i]]));
  return Object.entries(named)
    .map(([name, value]) => `${name} = ${printed(value)}`)
    .join("\n");
}

/** Calls the student's function as the pipeline would call its own, and keeps the first difference. */
class Trial {
  agreed = 0;
  failure: Failure | undefined;
  private readonly task: Task;
  private readonly own: Compiled;
  private readonly onCall: () => void;

  constructor(task: Task, own: Compiled, onCall: () => void) {
    this.task = task;
    this.own = own;
    this.onCall = onCall;
  }

  /** Throws if there is no answer that the pipeline could go on with. */
  call(inputs: unknown[]): unknown {
    const { task } = this;
    this.onCall();
    let given: unknown;
    try {
      given = this.own.call(copied(inputs));
      const yours = task.read(given);
      if (this.failure) return yours;
      if (task.agree(yours, task.right(...inputs))) this.agreed++;
      else this.fail(inputs, this.mistakeIn(yours, inputs) ?? "Your answer differs.", task.show(yours));
      return yours;
    } catch (thrown) {
      if (thrown instanceof WrongShape)
        this.fail(inputs, `${task.name} must return ${thrown.message}.`, printed(given));
      else this.fail(inputs, describeThrown(thrown));
      throw thrown;
    }
  }

  private mistakeIn(yours: unknown, inputs: unknown[]): string | undefined {
    return Object.entries(this.task.mistakes ?? {}).find(([, wrong]) => this.task.agree(yours, wrong(...inputs)))?.[0];
  }

  private fail(inputs: unknown[], message: string, yours?: string): void {
    const { task } = this;
    const right = task.show(task.right(...inputs));
    this.failure ??= { message, input: describeInput(task, inputs), yours, right, logged: [...this.own.logged] };
  }
}

/** `onCall` hears that the code is still getting on. Without `props`, no picture is drawn. */
export function check(task: Task, code: Guarded, props: Props | undefined, onCall: () => void): Report {
  let trial: Trial | undefined;
  try {
    const current = new Trial(task, compile(task, code), onCall);
    trial = current;
    for (const inputs of task.cases(seededRandom())) if (!current.failure) current.call(inputs);
    const picture =
      props && drawScene(props, task.scene, { [task.name]: (...inputs: unknown[]) => current.call(inputs) });
    return { failure: current.failure, agreed: current.agreed, picture };
  } catch (thrown) {
    return { failure: trial?.failure ?? { message: describeThrown(thrown) }, agreed: trial?.agreed ?? 0 };
  }
}
