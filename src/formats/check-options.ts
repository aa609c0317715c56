import { ScanlightError } from "../errors.ts";
import { flag, isRecord, mustBe, oneOf, printable, type Rule, refuse, rule, text } from "../scene/checks/rules.ts";

const callback = rule("a function", (value) => typeof value === "function");
const choice = rule("a name or an index", (value) => typeof value === "string" || typeof value === "number");
/** For an option that is checked where it is used. */
const anything: Rule = () => undefined;

const RULES = {
  limits: anything,
  root: text,
  allowNetwork: flag,
  signal: rule("an AbortSignal", (value) => typeof Object(value).throwIfAborted === "function"),
  onProgress: callback,
  onFile: callback,
  onModels: callback,
  guesses: rule("an object of names with true or false", isRecord),
  entry: text,
  up: anything,
  scene: choice,
  variant: choice,
  lights: oneOf("auto", "file"),
  base: rule("a path or a URL", (value) => typeof value === "string" || typeof Object(value).href === "string"),
};

type Name = keyof typeof RULES;

const COMMON: Name[] = ["limits", "root", "allowNetwork", "guesses", "signal", "onProgress", "onFile"];

/** Refuses a misspelt or mistyped option of a call that loads. `own` are those it has besides the common ones. */
export function checkOptions(options: unknown, own: Name[]): void {
  if (!isRecord(options)) throw new ScanlightError(`options${mustBe("an object", options)}`);
  const known = [...COMMON, ...own];
  const unknown = Object.keys(options).find((name) => !known.includes(name as Name));
  if (unknown) throw new ScanlightError(`${printable(unknown)}: unknown option; the options are ${known.join(", ")}`);
  for (const name of known) if (options[name] !== undefined) refuse(name, RULES[name](options[name]));
}
