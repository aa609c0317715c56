// Reading, comparing and printing what a student's function gives back.
import { WrongShape } from "./task.ts";

const MOST_LISTED = 24;

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function readNumbers(answer: unknown, count: number, shape: string): number[] {
  const values = isList(answer) && answer.length === count ? Array.from(answer) : [undefined];
  if (values.some((value) => typeof value !== "number")) throw new WrongShape(shape);
  return values as number[];
}

export function readRecord<Key extends string>(answer: unknown, keys: Key[], shape: string): Record<Key, number> {
  const record = {} as Record<Key, number>;
  for (const key of keys) {
    record[key] = Object(answer)[key];
    if (typeof record[key] !== "number") throw new WrongShape(shape);
  }
  return record;
}

export function readRecords<Key extends string>(answer: unknown, keys: Key[], shape: string): Record<Key, number>[] {
  if (!Array.isArray(answer)) throw new WrongShape(shape);
  return Array.from(answer, (item) => readRecord(item, keys, shape));
}

/** Another order of the same arithmetic, or Float32, changes only the last digits. */
export function areClose(yours: readonly number[], right: readonly number[], tolerance = 1e-5): boolean {
  return right.every(
    (value, i) => !Number.isFinite(value) || Math.abs(yours[i] - value) <= tolerance * (1 + Math.abs(value)),
  );
}

/** Any value, much as it would be typed. */
export function printed(value: unknown, depth = 0): string {
  if (typeof value === "number") return String(Number(value.toPrecision(9)));
  if (typeof value === "string") return JSON.stringify(value.slice(0, 200));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (depth > 3) return "…";
  const entries = isList(value)
    ? Array.prototype.slice.call(value, 0, MOST_LISTED + 1).map((item) => printed(item, depth + 1))
    : Object.entries(value).map(([key, item]) => `${key}: ${printed(item, depth + 1)}`);
  const listed = [...entries.slice(0, MOST_LISTED), ...(entries.length > MOST_LISTED ? ["…"] : [])].join(", ");
  return isList(value) ? `[${listed}]` : `{ ${listed} }`;
}

export function printedLines(items: unknown[]): string {
  return items.length === 0
    ? "[]"
    : items
        .slice(0, MOST_LISTED)
        .map((item) => printed(item))
        .join("\n");
}
