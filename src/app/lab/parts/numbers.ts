/** A figure's or an exercise's numbers, by name. A link can hold them. */
export type Values = Record<string, number | number[]>;

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
/** "2", "√2", "sqrt(2)" or "2√3". */
const TERM = new RegExp(String.raw`^([-+]?)(${DECIMAL})?(?:\*?(?:√|sqrt)\(?(${DECIMAL})\)?)?$`);

function parseTerm(text: string): number {
  const [, sign, whole, root] = TERM.exec(text.replace(/^\((.*)\)$/, "$1")) ?? [];
  if (whole === undefined && root === undefined) return Number.NaN;
  return Number(sign + (whole ?? 1)) * Math.sqrt(Number(root ?? 1));
}

/** Reads a number as it is written on paper: "−0.5", "0,5", "4/3" or "1/√2". NaN for anything else. */
export function parseNumber(text: string): number {
  const tidy = text.normalize("NFKC").toLowerCase().replace(/[−–]/g, "-").replace("⁄", "/").replace(/,/g, ".");
  // "1 1/2" is not eleven halves.
  if (/\d\s+\d/.test(tidy) || /\d[¼-¾⅐-⅞]/.test(text)) return Number.NaN;
  const [above, below = 1, ...more] = tidy.replace(/\s/g, "").split("/").map(parseTerm);
  const value = above / below;
  return more.length === 0 && Number.isFinite(value) ? value : Number.NaN;
}

/** `start` with the numbers that a link gives, or a sentence that says why they do not fit it. */
export function withGiven<V extends Values>(start: V, given: Record<string, number[]>): V | string {
  const values: Values = { ...start };
  for (const [name, numbers] of Object.entries(given)) {
    if (!Object.hasOwn(start, name)) return `It has no “${name}”, only ${Object.keys(start).join(", ")}.`;
    const count = [start[name]].flat().length;
    if (numbers.length !== count) return `“${name}” takes ${count === 1 ? "one number" : `${count} numbers`}.`;
    values[name] = Array.isArray(start[name]) ? numbers : numbers[0];
  }
  return values as V;
}

/** The values that differ from `start`, as a link holds them. */
export function givenOf(values: Values, start: Values = {}): Record<string, number[]> {
  const changed = Object.entries(values).filter(([name, value]) => String(value) !== String(start[name]));
  return Object.fromEntries(changed.map(([name, value]) => [name, [value].flat()]));
}

/** From `first` to `last`, in `count` equal steps. */
export function evenSteps(first: number, last: number, count = Math.round(last - first)): number[] {
  return Array.from({ length: count + 1 }, (_, at) => first + (count && ((last - first) * at) / count));
}
