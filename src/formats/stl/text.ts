// solid NAME / facet normal x y z / outer loop / vertex x y z (three times) / endloop / endfacet / endsolid

import { fullLevel } from "../model/color-range.ts";
import { linearFromSrgb } from "../model/materials.ts";
import { printable, type ReadContext } from "../model/reader.ts";
import { DoubleList } from "../parsing/list.ts";
import { Scanner } from "../parsing/scanner.ts";
import type { StlTriangles } from "./triangles.ts";

/** Takes the next word, on whatever line, if it is `keyword`. */
function acceptAhead(scanner: Scanner, keyword: string): boolean {
  return scanner.hasWordAhead() && scanner.accept(keyword);
}

/** Some programs write "end loop" and "end facet". */
function acceptEnd(scanner: Scanner, joined: string, block: string): boolean {
  if (acceptAhead(scanner, joined)) return true;
  const { at, line } = scanner;
  if (scanner.accept("end") && scanner.hasWord() && scanner.accept(block)) return true;
  Object.assign(scanner, { at, line });
  return false;
}

function readFacet(scanner: Scanner, positions: DoubleList): void {
  // Whatever stands for the normal is passed over.
  for (let words = 0; !acceptAhead(scanner, "vertex"); words++) {
    if (words === 6 || scanner.at >= scanner.bytes.length) scanner.expected('"vertex"');
    while (!scanner.endsWord(++scanner.at));
  }
  for (let corner = 0; corner < 3; corner++) {
    if (corner > 0 && !acceptAhead(scanner, "vertex")) scanner.expected('"vertex"');
    for (let axis = 0; axis < 3; axis++) positions.push(scanner.number());
  }
  const loopEnded = acceptEnd(scanner, "endloop", "loop");
  if (!acceptEnd(scanner, "endfacet", "facet") && !loopEnded) scanner.expected('"endloop" after three vertices');
}

/** The rest of the line, or in a file that is all one line, as far as the next `keyword`. */
function readName(scanner: Scanner, keyword: RegExp): string {
  const words: string[] = [];
  while (scanner.hasWord()) {
    const { at, line } = scanner;
    const word = scanner.word();
    if (word.length === 5 && keyword.test(String.fromCharCode(...scanner.bytes.subarray(at, at + 120)))) {
      Object.assign(scanner, { at, line });
      break;
    }
    if (words.length < 32) words.push(word);
  }
  return printable(words.join(" "), 256);
}

/** A few programs give the facets that follow a colour, as "color r g b". */
function readColor(scanner: Scanner, context: ReadContext): number[] | undefined {
  const levels = scanner.rest().split(/\s+/, 3).map(Number);
  if (levels.length < 3 || !levels.every(Number.isFinite)) return undefined;
  const range = fullLevel(1, Math.max(...levels), context);
  return levels.map((level) => linearFromSrgb(level / range));
}

export async function readTextStl(bytes: Uint8Array, context: ReadContext): Promise<StlTriangles> {
  const scanner = new Scanner(bytes, context);
  const positions = new DoubleList();
  const solids: StlTriangles["solids"] = [];
  let open: { name?: string; start: number; color?: number[] } | undefined;
  function closeSolid(): void {
    if (open && positions.length > open.start) solids.push({ ...open, end: positions.length });
    open = undefined;
  }

  while (scanner.hasWordAhead()) {
    if (scanner.accept("facet")) {
      open ??= { start: positions.length };
      context.spend("primitives", 1, context.file);
      readFacet(scanner, positions);
    } else if (acceptEnd(scanner, "endsolid", "solid")) {
      closeSolid();
      readName(scanner, /^solid[^\r\n]*facet normal/i);
    } else if (
      scanner.accept("solid") ||
      /^solid/i.test(String.fromCharCode(...bytes.subarray(scanner.at, scanner.at + 5)))
    ) {
      closeSolid();
      open = { name: readName(scanner, /^facet[ \t]+normal/i), start: positions.length };
    } else if (scanner.accept("color")) {
      const color = readColor(scanner, context);
      const name = open?.name;
      closeSolid();
      open = { name, start: positions.length, color };
    } else scanner.expected('"facet", "solid" or "endsolid"');
    if (scanner.reportIsDue) await scanner.report(1);
  }
  if (open) scanner.warn('the file ends without "endsolid", so it may be cut short');
  closeSolid();
  scanner.checkCommas();
  return { positions: positions.view(), solids };
}
