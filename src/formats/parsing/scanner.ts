// Words and numbers from the bytes of a text file, without making a string of it.
import { ScanlightError } from "../../errors.ts";
import { guessShared } from "../model/guesses.ts";
import { quote, type ReadContext } from "../model/reader.ts";
import { decodeBytes } from "./text.ts";

const [LF, CR, SPACE, HASH, PLUS, MINUS, POINT, ZERO, BACKSLASH, LOWER_E] = [10, 13, 32, 35, 43, 45, 46, 48, 92, 101];
const [SLASH, SEMICOLON] = [47, 59];
/** Sets the bit that makes an ASCII letter lower case. */
const LOWER = 0x20;
/** Every one of these is exact in a double, so one multiplication or division by it rounds correctly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const LONGEST_WORD = 1024;
const BYTES_BETWEEN_REPORTS = 1 << 20;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;
/** As C libraries print them, old Microsoft ones included. */
const NOT_A_NUMBER = /^[+-]?([qs]?nan(\(\w*\))?|1[.,]#(ind|qnan|snan)\d*(e[+-]?\d+)?)$/;
const INFINITE = /^[+-]?(inf(inity)?|1[.,]#inf\d*(e[+-]?\d+)?)$/;
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** Lines end in LF, CR or both. "#" starts a comment, and a backslash at the end of a line joins the next to it. */
export class Scanner {
  at = 0;
  line = 1;
  /** Where a path may follow, which can start with "//". */
  expectsPath = false;
  readonly bytes: Uint8Array;
  private readonly context: ReadContext;
  private nextReport = BYTES_BETWEEN_REPORTS;
  private usesDecimalCommas = false;
  private doubtfulComma?: { word: string; line: number };

  constructor(bytes: Uint8Array, context: ReadContext) {
    this.bytes = bytes;
    this.context = context;
  }

  fail(problem: string, line = this.line): never {
    throw new ScanlightError(`${this.context.file}, line ${line}: ${problem}`);
  }

  /** Fails, saying what stands where `wanted` should. */
  expected(wanted: string): never {
    const word = this.word();
    const end = this.at < this.bytes.length ? "the end of the line" : "the end of the file";
    return this.fail(`expected ${wanted}, found ${word ? quote(word) : end}`);
  }

  warn(problem: string): void {
    this.context.warn(`line ${this.line}: ${problem}`);
  }

  get reportIsDue(): boolean {
    return this.at >= this.nextReport;
  }

  /** `share` is the part of the whole work that scanning is. */
  report(share: number): Promise<void> {
    this.nextReport = this.at + BYTES_BETWEEN_REPORTS;
    return this.context.progress((share * this.at) / this.bytes.length);
  }

  /** Moves to the next word of this line, if it has one. */
  hasWord(): boolean {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte === SPACE) continue;
      if (byte > HASH && byte < BACKSLASH) return (byte !== SLASH && byte !== SEMICOLON) || !this.atStrayComment();
      if (byte === LF || byte === CR || byte === HASH) return false;
      const blank = this.blankLength(this.at);
      if (blank > 0) this.at += blank - 1;
      else if (this.continuesAt(this.at)) {
        this.nextLine();
        this.at--;
      } else return true;
    }
    return false;
  }

  /** Moves to the next word of this or a later line, if the file has one. */
  hasWordAhead(): boolean {
    while (!this.hasWord()) {
      if (this.at >= this.bytes.length) return false;
      this.nextLine();
    }
    return true;
  }

  /** `hasWordAhead`, but it also passes over PLY's comment lines, which belong only in the header. */
  hasDataAhead(): boolean {
    while (this.hasWordAhead()) {
      const { at } = this;
      if (this.bytes[at] < 65 || !(this.accept("comment") || this.accept("obj_info"))) return true;
      this.at = at;
      if (!guessShared("stray-comments", "comment", this.context)) return true;
      this.nextLine();
    }
    return false;
  }

  /** Moves past the end of the line, whatever is left of it. */
  nextLine(): void {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    if (at < bytes.length) {
      at += bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1;
      this.line++;
    }
    this.at = at;
  }

  /** Takes the next word if it is `keyword` in either case. */
  accept(keyword: string): boolean {
    const { bytes, at } = this;
    for (let letter = 0; letter < keyword.length; letter++) {
      if ((bytes[at + letter] | LOWER) !== (keyword.charCodeAt(letter) | LOWER)) return false;
    }
    if (!this.endsWord(at + keyword.length)) return false;
    this.at += keyword.length;
    return true;
  }

  /** Empty at the end of a line. */
  word(): string {
    if (!this.hasWord()) return "";
    const start = this.at++;
    while (!this.endsWord(this.at)) this.at++;
    return this.text(start, this.at);
  }

  /** What is left of the line, comment included: names can hold "#". */
  rest(): string {
    const { bytes } = this;
    let text = "";
    for (;;) {
      const start = this.at;
      while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
      const part = this.text(start, this.at).trimEnd();
      const continues = part.endsWith("\\") && !/\s#\s|[^\t -~]\\$/.test(part);
      if (text.length < 16 * LONGEST_WORD) text += continues ? part.slice(0, -1) : part;
      if (!continues) return text.split("\0", 1)[0].trim();
      this.nextLine();
    }
  }

  /** A whole number with an optional sign, which need not be followed by a blank. NaN if there is none. */
  integer(): number {
    const { bytes } = this;
    const first = bytes[this.at];
    const start = first === MINUS || first === PLUS ? this.at + 1 : this.at;
    let value = 0;
    let at = start;
    for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) value = 10 * value + digit;
    if (at === start) return Number.NaN;
    this.at = at;
    return first === MINUS ? -value : value;
  }

  number(): number {
    if (!this.hasWord()) this.expected("a number");
    const { bytes } = this;
    const start = this.at;
    const first = bytes[start];
    let at = first === MINUS || first === PLUS ? start + 1 : start;
    let digits = 0;
    let value = 0;
    let point = -1;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        value = 10 * value + digit;
        digits++;
      } else if (digit === POINT - ZERO && point < 0) point = digits;
      else break;
    }
    let exponent = point < 0 ? 0 : point - digits;
    this.at = at;
    if ((bytes[at] | LOWER) === LOWER_E) {
      this.at++;
      exponent += this.integer();
    }
    // Past 2^53 the sum above is off in the last digit or two, which is far below what a Float32 vertex keeps.
    if (digits > 0 && digits < 40 && exponent >= -22 && exponent <= 22 && this.endsNumber(this.at)) {
      value = exponent < 0 ? value / POWERS_OF_TEN[-exponent] : value * POWERS_OF_TEN[exponent];
      return first === MINUS ? -value : value;
    }
    this.at = start;
    return this.unusualNumber();
  }

  /** Call at the end. "1,250" is 1.25 only in a file where some other comma can be nothing but a decimal one. */
  checkCommas(): void {
    if (!this.doubtfulComma || this.usesDecimalCommas) return;
    const { word, line } = this.doubtfulComma;
    this.fail(`${quote(word)} has a decimal comma or a thousands separator; write numbers with a decimal point`, line);
  }

  endsWord(at: number): boolean {
    if (at >= this.bytes.length) return true;
    const byte = this.bytes[at];
    if (byte === SPACE || byte === LF || byte === CR) return true;
    return this.blankLength(at) > 0 || this.continuesAt(at);
  }

  /** A comment may follow a number directly, but "1.#INF" is one word. */
  endsNumber(at: number): boolean {
    return this.endsWord(at) || (this.bytes[at] === HASH && this.bytes[at - 1] !== POINT);
  }

  /** No format here has comments after "//" or ";", but people and their scripts write them. */
  private atStrayComment(): boolean {
    const isSlash = this.bytes[this.at] === SLASH;
    if (this.expectsPath || (isSlash && this.bytes[this.at + 1] !== SLASH)) return false;
    return guessShared("stray-comments", isSlash ? "//" : ";", this.context);
  }

  private unusualNumber(): number {
    const start = this.at;
    const written = this.word();
    const word = written.toLowerCase().replace("\u2212", "-");
    if (NOT_A_NUMBER.test(word)) return Number.NaN;
    if (INFINITE.test(word)) return word.startsWith("-") ? -Infinity : Infinity;
    // Fortran writes a double's exponent with a D.
    const plain = word.replace(/,(?=\d)/, ".").replace("d", "e");
    if (!DECIMAL.test(plain) || word.length >= LONGEST_WORD) {
      this.at = start;
      this.expected(word.includes(",") ? "a number with a decimal point and no other comma" : "a number");
    }
    if (MAYBE_THOUSANDS.test(word)) this.doubtfulComma ??= { word: written, line: this.line };
    else if (word.includes(",")) this.usesDecimalCommas = true;
    return Number(plain);
  }

  private text(start: number, end: number): string {
    const bytes = this.bytes.subarray(start, Math.min(end, start + 16 * LONGEST_WORD));
    const isShortAscii = bytes.length < 64 && bytes.every((byte) => byte < 128);
    return isShortAscii ? String.fromCharCode(...bytes) : decodeBytes(bytes);
  }

  /** Space, tab, form feed, DOS's end of file, a no-break space, or the byte-order mark of a file that was appended. */
  private blankLength(at: number): number {
    const { bytes } = this;
    const byte = bytes[at];
    if (byte === SPACE || byte === 9 || byte === 11 || byte === 12 || byte === 26) return 1;
    if (byte < 0xa0) return 0;
    if (byte === 0xa0) return bytes[at - 1] < 128 ? 1 : 0;
    if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
    return byte === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
  }

  private continuesAt(at: number): boolean {
    const { bytes } = this;
    // In East Asian code pages, the second byte of a character can be that of a backslash.
    if (bytes[at] !== BACKSLASH || bytes[at - 1] >= 128) return false;
    let next = at + 1;
    while (bytes[next] === SPACE || bytes[next] === 9) next++;
    return next >= bytes.length || bytes[next] === LF || bytes[next] === CR;
  }
}
