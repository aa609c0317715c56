// The attributes of 3MF's elements, as numbers, colours and matrices.
import type { mat4 } from "gl-matrix";
import { identityMatrix } from "../../viewing/matrices.ts";
import { linearFromSrgb } from "../model/materials.ts";
import { quote, type ReadContext } from "../model/reader.ts";
import { attribute, type XmlElement, type XmlFail } from "../parsing/xml.ts";
import { guess3mf } from "./guesses.ts";

export function toNumber(written: string | undefined, what: string, fail: XmlFail, context: ReadContext): number {
  if (written === undefined) return fail(`${what} is missing`);
  const value = Number(written);
  if (!Number.isNaN(value) && (value !== 0 || written.trim() !== "")) return value;
  if (/^\s*[-+]?(nan|inf)/i.test(written)) return Number.NaN;
  const pointed = Number(written.replace(",", ".") || Number.NaN);
  if (written.includes(",") && !Number.isNaN(pointed) && guess3mf("decimal-commas", written, context)) return pointed;
  return fail(`${what} must be a number, not ${quote(written)}`);
}

export function toNumbers(written: string | undefined, what: string, fail: XmlFail, context: ReadContext): number[] {
  return (written?.match(/\S+/g) ?? []).map((word) => toNumber(word, what, fail, context));
}

/** An id or an index. `fallback` stands for one that is left out. */
export function toIndex(written: string | undefined, what: string, fail: XmlFail, fallback?: number): number {
  if (written === undefined || written === "") return fallback ?? fail(`${what} is missing`);
  const index = Number(written);
  return index === (index | 0) && index >= 0 ? index : fail(`${what} must be a whole number, not ${quote(written)}`);
}

/** Linear RGBA from #RRGGBB or #RRGGBBAA. */
export function toColor(written: string | undefined): number[] | undefined {
  const pairs = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})([\da-f]{2})?$/i.exec(written?.trim() ?? "")?.slice(1);
  return pairs?.map((pair = "ff", channel) => (channel < 3 ? linearFromSrgb : Number)(Number.parseInt(pair, 16) / 255));
}

/** 3MF multiplies row vectors, so its four rows of three are our columns. */
export function transformOf(element: XmlElement, fail: XmlFail, context: ReadContext): mat4 {
  const values = toNumbers(attribute(element, "transform"), "transform", fail, context);
  if (values.length === 0) return identityMatrix();
  if (values.length !== 12 || !values.every(Number.isFinite)) fail("transform must be twelve finite numbers");
  return [0, 3, 6, 9].flatMap((at) => [...values.slice(at, at + 3), at === 9 ? 1 : 0]);
}
