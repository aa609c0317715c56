// From the text of a flag to its value.
import { InvalidArgumentError } from "commander";
import { DEFAULT_LIMITS, type Limits, NAMED_VIEWS, type ViewAngles, type ViewName } from "../index.ts";

export type Parser<T> = (text: string) => T;
export type Triple = [number, number, number];

function refuse(expected: string): never {
  throw new InvalidArgumentError(`Expected ${expected}.`);
}

/** `Number` alone reads "" as 0. */
function toNumber(text: string): number {
  return text.trim() === "" ? Number.NaN : Number(text);
}

function numberWhere(accepts: (value: number) => boolean, expected: string): Parser<number> {
  return (text) => {
    const value = toNumber(text);
    return Number.isFinite(value) && accepts(value) ? value : refuse(expected);
  };
}

export const anyNumber = numberWhere(() => true, "a number");
export const positive = numberWhere((value) => value > 0, "a number above 0");
export const notNegative = numberWhere((value) => value >= 0, "a number, 0 or more");
export const count = numberWhere((value) => Number.isInteger(value) && value > 0, "a whole number above 0");
/** Every frame's path is worked out before the first is drawn. */
export const frames = numberWhere(
  (value) => Number.isInteger(value) && value > 0 && value <= 1e6,
  "a whole number from 1 to 1000000",
);
export const percent = numberWhere((value) => value >= 1 && value <= 100, "a number from 1 to 100");
export const angle = numberWhere((value) => value > 0 && value < 180, "degrees between 0 and 180");
export const port = numberWhere((value) => Number.isInteger(value) && value >= 0 && value < 65536, "0 to 65535");

function numbers(text: string, length: number, expected: string): number[] {
  const values = text.split(",").map(toNumber);
  return values.length === length && values.every(Number.isFinite) ? values : refuse(expected);
}

export function point(text: string): Triple {
  return numbers(text, 3, "three numbers, such as 0,2,6") as Triple;
}

export function direction(text: string): Triple {
  const [, sign, axis] = /^([+-]?)([xyz])$/.exec(text.toLowerCase()) ?? [];
  const expected = "x, y, z, -x, -y, -z, or three numbers that are not all 0";
  const vector = axis ? [..."xyz"].map((name) => (name === axis ? Number(`${sign}1`) : 0)) : numbers(text, 3, expected);
  return vector.some(Boolean) ? (vector as Triple) : refuse(expected);
}

export function size(text: string): { width: number; height: number } {
  const [, width, height = width] = /^(\d+)(?:x(\d+))?$/i.exec(text) ?? refuse("pixels, such as 512 or 1280x720");
  return { width: count(width), height: count(height) };
}

export function view(text: string): ViewName | ViewAngles {
  const name = text.toLowerCase();
  if (Object.hasOwn(NAMED_VIEWS, name)) return name as ViewName;
  const [azimuth, elevation] = numbers(text, 2, `${Object.keys(NAMED_VIEWS).join(", ")}, or azimuth,elevation`);
  return Math.abs(elevation) <= 90 ? { azimuth, elevation } : refuse("an elevation from -90 to 90");
}

const COLOR_NAMES = new Map([
  ["transparent", "#0000"],
  ["white", "#fff"],
  ["black", "#000"],
]);

/** RGBA from 0 to 1, as it should appear in the picture. */
export function color(text: string): number[] {
  const [, hex] =
    /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(COLOR_NAMES.get(text.toLowerCase()) ?? text) ??
    refuse("transparent, white, black, or hex digits such as ff8800 or ff880080");
  const digits = (hex.length < 6 ? hex.replace(/./g, "$&$&") : hex).padEnd(8, "f");
  return [...Buffer.from(digits, "hex")].map((byte) => byte / 255);
}

/** Adds one `name=number` to the limits given so far. */
export function limit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [name, value = ""] = text.split(/=(.*)/);
  if (!Object.hasOwn(DEFAULT_LIMITS, name)) refuse(`name=number, for ${Object.keys(DEFAULT_LIMITS).join(", ")}`);
  return { ...earlier, [name]: positive(value) };
}

export function guess(text: string, earlier: Record<string, boolean> = {}): Record<string, boolean> {
  const [, name, choice] = /^([\w-]+)=(on|off)$/.exec(text) ?? refuse("a name with =on or =off, such as pixel-art=off");
  return { ...earlier, [name]: choice === "on" };
}

export function names(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function views(text: string): ViewName[] {
  const listed = text.split(",").map((name) => name.trim());
  const known = Object.keys(NAMED_VIEWS);
  return listed.every((name) => known.includes(name))
    ? (listed as ViewName[])
    : refuse(`some of ${known.join(", ")}, with commas between them; name the files before --sheet`);
}

export interface SectionFlag {
  normal: Triple;
  /** The side of the plane that goes, along `normal`. Left out: the camera's. */
  side?: 1 | -1;
  /** A distance from the origin, or a share of the way through the model. */
  at: number;
  isShare: boolean;
}

export function section(text: string): SectionFlag {
  const [, sign, axis, vector, place = "50%"] =
    /^(?:([-+]?)([xyz])|([^=]*,[^=]*))(?:=(.+))?$/i.exec(text) ??
    refuse("an axis or a normal, and perhaps a place: z, z=12.5, -x=25% or 1,1,0");
  const isShare = place.endsWith("%");
  const at = isShare ? anyNumber(place.slice(0, -1)) / 100 : anyNumber(place);
  return {
    normal: direction(axis?.toLowerCase() ?? vector),
    side: sign ? (sign === "-" ? -1 : 1) : undefined,
    at,
    isShare,
  };
}
