// What an expression is worth while it is being translated. Constants are themselves. Vectors, records and functions
// exist only here: all that reaches the kernel is arithmetic on Lanes.
import type { Field } from "./uniforms.ts";

export type Value = number | boolean | string | undefined | Lanes | Field | Value[] | Struct | Callable;
export type Struct = { [name: string]: Value };
export type Callable = (...args: Value[]) => Value;

/** A number or a condition for each of four pixels, as an AssemblyScript expression that is cheap to repeat. */
export class Lanes {
  readonly text: string;
  /** A condition has all of a lane's bits set, or none. */
  readonly isCondition: boolean;
  /** It depends only on the material and the frame, so all lanes are alike. */
  readonly isUniform: boolean;
  /** It is worked out before the loop over the quads. */
  readonly isHoisted: boolean;

  constructor(text: string, { isCondition = false, isUniform = false, isHoisted = false } = {}) {
    this.text = text;
    this.isCondition = isCondition;
    this.isUniform = isUniform;
    this.isHoisted = isHoisted;
  }
}

export function isStruct(value: Value): value is Struct {
  return typeof value === "object" && Object.getPrototypeOf(value) === Object.prototype;
}

/** The source is outside the subset. The innermost expression or statement adds its file and line. */
export class Refusal extends Error {
  isPlaced = false;
}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}
