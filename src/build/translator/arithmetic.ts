// Operators and Math's functions: worked out at once on constants, and else printed as operations on four lanes.
import type { Printer } from "./printer.ts";
import { Field } from "./uniforms.ts";
import { type Callable, Lanes, refuse, type Struct, type Value } from "./values.ts";

type Fold = (...operands: number[]) => number | boolean;

/** Each one's name in the kernel, and its plain self. Names with no prefix are polynomials in kernel/functions.ts. */
const OPERATORS: Record<string, [string, Fold]> = {
  "+": ["f32x4.add", (a, b) => a + b],
  "-": ["f32x4.sub", (a, b) => a - b],
  "*": ["f32x4.mul", (a, b) => a * b],
  "/": ["f32x4.div", (a, b) => a / b],
  "**": ["pow", (a, b) => a ** b],
  "<": ["f32x4.lt", (a, b) => a < b],
  "<=": ["f32x4.le", (a, b) => a <= b],
  ">": ["f32x4.gt", (a, b) => a > b],
  ">=": ["f32x4.ge", (a, b) => a >= b],
  "===": ["f32x4.eq", (a, b) => a === b],
  "!==": ["f32x4.ne", (a, b) => a !== b],
};

const MATH: Record<string, [string, Fold]> = {
  abs: ["f32x4.abs", Math.abs],
  floor: ["f32x4.floor", Math.floor],
  sqrt: ["f32x4.sqrt", Math.sqrt],
  min: ["f32x4.pmin", Math.min],
  max: ["f32x4.pmax", Math.max],
  exp: ["exp", Math.exp],
  log2: ["log2", Math.log2],
  cos: ["cos", Math.cos],
  sin: ["sin", Math.sin],
  atan2: ["atan2", Math.atan2],
};

const isNumber = (value: Value): value is number => typeof value === "number";

function apply(printer: Printer, [name, fold]: [string, Fold], operands: Value[]): Value {
  if (operands.every(isNumber)) return fold(...operands);
  const lanes = operands.map((operand) => printer.number(operand));
  return printer.operation(name, lanes, typeof fold(1, 1) === "boolean");
}

export function binary(printer: Printer, operator: string, a: Value, b: Value): Value {
  if (operator === "&&" || operator === "||") return logical(printer, operator, a, b);
  if (operator === "??" || operator === "===" || operator === "!==") {
    if (a instanceof Field && isConstant(b)) return a.against(operator, b);
    if (operator === "??") return a instanceof Field ? refuse("a default must be a constant") : (a ?? b);
    if (isConstant(a) && isConstant(b)) return (a === b) === (operator === "===");
  }
  if (operator === "/" && isNumber(b) && !isNumber(a)) return binary(printer, "*", a, 1 / b);
  if (operator === "*" && (a === 0 || b === 0)) return 0;
  if ((operator === "*" && a === 1) || (operator === "+" && a === 0)) return b;
  if ((operator === "*" && b === 1) || ((operator === "+" || operator === "-") && b === 0)) return a;
  if (operator === "**" && isNumber(b) && Number.isInteger(b) && b >= 0) return wholePower(printer, a, b);
  return apply(printer, OPERATORS[operator] ?? refuse(`the operator ${operator} is outside the subset`), [a, b]);
}

function isConstant(value: Value): boolean {
  return Array.isArray(value) ? value.every(isConstant) : typeof value !== "object" && typeof value !== "function";
}

/** By repeated squaring, which is exact for negative numbers too. */
function wholePower(printer: Printer, base: Value, exponent: number): Value {
  if (exponent === 0) return 1;
  const root = wholePower(printer, base, exponent >> 1);
  return binary(printer, "*", binary(printer, "*", root, root), exponent & 1 ? base : 1);
}

/** Both sides are always worked out. */
function logical(printer: Printer, operator: "&&" | "||", a: Value, b: Value): Value {
  if (typeof a === "boolean") return a === (operator === "&&") ? b : a;
  return printer.operation(
    operator === "&&" ? "v128.and" : "v128.or",
    [printer.condition(a), printer.condition(b)],
    true,
  );
}

export function not(printer: Printer, value: Value): Value {
  if (value instanceof Field) return !value.isPresent && new Field(value.record, `(!${value.source})`);
  return value instanceof Lanes ? printer.operation("v128.not", [printer.condition(value)], true) : !value;
}

export function mathObject(printer: Printer): Struct {
  const functions = Object.entries(MATH).map(([name, operation]): [string, Callable] => [
    name,
    // min and max take any number of operands, two at a time.
    (...operands) =>
      operands.length > 2
        ? operands.reduce((a, b) => apply(printer, operation, [a, b]))
        : apply(printer, operation, operands),
  ]);
  return { PI: Math.PI, ...Object.fromEntries(functions) };
}

/** Stands in for `clamp` in shading/vector.ts. `pmax` keeps its first operand if the second is NaN, so it needs no test. */
export function clamp(printer: Printer, value: Value, low: Value, high: Value): Value {
  return apply(printer, MATH.min, [high, apply(printer, MATH.max, [low, value])]);
}
