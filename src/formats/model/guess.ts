// A guess reads a file otherwise than its format says, or settles what the format leaves open. Each format keeps its
// guesses in one table, in its guesses.ts.
import type { ReadContext } from "./reader.ts";

export interface Guess<Facts> {
  /** Whether the file gives cause for it. */
  when(facts: Facts): boolean;
  /** The warning: what was seen, and what was made of it. */
  says: string | ((facts: Facts) => string);
}

type FactsOf<Entry> = Entry extends { when(facts: infer Facts): boolean } ? Facts : never;

export interface Guesser<Table> {
  /** Whether to make a guess. Warns if so, unless the caller's `guesses` option has decided, either way. */
  <Name extends keyof Table & string>(
    name: Name,
    facts: FactsOf<Table[Name]>,
    context: Pick<ReadContext, "guesses" | "warn">,
  ): boolean;
  names: string[];
}

export function guesser<Table extends Record<string, Guess<never>>>(table: Table): Guesser<Table> {
  function guess(name: string, facts: unknown, context: Pick<ReadContext, "guesses" | "warn">): boolean {
    const decided = context.guesses?.[name] ?? (context.guesses?.all === false ? false : undefined);
    if (decided !== undefined) return decided;
    const { when, says } = table[name] as Guess<unknown>;
    if (!when(facts)) return false;
    context.warn(`${typeof says === "string" ? says : says(facts)} (guess "${name}")`);
    return true;
  }
  return Object.assign(guess, { names: Object.keys(table) });
}
