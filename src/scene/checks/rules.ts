// Small validators that compose. A fault is a string that gains its path on the way out (".near: must be ..."), so
// valid input costs no strings.
import { ScanlightError } from "../../errors.ts";

export type Fault = string | undefined;
/** `strict` also refuses fields that a record does not know. */
export type Rule = (value: unknown, strict?: boolean) => Fault;
export type Fields = Record<string, Rule>;

/** Throws `fault`, if there is one, as an error about the field `path`. */
export function refuse(path: string, fault: Fault): void {
  if (fault) throw new ScanlightError(`${path}${fault}`.replace(/^\./, ""));
}

export function under(key: string | number, fault: Fault): Fault {
  return fault && (typeof key === "number" ? `[${key}]${fault}` : `.${key}${fault}`);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !isList(value);
}

/** Text from a file, made fit for a message: short, and without characters that a terminal would obey. */
export function printable(text: string, length = 80): string {
  const short = text.length > length ? `${text.slice(0, length - 1)}…` : text;
  // Unicode's classes take milliseconds to compile.
  if (/^[ -~]*$/.test(short)) return short;
  return short.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Cs}]/gu, "\ufffd");
}

function describe(value: unknown): string {
  if (typeof value === "string") return `"${printable(value)}"`;
  if (isList(value)) return `a list of ${value.length}`;
  if (typeof value === "number" || typeof value === "boolean" || value == null) return String(value);
  return isRecord(value) ? "an object" : `a ${typeof value}`;
}

export function mustBe(wanted: string, value: unknown): string {
  return value === undefined ? `: is missing; it must be ${wanted}` : `: must be ${wanted}, not ${describe(value)}`;
}

/** The Levenshtein distance, ignoring case. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (const letter of a.toLowerCase()) {
    const next = [row[0] + 1];
    for (let at = 0; at < b.length; at++) {
      next.push(Math.min(next[at] + 1, row[at + 1] + 1, row[at] + Number(letter !== b[at].toLowerCase())));
    }
    row = next;
  }
  return row[b.length];
}

/** `; did you mean "x"?`, if one of `names` is close to `word`. */
export function suggestion(word: string, names: readonly string[]): Fault {
  const distances = names.slice(0, 1000).map((name) => editDistance(word.slice(0, 60), name.slice(0, 60)));
  const least = Math.min(...distances);
  return least <= Math.ceil(word.length / 3)
    ? `; did you mean ${describe(names[distances.indexOf(least)])}?`
    : undefined;
}

export function rule(wanted: string, accepts: (value: unknown) => boolean): Rule {
  return (value) => (accepts(value) ? undefined : mustBe(wanted, value));
}

export function numberRule(wanted: string, accepts: (value: number) => boolean): Rule {
  return rule(wanted, (value) => Number.isFinite(value) && accepts(value as number));
}

export const text = rule("a string", (value) => typeof value === "string");
export const flag = rule("true or false", (value) => typeof value === "boolean");
export const finite = rule("a finite number", Number.isFinite);
export const positive = numberRule("a number above 0", (value) => value > 0);
export const notNegative = numberRule("a number of 0 or more", (value) => value >= 0);

/** Goes by the tag, as `instanceof` fails for arrays from another realm, such as an iframe or a test sandbox. */
export function typedArray(...types: string[]): Rule {
  return rule(`a ${types[0]}`, (value) => types.includes(Object(value)[Symbol.toStringTag]));
}

export function between(low: number, high: number): Rule {
  return numberRule(`a number from ${low} to ${high}`, (value) => value >= low && value <= high);
}

export function whole(least: number): Rule {
  return numberRule(`a whole number of ${least} or more`, (value) => Number.isInteger(value) && value >= least);
}

export function oneOf(...choices: readonly (string | number)[]): Rule {
  return (value) => {
    if (choices.includes(value as string)) return undefined;
    const wanted = choices.map(describe).join(" or ");
    return mustBe(wanted, value) + ((typeof value === "string" && suggestion(value, choices.map(String))) || "");
  };
}

export function itemsFault(list: ArrayLike<unknown>, item: Rule, strict?: boolean): Fault {
  for (let at = 0; at < list.length; at++) {
    const fault = item(list[at], strict);
    if (fault) return under(at, fault);
  }
}

export function arrayOf(item: Rule): Rule {
  return (value, strict) => (Array.isArray(value) ? itemsFault(value, item, strict) : mustBe("a list", value));
}

/** An object with any keys, whose values all follow one rule. */
export function mapOf(item: Rule): Rule {
  return (value, strict) => {
    if (!isRecord(value)) return mustBe("an object", value);
    for (const key of Object.keys(value)) {
      const fault = item(value[key], strict);
      if (fault) return under(printable(key), fault);
    }
  };
}

export function vector(length: number): Rule {
  return (value) =>
    isList(value) && value.length === length ? itemsFault(value, finite) : mustBe(`${length} numbers`, value);
}

/** An object with these fields, of which all but `required` may be left out. */
export function record(fields: Fields, required: readonly string[] = []): Rule {
  const names = Object.keys(fields);
  const [rules, isRequired] = [Object.values(fields), names.map((name) => required.includes(name))];
  return (value, strict) => {
    if (!isRecord(value)) return mustBe("an object", value);
    const unknown = strict ? Object.keys(value).find((name) => !Object.hasOwn(fields, name)) : undefined;
    if (unknown !== undefined) {
      const hint = suggestion(unknown, names) ?? `; the fields are ${names.join(", ")}`;
      return under(printable(unknown), `: unknown field${hint}`);
    }
    for (let at = 0; at < names.length; at++) {
      const field = value[names[at]];
      const fault = field === undefined && !isRequired[at] ? undefined : rules[at](field, strict);
      if (fault) return under(names[at], fault);
    }
  };
}

/** An object whose field `key` says which rule it follows. That rule must list `key` too. */
export function variants(key: string, rules: Fields): Rule {
  const kind = oneOf(...Object.keys(rules));
  return (value, strict) => {
    if (!isRecord(value)) return mustBe("an object", value);
    return under(key, kind(value[key])) ?? rules[value[key] as string](value, strict);
  };
}

/** `first`, and then a test that may count on it having passed. */
export function refined<T>(first: Rule, second: (value: T) => Fault): Rule {
  return (value, strict) => first(value, strict) ?? second(value as T);
}
