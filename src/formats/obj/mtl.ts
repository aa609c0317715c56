// The statements of an MTL file that a picture depends on.
import { ScanlightError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import { quote, type ReadContext } from "../model/reader.ts";
import { Scanner } from "../parsing/scanner.ts";
import { asciiCompatible, decodeText } from "../parsing/text.ts";

export interface MtlMap {
  /** The rest of the line after the options. */
  file: string;
  offset: number[];
  scale: number[];
  clamp: boolean;
}

/** Values as the file has them, under its own keywords in lower case. */
export interface MtlMaterial {
  name: string;
  /** Of the MTL file, which the maps' paths start from. */
  context: ReadContext;
  /** Blender writes the linear colours that it renders with. Other programs write sRGB. */
  isLinear: boolean;
  kd?: number[];
  ks?: number[];
  ke?: number[];
  ns?: number;
  d?: number;
  tr?: number;
  illum?: number;
  map_kd?: MtlMap;
  map_ke?: MtlMap;
  map_d?: MtlMap;
  /** The keywords that would change the picture, but are not read. */
  leftOut: Set<string>;
}

const LEFT_OUT = /^(bump|norm|disp|decal|refl|p[rmsc]|aniso|map_(?!ka$)\w{1,12})$/;
const OPTIONS_WITH_A_WORD = ["-blendu", "-blendv", "-cc", "-imfchan", "-type", "-colorspace"];
const OPTIONS_WITH_NUMBERS = ["-bm", "-boost", "-texres", "-mm", "-t"];

/** Up to three. A word that only starts like a number, or that ends the line, is the file's name. */
function readOptionNumbers(scanner: Scanner): number[] {
  const numbers: number[] = [];
  while (numbers.length < 3) {
    const { at, line } = scanner;
    const isNumber = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(scanner.word()) && scanner.hasWord();
    Object.assign(scanner, { at, line });
    if (!isNumber) break;
    numbers.push(readFinite(scanner));
  }
  return numbers;
}

function readMap(scanner: Scanner): MtlMap | undefined {
  const map = { offset: [] as number[], scale: [] as number[], clamp: false };
  scanner.expectsPath = true;
  while (scanner.hasWord()) {
    if (scanner.accept("-o")) map.offset = readOptionNumbers(scanner);
    else if (scanner.accept("-s")) map.scale = readOptionNumbers(scanner);
    else if (scanner.accept("-clamp")) map.clamp = scanner.word().toLowerCase() === "on";
    else if (OPTIONS_WITH_A_WORD.some((option) => scanner.accept(option))) scanner.word();
    else if (OPTIONS_WITH_NUMBERS.some((option) => scanner.accept(option))) readOptionNumbers(scanner);
    else return { ...map, file: scanner.rest() };
  }
  return undefined;
}

function readFinite(scanner: Scanner): number {
  const value = scanner.number();
  return Number.isFinite(value) ? value : scanner.fail("expected a finite number");
}

/** One number is a grey. */
function readColor(scanner: Scanner): number[] {
  const red = readFinite(scanner);
  return scanner.hasWord() ? [red, readFinite(scanner), readFinite(scanner)] : [red, red, red];
}

function readStatement(scanner: Scanner, keyword: string, material: MtlMaterial): void {
  if (keyword === "kd" || keyword === "ks" || keyword === "ke") material[keyword] = readColor(scanner);
  else if (keyword === "map_kd" || keyword === "map_ke" || keyword === "map_d") material[keyword] = readMap(scanner);
  else if (keyword === "ns" || keyword === "d" || keyword === "tr" || keyword === "illum") {
    if (scanner.hasWord()) scanner.accept("-halo");
    material[keyword] = readFinite(scanner);
  } else {
    // A factor of 0 asks for nothing.
    if (Number(scanner.rest()) !== 0 && LEFT_OUT.test(keyword)) material.leftOut.add(keyword);
  }
}

/** A statement that cannot be read is a warning, as a missing file is: the geometry is still worth showing. */
export async function parseMtl(bytes: Uint8Array, context: ReadContext): Promise<MtlMaterial[]> {
  const scanner = new Scanner(asciiCompatible(bytes), context);
  const materials: MtlMaterial[] = [];
  const isLinear = /^# Blender [\w. ]*MTL File/.test(decodeText(bytes.subarray(0, 128)));
  for (let faults = 0; scanner.hasWordAhead() && faults < 100; scanner.nextLine()) {
    const word = scanner.word();
    const keyword = word.toLowerCase();
    if (keyword === "newmtl") {
      checkLimit(context.limits, "objects", materials.length + 1, context.file);
      materials.push({ name: scanner.rest(), context, isLinear, leftOut: new Set() });
    } else if (materials.length > 0) {
      try {
        readStatement(scanner, keyword, materials[materials.length - 1]);
      } catch (error) {
        if (!(error instanceof ScanlightError)) throw error;
        context.warn(`${error.message.slice(`${context.file}, `.length)}; ignored this ${quote(word)}`);
        if (++faults === 100) scanner.warn("the file is too damaged to read further");
      }
    }
    scanner.expectsPath = false;
    if (scanner.reportIsDue) await scanner.report(1);
  }
  return materials;
}
