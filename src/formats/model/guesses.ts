// The guesses that several formats share.
import type { Image } from "../images/image.ts";
import { guesser } from "./guess.ts";
import { looksLikePixelArt } from "./image-kinds.ts";
import { quote } from "./reader.ts";

/** How programs that export with z up sign their files. Blender turns an OBJ to y up, but not a PLY. */
const Z_UP_PROGRAMS =
  /^(?:#|comment)[^\n]*\b(?:FreeCAD|OpenSCAD|Tinkercad)\b|^comment [^\n]*\b(?:Blender|Rhinoceros)\b/m;
const BLOCK_PROGRAMS = /^(?:#|comment)[^\n]*\b(?:Blockbench|MagicaVoxel|Mineways|jmc2obj|Crocotile|picoCAD|Qubicle)/im;
/** In metres or feet: eastings and northings are beyond this, and heights are within it. */
const HIGHEST_GROUND = 30_000;

function isOnMap([x, y, z]: number[]): boolean {
  return Math.min(Math.abs(x), Math.abs(y)) > HIGHEST_GROUND && Math.abs(z) < HIGHEST_GROUND;
}

export const guessShared = guesser({
  "z-up": {
    when: ({ opening, centre }: { opening: string; centre: number[] }) =>
      isOnMap(centre) || Z_UP_PROGRAMS.test(opening),
    says: ({ centre }: { centre: number[] }) =>
      `z is taken as up, as is usual ${isOnMap(centre) ? "at map coordinates" : "for the program that wrote this"}`,
  },
  "zero-colors": {
    when: (brightest: number) => brightest === 0,
    says: "the colours are all zero, so they are taken as unset",
  },
  "color-range": {
    when: ({ stated, likely }: { stated: number; likely: number }) => stated !== likely,
    says: ({ stated, likely }: { stated: number; likely: number }) =>
      `colours are read from 0 to ${likely}, and not to ${stated}`,
  },
  "pixel-art": {
    when: ({ opening, image }: { opening: string; image: Image }) =>
      BLOCK_PROGRAMS.test(opening) || looksLikePixelArt(image),
    says: "a texture looks like pixel art, so its texels are drawn sharp",
  },
  "lone-image": {
    when: ({ unused, hasPlace }: { unused: string[]; hasPlace: boolean }) =>
      hasPlace && unused.length === 1 && !/preview|thumb|screenshot|render|normal|bump/i.test(unused[0]),
    says: ({ unused }: { unused: string[] }) =>
      `${quote(unused[0] ?? "")} came with the model, so it is used as its texture`,
  },
  // `gain` is how much larger the rest would show. The shares are of the triangles' area, and of the lines or points.
  strays: {
    when: ({ gain, areaShare, otherShare }: Record<"count" | "gain" | "areaShare" | "otherShare", number>) =>
      gain > 4 && areaShare < 0.001 && otherShare < 0.05,
    says: ({ count }: { count: number }) => `strays that lie far from the rest are not framed; there are ${count}`,
  },
  "stray-comments": {
    when: (_mark: string) => true,
    says: (mark: string) => `text after ${quote(mark)} is passed over as a comment`,
  },
});
