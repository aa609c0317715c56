// Gaussian splats, plain or as PlayCanvas compresses them. Each is drawn as a point in its base colour.
import { ScanlightError } from "../../errors.ts";
import type { Material } from "../../scene/types.ts";
import type { ReadContext } from "../model/reader.ts";
import { paint } from "./colors.ts";
import { guessPly } from "./guesses.ts";
import { columnValues, interleave, type Table } from "./tables.ts";

/** The constant spherical harmonic, 1 / (2 sqrt(pi)). */
const HARMONIC_0 = 0.28209479177387814;
/** Opacities below this are faint. The second is the same before the sigmoid, as plain files hold it. */
const [FAINT, FAINT_LOGIT] = [0.2, -1.3863];
const SPLATS_IN_A_CHUNK = 256;

export interface Splats {
  positions?: Float64Array;
  colors: Float32Array;
  material: Partial<Material>;
}

/** Value `field` of a word that holds fields of these widths, the first in its top bits, from 0 to 1. */
function unpack(word: number, widths: number[], field: number): number {
  let below = 32;
  for (let k = 0; k <= field; k++) below -= widths[k];
  const most = 2 ** widths[field] - 1;
  return ((word >>> below) & most) / most;
}

/** Each chunk of splats has a range for its positions, and in newer files for its colours. */
function readPacked(
  points: Table,
  chunks: Table | undefined,
  context: ReadContext,
): [Float64Array, Float32Array, (row: number) => boolean] {
  const [places, tints] = ["packed_position", "packed_color"].map((name) => columnValues(points, name));
  const rangesOf = (names: string): Float64Array | undefined =>
    interleave(
      chunks,
      [...names].flatMap((name) => [`min_${name}`, `max_${name}`]),
    );
  const [boxes, shades] = [rangesOf("xyz"), rangesOf("rgb")];
  if (!places || !tints || !boxes || (boxes.length / 6) * SPLATS_IN_A_CHUNK < points.count) {
    throw new ScanlightError(
      `${context.file}, header: compressed splats need packed_color, and a "chunk" for each ${SPLATS_IN_A_CHUNK}`,
    );
  }
  function within(ranges: Float64Array | undefined, row: number, k: number, share: number): number {
    const at = 6 * Math.floor(row / SPLATS_IN_A_CHUNK) + 2 * k;
    return ranges ? ranges[at] + share * (ranges[at + 1] - ranges[at]) : share;
  }
  const [placeBits, tintBits] = [
    [11, 10, 11],
    [8, 8, 8, 8],
  ];
  const positions = new Float64Array(3 * points.count).map((_, at) => {
    const row = Math.floor(at / 3);
    return within(boxes, row, at % 3, unpack(places[row], placeBits, at % 3));
  });
  const colors = paint(points.count, (row, k) => within(shades, row, k, unpack(tints[row], tintBits, k)));
  return [positions, colors, (row) => unpack(tints[row], tintBits, 3) < FAINT];
}

function readPlain(points: Table): [undefined, Float32Array, (row: number) => boolean] | undefined {
  const harmonics = interleave(points, ["f_dc_0", "f_dc_1", "f_dc_2"]);
  const opacities = columnValues(points, "opacity");
  if (!harmonics) return undefined;
  const colors = paint(points.count, (row, k) => 0.5 + HARMONIC_0 * harmonics[3 * row + k]);
  return [undefined, colors, (row) => opacities !== undefined && opacities[row] < FAINT_LOGIT];
}

/** Nothing for other points. */
export function readSplats(points: Table, chunks: Table | undefined, context: ReadContext): Splats | undefined {
  const read = points.columns.has("packed_position") ? readPacked(points, chunks, context) : readPlain(points);
  if (!read) return undefined;
  context.warn("Gaussian splats are drawn as points");
  const [positions, colors, isFaint] = read;
  let faint = 0;
  for (let row = 0; row < points.count; row++) if (isFaint(row)) faint++;
  if (!guessPly("faint-splats", faint / points.count, context)) return { positions, colors, material: {} };
  for (let row = 0; row < points.count; row++) if (isFaint(row)) colors[4 * row + 3] = 0;
  return { positions, colors, material: { alpha: "mask" } };
}
