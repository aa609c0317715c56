// The text at the start of every PLY file, which lists its elements and their properties.
import { quote } from "../model/reader.ts";
import type { Scanner } from "../parsing/scanner.ts";

export interface ValueType {
  size: number;
  kind: "int" | "uint" | "float";
}

export interface Property {
  name: string;
  type: ValueType;
  /** For a list, the type of the length that comes before it. */
  lengthType?: ValueType;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
  line: number;
}

export interface Header {
  format: "ascii" | "binary_little_endian" | "binary_big_endian";
  elements: Element[];
  textures: string[];
}

const FORMATS = ["ascii", "binary_little_endian", "binary_big_endian"] as const;
const OLD_TYPE_NAMES = new Map(
  Object.entries({
    char: "int8",
    uchar: "uint8",
    short: "int16",
    ushort: "uint16",
    int: "int32",
    uint: "uint32",
    float: "float32",
    double: "float64",
  }),
);
const [LF, CR, SPACE, TAB] = [10, 13, 32, 9];
/** Files for view-dependent colour have a few hundred properties. */
const MOST_LINES = 10_000;

function toType(scanner: Scanner, word: string): ValueType {
  const name = word.toLowerCase();
  const match = /^(?:(u?int)(8|16|32|64)|(float)(32|64))$/.exec(OLD_TYPE_NAMES.get(name) ?? name);
  if (!match) return scanner.fail(`${quote(word)} is not a property type`);
  return { kind: (match[1] ?? match[3]) as ValueType["kind"], size: Number(match[2] ?? match[4]) / 8 };
}

function readProperty(scanner: Scanner): Property {
  const word = scanner.word();
  const lengthType = word.toLowerCase() === "list" ? toType(scanner, scanner.word()) : undefined;
  const type = toType(scanner, lengthType ? scanner.word() : word);
  return { name: scanner.word().toLowerCase() || scanner.expected("the property's name"), type, lengthType };
}

function readElement(scanner: Scanner): Element {
  const name = scanner.word().toLowerCase();
  const count = scanner.word();
  if (!/^\+?\d+$/.test(count)) scanner.fail(`expected the number of ${quote(name)} elements, found ${quote(count)}`);
  return { name, count: Number(count), properties: [], line: scanner.line };
}

/** Takes one line end and no more, because binary data can start with a byte that looks like one. */
function skipLastLineEnd(scanner: Scanner): void {
  const { bytes } = scanner;
  const firstEnd = bytes.findIndex((byte) => byte === CR || byte === LF);
  const linesEndInCr = bytes[firstEnd] === CR && bytes[firstEnd + 1] !== LF;
  while (bytes[scanner.at] === SPACE || bytes[scanner.at] === TAB) scanner.at++;
  if (bytes[scanner.at] === CR && bytes[scanner.at + 1] === LF && !linesEndInCr) scanner.at++;
  if (bytes[scanner.at] === CR || bytes[scanner.at] === LF) scanner.at++;
}

/** Leaves the scanner at the data. */
export function readHeader(scanner: Scanner): Header {
  if (!scanner.hasDataAhead() || !scanner.accept("ply")) scanner.expected('"ply"');
  let format: Header["format"] | undefined;
  const elements: Element[] = [];
  const textures: string[] = [];
  for (; ; scanner.nextLine()) {
    if (!scanner.hasWordAhead()) scanner.expected('"end_header"');
    if (scanner.accept("end_header")) break;
    if (scanner.accept("format")) {
      scanner.hasWord();
      format = FORMATS.find((name) => scanner.accept(name)) ?? scanner.expected(FORMATS.join(" or "));
    } else if (scanner.accept("element")) elements.push(readElement(scanner));
    else if (scanner.accept("property")) {
      const element = elements.at(-1) ?? scanner.fail("a property comes before any element");
      element.properties.push(readProperty(scanner));
    } else if (scanner.accept("comment")) {
      if (scanner.hasWord() && scanner.accept("TextureFile")) textures.push(scanner.rest());
    } else if (elements.length > 0 && !scanner.accept("obj_info")) {
      // Old exporters put bare remarks at the top. Further down it is a damaged line, and the data would be misread.
      scanner.expected('"element", "property", "comment" or "end_header"');
    }
    if (scanner.line > MOST_LINES) scanner.fail(`the header is over ${MOST_LINES} lines long`);
  }
  if (!format) return scanner.fail('the header has no "format" line');
  if (format !== "ascii") skipLastLineEnd(scanner);
  return { format, elements, textures };
}
