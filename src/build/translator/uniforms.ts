// The material and the lighting, as records in the kernel's memory. A record holds just what the shading reads: each
// new field takes the next word, and adds a line to the JavaScript function that writes the record.
import { Lanes } from "./values.ts";

/** Names a method of `UniformStore`, in simd/uniform-store.ts. */
type Kind = "float" | "flag" | "list" | "map" | "resource";

/**
 * Fields that are taken to be left out, present, empty lists, or none of a set of names. For any other list: what is
 * taken of all its items.
 */
export type Assumed = { [field: string]: undefined | "present" | never[] | Set<string> | Assumed };

/** JavaScript that tells whether the assumptions hold for `it`. */
export function holdsFor(assumed: Assumed): string {
  const tests = Object.entries(assumed).map(([field, value]) => {
    if (!value) return `it.${field} === undefined`;
    if (value === "present") return `it.${field} !== undefined`;
    if (value instanceof Set) return [...value].map((name) => `it.${field} !== "${name}"`).join(" && ");
    return Array.isArray(value) ? `!it.${field}.length` : `it.${field}.every((it) => ${holdsFor(value)})`;
  });
  return tests.join(" && ");
}

export class UniformRecord {
  /** The AssemblyScript variable that holds its address. */
  readonly name: string;
  /** Of a list, so that its address changes in a loop. */
  readonly isItem: boolean;
  private readonly words = new Map<string, { kind: Kind; source: string; offset: number }>();
  private readonly lists = new Map<string, UniformRecord>();

  constructor(name: string, isItem = false) {
    this.name = name;
    this.isItem = isItem;
  }

  /** The object that the record is written from. */
  root(assumed?: Assumed): Field {
    return new Field(this, "it", assumed);
  }

  /** The AssemblyScript arguments that load the word which a JavaScript expression gives. */
  place(kind: Kind, source: string): string {
    const key = `${kind} ${source}`;
    if (!this.words.has(key)) this.words.set(key, { kind, source, offset: 4 * this.words.size });
    return `${this.name}, ${this.words.get(key)?.offset}`;
  }

  lanes(kind: "float" | "flag", source: string): Lanes {
    return new Lanes(`v128.load32_splat(${this.place(kind, source)})`, {
      isCondition: kind === "flag",
      isUniform: true,
    });
  }

  /** The record of each item of a list. */
  itemOf(source: string): UniformRecord {
    const item = this.lists.get(source) ?? new UniformRecord(`${this.name}${this.lists.size}`, true);
    this.lists.set(source, item);
    return item;
  }

  /** JavaScript for a `Layout`. Call it last, when all reads are known. */
  layout(): string {
    const byParent = new Map<string | undefined, string>();
    for (const { kind, source, offset } of this.words.values()) {
      // No result depends on the numbers under a field that is left out, and most fields are.
      const parent = kind === "float" ? /^(it\.\w+)\?\./.exec(source)?.[1] : undefined;
      const items = kind === "list" ? `, ${this.itemOf(source).layout()}` : "";
      byParent.set(parent, `${byParent.get(parent) ?? ""}store.${kind}(at + ${offset}, ${source}${items});\n`);
    }
    const writes = [...byParent].map(([parent, lines]) => (parent ? `if (${parent}) {\n${lines}}\n` : lines));
    return `{ bytes: ${4 * this.words.size}, write(store, at, it) {\n${writes.join("")}} }`;
  }

  /** JavaScript for the words of a record that holds only constants. */
  numbers(): string {
    return `Float32Array.of(${Array.from(this.words.values(), ({ source }) => source)})`;
  }
}

/** A part of a record's object, as a JavaScript expression. Its use decides whether it is a number, a flag or a list. */
export class Field {
  readonly record: UniformRecord;
  readonly source: string;
  readonly assumed: Assumed;
  readonly isPresent: boolean;
  private readonly ruledOut: Set<unknown> | undefined;

  constructor(record: UniformRecord, source: string, assumed: Assumed | "present" | Set<string> = {}) {
    this.isPresent = assumed === "present";
    this.ruledOut = assumed instanceof Set ? assumed : undefined;
    this.assumed = assumed === "present" || assumed instanceof Set ? {} : assumed;
    this.record = record;
    this.source = source;
  }

  /** The writer reads flags and defaults also under a parent that is left out. */
  member(key: string | number): Field | undefined | never[] {
    const assumed = Object.hasOwn(this.assumed, key) ? this.assumed[key] : {};
    if (!assumed || Array.isArray(assumed)) return assumed;
    const optional = this.source === "it" ? "." : "?.";
    return new Field(this.record, this.source + optional + (typeof key === "number" ? `[${key}]` : key), assumed);
  }

  /** `field ?? constant`, `field === constant` and so on, which the writer works out. */
  against(operator: string, constant: unknown): Field | false {
    if (operator === "===" && this.ruledOut?.has(constant)) return false;
    const literal = typeof constant === "object" || typeof constant === "string" ? JSON.stringify(constant) : constant;
    return new Field(this.record, `(${this.source} ${operator} ${literal})`);
  }
}
