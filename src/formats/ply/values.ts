// The numbers after a PLY header, one at a time, from text or from binary.
import { ScanlightError } from "../../errors.ts";
import type { ReadContext } from "../model/reader.ts";
import { viewOf } from "../parsing/bytes.ts";
import type { Scanner } from "../parsing/scanner.ts";
import type { ValueType } from "./header.ts";

export interface Values {
  read(type: ValueType): number;
  startRow(): void;
  endRow(): void;
  /** Whether the rest of the file could hold `count` times these types. */
  hasRoom(count: number, types: ValueType[]): boolean;
  /** Throws, naming the place that has been reached. */
  fail(problem: string): never;
  finish(): void;
}

export class TextValues implements Values {
  private readonly scanner: Scanner;
  private rowLine = 0;
  private warnedOfExtras = false;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  read(): number {
    this.scanner.hasWordAhead();
    return this.scanner.number();
  }

  startRow(): void {
    this.scanner.hasDataAhead();
    this.rowLine = this.scanner.line;
  }

  /** A row may run over several lines, but one that ends in the middle of a later line has lost a value. */
  endRow(): void {
    const { scanner } = this;
    if (!scanner.hasWord()) return;
    if (scanner.line !== this.rowLine) scanner.fail("the line has fewer values than the header lists", this.rowLine);
    if (!this.warnedOfExtras) scanner.warn("ignored values that the header does not list");
    this.warnedOfExtras = true;
    scanner.nextLine();
  }

  hasRoom(count: number, types: ValueType[]): boolean {
    return 2 * count * types.length <= this.scanner.bytes.length - this.scanner.at;
  }

  fail(problem: string): never {
    return this.scanner.fail(problem);
  }

  finish(): void {
    const { scanner } = this;
    scanner.checkCommas();
    if (scanner.hasDataAhead()) scanner.warn("ignored the data after the last element that the header counts");
  }
}

export class BinaryValues implements Values {
  private at: number;
  private readonly view: DataView;
  private readonly littleEndian: boolean;
  private readonly context: ReadContext;

  constructor({ bytes, at }: Scanner, littleEndian: boolean, context: ReadContext) {
    this.view = viewOf(bytes);
    this.at = at;
    this.littleEndian = littleEndian;
    this.context = context;
  }

  read({ kind, size }: ValueType): number {
    const { view, at, littleEndian } = this;
    if (at + size > view.byteLength) this.fail("the file ends before the last element that the header counts");
    this.at += size;
    if (kind === "float") return size === 4 ? view.getFloat32(at, littleEndian) : view.getFloat64(at, littleEndian);
    const signed = kind === "int";
    if (size === 1) return signed ? view.getInt8(at) : view.getUint8(at);
    if (size === 2) return signed ? view.getInt16(at, littleEndian) : view.getUint16(at, littleEndian);
    if (size === 4) return signed ? view.getInt32(at, littleEndian) : view.getUint32(at, littleEndian);
    return Number(signed ? view.getBigInt64(at, littleEndian) : view.getBigUint64(at, littleEndian));
  }

  startRow(): void {}

  endRow(): void {}

  hasRoom(count: number, types: ValueType[]): boolean {
    let size = 0;
    for (const type of types) size += type.size;
    return count * size <= this.view.byteLength - this.at;
  }

  fail(problem: string): never {
    throw new ScanlightError(`${this.context.file}, byte ${this.at}: ${problem}`);
  }

  finish(): void {
    // A final line end is common and harmless.
    const left = this.view.byteLength - this.at;
    if (left > 2) this.context.warn(`ignored ${left} bytes after the last element that the header counts`);
  }
}
