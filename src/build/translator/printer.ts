// Collects the AssemblyScript of one function: a line for each operation, inside branches and loops.
import { Field, type UniformRecord } from "./uniforms.ts";
import { isStruct, Lanes, refuse, type Value } from "./values.ts";

/** An arm of fewer operations is quicker to run than to jump over. */
const WORTH_SKIPPING = 10;

/** A constant that only keeps a number off zero has to stay above it in Float32 too. */
const TINIEST = 1e-37;

interface Block {
  lines: string[];
  /** The operations that it has done, by their text, so that none is done twice. */
  known: Map<string, Lanes>;
}

export class Printer {
  private readonly blocks: Block[] = [{ lines: [], known: new Map() }];
  /**
   * What is the same for all the quads, to be done before their loop. Inside it, V8 would make all the loads first and
   * then have to put their results aside. From here, each is fetched from the stack just where it is used.
   */
  readonly preamble: string[] = [];
  private readonly hoisted = new Map<string, Lanes>();
  /** Engines load a constant more quickly than they build it, so constants are a record too. */
  private readonly constants: UniformRecord;
  private names = 0;

  constructor(constants: UniformRecord) {
    this.constants = constants;
  }

  get lines(): string[] {
    return this.blocks[this.blocks.length - 1].lines;
  }

  number(value: Value): Lanes {
    if (typeof value === "number")
      return this.number(new Field(this.constants, String(value > 0 ? Math.max(value, TINIEST) : value)));
    if (value instanceof Field) {
      const loaded = value.record.lanes("float", value.source);
      return value.record.isItem ? loaded : this.hoist(loaded.text, false);
    }
    return value instanceof Lanes && !value.isCondition ? value : refuse("a number is needed here");
  }

  condition(value: Value): Lanes {
    // Not `i32x4.splat(0)`, which marks a variable that has no value yet: see `isBlank` in statements.ts.
    if (typeof value === "boolean")
      return new Lanes(`v128.splat<i32>(${value ? -1 : 0})`, { isCondition: true, isUniform: true });
    if (value instanceof Field) return value.record.lanes("flag", value.source);
    return value instanceof Lanes && value.isCondition
      ? value
      : refuse("a condition is needed here: compare the number");
  }

  /** Calls a function of the kernel's that has no effects. */
  operation(name: string, operands: Lanes[], isCondition = false): Lanes {
    const text = `${name}(${operands.map((operand) => operand.text).join(", ")})`;
    if (operands.every((operand) => operand.isHoisted)) return this.hoist(text, isCondition);
    const known = this.blocks.findLast((block) => block.known.has(text))?.known.get(text);
    if (known) return known;
    const result = this.declare("const", text, {
      isCondition,
      isUniform: operands.every(({ isUniform }) => isUniform),
    });
    this.blocks[this.blocks.length - 1].known.set(text, result);
    return result;
  }

  private hoist(text: string, isCondition: boolean): Lanes {
    let result = this.hoisted.get(text);
    if (!result) {
      result = new Lanes(`h${this.hoisted.size}`, { isCondition, isUniform: true, isHoisted: true });
      this.hoisted.set(text, result);
      this.preamble.push(`const ${result.text} = ${text};`);
    }
    return result;
  }

  declare(keyword: "const" | "let", text: string, traits?: Partial<Lanes>): Lanes {
    const name = `t${this.names++}`;
    this.lines.push(`${keyword} ${name} = ${text};`);
    return new Lanes(name, traits);
  }

