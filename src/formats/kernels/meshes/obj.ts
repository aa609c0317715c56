// The lines that nearly all of an OBJ file is made of: v, vt, vn and f, plainly written. At any other line this stops,
// and obj/parse.ts reads it, so all that is lenient and every message is there.
import { NONE, OBJ_LIST_BYTES, ObjList } from "./layout";
import { Doubles, Ints } from "./memory";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const ZERO = 48;
const UPPER_E = 69;
const LOWER_E = 101;
const LOWER_F = 102;
const LOWER_N = 110;
const LOWER_T = 116;
const LOWER_V = 118;

// biome-ignore format: a table
const POWERS_OF_TEN = changetype<Doubles>(memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
]));

/** x, y, z, red, green and blue at most. */
const MOST_NUMBERS = 6;
const numbers = changetype<Doubles>(memory.data(8 * MOST_NUMBERS, 8));

let at: usize = 0;
/** Set once the line has shown anything that is not plain. */
let isOdd = false;
let lists: usize = 0;
/** The length of each list in the whole file, and where it stood when the call began. */
let lengths = changetype<Ints>(0);
const firstLengths = changetype<Ints>(memory.data(4 * ObjList.COUNT, 4));

/**
 * Reads lines from `text` on, which ends in a zero byte, and gives the address of the first that it leaves. New values go
 * to the starts of the lists. `ownLengths` is kept up to date, and is followed by the number of the line.
 */
export function readObjLines(text: usize, ownLists: usize, ownLengths: Ints): usize {
  at = text;
  lists = ownLists;
  lengths = ownLengths;
  for (let list = 0; list < ObjList.COUNT; list++) firstLengths[list] = lengths[list];
  let line = text;
  for (isOdd = false; readLine(); line = at) lengths[ObjList.COUNT]++;
  return line;
}

function readLine(): bool {
  skipBlanks();
  if (accept(LOWER_F)) return readFace();
  if (!accept(LOWER_V)) return endLine();
  const list = accept(LOWER_T) ? ObjList.UVS : accept(LOWER_N) ? ObjList.NORMALS : ObjList.POSITIONS;
  let count = 0;
  while (count < MOST_NUMBERS && hasWord()) numbers[count++] = readNumber();
  const isColored = list === ObjList.POSITIONS && count === 6;
  const size = list === ObjList.UVS ? 2 : 3;
  if (!(count === size || count === 3 || isColored) || !endLine()) return false;
  if (isColored) {
    addDouble(ObjList.COLORS, lengths[list] / 3);
    for (let k = 3; k < 6; k++) addDouble(ObjList.COLORS, numbers[k]);
  }
  for (let k = 0; k < size; k++) addDouble(list, numbers[k]);
  return true;
}

function readFace(): bool {
  const start = lengths[ObjList.VERTEX_INDICES];
  let end = start;
  for (; hasWord(); end++) {
    setInt(ObjList.VERTEX_INDICES, end, readIndex(lengths[ObjList.POSITIONS] / 3));
    const hasUv = accept(SLASH) && load<u8>(at) !== SLASH;
    setInt(ObjList.UV_INDICES, end, hasUv ? readIndex(lengths[ObjList.UVS] / 2) : NONE);
    setInt(ObjList.NORMAL_INDICES, end, accept(SLASH) ? readIndex(lengths[ObjList.NORMALS] / 3) : NONE);
  }
  if (end - start < 3 || !endLine()) return false;
  for (let list = ObjList.VERTEX_INDICES; list <= ObjList.NORMAL_INDICES; list++) lengths[list] = end;
  setInt(ObjList.STARTS, lengths[ObjList.STARTS]++, start);
  return true;
}

/** From 0. It must name one of the `count` that came before it. */
function readIndex(count: i32): i32 {
  const isRelative = accept(MINUS);
  const number = readDigits();
  if (number < 1 || number > count) isOdd = true;
  return isRelative ? count - number : number - 1;
}

function readDigits(): i32 {
  let end = at;
  let value = 0;
  for (; digitAt(end) <= 9; end++) value = 10 * value + digitAt(end);
  if (end === at || end - at > 9) isOdd = true;
  at = end;
  return value;
}

/** The same arithmetic as in parsing/scanner.ts, so a number has one value whichever reads it. */
function readNumber(): f64 {
  const isNegative = accept(MINUS);
  let end = at;
  let value = 0.0;
  let digits = 0;
  let exponent = 0;
  for (; digitAt(end) <= 9; end++, digits++) value = 10 * value + f64(digitAt(end));
  if (load<u8>(end) === POINT)
    for (end++; digitAt(end) <= 9; end++, digits++, exponent--) value = 10 * value + f64(digitAt(end));
  at = end;
  if (accept(LOWER_E) || accept(UPPER_E)) exponent += !accept(PLUS) && accept(MINUS) ? -readDigits() : readDigits();
  if (digits === 0 || digits >= 40 || abs(exponent) > 22) {
    isOdd = true;
    return 0;
  }
  value = exponent < 0 ? value / POWERS_OF_TEN[-exponent] : value * POWERS_OF_TEN[exponent];
  return isNegative ? -value : value;
}

/** Above 9 for any other byte. */
function digitAt(address: usize): u32 {
  return u32(load<u8>(address)) - ZERO;
}

function accept(byte: i32): bool {
  const isThere = i32(load<u8>(at)) === byte;
  at += usize(isThere);
  return isThere;
}

function skipBlanks(): void {
  while (load<u8>(at) === SPACE || load<u8>(at) === TAB) at++;
}

/** Moves over the blanks that must come before another word. */
function hasWord(): bool {
  const start = at;
  skipBlanks();
  return !isOdd && at > start && i32(load<u8>(at)) > SPACE;
}

/** A CR at the end of the text may be half of a line end. */
function endLine(): bool {
  skipBlanks();
  return !isOdd && (accept(CR) ? accept(LF) || load<u8>(at) !== 0 : accept(LF));
}

function addDouble(list: ObjList, value: f64): void {
  store<f64>(lists + list * OBJ_LIST_BYTES + 8 * (lengths[list]++ - firstLengths[list]), value);
}

function setInt(list: ObjList, index: i32, value: i32): void {
  store<i32>(lists + list * OBJ_LIST_BYTES + 4 * (index - firstLengths[list]), value);
}
