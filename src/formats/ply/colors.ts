import { fullLevel } from "../model/color-range.ts";
import { guessShared } from "../model/guesses.ts";
import { linearFromSrgb } from "../model/materials.ts";
import type { ReadContext } from "../model/reader.ts";
import { guessPly } from "./guesses.ts";
import type { ValueType } from "./header.ts";
import { type Column, columnValues, type Table } from "./tables.ts";

const BYTE_LEVELS = Float32Array.from({ length: 256 }, (_, level) => linearFromSrgb(level / 255));
/** The sRGB levels of the weakest and the strongest return. Neither is lost on black or white. */
const [WEAKEST, STRONGEST] = [0.2, 0.8];

function highest(values: Float64Array): number {
  let most = 0;
  for (let row = 0; row < values.length; row++) if (values[row] > most) most = values[row];
  return most;
}

/** Wider integers than 16 bits are only ever used for bytes. */
function statedLevel({ kind, size }: ValueType): number {
  return kind === "float" ? 1 : size === 2 ? 65535 : 255;
}

/** A colour is never negative, so a signed type was declared by mistake. */
function levelsOf({ type: { kind, size }, values }: Column): Float64Array {
  return kind === "int" && size <= 2
    ? values.view().map((value) => (value < 0 ? value + 256 ** size : value))
    : values.view();
}

/** Red, green and blue, and the value that they are stated to run to. */
function channelsOf({ columns }: Table): [Float64Array[], number] | undefined {
  const apart = ["red", "green", "blue"].flatMap((name) => columns.get(name) ?? []);
  if (apart.length === 3) return [apart.map(levelsOf), statedLevel(apart[0].type)];
  // The Point Cloud Library packs them into one word, which it may call a float.
  const packed = columns.get("rgb");
  if (packed?.type.size !== 4) return undefined;
  const values = packed.values.view();
  const words =
    packed.type.kind === "float" && !values.every(Number.isInteger)
      ? new Uint32Array(Float32Array.from(values).buffer)
      : values;
  return [[16, 8, 0].map((shift) => Float64Array.from(words, (word) => (word >>> shift) & 255)), 255];
}

function addAlpha(colors: Float32Array, alpha: Column, isCloud: boolean, context: ReadContext): void {
  const levels = levelsOf(alpha);
  const brightest = highest(levels);
  const full = brightest > 0 ? fullLevel(statedLevel(alpha.type), brightest, context) : 1;
  let [least, sum] = [1, 0];
  for (let row = 0; row < levels.length; row++) {
    const opacity = Math.min(Math.max(levels[row] / full, 0), 1) || 0;
    colors[4 * row + 3] = opacity;
    least = Math.min(least, opacity);
    sum += opacity;
  }
  const facts = { least, mean: sum / levels.length, most: Math.min(brightest / full, 1), isCloud };
  if (least < 1 && guessPly("alpha-data", facts, context)) for (let at = 3; at < colors.length; at += 4) colors[at] = 1;
}

/** Linear RGBA for each row, if the table has colours. */
function tableColors(table: Table | undefined, context: ReadContext, isCloud = false): Float32Array | undefined {
  const [channels, stated = 1] = (table && channelsOf(table)) ?? [];
  if (!table || !channels) return undefined;
  const brightest = Math.max(...channels.map(highest));
  if (guessShared("zero-colors", brightest, context)) return undefined;
  const colors = new Float32Array(4 * table.count).fill(1);
  const full = brightest > 0 ? fullLevel(stated, brightest, context) : stated;
  for (const [offset, values] of channels.entries()) {
    for (let row = 0; row < table.count; row++) {
      const value = values[row];
      colors[4 * row + offset] =
        full === 255 && value === (value & 255) ? BYTE_LEVELS[value] : linearFromSrgb(value / full);
    }
  }
  const alpha = table.columns.get("alpha");
  if (alpha) addAlpha(colors, alpha, isCloud, context);
  return colors;
}

/** A table's own colours, or else those of the "material" elements that its rows name. */
export function rowColors(
  table: Table | undefined,
  materials: Table | undefined,
  context: ReadContext,
  isCloud = false,
): Float32Array | undefined {
  const own = tableColors(table, context, isCloud);
  const indices = !own && columnValues(table, "material_index");
  const listed = indices && tableColors(materials, context);
  if (!indices || !listed) return own;
  return new Float32Array(4 * indices.length).map((_, at) => listed[4 * indices[at >> 2] + (at & 3)] ?? 1);
}

/** `level` gives sRGB. */
export function paint(rows: number, level: (row: number, channel: number) => number): Float32Array {
  const colors = new Float32Array(4 * rows).fill(1);
  for (let row = 0; row < rows; row++) {
    for (let channel = 0; channel < 3; channel++) colors[4 * row + channel] = linearFromSrgb(level(row, channel));
  }
  return colors;
}

/** For points without colours: a laser scan's intensity, as grey. */
export function intensityColors(table: Table): Float32Array | undefined {
  const intensities = columnValues(table, "intensity");
  if (!intensities) return undefined;
  let [least, most] = [Infinity, -Infinity];
  for (const intensity of intensities) {
    if (intensity < least) least = intensity;
    if (intensity > most) most = intensity;
  }
  const scale = (STRONGEST - WEAKEST) / (most - least);
  return most > least ? paint(table.count, (row) => WEAKEST + scale * (intensities[row] - least)) : undefined;
}