  /**
   * A uniform condition is a real branch. Otherwise each arm runs if any pixel takes it, and each lane selects its own
   * result, so a pixel never depends on its neighbours.
   */
  branch(condition: Lanes, ifTrue: () => Value, ifFalse: () => Value): Value {
    const [yes, no] = [this.inBlock(ifTrue), this.inBlock(ifFalse)];
    const isBranch = condition.isUniform && yes.lines.length + no.lines.length > 0;
    // The longer arm comes last, so that skipping it skips the selects too.
    const [first, last] = costOf(yes) < costOf(no) ? [yes, no] : [no, yes];
    const guards = [first, last].map((arm) => {
      const isTaken = arm === yes ? `v128.any_true(${condition.text})` : `!i32x4.all_true(${condition.text})`;
      return costOf(arm) < WORTH_SKIPPING ? "{" : `if (${isTaken}) {`;
    });
    const result = this.pair(first.value, last.value, (a, b) => {
      const isUniform = condition.isUniform && a.isUniform && b.isUniform;
      const merged = this.declare("let", "i32x4.splat(0)", { isCondition: a.isCondition, isUniform });
      const choices = last === yes ? [b.text, merged.text] : [merged.text, b.text];
      first.lines.push(`${merged.text} = ${a.text};`);
      last.lines.push(`${merged.text} = ${isBranch ? b.text : `v128.bitselect(${choices}, ${condition.text})`};`);
      return merged;
    });
    if (isBranch) this.lines.push(`if (${scalarOf(condition)}) {`, ...yes.lines, "} else {", ...no.lines, "}");
    else this.lines.push(guards[0], ...first.lines, "}", guards[1], ...last.lines, "}");
    return result;
  }

  /** A real loop over a list of records, as `reduce` would run it. The list's word leads to its count, stride and items. */
  loop(list: Field, start: Value, step: (carried: Value, item: Field) => Value): Value {
    const item = list.record.itemOf(list.source);
    const carried = this.pair(start, start, (a) => this.declare("let", a.text, { isCondition: a.isCondition }), true);
    const body = this.inBlock(() => {
      const moves: string[] = [];
      this.pair(carried, step(carried, item.root(list.assumed)), (variable, next) => {
        // All are read before any is written.
        moves.push(`${variable.text} = ${this.declare("const", next.text).text};`);
        return variable;
      });
      this.lines.push(...moves);
      return undefined;
    });
    const head = `load<usize>(${list.record.place("list", list.source)})`;
    const steps = `${item.name} < listEnd(${head}); ${item.name} += listStride(${head})`;
    this.lines.push(`for (let ${item.name} = listStart(${head}); ${steps}) {`, ...body.lines, "}");
    return carried;
  }

  private inBlock(run: () => Value): { lines: string[]; value: Value } {
    const lines: string[] = [];
    this.blocks.push({ lines, known: new Map() });
    const value = run();
    this.blocks.pop();
    return { lines, value };
  }

  /** Walks two values of one shape, and joins the numbers and conditions in which they differ, or with `always` all. */
  private pair(a: Value, b: Value, join: (a: Lanes, b: Lanes) => Lanes, always = false): Value {
    if (a === b && !always) return a;
    const shape = a instanceof Field ? b : a;
    const within = (key: string | number): Value => this.pair(memberOf(a, key), memberOf(b, key), join, always);
    if (Array.isArray(shape)) return shape.map((_, index) => within(index));
    if (isStruct(shape)) return Object.fromEntries(Object.keys(shape).map((key) => [key, within(key)]));
    const isCondition = typeof shape === "boolean" || (shape instanceof Lanes && shape.isCondition);
    return isCondition ? join(this.condition(a), this.condition(b)) : join(this.number(a), this.number(b));
  }
}

/** A polynomial or a look-up is a call, and takes as long as many operations. */
function costOf({ lines }: { lines: string[] }): number {
  return lines.reduce((sum, line) => sum + (/= (?!f32x4|v128|i32x4)[\w.]+\(/.test(line) ? WORTH_SKIPPING : 1), 0);
}

/** A flag is tested where it lies, without making a vector of it. */
function scalarOf({ text }: Lanes): string {
  return text.startsWith("v128.load32_splat")
    ? text.replace("v128.load32_splat", "load<i32>")
    : `v128.any_true(${text})`;
}

export function memberOf(whole: Value, key: Value): Value {
  if (typeof key !== "string" && typeof key !== "number") return refuse("an index must be known while translating");
  if (whole instanceof Field) return whole.member(key);
  if (whole instanceof Lanes) refuse("a vector of the scene's that a branch or a loop replaces must first be copied");
  if ((Array.isArray(whole) || isStruct(whole)) && Object.hasOwn(whole, key))
    return (whole as Record<string, Value>)[key];
  return refuse(`"${key}" is not known here`);
}
