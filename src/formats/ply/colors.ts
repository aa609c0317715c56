import { linearFromSrgb } from "../model/materials.ts";
import type { Column, Table } from "./tables.ts";

const BYTE_LEVELS = Float32Array.from({ length: 256 }, (_, level) => linearFromSrgb(level / 255));
/** The constant spherical harmonic, 1 / (2 sqrt(pi)). */
const HARMONIC_0 = 0.28209479177387814;
/** The sRGB levels of the weakest and the strongest return. Neither is lost on black or white. */
const [WEAKEST, STRONGEST] = [0.2, 0.8];

function highest(column: Column): number {
  let most = 0;
  for (let row = 0; row < column.values.length; row++)
    if (column.values.values[row] > most) most = column.values.values[row];
  return most;
}

/** The value of full brightness. Types do not settle it: floats may run to 255, and 16 bits may hold only 8. */
function fullLevel(columns: Column[]): number {
  const most = Math.max(...columns.map(highest));
  const { kind, size } = columns[0].type;
  if (kind === "float") return most > 2 ? 255 : 1;
  return most > 255 && size > 1 ? 65535 : 255;
}

/** Linear RGBA for each row, if the table has colours. */
export function tableColors(table: Table | undefined): Float32Array | undefined {
  const channels = ["red", "green", "blue"].flatMap((name) => table?.columns.get(name) ?? []);
  // Programs that always write colours leave them at zero when there are none.
  if (!table || channels.length < 3 || channels.every((channel) => highest(channel) === 0)) return undefined;
  const colors = new Float32Array(4 * table.count).fill(1);
  const full = fullLevel(channels);
  for (const [offset, { values }] of channels.entries()) {
    for (let row = 0; row < table.count; row++) {
      const value = values.values[row];
      colors[4 * row + offset] =
        full === 255 && value === (value & 255) ? BYTE_LEVELS[value] : linearFromSrgb(value / full);
    }
  }
  // An alpha of zero throughout was left unset.
  const alpha = table.columns.get("alpha");
  if (!alpha || highest(alpha) === 0) return colors;
  const opaque = fullLevel([alpha]);
  for (let row = 0; row < table.count; row++) {
    colors[4 * row + 3] = Math.min(Math.max(alpha.values.values[row] / opaque, 0), 1) || 0;
  }
  return colors;
}

function paint(rows: number, level: (row: number, channel: number) => number): Float32Array {
  const colors = new Float32Array(4 * rows).fill(1);
  for (let row = 0; row < rows; row++) {
    for (let channel = 0; channel < 3; channel++) colors[4 * row + channel] = linearFromSrgb(level(row, channel));
  }
  return colors;
}

/** For points without colours: those of Gaussian splats, or else a laser scan's intensity as grey. */
export function standInColors({ columns, count }: Table): Float32Array | undefined {
  const harmonics = ["f_dc_0", "f_dc_1", "f_dc_2"].flatMap((name) => columns.get(name)?.values ?? []);
  if (harmonics.length === 3) return paint(count, (row, channel) => 0.5 + HARMONIC_0 * harmonics[channel].values[row]);
  const intensities = columns.get("intensity")?.values.view();
  if (!intensities) return undefined;
  let [least, most] = [Infinity, -Infinity];
  for (const intensity of intensities) {
    if (intensity < least) least = intensity;
    if (intensity > most) most = intensity;
  }
  const scale = (STRONGEST - WEAKEST) / (most - least);
  return most > least ? paint(count, (row) => WEAKEST + scale * (intensities[row] - least)) : undefined;
}
