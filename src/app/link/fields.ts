// The pieces that a link codec is built from. Reading is strict: what a field did not write, it refuses.
import { MAX_PAN, MAX_ZOOM, MIN_ZOOM, type Orbit } from "../orbit/orbit.ts";

/** One value as text. */
export interface Field<T> {
  write(value: T): string;
  /** Gives undefined for text that is no such value. */
  read(text: string): T | undefined;
}

/** One part of the page's state as a link's parameters. */
export interface LinkCodec<State> {
  initial: State;
  encode(state: State): Map<string, string>;
  /** Throws an Error whose message names the parameter that is wrong. */
  decode(parameters: Map<string, string>): State;
}

export const flag: Field<boolean> = {
  write: (value) => (value ? "1" : "0"),
  read: (text) => (text === "1" || text === "0" ? text === "1" : undefined),
};

export function oneOf<const T extends string>(values: readonly T[]): Field<T> {
  return { write: (value) => value, read: (text) => values.find((value) => value === text) };
}

/** One of an object's keys. */
export function keyOf<T extends string>(table: Record<T, unknown>): Field<T> {
  return oneOf(Object.keys(table) as T[]);
}

/** Keeps six significant digits. */
export function number(min: number, max: number): Field<number> {
  return {
    write: (value) => String(Number(value.toPrecision(6))).replace("+", ""),
    read(text) {
      const value = /^-?\d+(\.\d+)?(e-?\d+)?$/.test(text) ? Number(text) : Number.NaN;
      return value >= min && value <= max ? value : undefined;
    },
  };
}

export function integer(min: number, max: number): Field<number> {
  return { write: String, read: (text) => (/^-?\d+$/.test(text) ? number(min, max).read(text) : undefined) };
}

/** A fixed number of values, with commas between them. */
export function tuple<T extends unknown[]>(...fields: { [I in keyof T]: Field<T[I]> }): Field<T> {
  return {
    write: (values) => fields.map((field, i) => field.write(values[i])).join(","),
    read(text) {
      const parts = text.split(",");
      if (parts.length !== fields.length) return undefined;
      const values = fields.map((field, i) => field.read(parts[i]));
      return values.includes(undefined) ? undefined : (values as T);
    },
  };
}

/** Any number of values, with commas between them. */
export function list<T>(field: Field<T>): Field<T[]> {
  return {
    write: (values) => values.map((value) => field.write(value)).join(","),
    read(text) {
      const values = text === "" ? [] : text.split(",").map((part) => field.read(part));
      return values.includes(undefined) ? undefined : (values as T[]);
    },
  };
}

export function orNull<T>(field: Field<T>): Field<T | null> {
  return {
    write: (value) => (value === null ? "none" : field.write(value)),
    read: (text) => (text === "none" ? null : field.read(text)),
  };
}

const offset = number(-MAX_PAN, MAX_PAN);
const orbitNumbers = tuple(number(-180, 180), number(-90, 90), number(MIN_ZOOM, MAX_ZOOM), offset, offset, offset);

export const orbit: Field<Orbit> = {
  write: ({ yaw, pitch, zoom, pan }) => orbitNumbers.write([yaw, pitch, zoom, ...pan]),
  read(text) {
    const values = orbitNumbers.read(text);
    if (!values) return undefined;
    const [yaw, pitch, zoom, ...pan] = values;
    return { yaw, pitch, zoom, pan };
  },
};

/** Text from a link, cut short enough to show in a message. */
export function quote(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/** A codec with a parameter for each field of a flat state. It leaves out whatever has its initial value. */
export function fieldsCodec<State extends object>(
  initial: State,
  fields: { [Name in keyof State]: Field<State[Name]> },
): LinkCodec<State> {
  const names = Object.keys(fields) as (keyof State & string)[];
  return {
    initial,
    encode(state) {
      const written = names.map((name) => [name, fields[name].write(state[name])] as const);
      return new Map(written.filter(([name, text]) => text !== fields[name].write(initial[name])));
    },
    decode(parameters) {
      const state = { ...initial };
      for (const [key, text] of parameters) {
        const name = names.find((known) => known === key);
        if (!name) throw new Error(`there is no setting ${quote(key)}`);
        const value = fields[name].read(text);
        if (value === undefined) throw new Error(`${name} cannot be ${quote(text)}`);
        state[name] = value;
      }
      return state;
    },
  };
}
