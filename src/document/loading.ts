// What the parts of one document's loading share: limits, totals, warnings, and what has been made so far.
import { placeError, ScanlightError } from "../errors.ts";
import type { FileContext } from "../formats/input/context.ts";
import type { Budget } from "../formats/model/reader.ts";
import type { Parsed } from "../formats/parsing/json.ts";
import { checkLimit, type Limits } from "../limits.ts";
import { isList, isRecord, printable, refuse, suggestion } from "../scene/checks/rules.ts";
import type { SceneDocument } from "./types.ts";

const MOST_WARNINGS = 50;

/** Unlike Array.from, this gives an array of unboxed doubles, which every frame reads several times faster. */
export function copyNumbers(values: ArrayLike<number>): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < values.length; at++) numbers.push(values[at]);
  return numbers;
}

/** A copy of small, valid data, in plain arrays and without the fields that are undefined. */
export function copy<T>(value: T): T {
  if (isList(value))
    return (typeof value[0] === "number" ? copyNumbers(value as number[]) : Array.from(value, copy)) as T;
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(entries.map(([name, field]) => [name, copy(field)])) as T;
}

export class Loading {
  readonly document: SceneDocument;
  readonly limits: Limits;
  readonly warnings: string[];
  /** Reaches the files around the document. Unset until the document names one. */
  files?: FileContext;
  private readonly openFiles: () => Promise<FileContext>;
  private readonly totals: Partial<Record<Budget, number>> = {};
  private readonly made: Record<string, Map<unknown, unknown>> = {};

  constructor({ document, warnings }: Parsed, limits: Limits, openFiles: () => Promise<FileContext>) {
    this.document = document as SceneDocument;
    this.warnings = warnings;
    this.limits = limits;
    this.openFiles = openFiles;
  }

  /** Call before allocating. */
  spend(budget: Budget, amount: number, path: string): void {
    this.totals[budget] = (this.totals[budget] ?? 0) + amount;
    checkLimit(this.limits, budget, this.totals[budget], path);
  }

  warn(path: string, message: string): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push(`${path}: ${message}`);
  }

  /** Makes one thing of a `kind` from each `source`, however often the document uses it. */
  once<T>(kind: string, source: unknown, make: () => T): T {
    this.made[kind] ??= new Map();
    const known = this.made[kind];
    if (!known.has(source)) known.set(source, make());
    return known.get(source) as T;
  }

  /** A value and its path: where it stands or, if it is a name, in its table. */
  resolve<T>(table: "meshes" | "materials" | "textures", value: T | string, path: string): [T, string] {
    if (typeof value !== "string") return [value, path];
    const entries = this.document[table] ?? {};
    if (!Object.prototype.propertyIsEnumerable.call(entries, value)) {
      refuse(path, `: there is no "${printable(value)}" in ${table}${suggestion(value, Object.keys(entries)) ?? ""}`);
    }
    return [entries[value] as T, `${table}.${printable(value)}`];
  }

  /** Reads the file that the field `path` names, and hands it to `read` unless it has been read as a `kind` before. */
  readFile<T>(
    kind: string,
    file: string,
    path: string,
    read: (bytes: Uint8Array, context: FileContext) => Promise<T>,
  ): Promise<T> {
    return this.once(kind, file, async () => {
      this.files ??= await this.openFiles();
      const found = await this.files.readFile(file);
      if (found.status !== "found") throw new ScanlightError(`${path}.file: ${found.message}`, { code: "unavailable" });
      return within(`${path}.file`, () =>
        this.once(kind, found.bytes, () => read(found.bytes, found.context as FileContext)),
      );
    });
  }
}

/** Puts `place` before the message of any `ScanlightError` from `work`. */
export async function within<T>(place: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw placeError(place, error);
  }
}
