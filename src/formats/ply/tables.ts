// A PLY file's rows, as one column for each property that a picture can use.
import { ScanlightError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import { PARSING_SHARE } from "../geometry/objects.ts";
import { quote, type ReadContext } from "../model/reader.ts";
import { DoubleList, IntList } from "../parsing/list.ts";
import type { Element, Property, ValueType } from "./header.ts";
import type { Values } from "./values.ts";

export interface Column {
  type: ValueType;
  values: DoubleList;
  /** For a list, where each row's values end. */
  ends: IntList;
}

export interface Table {
  count: number;
  columns: Map<string, Column>;
}

/** Each column's name here, and then what else files call it. */
const SPELLINGS = `x; y; z; nx normal_x; ny normal_y; nz normal_z; u s texture_u texture_s; v t texture_v texture_t;
  red r diffuse_red; green g diffuse_green; blue b diffuse_blue; alpha a diffuse_alpha; rgb rgba;
  f_dc_0; f_dc_1; f_dc_2; opacity; intensity scalar_intensity; packed_position; packed_color;
  min_x; min_y; min_z; max_x; max_y; max_z; min_r; min_g; min_b; max_r; max_g; max_b;
  vertex_indices vertex_index; texcoord; texnumber; material_index; vertex1 vertex_1; vertex2 vertex_2`
  .split(";")
  .map((names) => names.trim().split(" "));
const COLUMN_NAMES = new Map(SPELLINGS.flatMap((names) => names.map((name) => [name, names[0]])));
const LISTS = ["vertex_indices", "texcoord"];
const INDICES = ["vertex_indices", "vertex1", "vertex2"];
const DRAWN = ["vertex", "face", "tristrips", "edge", "material", "chunk"];
const ROWS_BETWEEN_REPORTS = 1 << 15;

interface Field extends Property {
  /** Left out: the values are passed over. */
  column?: Column;
  /** For vertex indices, the lowest allowed. In strips, -1 starts a new one. */
  lowest?: number;
  /** For a list that is kept: throws if it would make the column hold too many values. */
  checkLength?(length: number): void;
}

function readValue(values: Values, { type, column, lowest }: Field, vertexCount: number): void {
  const value = values.read(type);
  if (lowest !== undefined && !(value >= lowest && value < vertexCount && Number.isInteger(value))) {
    values.fail(`index ${value} is out of range: the file has ${vertexCount} vertices`);
  }
  column?.values.push(value);
}

function readRows(values: Values, fields: Field[], rows: number, vertexCount: number): void {
  for (let row = 0; row < rows; row++) {
    values.startRow();
    for (const field of fields) {
      if (!field.lengthType) {
        readValue(values, field, vertexCount);
        continue;
      }
      const length = values.read(field.lengthType);
      if (!(length >= 0 && Number.isInteger(length))) values.fail(`${length} is not a length for a list`);
      if (length > 255 && !values.hasRoom(length, [field.type]))
        values.fail(`the file is too short for a list of ${length}`);
      field.checkLength?.(length);
      for (let item = 0; item < length; item++) readValue(values, field, vertexCount);
      field.column?.ends.push(field.column.values.length);
    }
    values.endRow();
  }
}

function chooseFields(element: Element, columns: Map<string, Column>, context: ReadContext): Field[] {
  return element.properties.map(({ name, type, lengthType }) => {
    const known = COLUMN_NAMES.get(name) ?? "";
    const fits = known !== "" && !columns.has(known) && LISTS.includes(known) === Boolean(lengthType);
    const column =
      fits && DRAWN.includes(element.name) ? { type, values: new DoubleList(), ends: new IntList() } : undefined;
    if (column) columns.set(known, column);
    const lowest = column && INDICES.includes(known) ? (element.name === "tristrips" ? -1 : 0) : undefined;
    const place = `${context.file}, line ${element.line}`;
    const perTriangle = known === "texcoord" ? 6 : 3;
    const checkLength =
      column &&
      ((length: number): void =>
        checkLimit(context.limits, "primitives", Math.floor((column.values.length + length) / perTriangle), place));
    return { name, type, lengthType, column, lowest, checkLength };
  });
}

export async function readTables(
  elements: Element[],
  values: Values,
  context: ReadContext,
): Promise<Map<string, Table>> {
  const tables = new Map<string, Table>();
  const vertexCount = elements.find(({ name }) => name === "vertex")?.count ?? 0;
  const withData = elements.filter(({ properties, count }) => properties.length > 0 && count > 0);
  const allRows = withData.reduce((sum, { count }) => sum + count, 0);
  let rowsRead = 0;
  for (const element of withData) {
    const { name, count, properties, line } = element;
    const place = `${context.file}, line ${line}`;
    if (DRAWN.includes(name) && elements.find((other) => other.name === name) !== element) {
      throw new ScanlightError(`${place}: the header lists ${quote(name)} elements twice`);
    }
    if (
      !values.hasRoom(
        count,
        properties.map(({ type, lengthType }) => lengthType ?? type),
      )
    ) {
      throw new ScanlightError(
        `${place}: the file is too short for ${count} ${quote(name)} elements; it is cut short or damaged`,
      );
    }
    // Three vertices can go to one triangle, but alone each is a point.
    const primitives = name === "vertex" && withData.length > 1 ? Math.floor(count / 3) : count;
    if (DRAWN.includes(name)) checkLimit(context.limits, "primitives", primitives, place);
    const columns = new Map<string, Column>();
    const fields = chooseFields(element, columns, context);
    for (let row = 0; row < count; row += ROWS_BETWEEN_REPORTS) {
      readRows(values, fields, Math.min(ROWS_BETWEEN_REPORTS, count - row), vertexCount);
      await context.progress((PARSING_SHARE * (rowsRead + row)) / allRows);
    }
    rowsRead += count;
    tables.set(name, { count, columns });
  }
  values.finish();
  return tables;
}

export function columnValues(table: Table | undefined, name: string): Float64Array | undefined {
  return table?.columns.get(name)?.values.view();
}

/** The named columns side by side. Nothing if one is missing. */
export function interleave(table: Table | undefined, names: string[]): Float64Array | undefined {
  if (!table || !names.every((name) => table.columns.has(name))) return undefined;
  const rows = new Float64Array(table.count * names.length);
  for (const [offset, name] of names.entries()) {
    const { values } = (table.columns.get(name) as Column).values;
    for (let row = 0; row < table.count; row++) rows[row * names.length + offset] = values[row];
  }
  return rows;
}
